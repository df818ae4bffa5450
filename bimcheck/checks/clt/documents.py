"""The assessments that the shared formulas come from."""

from bimcheck.api import Document

ETA_MERKLE = Document("ETA-18/1002", "2019-01-07")
ETA_BEST_WOOD = Document("ETA-21/0568", "2021-07-13")
