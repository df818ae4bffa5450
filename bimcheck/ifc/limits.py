"""What a model may hold. The manual's page on IFC files states the same numbers."""

FILE_BYTES = 1_000_000_000
"""Of the file, and of the model inside an archive."""

ARCHIVE_MEMBERS = 10_000
LARGEST_ID = 2_000_000_000

BRACKET_DEPTH = 32
REFERENCE_DEPTH = 500
"""Entries that refer to entries: chains of placements, cuts or mapped items."""

PART_DEPTH = 50

ELEMENT_TRIANGLES = 5_000_000
TRIANGLES = 100_000_000
"""Of the elements that are meshed, estimated before meshing begins."""

KERNEL_SECONDS = 60.0
"""For one solid in OpenCASCADE."""
