"""Connections with metal fasteners: EN 1995-1-1 chapter 8 and annex A, and the German annex."""
