"""Examples 15 to 17 and 22 to 24 of the BauBuche design guide, through IFC files.

Expected values are the printed ones. Where the print is wrong they are recomputed, and the comment says why.
"""

from pytest import approx

from tests.builtup import beams
from tests.builtup.beams import utilisations, verdicts
from tests.support import steps


def near(*values):
    return approx(values if len(values) > 1 else values[0], rel=0.01, abs=0.006)


def test_example_15_box_beam():
    found = verdicts(beams.box(PositiveMoment="sagging"))
    assert {result.status for part in found.values() for result in part.values()} == {"pass"}
    assert utilisations(found["bottom"]["built-up-bending"]) == near(
        {"Tension in bottom": 0.58, "Edge stress in bottom": 0.42}
    )
    web = found["left"]
    assert (web["built-up-bending"].utilisation, web["built-up-shear"].utilisation) == near(0.35, 0.26)
    assert found["top"]["glue-line"].utilisation == near(0.45)
    assert steps(web["web-buckling"], "V_Rd") == near([61400])
    # Printed 0.12: half the shear force against both webs.
    assert web["web-buckling"].utilisation == near(0.244)


def test_example_16_i_beam():
    found = verdicts(beams.i_beam(PositiveMoment="sagging"))
    top, web, bottom = found["top left"], found["web"], found["bottom right"]
    # The print takes 13200 N/mm² for the web, where its table 10 has 12800.
    assert steps(web["built-up-bending"], "EI_ef") == approx([1.9032e14], rel=1e-4)
    assert list(utilisations(top["built-up-bending"]).values()) == near([0.59, 0.67])
    assert list(utilisations(bottom["built-up-bending"]).values()) == near([0.95, 0.77])
    assert (web["built-up-bending"].utilisation, web["built-up-shear"].utilisation) == near(0.864, 0.98)
    # Printed 0.64 with the whole depth, and 0.21 without eq. (9.10).
    assert web["web-buckling"].utilisation == near(0.931)
    assert (bottom["glue-line"].utilisation, top["glue-line"].utilisation) == near(0.316, 0.328)
    # Its flanges of 80 mm are not made, and are too thick to be pressed by screws.
    assert top["size"].status == top["press-gluing"].status == "fail"


def test_example_17_shear_wall():
    found = verdicts(beams.wall(n_Ed=-100, BucklingLengthY=2700))["W"]
    assert {result.status for result in found.values()} == {"pass"}
    assert steps(found["wall-anchor"], "Z_d") == near([44200])
    assert utilisations(found["board-joint"])["Shear in the half lap"] == near(16.7 / 162)
    assert 100 / found["buckling"].utilisation == near(195)
    simplified = verdicts(beams.wall(FastenerMethod="simplified"))["W"]["board-joint"]
    # The print divides 2.34 kN by 1.3, where the simplified method has 1.1.
    assert steps(simplified, "F_v_Rd")[-1] == near(0.9 * 2340 / 1.1)


def test_example_22_loose_board():
    found = verdicts(beams.loose())
    old, new = (found[name]["built-up-bending"].utilisation for name in ("old", "new"))
    assert (old, new) == near(0.98, 0.477)


def test_example_22_holds_only_if_the_beam_is_propped_and_the_board_held():
    def old(share):
        return verdicts(beams.loose(Preload=share))["old"]["built-up-bending"].status

    assert (old(0.056), old(0.058)) == ("pass", "fail")
    free = verdicts(beams.loose(board={"LateralBucklingLength": 0.9 * 5000 + 2 * 240}))
    assert free["new"]["built-up-lateral-buckling"].utilisation == near(2.934)


def test_example_23_side_plates():
    found = verdicts(beams.side_plates())
    old, plate = found["old"], found["left"]
    assert steps(old["built-up-bending"], "gamma") == near([0.26, 0.26])
    assert steps(old["built-up-bending"], "EI_ef") == near([2.46e12])
    # Printed 0.98, at the edge with the lesser stress.
    assert (old["built-up-bending"].status, old["built-up-bending"].utilisation) == ("fail", near(1.03))
    assert (plate["built-up-bending"].utilisation, old["built-up-shear"].utilisation) == near(0.43, 0.605)
    assert steps(plate["built-up-fasteners"], "F_d")[1] == near(540)
    # Printed 0.49, with 1.05 kN rounded up to 1.1.
    assert plate["built-up-fasteners"].utilisation == near(0.5145)


def test_example_24_screwed_flange():
    found = verdicts(beams.screwed_flange())
    old, new = found["old"], found["new"]
    screws = new["built-up-fasteners"]
    assert (steps(screws, "K_ser")[0], steps(screws, "gamma")[0]) == near(8100, 0.542)
    # Printed 1.36e12, without the last term of the sum, and so are the stresses.
    assert steps(screws, "EI_ef")[0] == near(1.504e12)
    assert list(utilisations(new["built-up-bending"]).values()) == near([0.214, 0.283])
    assert (old["built-up-bending"].utilisation, old["built-up-shear"].utilisation) == near(0.898, 0.452)
    # Printed 0.50 and 0.63, against the steel alone. The thread pulls out of the old beam first.
    assert list(utilisations(screws).values()) == near([0.743, 0.928])
    assert old["built-up-axial-bending"].status == "review"
