"""Finds what was cut from a member's box, and the sections that are left. Openings are in the mesh."""
