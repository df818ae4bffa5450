"""Issue lists as the tests make, edit and read them. bcf-client plays the team's program."""

import uuid
import zipfile

from bcf import bcfxml
from bcf.v2 import model as v2
from bcf.v3 import model as v3
from lxml import etree

from tests.support import Model, run

PASSES, FAILS = 40, 400
"""Tensile forces in kN. GL24h of 100 x 200 resists about 260."""
COMPLETE = {"Grade": "GL24h", "ServiceClass": 1, "LoadDuration": "medium"}


def beams(forces, tags=False, **options):
    """Beams named by a letter and a number, which fixes their place."""
    model = Model(**options)
    for name, force in forces.items():
        y = 1000 * int(name[1:])
        model.beam(name, (0, y, 0), (4000, y, 0), 100, 200, N_Ed=force, tag=f"7{y}" * tags, **COMPLETE)
    return model


def attempt(folder, model, *arguments, out="out", project=None):
    path = model.write(folder / "model.ifc")
    if project is not None:
        (folder / "bimcheck.toml").write_text(project, encoding="utf-8")
    return run("check", path, "--out", folder / out, "--format", "json,bcf", *arguments)


def checked(folder, model, *arguments, out="out", project=None):
    outcome = attempt(folder, model, *arguments, out=out, project=project)
    assert outcome.status in (0, 1), outcome.err
    return folder / out / "issues.bcf"


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return path


class Seen:
    """A topic of either version."""

    def __init__(self, folder, files):
        self.files = {name.partition("/")[2]: data for name, data in files.items() if name.startswith(folder)}
        self.root = etree.fromstring(self.files["markup.bcf"])
        topic = self.root.find("Topic")
        self.guid, self.status, self.field = topic.get("Guid"), topic.get("TopicStatus"), topic.findtext
        self.comments = [comment.findtext("Comment") for comment in self.root.xpath("//Comment[@Guid]")]
        self.views = self.root.xpath("//Viewpoints[@Guid] | //ViewPoint")

    @property
    def view(self):
        return etree.fromstring(self.files[self.views[0].findtext("Viewpoint")])

    @property
    def selected(self):
        return self.view.xpath("Components/Selection/Component/@IfcGuid")


def topics(path):
    files = members(path)
    return [Seen(name.partition("/")[0], files) for name in files if name.endswith("/markup.bcf")]


def topic(path, words=""):
    (found,) = (seen for seen in topics(path) if words in seen.field("Title"))
    return found


def discuss(path, target, comment=None, **fields):
    """Open the list in bcf-client, work on every topic, and save it."""
    with bcfxml.load(path) as document:
        is_new = document.version.version_id == "3.0"

        for handler in document.topics.values():
            for name, value in fields.items():
                setattr(handler.topic, name, value)
            if comment:
                said = (v3 if is_new else v2).Comment(
                    guid=str(uuid.uuid5(uuid.NAMESPACE_URL, comment)),
                    date=handler.topic.creation_date,
                    author="engineer@example.com",
                    comment=comment,
                )
                first = handler.markup.topic.viewpoints.view_point if is_new else handler.markup.viewpoints
                said.viewpoint = (v3 if is_new else v2).CommentViewpoint(guid=first[0].guid)
                handler.comments = [*handler.comments, said]
        document.save(target)
    return target


def assert_valid(path, reference):
    """Against the official schemas, and in a second reader."""
    files = members(path)
    version = etree.fromstring(files["bcf.version"]).get("VersionId")
    schemas = {".bcf": "markup", ".bcfv": "visinfo", ".version": "version", ".bcfp": "project"}
    schemas |= {"extensions.xml": "extensions", "documents.xml": "documents"} if version == "3.0" else {}
    for ending, schema in schemas.items():
        validator = etree.XMLSchema(file=str(reference / "bcf" / "schemas" / version / f"{schema}.xsd"))
        for name in (name for name in files if name.endswith(ending)):
            validator.assertValid(etree.fromstring(files[name]))
    with bcfxml.load(path) as document:
        assert len(document.topics) == len(topics(path))
        for handler in document.topics.values():
            assert handler.topic.title
            assert all(view.visualization_info.guid for view in handler.viewpoints.values())
