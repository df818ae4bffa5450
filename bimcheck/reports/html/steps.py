"""The steps of calculations, typeset. A step that many calculations share is set and stored once."""

from collections.abc import Hashable
from functools import cache

from markupsafe import escape

from bimcheck.common.formula import Document, Source
from bimcheck.common.text import Text
from bimcheck.common.typeset import formula_mathml, number_mathml, symbol_mathml
from bimcheck.engine.trace import Compared, Computed, Given, Remark, Step
from bimcheck.reports.explanation import amount_of
from bimcheck.reports.html.packing import Phrases, Table


class Steps:
    """Rows for `sheet.js`. Texts are numbers of phrases; only `maths` is markup, and all of it is ours."""

    def __init__(self, phrases: Phrases) -> None:
        self.table = Table()
        self.maths = Table()
        self.documents: set[Document] = set()
        """Those that the steps cite."""
        self._phrases = phrases
        self._source = cache(self._add_source)
        self._computed: dict[Hashable, int] = {}
        self._symbol = cache(lambda symbol: self.maths[symbol_mathml(symbol)])
        self._formula = cache(lambda formula: self.maths[formula_mathml(formula)])

    def number_of(self, step: Step) -> int:
        match step:
            case Given(symbol, value, _, origin):
                amount = amount_of(step)
                amount = f"−{str(amount)[1:]}" if isinstance(value, float) and value < 0 else amount
                return self.table["given", self._cite(origin), self._symbol(symbol), self._phrases(amount)]
            case Computed(formula, symbol, arguments, value):
                key = formula.function, symbol, value, repr(tuple(arguments.values()))
                if key not in self._computed:
                    self._computed[key] = self._add_computed(step)
                return self._computed[key]
            case Compared():
                sides = tuple(self.maths[side] for side in _ratio(step))
                return self.table[
                    "compared", self._cite(step.source), self._phrases(step.what), sides, step.status
                ]
            case Remark(text, status, source):
                said = self._phrases.sentence(text) if status else text
                return self.table["remark", self._cite(source), self._phrases(said), status]

    def _cite(self, origin: Text | Source | None) -> int:
        return self._source(origin) if isinstance(origin, Source) else self._phrases(origin)

    def _add_source(self, source: Source) -> int:
        self.documents.add(source.document)
        return self._phrases(source)

    def _add_computed(self, step: Computed) -> int:
        formula = step.formula
        sides = (
            self._symbol(step.symbol),
            self._formula(formula),
            self.maths[formula_mathml(formula, step.arguments)],
            self.maths[number_mathml(step.value)],
        )
        distinct = tuple(dict.fromkeys(sides))
        return self.table["computed", self._cite(formula.source), distinct, self._phrases(formula.unit)]


def _ratio(step: Compared) -> list[str]:
    """In symbols, in numbers, and against 1."""
    utilisation, sign = step.verdict
    verdict = f"<mrow><mn>{utilisation}</mn><mo>{escape(sign)}</mo><mn>1</mn></mrow>"
    demand, limit = number_mathml(step.demand), number_mathml(step.limit)
    above = symbol_mathml(step.demand_symbol) if step.demand_symbol else demand
    below = symbol_mathml(step.limit_symbol) if step.limit_symbol else limit
    if step.limit == 1 and not step.limit_symbol:
        return [above, verdict] if step.demand_symbol else [verdict]
    fractions = dict.fromkeys((f"<mfrac>{above}{below}</mfrac>", f"<mfrac>{demand}{limit}</mfrac>"))
    return [*fractions, verdict]
