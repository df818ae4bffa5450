"""The standards that formulas and rules cite."""

from bimcheck.common.formula import Document

EC5 = Document("EN 1995-1-1", "2004+A2:2014")
EC5_DE = Document("DIN EN 1995-1-1/NA", "2013")
EC5_FIRE = Document("EN 1995-1-2", "2004")
EN_338 = Document("EN 338", "2016")
EN_14080 = Document("EN 14080", "2013")
