"""What a fire leaves of a layup. Times are in minutes."""

from bimcheck.checks.clt.layup import Layup

_NEW_CHAR = 25.0
"""The depth of char that insulates again, EN 1995-1-2, 3.4.3.2."""

_THINNEST_REMAINDER = 3.0


def char_depth_with_fall_off(layup: Layup, beta: float, t: float, t_ch: float = 0.0) -> float:
    """From the first face, where each layer falls off once it is charred through.

    The layer behind then chars at twice the rate until it has 25 mm of char, like timber whose
    cladding has fallen off. A real cladding falls off at `t_ch`.
    """
    depth, time_left = 0.0, max(t - t_ch, 0.0)
    for index, layer in enumerate(layup.layers):
        fast = min(layer.thickness, _NEW_CHAR, _NEW_CHAR if index else 2 * beta * t_ch)
        for thickness, rate in ((fast, 2 * beta), (layer.thickness - fast, beta)):
            if rate * time_left <= thickness:
                return depth + rate * time_left
            depth += thickness
            time_left -= thickness / rate
    return depth


def residual(layup: Layup, near: float, far: float) -> tuple[float, Layup]:
    """What is left between two depths, and where it starts. A sliver of a burnt layer carries nothing."""
    start, end = near, layup.thickness - far
    for begins, layer in layup.placed():
        ends = begins + layer.thickness
        if begins < near < ends and ends - near < _THINNEST_REMAINDER:
            start = ends
        if far and begins < end < ends and end - begins < _THINNEST_REMAINDER:
            end = begins
    return start, layup.between(start, end)
