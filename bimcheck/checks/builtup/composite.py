"""A built-up section in one state: its stiffness, and the stresses in its parts."""

from collections.abc import Callable
from functools import cached_property
from typing import Literal, NamedTuple

from bimcheck.api import Calc, msg
from bimcheck.api import vocabulary as v
from bimcheck.checks.builtup import properties as p
from bimcheck.checks.builtup.layout import Layout
from bimcheck.checks.builtup.loading import effective_span
from bimcheck.checks.builtup.parts import Part, shared
from bimcheck.checks.builtup.profile import Rectangle
from bimcheck.checks.builtup.seams import Seam
from bimcheck.checks.builtup.slip import seam_of, slip_modulus, spacings
from bimcheck.checks.members.properties import NET_DEPTH, NET_WIDTH
from bimcheck.checks.members.timber import Moduli
from bimcheck.eurocode import composite as ec5
from bimcheck.eurocode.fasteners import groups

State = Literal["ultimate", "service"]

_JUST = 1e-6
_RIGID = {"glued": 1.0, "loose": 0.0}


class Stresses(NamedTuple):
    """In one part: at its centroid, with tension positive, and from its own bending."""

    sigma_0_d: float
    sigma_m_d: float


class Composite:
    """Glued parts have γ = 1 and loose ones γ = 0, so annex B serves all three kinds."""

    def __init__(
        self,
        layout: Layout,
        calc: Calc,
        state: State = "ultimate",
        *,
        crept: bool = False,
        seams: dict[Part, Seam] | None = None,
    ) -> None:
        self.layout, self.calc, self._state, self._crept = layout, calc, state, crept
        parts = layout.parts
        fastened = layout.attached if layout.action == "fastened" else ()
        self.seams = seams or {part: seam_of(layout, part, calc) for part in fastened}
        self.E = {part: self.moduli(part).E_0_mean for part in parts}
        self.gamma = {part: self._efficiency(part) for part in parts}
        weights = [self.gamma[part] * self.E[part] * part.at.area for part in parts]
        moments = tuple(weight * part.at.z for weight, part in zip(weights, parts, strict=True))
        self.z_0 = (
            calc(ec5.neutral_axis, gamma_EA_z=moments, gamma_EA=tuple(weights)) if any(weights) else 0.0
        )
        self.a = {part: round(part.at.z - self.z_0, 6) if any(weights) else 0.0 for part in parts}
        self.EI_i = {
            part: calc(ec5.part_stiffness, b=part.at.b, h=part.at.h, **self._in_section(part))
            for part in parts
        }
        self.EI = calc(ec5.effective_stiffness, EI_i=tuple(self.EI_i.values()))

    def after_creep(self) -> "Composite":
        """The timbers creep alike, so only fasteners change how the parts share the load."""
        return Composite(self.layout, self.calc, self._state, crept=True, seams=self.seams)

    @cached_property
    def span(self) -> float:
        return effective_span(self.layout.element, self.calc) or self.calc.lacks(v.SPAN)

    def moduli(self, part: Part) -> Moduli:
        with self.calc.about(part.source):
            return part.timber.moduli(self.calc, part.section, "y")

    def _efficiency(self, part: Part) -> float:
        if part not in self.seams:
            return _RIGID.get(self.layout.action, 1.0)
        calc, seam, l = self.calc, self.seams[part], self.span
        K = slip_modulus(seam, (part, self.layout.core[0]), calc)
        if self._state == "ultimate":
            K = calc(groups.ultimate_slip_modulus, K_ser=K)
        if self._crept:
            K = calc(ec5.crept_slip_modulus, K_0=K, k_def=part.timber.k_def(calc))
        s_min, s_max = sorted(spacings(seam))
        if seam.spacing > s_min:
            s_min = s_max
        s = calc(ec5.effective_spacing, s_min=s_min, s_max=s_max, n=seam.rows)
        return calc(ec5.joint_efficiency, E=self.E[part], A=part.at.area, s=s, K=K, l=l)

    def _in_section(self, part: Part) -> dict[str, float]:
        return {"E": self.E[part], "gamma": self.gamma[part], "a": self.a[part]}

    # Strengths

    def strength(self, part: Part, symbol: Literal["f_t_0", "f_c_0", "f_m", "f_v"]) -> float:
        """The design value."""
        return part.timber.design(self.calc, f"{symbol}_d", self.characteristic(part, symbol))

    def characteristic(self, part: Part, symbol: Literal["f_t_0", "f_c_0", "f_m", "f_v"]) -> float:
        """Parts that are glued into a block get no higher size factor than the block."""
        calc, timber, depth = self.calc, part.timber, self.layout.block_depth
        sections = [part.section, *([part.section._replace(h_0=depth)] if depth else [])]
        with calc.about(part.source):
            if symbol in ("f_m", "f_v"):
                return min(
                    (timber.f_m_k if symbol == "f_m" else timber.f_v_k)(calc, s, "y") for s in sections
                )
            return min((timber.f_t_0_k if symbol == "f_t_0" else timber.f_c_0_k)(calc, s) for s in sections)

    # Stresses

    @cached_property
    def moment(self) -> float:
        """Positive where it sags. Programs differ in their signs, so both are tried where it matters."""
        layout, calc = self.layout, self.calc
        M_d = calc.force(v.MY_ED)
        if not M_d or not any(self.a.values()) or layout.is_symmetric(upside_down=True):
            return M_d
        if layout.element.loading.derived and calc.forces in layout.element.loading.forces:
            return M_d
        positive = shared(layout.element, calc, p.POSITIVE_MOMENT)
        return (
            M_d if (positive or calc.either(p.POSITIVE_MOMENT, ("sagging", "hogging"))) == "sagging" else -M_d
        )

    def stresses(self, part: Part, *, net: bool = True) -> Stresses:
        calc, M_d, at = self.calc, self.moment, part.at
        sigma_0 = calc(ec5.centroid_stress, M_d=M_d, EI_ef=self.EI, **self._in_section(part))
        sigma_0 = self._locked_in(part, "sigma_0_d", sigma_0, lambda EI: 0.0)
        if sigma_N := self.axial_stress(part, net=False):
            sigma_0 = calc(ec5.with_axial_force, sigma_M=sigma_0, sigma_N=sigma_N)

        def bent(EI: float) -> float:
            return calc(ec5.bending_stress, E=self.E[part], h=at.h, M_d=M_d, EI_ef=EI)

        sigma_m = self._locked_in(part, "sigma_m_d", bent(self.EI), bent)
        if net and (left := self._net(part)) != at:
            sigma_0 = calc(ec5.on_net_section, sigma_gross=sigma_0, gross=at.area, net=left.area)
            sigma_m = calc(ec5.on_net_section, sigma_gross=sigma_m, gross=at.I_y, net=left.I_y)
        return Stresses(sigma_0, sigma_m)

    def axial_stress(self, part: Part, *, net: bool = True) -> float:
        """From N_Ed on a glued section. Existing parts take all of it."""
        if self.layout.action != "glued" or not (N_d := self.calc.force(v.N_ED)):
            return 0.0
        sharing = self._existing[1] if part in self._existing[1] else self.layout.parts
        EA = sum(self.E[one] * one.at.area for one in sharing)
        sigma_N = self.calc(ec5.axial_stress, E=self.E[part], N_d=N_d, EA=EA)
        return sigma_N * part.at.area / self._net(part).area if net else sigma_N

    def _net(self, part: Part) -> Rectangle:
        at, (b, h) = part.at, (self.calc.given(prop, part.owner) for prop in (NET_WIDTH, NET_DEPTH))
        return at._replace(b=min(b or at.b, at.b), h=min(h or at.h, at.h))

    def shear_stress(self, part: Part, V_d: float) -> float:
        """The greatest within the part."""
        calc, at, k_cr = self.calc, part.at, part.timber.k_cr(self.calc)
        ES, b = self._glued_shear(part) if self.layout.action == "glued" else (self._first_moment(part), at.b)
        left = self._net(part).area / at.area
        tau = calc(ec5.shear_stress, ES=ES, V_d=V_d, k_cr=k_cr, b=b * left, EI_ef=self.EI)

        def alone(EI: float) -> float:
            return calc(
                ec5.shear_stress,
                ES=self.E[part] * at.area * at.h / 8,
                V_d=V_d,
                k_cr=k_cr,
                b=at.b * left,
                EI_ef=EI,
            )

        return self._locked_in(part, "tau_d", tau, alone)

    def shear_flow(self, part: Part, V_d: float) -> float:
        """In the joint between an attached part and the core."""
        return self.calc(ec5.shear_flow, A=part.at.area, V_d=V_d, EI_ef=self.EI, **self._in_section(part))

    def _above(self, part: Part, level: float) -> float:
        """The first moment, about the neutral axis, of what the part has above a level."""
        at = part.at
        low = min(max(level, at.bottom), at.top)
        return self.E[part] * at.b * (at.top - low) * ((at.top + low) / 2 - self.z_0)

    def _glued_shear(self, part: Part) -> tuple[float, float]:
        """ES and the width of all parts, at the level where their ratio is greatest."""
        parts, at = self.layout.parts, part.at
        edges = [
            edge + side for one in parts for edge in (one.at.top, one.at.bottom) for side in (-_JUST, _JUST)
        ]
        cuts = [
            (
                sum(self._above(one, level) for one in parts),
                sum(one.at.b for one in parts if one.at.bottom < level < one.at.top),
            )
            for level in (self.z_0, *edges)
            if at.bottom < level < at.top
        ]
        return max(cuts, key=lambda cut: cut[0] / cut[1])

    def _first_moment(self, part: Part) -> float:
        """ES where the part's own normal stress is zero, or else at its edge nearest to that."""
        at, layout = part.at, self.layout
        if part not in layout.core:
            offset = self.gamma[part] * abs(self.a[part])
            return (
                self.E[part] * at.b * (at.h * offset if offset > at.h / 2 else (at.h / 2 + offset) ** 2 / 2)
            )
        level = min(max(self.z_0, at.bottom), at.top)
        upper = [one for one in layout.attached if one.at.z > level]
        return self._above(part, level) + sum(
            self.gamma[one] * self.E[one] * one.at.area * self.a[one] for one in upper
        )

    # Strengthening

    @cached_property
    def _existing(self) -> tuple[float, list[Part]]:
        """The share of the forces that was there before the strengthening, and the parts that had it."""
        layout, calc = self.layout, self.calc
        old = [part for part in layout.parts if calc.given(p.EXISTING, part.owner)]
        share = shared(layout.element, calc, p.PRELOAD)
        if share == "none" or (share is None and not old and layout.action == "glued"):
            return 0.0, []
        if not old:
            # The worst for each part is to have been the only one.
            own, other = msg("this part"), msg("another part")
            old = layout.own if calc.either(p.EXISTING, (own, other)) is own else []
        share = share or calc.either(p.PRELOAD, (1.0, "none"))
        return (share, old) if isinstance(share, float) else (0.0, [])

    def _locked_in(self, part: Part, symbol: str, together: float, alone: Callable[[float], float]) -> float:
        """A new part is given its share of the whole load: creep hands it over in time."""
        share, old = self._existing
        if part not in old:
            return together
        before = alone(sum(self.E[one] * one.at.I_y for one in old))
        after = self.calc(ec5.with_locked_in, p=share, sigma_alone=before, sigma_together=together)
        return self.calc.named(symbol, after)
