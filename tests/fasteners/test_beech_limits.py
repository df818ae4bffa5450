"""The BauBuche design guide's limits on narrow faces, driven nails and screws, just met and missed."""

import pytest

from tests.fasteners.joints import GL75, splice

S, Q = ({"Product": f"BauBuche {name}", "ServiceClass": 1} for name in "SQ")
PLATE = {"SteelPlate": "outer", "PlateThickness": 2, "Face": "top", "LoadAngle": 0, "LoadDuration": "short"}
PLATE |= {"Count": 2, "Rows": 1, "Spacing": 150, "EndDistance": 200, "EdgeDistance": 30}
NAIL = {"FastenerType": "profiled nail", "Predrilled": True, "Fv_Ed": 1}
DRIVEN = NAIL | {"Predrilled": False, "FastenerApproval": "ETA-13/0523"}
SCREW = {"FastenerType": "screw", "FastenerApproval": "ETA-11/0190", "Steel": "carbon", "Predrilled": True}
SCREW |= {"Size": "6x80", "ThreadLength": 60}
SHEARED, PULLED = SCREW | {"Fv_Ed": 1}, SCREW | {"Fax_Ed": 1}
UNDRILLED = SHEARED | {"Predrilled": False, "EdgeDistance": 60}


@pytest.mark.parametrize(
    ("timber", "width", "joint", "missed", "rule"),
    [
        (GL75, 120, DRIVEN | {"Size": "4x36"}, {"Size": "4x40"}, "fasteners"),  # 6.2.1.1: 34 mm
        (GL75, 120, DRIVEN | {"Size": "4x36"}, {"FastenerApproval": None}, "fasteners"),
        (S, 60, NAIL | {"Size": "3.1x60"}, {"Size": "2.8x60"}, "fasteners"),  # 6.2.1.1
        (S, 60, SHEARED, {"Size": "5x80"}, "fasteners"),  # 6.5.2.1
        (Q, 60, PULLED, {"Size": "5x80"}, "fasteners"),  # 6.5.3.2
        (GL75, 120, UNDRILLED | {"Spacing": 90}, {"Spacing": 89}, "spacing"),  # table 42: 15 d
        (GL75, 120, PULLED | {"Spacing": 30}, {"Spacing": 29}, "spacing"),  # table 47: 5 d
        (GL75, 120, PULLED | {"EndDistance": 30}, {"EndDistance": 29}, "spacing"),  # 5 d
        (GL75, 120, PULLED | {"EdgeDistance": 18}, {"EdgeDistance": 17}, "spacing"),  # 3 d
    ],
)
def test_limit(timber, width, joint, missed, rule):
    met, beyond = (splice(timber, width, 200, **PLATE | joint | change)[rule] for change in ({}, missed))
    assert (met.status, beyond.status) == ("pass", "fail"), (met.message, beyond.message)
