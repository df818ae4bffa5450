"""Several models of one building: telling them apart, and noticing that they do not belong together."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

import numpy as np

from bimcheck.common.text import Text, msg
from bimcheck.model.records import Mesh, ModelFile, Record

FAR_APART = 50_000
"""In mm. Parts of one building touch; a wrong origin or unit puts them much further apart than this."""


def file_labels(files: Sequence[ModelFile]) -> dict[ModelFile, str]:
    """Each file's name, with as many of its folders as tell it from the others."""
    parts = {file: file.path.absolute().parts for file in files}

    def label(file: ModelFile) -> str:
        own, others = parts[file], [parts[other] for other in files if other is not file]
        counts = range(1, len(own))
        count = next((n for n in counts if all(other[-n:] != own[-n:] for other in others)), len(own))
        return "/".join(own[-count:])

    return {file: label(file) for file in files}


def mismatches(
    files: Sequence[ModelFile], records: Iterable[Record], meshes: Mapping[Record, Mesh]
) -> list[Text]:
    """Warnings about models that share GlobalIds or lie far apart."""
    if len(files) < 2:
        return []
    labels = file_labels(files)
    return [*_shared_ids(records, labels), *_far_apart(meshes, labels)]


def _shared_ids(records: Iterable[Record], labels: Mapping[ModelFile, str]) -> list[Text]:
    holders: defaultdict[str, dict[ModelFile, None]] = defaultdict(dict)
    for record in records:
        holders[record.guid][record.file] = None
    shared = Counter(pair for files in holders.values() for pair in combinations(files, 2))
    return [
        msg(
            "{first} and {second} share GlobalIds ({count}), and each copy is checked as an element of its "
            "own. To compare two revisions use bimcheck diff",
            first=labels[first],
            second=labels[second],
            count=count,
        )
        for (first, second), count in shared.items()
    ]


def _far_apart(meshes: Mapping[Record, Mesh], labels: Mapping[ModelFile, str]) -> list[Text]:
    vertices = defaultdict(list)
    for record, mesh in meshes.items():
        vertices[record.file].append(mesh.vertices)
    clouds = {file: np.concatenate(vertices[file]) for file in labels if file in vertices}
    boxes = {file: (cloud.min(axis=0), cloud.max(axis=0)) for file, cloud in clouds.items()}
    warnings = []
    # Each file is set against the nearest before it, so that one stray file gives one warning.
    for index, (file, (low, high)) in enumerate(boxes.items()):
        gaps = {
            other: float(np.linalg.norm(np.maximum(0, np.maximum(start - high, low - end))))
            for other, (start, end) in list(boxes.items())[:index]
        }
        if gaps and min(gaps.values()) > FAR_APART:
            nearest = min(gaps, key=gaps.__getitem__)
            warnings.append(
                msg(
                    "{first} and {second} lie {metres:.0f} m apart, so nothing in them connects. "
                    "Export both with the same origin",
                    first=labels[nearest],
                    second=labels[file],
                    metres=gaps[nearest] / 1000,
                )
            )
    return warnings
