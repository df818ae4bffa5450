"""Merkle XL-Connect: shear keys in the joint between two panels, ETA-18/1002, annex 5, 1.4."""
