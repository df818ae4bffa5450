"""Symbols, numbers and formulas as plain text and as MathML."""

import ast
import math
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from html import escape
from typing import Any

from bimcheck.common.expression import Blank, expression_of, substituted, values_in
from bimcheck.common.formula import Formula

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η",
    "theta": "θ", "kappa": "κ", "lambda": "λ", "lam": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π",
    "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω", "Delta": "Δ",
    "sum": "Σ", "Sigma": "Σ",
}  # fmt: skip

BLANK = "\0"
"""Stands in MathML for an element that is put in later."""

_CASES, _RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(6)
_OPERATORS: dict[type, str] = {
    ast.Add: "+", ast.Sub: "−", ast.Mult: "·", ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥",
    ast.Eq: "=", ast.NotEq: "≠", ast.And: "∧", ast.Or: "∨", ast.In: "∈",
}  # fmt: skip


def number_text(value: object) -> str:
    """Four significant digits, or a whole number in full up to a thousand million."""
    if not isinstance(value, float) and (isinstance(value, bool) or not isinstance(value, int)):
        return str(value)
    if 1000 <= value < 1e9 or -1e9 < value <= -1000:
        return f"{value:.0f}"
    text = f"{value + 0.0:.4g}"
    return text.replace("e+0", "e").replace("e+", "e").replace("e-0", "e-") if "e" in text else text


def _parts(symbol: str) -> tuple[str, str]:
    base, *indices = [_GREEK.get(part, part) for part in symbol.split("_") if part] or [symbol]
    return base, ",".join(indices)


class _Plain:
    """How each construct looks in text. `_MathML` has the same methods."""

    fractions_group = False

    def symbol(self, name: str) -> str:
        return "_".join(filter(None, _parts(name)))

    def number(self, value: object) -> str:
        text = number_text(value)
        return f"−{text[1:]}" if text.startswith("-") else text

    def word(self, word: str) -> str:
        return word

    def row(self, operator: str, *operands: str) -> str:
        return (", " if operator == "," else f" {operator} ").join(operands)

    def negative(self, operand: str) -> str:
        return f"−{operand}"

    def fenced(self, inner: str, left: str = "(", right: str = ")") -> str:
        return f"{left}{inner}{right}"

    def fraction(self, above: str, below: str) -> str:
        return f"{above} / {below}"

    def power(self, base: str, exponent: str) -> str:
        return base + {"2": "²", "3": "³"}.get(exponent, f"^{exponent}")

    def root(self, inner: str) -> str:
        return f"√({inner})"

    def call(self, name: str, arguments: str) -> str:
        return self.word(name) + self.fenced(arguments)

    def cases(self, rows: list[tuple[str, str | None]]) -> str:
        return "; ".join(f"{value} if {test}" if test else f"else {value}" for value, test in rows)


class _MathML(_Plain):
    fractions_group = True

    def symbol(self, name: str) -> str:
        base, index = map(escape, _parts(name))
        letter = f"<mi>{base}</mi>"
        return f"<msub>{letter}<mtext>{index}</mtext></msub>" if index else letter

    def number(self, value: object) -> str:
        if not isinstance(value, float):
            return f"<mn>{escape(super().number(value))}</mn>"
        if "e" not in (plain := number_text(value) if value >= 0 else super().number(value)):
            return f"<mn>{plain}</mn>"
        digits, _, exponent = plain.partition("e")
        return self.row("·", f"<mn>{digits}</mn>", self.power("<mn>10</mn>", self.number(int(exponent))))

    def word(self, word: str) -> str:
        return f"<mtext>{escape(word)}</mtext>"

    def row(self, operator: str, *operands: str) -> str:
        return f"<mrow>{f'<mo>{escape(operator)}</mo>'.join(operands)}</mrow>"

    def negative(self, operand: str) -> str:
        return f"<mrow><mo>−</mo>{operand}</mrow>"

    def fenced(self, inner: str, left: str = "(", right: str = ")") -> str:
        return f"<mrow><mo>{left}</mo>{inner}<mo>{right}</mo></mrow>"

    def fraction(self, above: str, below: str) -> str:
        return f"<mfrac>{above}{below}</mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup>{base}{exponent}</msup>"

    def root(self, inner: str) -> str:
        return f"<msqrt>{inner}</msqrt>"

    def call(self, name: str, arguments: str) -> str:
        return f"<mrow>{super().call(name, arguments)}</mrow>"

    def cases(self, rows: list[tuple[str, str | None]]) -> str:
        lines = "".join(f"<mtr><mtd>{value}</mtd><mtd>{test or ''}</mtd></mtr>" for value, test in rows)
        return f"<mrow><mo>{{</mo><mtable>{lines}</mtable></mrow>"


