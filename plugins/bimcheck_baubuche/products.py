"""The three products, and the guide that they are checked to."""

from bimcheck.api import Document, Product, msg, read_data
from bimcheck.api import vocabulary as v

GUIDE = Document("BauBuche design guide to Eurocode 5", "3rd edition, 2019")

DATA = read_data("bimcheck_baubuche", "values.toml")

_DRY = msg("it is protected from wetting during erection")

GL75 = Product(
    "BauBuche GL75",
    ("member",),
    GUIDE,
    aliases=("GL75",),
    requires=(v.LAMELLAE,),
    assumptions=(_DRY,),
)
BOARD_S = Product(
    "BauBuche S", ("member", "panel"), GUIDE, aliases=("BauBuche Platte S",), assumptions=(_DRY,)
)
BOARD_Q = Product(
    "BauBuche Q",
    ("panel", "member"),
    GUIDE,
    aliases=("BauBuche Platte Q",),
    assumptions=(_DRY, msg("at most 30 % of its veneers run across")),
)
PRODUCTS = (GL75, BOARD_S, BOARD_Q)
