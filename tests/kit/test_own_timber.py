"""A plugin's `Timber` with formulas of its own."""

from dataclasses import dataclass, field
from types import SimpleNamespace

import pytest

from bimcheck import kit
from bimcheck.api import Document, Material, Product, hookimpl
from bimcheck.api import vocabulary as v
from tests.support import Model, check, result

ETA = Document("ETA-00/0002", "2026")


def weaker_if_long(self, calc, section, axis="y"):
    return self.strengths["f"] * 3000 / section.length


class Formulas(kit.Timber):
    material = Material("Stick", "glulam", "softwood", 400, 440, 4.4e-6, 12000, 650)
    beta_c, charring = 0.1, kit.Charring(0.65, 0.7, 1.15)
    f_m_k = f_t_0_k = f_c_0_k = f_v_k = f_t_90_k = f_c_90_k = weaker_if_long

    def moduli(self, calc, section, axis):
        return kit.Moduli(12000, 10000, 650, 540)

    def k_cr(self, calc):
        return 1.0

    k_EG = k_cr


@dataclass
class WithoutAHash(Formulas):
    strengths: dict


@dataclass(frozen=True)
class AllEqual(Formulas):
    strengths: dict = field(compare=False)


def plugin(kind):
    claims = {f"Stick {f}": kit.member_claim(kind({"f": f})) for f in (20, 40)}
    return SimpleNamespace(
        bimcheck_products=hookimpl(lambda: [Product(name, ("member",), ETA) for name in claims]),
        bimcheck_properties=hookimpl(lambda: kit.MEMBER_PROPERTIES),
        bimcheck_claim=hookimpl(lambda subject: claims.get(subject.get(v.PRODUCT))),
        bimcheck_rules=hookimpl(lambda: kit.member_rules()),
    )


@pytest.mark.parametrize("kind", [WithoutAHash, AllEqual])
def test_each_member_gets_the_strength_of_its_own_timber_and_length(kind):
    model, members = Model(), [(f, length) for f in (40, 20) for length in (3000, 6000)]
    for n, (f, length) in enumerate(members):
        model.beam(
            f"B{n}", (0, 500 * n, 0), (length, 500 * n, 0), 100, 100,
            Product=f"Stick {f}", ServiceClass=1, LoadDuration="medium", N_Ed=100,
        )  # fmt: skip
    report = check(model, project='annex = "DE"', plugins={"stick": plugin(kind)})
    found = [result(report, "stick.tension", f"B{n}").utilisation for n in range(4)]
    # EN 1995-1-1 eq. (6.1) and (2.14): 10 N/mm² against 0.8 f_k / 1.3
    assert found == pytest.approx([10 / (0.8 * f * 3000 / length / 1.3) for f, length in members])
