"""A part of the structural model in words: its role, its loads back to their origin, and where they go."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from bimcheck.common.text import Text, joined, msg, some_of
from bimcheck.engine.report import Report
from bimcheck.inputs.vocabulary import Role
from bimcheck.loads.actions import Load, envelope_of
from bimcheck.loads.weights import OWN_WEIGHT
from bimcheck.model.solid import Vector
from bimcheck.reports.lines import Line, Section, listed
from bimcheck.statics.outcome import Outcome
from bimcheck.structure.parts import DOWN, Link, Part, Rank

ROLE_WORDS: dict[Role, Text] = {
    "structure": msg("structure"),
    "support": msg("support"),
    "surface": msg("surface"),
    "load": msg("load"),
    "ignore": msg("ignored"),
}
MARK_WORDS = {
    "modelled": msg("modelled support"),
    "doubtful": msg("doubtful support"),
    "declared": msg("declared support"),
    "assumed": msg("assumed support"),
}

_KINDS = {
    "seat": msg("seat"),
    "hung": msg("hung"),
    "hinge": msg("hinge"),
    "rigid": msg("rigid joint"),
    "brace": msg("assumed bracing"),
}
_LEVEL: tuple[tuple[str, Vector], ...] = (("x", (1.0, 0.0, 0.0)), ("y", (0.0, 1.0, 0.0)))
_LEAST = 5.0
"""In N: less than this rounds to nothing."""
_MOST_LINES = 12


def outcomes_of(report: Report) -> Mapping[Part, Outcome]:
    return report.derivation.outcomes if report.derivation else {}


def arriving(report: Report, part: Part) -> list[Load]:
    """All that acts on it, also where it is a support."""
    outcomes = outcomes_of(report)
    own = report.derivation.applied.loads.get(part, []) if report.derivation else []
    if part in outcomes:
        return outcomes[part].loads
    above = (link for link in part.carried if link.upper in outcomes)
    return own + [load for link in above for load in outcomes[link.upper].passed.get(link, ())]


def amounts(loads: Sequence[Load]) -> Text | None:
    """Downwards, and level where there is any of that. Each action is in its worst pattern."""
    said = [msg("{text}", text=down)] if (down := _along(loads, DOWN)) else []
    if level := [load for load in loads if load.direction is not DOWN]:
        for axis, direction in _LEVEL:
            if forces := _along(level, direction):
                said.append(msg("along {axis}: {forces}", axis=axis, forces=forces))
    return said[0] if len(said) == 1 else joined(said) if said else None


def _along(loads: Sequence[Load], direction: Vector) -> str:
    said = []
    for action, (_, high, low) in envelope_of(loads, direction).items():
        name = action.name
        if low <= -_LEAST and high >= _LEAST:
            said.append(f"{name} = {low / 1e3:.2f} … {high / 1e3:.2f} kN")
        elif low <= -_LEAST or high >= _LEAST:
            said.append(f"{name} = {(high if high >= _LEAST else low) / 1e3:.2f} kN")
    return ", ".join(said)


def mark_of(link: Link) -> str | None:
    """Its key in `MARK_WORDS`, if loads end there."""
    if link.lower is None:
        return "declared" if link.is_declared else "assumed"
    if link.lower.role != "support":
        return None
    return "doubtful" if link.helps or link.rank is not Rank.FIRM else "modelled"


def manner(link: Link) -> Text:
    """How it carries, and what is assumed by counting on it."""
    said = _KINDS[link.kind]
    if link.anchored and link.kind == "seat":
        said = msg("{kind}, anchored", kind=said)
    if link.helps:
        return msg("{kind}, tried with and without", kind=said)
    return msg("{kind}; {why}", kind=said, why=link.why) if link.why else said


def by_source(loads: Iterable[Load]) -> dict[Text | Link, list[Load]]:
    found: defaultdict[Text | Link, list[Load]] = defaultdict(list)
    by_id: dict[int, list[Load]] = {}  # comparing texts is slow
    for load in loads:
        if (own := by_id.get(id(load.source))) is None:
            own = by_id[id(load.source)] = found[load.source]
        own.append(load)
    return found


def sections(report: Report, part: Part) -> list[Section]:
    found = [
        Section(msg("Loads on it (characteristic, each in its worst pattern)"), list(_loads(report, part))),
        Section(msg("Where these loads are declared"), _origins(report, part)),
        Section(msg("What holds it, and with which force"), list(_holds(report, part))),
        Section(msg("Effective lengths from the structure"), list(_lengths(part))),
    ]
    return [section for section in found if section.lines]


def _loads(report: Report, part: Part) -> Iterator[Line]:
    loads = arriving(report, part)
    sources = by_source(loads)
    links = sorted((s for s in sources if isinstance(s, Link)), key=lambda k: part.run.place(k.point))
    for source, own in sources.items():
        if isinstance(source, Text) and (size := amounts(own)):
            yield Line(msg("{what}: {forces}", what=_placed(part, source, own), forces=size))
    for link in links:
        if size := amounts(sources[link]):
            what = _placed(part, msg("from {name}", name=link.upper.name), sources[link])
            yield Line(msg("{what}: {forces}", what=what, forces=size))
    if len(sources) > 1 and (size := amounts(loads)):
        yield Line(msg("{what}: {forces}", what=msg("in all"), forces=size))
    if not report.derivation and part.carried:
        names = some_of((link.upper.name for link in part.carried), _MOST_LINES)
        yield Line(msg("no load is declared; it carries {names}", names=names))


def _placed(part: Part, what: Text, loads: Sequence[Load]) -> Text:
    if not part.is_bar:
        return what
    return _at(what, [part.run.place(point) for load in loads for point in (load.start, load.end)])


def _at(what: Text, places: Sequence[float]) -> Text:
    start, stop = min(places), max(places)
    if stop - start < 1:
        return msg("{what}, at {x:.0f} mm", what=what, x=start)
    return msg("{what}, from {start:.0f} to {stop:.0f} mm", what=what, start=start, stop=stop)


def _origins(report: Report, part: Part) -> list[Line]:
    """The entries and properties whose loads come through other parts, each with the way of one of them."""
    outcomes = outcomes_of(report)
    below: dict[Part, Part] = {part: part}
    loaded: defaultdict[object, dict[Part, None]] = defaultdict(dict)
    waiting = [part]
    for one in waiting:
        system = outcomes[one].system if one in outcomes else ()
        sources = by_source(arriving(report, one))
        for upper in (*(source.upper for source in sources if isinstance(source, Link)), *system):
            if upper not in below:
                below[upper] = one
                waiting.append(upper)
        for source in sources:
            if (
                isinstance(source, Text)
                and one is not part
                and (source is not OWN_WEIGHT or not one.is_timber)
            ):
                loaded[source.values.get("origin", source)][one] = None
    lines = []
    for origin, parts in loaded.items():
        way = [next(iter(parts))]
        while way[-1] is not part:
            way.append(below[way[-1]])
        text = msg("{origin}, on {names}", origin=origin, names=_names(list(parts)))
        lines.append(Line(text, msg("{text}", text=" → ".join(one.name for one in way))))
    return lines


def _names(parts: Sequence[Part]) -> str:
    names = some_of((part.name for part in parts), 4)
    return names if len(parts) == 1 else f"{names} ({len(parts)})"


def _holds(report: Report, part: Part) -> Iterator[Line]:
    outcome = outcomes_of(report).get(part)
    passed = outcome.passed if outcome else {}
    if part.trouble:
        yield Line(part.trouble)
    for link in sorted(part.links, key=lambda link: link.start):
        name = link.lower.name if link.lower else MARK_WORDS[mark_of(link) or "assumed"]
        what = msg("{name} ({kind})", name=name, kind=manner(link))
        what = _at(what, (link.start, link.stop)) if part.is_bar else what
        size = amounts(passed.get(link, ()))
        yield Line(msg("{what}: {forces}", what=what, forces=size) if size else what, _way_down(report, link))
    for link in part.carried:
        if outcome and link.upper in outcome.system and link.kind in ("hinge", "rigid"):
            what = msg("{name} ({kind})", name=link.upper.name, kind=manner(link))
            yield Line(_at(what, [part.run.place(link.point)]))
    others = [(link, loads) for link, loads in passed.items() if link not in part.links]
    for what, is_lost in ((_KINDS["brace"], False), (msg("reaches no support"), True)):
        if size := amounts([load for link, loads in others if link.strands is is_lost for load in loads]):
            yield Line(msg("{what}: {forces}", what=what, forces=size))
    if outcome and len(outcome.system) > 1:
        yield Line(msg("solved as one system: {names}", names=_names(outcome.system)))


def _way_down(report: Report, link: Link) -> Text | None:
    """The parts through which its force may go on, level by level, and the supports at which it ends."""
    if link.lower is None or link.lower.role == "support":
        return None
    outcomes = outcomes_of(report)
    seen, level = {link.upper, link.lower}, [link.lower]
    steps: list[str] = []
    ends: dict[Text, None] = {}
    while level:
        steps.append(some_of(part.name for part in level))
        lower: list[Part] = []
        for part in level:
            if part.trouble:
                ends[msg("no support")] = None
            lower += outcomes[part].system if part in outcomes else ()
            for own in (own for own in part.links if not own.helps):
                if own.lower is None:
                    ends[MARK_WORDS[mark_of(own) or "assumed"]] = None
                elif own.lower.role == "support":
                    ends[msg("{name}", name=own.lower.name)] = None
                else:
                    lower.append(own.lower)
        level = [part for part in dict.fromkeys(lower) if part not in seen]
        seen.update(level)
    supports = [*list(ends)[:4], *[msg("…")] * (len(ends) > 4)] or [msg("no support")]
    return msg("{way} → {supports}", way=" → ".join(steps), supports=listed(supports))


def _lengths(part: Part) -> Iterator[Line]:
    element = part.element
    for name, lengths in element.loading.lengths.items():
        said = listed([_length(length) for length in lengths])
        if (
            name in element.inputs
            and element.inputs[name].value is not None
            and name not in element.loading.overruled
        ):
            said = msg("{lengths}; {origin} goes first", lengths=said, origin=element.inputs[name].origin)
        elif len(lengths) > 1:
            said = msg("{lengths}; each is tried", lengths=said)
        yield Line(said, label=msg("{name}", name=name))


def _length(length: float | None) -> Text:
    if length is None:
        return msg("not held")
    return msg("{l:.0f} mm", l=length) if length else msg("held")