class _Printer:
    """Walks an expression. Each method gives the printed form and how tightly it binds."""

    def __init__(self, style: _Plain) -> None:
        self._style = style

    def show(self, node: ast.expr, binding: int = _CASES) -> str:
        printed, own = self._node(node)
        return printed if own >= binding else self._style.fenced(printed)

    def _node(self, node: ast.expr) -> tuple[str, int]:
        style = self._style
        match node:
            case ast.Name(name) | ast.Attribute(_, name):
                return style.symbol(name), _ATOM
            case ast.Constant(value):
                return self._number(value)
            case ast.UnaryOp(ast.USub(), operand):
                return style.negative(self.show(operand, _PRODUCT)), _SUM
            case ast.BinOp():
                return self._arithmetic(node)
            case ast.Call(ast.Name(name) | ast.Attribute(_, name), arguments, keywords):
                return self._call(name, [*arguments, *(keyword.value for keyword in keywords)])
            case ast.IfExp():
                return style.cases(self._branches(node)), _CASES
            case ast.Compare(left, operators, rights):
                printed = self.show(left)
                for operator, right in zip(operators, rights, strict=True):
                    printed = style.row(_OPERATORS.get(type(operator), "≠"), printed, self.show(right))
                return printed, _RELATION
            case ast.BoolOp(connective, operands):
                return style.row(_OPERATORS[type(connective)], *map(self.show, operands)), _RELATION
            case ast.GeneratorExp(term) | ast.ListComp(term) | ast.Starred(term):
                return self._node(term)
            case ast.Tuple(items) | ast.List(items):
                return style.row(",", *map(self.show, items)), _CASES
        return style.word(ast.unparse(node)), _CASES

    def _number(self, value: object) -> tuple[str, int]:
        if isinstance(value, Blank):
            return BLANK, value.binding
        return self._style.number(value), _blank_for(value).binding

    def _arithmetic(self, node: ast.BinOp) -> tuple[str, int]:
        style, left, right = self._style, node.left, node.right
        grouped = style.fractions_group
        match node.op:
            case ast.Add() | ast.Sub():
                return style.row(
                    _OPERATORS[type(node.op)], self.show(left, _SUM), self.show(right, _PRODUCT)
                ), _SUM
            case ast.Mult():
                return style.row("·", self.show(left, _PRODUCT), self.show(right, _PRODUCT)), _PRODUCT
            case ast.Div() if grouped:
                return style.fraction(self.show(left), self.show(right)), _POWER
            case ast.Div():
                return style.fraction(self.show(left, _PRODUCT), self.show(right, _POWER)), _PRODUCT
            case ast.Pow():
                return style.power(
                    self.show(left, _ATOM), self.show(right, _CASES if grouped else _ATOM)
                ), _POWER
        return style.word(ast.unparse(node)), _CASES

    def _call(self, name: str, arguments: list[ast.expr]) -> tuple[str, int]:
        style = self._style
        match name, arguments:
            case "abs", [inner]:
                return style.fenced(self.show(inner), "|", "|"), _ATOM
            case "sqrt", [inner]:
                return style.root(self.show(inner)), _POWER
            case "sum", [ast.Tuple([] | [_] as terms)]:
                return self._node(terms[0] if terms else ast.Constant(0))
            case "sum", [ast.Tuple(terms)]:
                return style.row("+", *(self.show(term, _PRODUCT) for term in terms)), _SUM
        return style.call(_GREEK.get(name, name), style.row(",", *map(self.show, arguments))), _ATOM

    def _branches(self, node: ast.expr) -> list[tuple[str, str | None]]:
        if not isinstance(node, ast.IfExp):
            return [(self.show(node), None)]
        return [(self.show(node.body, _RELATION), self.show(node.test)), *self._branches(node.orelse)]


_NEGATIVE, _WITH_A_POWER, _BARE = Blank(_SUM), Blank(_PRODUCT), Blank(_ATOM)


def _blank_for(value: object) -> Blank:
    if not isinstance(value, (float, int)) or 1e-3 < value < 1e8 or not math.isfinite(value):
        return _BARE
    if value < 0:
        return _NEGATIVE
    return _WITH_A_POWER if value and "e" in number_text(value) else _BARE


def symbol_text(symbol: str) -> str:
    """`sigma_m_y_d` as `σ_m,y,d`."""
    return _Plain().symbol(symbol)


symbol_mathml = lru_cache(maxsize=4096)(_MathML().symbol)
number_mathml = _MathML().number


def formula_text(formula: Formula, arguments: Mapping[str, object] | None = None) -> str:
    """The right-hand side in symbols or, with `arguments`, in numbers."""
    if arguments is None:
        return _Printer(_Plain()).show(expression_of(formula))
    return _Printer(_Plain()).show(substituted(formula, values_in(formula, arguments)))


def formula_mathml(formula: Formula) -> str:
    """The right-hand side in symbols: one MathML element, to stand inside `<math>`."""
    return _Printer(_MathML()).show(expression_of(formula))


def with_blanks(formula: Formula, arguments: Mapping[str, object]) -> tuple[str, Sequence[object]]:
    """The right-hand side as MathML with a `BLANK` for each number, and those numbers.

    Setting a formula takes twenty times as long as finding its numbers, so each form is set once.
    """
    values = values_in(formula, arguments)
    form = [_BARE if isinstance(value, float) and 1e-3 < value < 1e8 else _form_of(value) for value in values]
    key = formula.function, *form
    if (known := _FORMS.get(key)) is None:
        markup = _Printer(_MathML()).show(substituted(formula, form))
        known = _FORMS[key] = markup, all(isinstance(own, Blank) for own in form)
    markup, has_only_numbers = known
    return markup, values if has_only_numbers else _numbers_among(values, form)


_FORMS: dict[tuple[object, ...], tuple[str, bool]] = {}


def _form_of(value: object) -> object:
    if value is True or value is False:
        return value
    if isinstance(value, (float, int, str)):
        return _blank_for(value)
    return tuple(map(_blank_for, value)) if isinstance(value, (tuple, list)) else None


def _numbers_among(values: Iterable[Any], form: Iterable[object]) -> list[object]:
    numbers: list[object] = []
    for value, own in zip(values, form, strict=True):
        if isinstance(own, Blank):
            numbers.append(value)
        elif isinstance(own, tuple):
            numbers += (item if isinstance(item, (float, int)) else str(item) for item in value)
    return numbers


def filled(markup: str, elements: Iterable[str]) -> str:
    first, *others = markup.split(BLANK)
    return first + "".join(element + rest for element, rest in zip(elements, others, strict=True))
