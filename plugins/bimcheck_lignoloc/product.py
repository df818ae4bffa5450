"""The nails and the sheets that the assessment lists."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from bimcheck.api import Document, Joint, Product, msg, read_data
from bimcheck.api import vocabulary as v

ETA = Document("ETA-23/0041", "2023-03-27")

LIGNOLOC = Product(
    "LignoLoc",
    ("connector",),
    ETA,
    requires=(v.SIZE,),
    assumptions=(
        msg("the nails are of densified beech with at least 1100 kg/m³, and are driven without predrilling"),
        msg("the actions are static or quasi-static"),
        msg(
            "the forces include restraint and no plastic redistribution, as the joints have little ductility"
        ),
        msg("a sheet's density is within the assessed range, unless given"),
    ),
    joins=("lap", "bearing", "end-to-side", "panel-edge"),
)


class Nail(NamedTuple):
    d: float
    lengths: Sequence[float]
    M_u_k: float
    f_ax_k: float
    f_tens_k: float


class Board(NamedTuple):
    names: Sequence[str]
    embedment: Literal["osb", "plywood", "timber", "given"]
    density: Sequence[float]
    thickness: Sequence[float]
    k_mod: Sequence[Sequence[float]]
    """By service class and load duration."""
    national: bool = False


_DATA = read_data("bimcheck_lignoloc", "values.toml")

TOLERANCE: float = _DATA["tolerance"]
RHO_K_MAX: float = _DATA["rho_k_max"]
TIMBER_THICKNESS: Sequence[float] = _DATA["timber_thickness"]
K_MOD_M: Mapping[str, float] = _DATA["k_mod_M"]
K_MOD_AX: Mapping[str, float] = _DATA["k_mod_ax"]
NAILS = tuple(Nail(**row) for row in _DATA["nails"])
BOARDS = {name: Board(**row) for row in _DATA["boards"] for name in row["names"]}


def listed_nail(d: float, length: float) -> Nail | None:
    least, most = 1 - TOLERANCE, 1 + TOLERANCE
    for nail in NAILS:
        if (
            least * nail.d <= d <= most * nail.d
            and least * nail.lengths[0] <= length <= most * nail.lengths[1]
        ):
            return nail
    return None


def is_lignoloc(joint: Joint) -> bool:
    return joint.get(v.PRODUCT) == LIGNOLOC.name
