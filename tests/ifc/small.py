"""A model small enough to read: two beams, written out so that a test can change any line of it."""

import re
import tempfile
from pathlib import Path

import numpy as np

from bimcheck.ifc.reader import read_model

TWO_BEAMS = """\
ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('two beams','2025-03-01T12:00:00',(''),(''),'toolkit','Modeller 1.0','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
#1=IFCPROJECT('0000000000000000000001',$,'House',$,$,$,$,(#7),#4);
#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#3=IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.);
#4=IFCUNITASSIGNMENT((#2,#3));
#5=IFCCARTESIANPOINT((0.,0.,0.));
#6=IFCAXIS2PLACEMENT3D(#5,$,$);
#7=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#6,$);
#8=IFCDIRECTION((0.,0.,1.));
#9=IFCLOCALPLACEMENT($,#6);
#10=IFCBUILDINGSTOREY('0000000000000000000010',$,'Roof',$,$,#9,$,$,.ELEMENT.,0.);
#11=IFCRELAGGREGATES('0000000000000000000011',$,$,$,#1,(#10));
#12=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000012',$,$,$,(#20,#40),#10);
#13=IFCMATERIAL('GL24h',$,$);
#14=IFCRELASSOCIATESMATERIAL('0000000000000000000014',$,$,$,(#20,#40),#13);
#20=IFCBEAM('0000000000000000000020',$,'B1',$,$,#21,#24,'101',.JOIST.);
#21=IFCLOCALPLACEMENT(#9,#22);
#22=IFCAXIS2PLACEMENT3D(#23,$,$);
#23=IFCCARTESIANPOINT((1000.,2000.,0.));
#24=IFCPRODUCTDEFINITIONSHAPE($,$,(#25));
#25=IFCSHAPEREPRESENTATION(#7,'Body','SweptSolid',(#26));
#26=IFCEXTRUDEDAREASOLID(#27,#6,#8,3000.);
#27=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,100.,200.);
#30=IFCRELDEFINESBYPROPERTIES('0000000000000000000030',$,$,$,(#20),#31);
#31=IFCPROPERTYSET('0000000000000000000031',$,'Timber_Forces',$,(#32));
#32=IFCPROPERTYSINGLEVALUE('N_Ed',$,IFCFORCEMEASURE(12.5),$);
#40=IFCBEAM('0000000000000000000040',$,'B2',$,$,#9,#41,$,$);
#41=IFCPRODUCTDEFINITIONSHAPE($,$,(#42));
#42=IFCSHAPEREPRESENTATION(#7,'Body','SweptSolid',(#43));
#43=IFCEXTRUDEDAREASOLID(#44,#6,#8,2000.);
#44=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,80.,80.);
ENDSEC;
END-ISO-10303-21;
"""


def changed(*entries, text=TWO_BEAMS):
    """Each entry takes the place of the one with its id, or is added. `G` stands for a GlobalId."""
    for entry in entries:
        step_id = entry.partition("=")[0]
        line = entry.replace("(G,", f"('{step_id[1:]:0>22}',") + ";\n"
        if old := re.search(f"^{step_id}=.*\n", text, re.MULTILINE):
            text = text.replace(old[0], line)
        else:
            text = text.replace("ENDSEC;\nEND-", f"{line}ENDSEC;\nEND-")
    return text


def read(content, name="model.ifc"):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_model(path)


def first_beam(*entries):
    return read(changed(*entries)).records[0]


def mesh_of(*entries):
    model = read(changed(*entries))
    assert not model.warnings
    return model.meshes(model.records[:1]).get(model.records[0])


def volume(mesh):
    a, b, c = (mesh.vertices - mesh.vertices[0])[mesh.faces].transpose(1, 0, 2)
    return abs(np.einsum("ij,ij", a, np.cross(b, c))) / 6


def bounds(mesh):
    return np.array([mesh.vertices.min(axis=0), mesh.vertices.max(axis=0)])
