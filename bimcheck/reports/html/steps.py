"""The steps of calculations, typeset. A step that many calculations share is set and stored once."""

from collections.abc import Hashable, Iterable, Mapping
from functools import cache, lru_cache
from typing import Any

from markupsafe import escape

from bimcheck.common.formula import Document, Formula, Source
from bimcheck.common.text import Text, msg
from bimcheck.common.typeset import BLANK, filled, formula_mathml, number_mathml, symbol_mathml, with_blanks
from bimcheck.engine.results import Result
from bimcheck.engine.status import Status
from bimcheck.engine.trace import Compared, Computed, Given, Remark, Step
from bimcheck.model.inputs import Property
from bimcheck.reports.explanation import amount_of, shown_steps
from bimcheck.reports.html.packing import Phrases, Table
from bimcheck.reports.notation import SYMBOLS, TERMS, VALUES, Notation

_FRACTION = f"<mfrac>{BLANK}{BLANK}</mfrac>"


class Steps:
    """Rows for both pages. Texts are numbers of phrases; only `maths` is markup, and all of it is ours."""

    def __init__(self, phrases: Phrases, say: Notation, properties: Mapping[str, Property[Any]]) -> None:
        self.table = Table()
        self.maths = Table()
        """MathML; or the number of some with blanks, and then those of what fills them."""
        self.documents: set[Document] = set()
        """Those that the steps cite."""
        self._phrases, self._say, self._properties = phrases, say, properties
        self._known: dict[Hashable, int] = {}
        self._sources: dict[int, int] = {}
        self._kept: list[object] = []
        """Alive, so that each id in a key stays that of one."""
        # These hold no reference to `self`, so that it is freed without a search for cycles.
        maths = self.maths
        self._maths = cache(lambda markup: maths.add(say.maths(markup)))
        self._number = lru_cache(None, typed=True)(lambda value: maths.add(say.maths(number_mathml(value))))
        self._symbol = cache(lambda symbol: maths[symbol_mathml(symbol)])
        self._formulas: dict[Formula, tuple[int, int, int]] = {}
        self._inputs: dict[str, int] = {}

    def number_of(self, step: Step) -> int:
        return self.numbers_of((step,))[0]

    def numbers_of(self, steps: Iterable[Step]) -> tuple[int, ...]:
        numbers, known = [], self._known
        key: Hashable
        add: Any
        for step in steps:
            if type(step) is Given:
                symbol, value, unit, origin, scale = step
                add, key = self._add_given, (symbol, value, type(value), unit, id(origin), scale)
            elif type(step) is Computed:
                formula, symbol, arguments, value = step
                add, key = self._add_computed, (formula, symbol, value, *arguments, *arguments.values())
            elif isinstance(step, Compared):
                add, key = self._add_compared, (id(step.what), id(step.source), step[1:-1])
            else:
                assert isinstance(step, Remark)
                add, key = self._add_remark, (id(step.text), id(step.source), step.status)
            try:
                number = known.get(key)
            except TypeError:  # a value such as a list
                number = add(step)
            if number is None:
                number = known[key] = add(step)
            numbers.append(number)
        return tuple(numbers)

    def source_of(self, step: Step) -> int:
        if isinstance(step, Computed):
            return self._phrase(step.formula.source)
        return self._phrase(step.origin if isinstance(step, Given) else step.source)

    def all_maths(self) -> list[str]:
        """With their blanks filled in."""
        found: list[str] = []
        for row in self.maths.rows:
            found.append(row if isinstance(row, str) else filled(found[row[0]], [found[n] for n in row[1:]]))
        return found

    def _add_given(self, step: Given) -> int:
        if (symbol := self._inputs.get(step.symbol)) is None:
            symbol = self._inputs[step.symbol] = self._add_input(step.symbol)
        return self.table.add(("given", self._phrase(step.origin), symbol, self._amount(step)))

    def _add_compared(self, step: Compared) -> int:
        source, what = self._phrase(step.source), self._phrase(step.what)
        return self.table.add(("compared", source, what, self._ratio(step), step.status))

    def _add_remark(self, step: Remark) -> int:
        self._kept.append(step.text)
        said = self._phrases.sentence(self._say.worded(step.text)) if step.status else self._say(step.text)
        return self.table.add(("remark", self._phrase(step.source), self._phrases(said), step.status))

    def _phrase(self, text: Text | Source | None) -> int:
        number = self._sources.get(id(text))
        if number is None:
            if isinstance(text, Source):
                self.documents.add(text.document)
            self._kept.append(text)
            said = text if isinstance(text, Source) else self._say(text)
            number = self._sources[id(text)] = self._phrases(said)
        return number

    def _add_input(self, symbol: str) -> int:
        """A property goes by its symbol in the standards, or else by what it means."""
        if symbol in SYMBOLS or symbol not in self._properties or "_" in symbol:
            return self._symbol(SYMBOLS.get(symbol, symbol))
        words = self._say(TERMS.get(symbol, self._properties[symbol].description))
        return self.maths[f"<mtext>{escape(words)}</mtext>"]

    def _amount(self, step: Given) -> int:
        amount = amount_of(step)
        if isinstance(step.value, float):
            said = self._say.figures(str(amount))
            return self._phrases(f"−{said[1:]}" if step.value < 0 else said)
        if isinstance(amount, str):
            amount = VALUES.get(amount) or self._say.figures(amount)
        return self._phrases(self._say(amount))

    def _add_computed(self, step: Computed) -> int:
        formula, symbol, arguments, value = step
        source, in_symbols, unit = self._formulas.get(formula) or self._add_formula(formula)
        markup, numbers = with_blanks(formula, arguments)
        if markup == BLANK:
            in_numbers = self._number(numbers[0])
        elif numbers:
            in_numbers = self.maths.add((self._maths(markup), *map(self._number, numbers)))
        else:
            in_numbers = self._maths(markup)
        sides = {self._symbol(symbol): 0, in_symbols: 0, in_numbers: 0, self._number(value): 0}
        return self.table.add(("computed", source, (*sides,), unit))

    def _add_formula(self, formula: Formula) -> tuple[int, int, int]:
        source, unit = self._phrase(formula.source), self._phrases(formula.unit)
        known = self._formulas[formula] = source, self._maths(formula_mathml(formula)), unit
        return known

    def _ratio(self, step: Compared) -> tuple[int, ...]:
        """In symbols, in numbers, and against 1."""
        utilisation, sign = step.verdict
        verdict = self._maths(
            f"<mrow><mn>{utilisation}</mn><mo>{sign.replace('>', '&gt;')}</mo><mn>1</mn></mrow>"
        )
        if step.limit == 1 and not step.limit_symbol:
            return (self._symbol(step.demand_symbol), verdict) if step.demand_symbol else (verdict,)
        fraction, demand, limit = self._maths(_FRACTION), self._number(step.demand), self._number(step.limit)
        above = self._symbol(step.demand_symbol) if step.demand_symbol else demand
        below = self._symbol(step.limit_symbol) if step.limit_symbol else limit
        in_symbols, in_numbers = self.maths[fraction, above, below], self.maths.add((fraction, demand, limit))
        return (in_numbers, verdict) if in_symbols == in_numbers else (in_symbols, in_numbers, verdict)


def steps_of(result: Result) -> list[Step]:
    try:
        return shown_steps(result)
    except Exception as error:  # a plugin's fault while it records costs only this calculation
        why = f"{type(error).__name__}: {error}"
        return [Remark(msg("The calculation cannot be shown ({error})", error=why), Status.ERROR)]
