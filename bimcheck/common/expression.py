"""A formula's right-hand side, read from the source of its function."""

import ast
import builtins
import inspect
import linecache
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from types import CodeType
from typing import Any

from bimcheck.common.formula import Formula

_NOWHERE: dict[str, Any] = {"lineno": 1, "col_offset": 0}
_ARITHMETIC = ast.Add | ast.Sub | ast.Mult | ast.Div | ast.Pow


class Blank:
    """Stands for a number that is put in later, and binds as tightly as that."""

    def __init__(self, binding: int) -> None:
        self.binding = binding


class _Inline(ast.NodeTransformer):
    def __init__(self, definitions: Mapping[str, ast.expr]) -> None:
        self._definitions = definitions

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self._definitions.get(node.id, node)


def _value_of(body: list[ast.stmt], definitions: Mapping[str, ast.expr]) -> ast.expr:
    """The statements as one expression: names are replaced by what they stand for."""

    def inline(node: ast.expr) -> ast.expr:
        return _Inline(definitions).visit(node) if definitions else node

    match body:
        case [ast.Expr(ast.Constant()), *rest]:
            return _value_of(rest, definitions)
        case [ast.Return(ast.expr() as value), *_]:
            return inline(value)
        case [ast.Assign([ast.Name(name)], value), *rest]:
            return _value_of(rest, {**definitions, name: inline(value)})
        case [ast.If(test, then, otherwise), *rest]:
            return ast.IfExp(
                inline(test), _value_of(then, definitions), _value_of(otherwise + rest, definitions)
            )
    raise ValueError("not one expression")


def _body_of(function: Callable[..., float]) -> list[ast.stmt]:
    """Its source ends with its last line of code, or soon after. `inspect` takes long to find that out."""
    code = function.__code__
    lines = linecache.getlines(code.co_filename, function.__globals__)
    last = max(line or 0 for _, _, line in code.co_lines())
    for end in range(last, len(lines) + 1):
        source = "".join(lines[code.co_firstlineno - 1 : end])
        with suppress(SyntaxError):
            tree = ast.parse(f"if 1:\n{source}" if source[:1].isspace() else source)
            return next((node.body for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)), [])
    return []


@cache
def _read(function: Callable[..., float]) -> ast.expr:
    try:
        return _value_of(_body_of(inspect.unwrap(function)), {})
    except ValueError:
        return ast.parse(f"f({', '.join(inspect.signature(function).parameters)})", mode="eval").body


def expression_of(formula: Formula) -> ast.expr:
    """Where the source is not at hand, or is more than an expression, `f(arguments)`."""
    return _read(formula.function)


def values_in(formula: Formula, arguments: Mapping[str, object]) -> tuple[Any, ...]:
    """From left to right: the value of each name and the like, and whether each condition holds."""
    code, scope = _evaluator(formula.function)
    # The code is the formula's own source; values from a model enter only as its arguments.
    values: tuple[Any, ...] = eval(code, {**scope, **arguments})
    return values


@cache
def _evaluator(function: Callable[..., float]) -> tuple[CodeType, dict[str, object]]:
    code = compile(ast.Expression(_row(*_evaluated(_read(function)))), "<formula>", "eval")
    function = inspect.unwrap(function)
    used = {name: function.__globals__[name] for name in _names(code) if name in function.__globals__}
    return code, {"__builtins__": builtins, **used, **(function.__kwdefaults__ or {})}


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        yield from _names(inner) if isinstance(inner, CodeType) else ()


def _row(*items: ast.expr) -> ast.expr:
    return ast.Tuple(list(items), ast.Load(), **_NOWHERE)


def _evaluated(node: ast.expr) -> list[ast.expr]:
    """What gives the values that `_with` takes, in its order."""
    match node:
        case ast.Constant() | ast.Name("pi"):
            return []
        case ast.BinOp(left, operator, right) if isinstance(operator, _ARITHMETIC):
            return _evaluated(left) + _evaluated(right)
        case ast.UnaryOp(ast.USub(), operand):
            return _evaluated(operand)
        case ast.Call(_, arguments, []):
            return [part for argument in arguments for part in _evaluated(argument)]
        case ast.IfExp(test, body, otherwise):
            yes, no = (
                _row(ast.Constant(holds, **_NOWHERE), *_evaluated(branch))
                for holds, branch in ((True, body), (False, otherwise))
            )
            return [ast.Starred(ast.IfExp(test, yes, no, **_NOWHERE), ast.Load(), **_NOWHERE)]
        case (ast.GeneratorExp() as many) | ast.Starred(many):
            return [_row(ast.Starred(many, ast.Load(), **_NOWHERE))]
    return [node]


def _with(node: ast.expr, values: Iterator[Any]) -> ast.expr:
    match node:
        case ast.Constant() | ast.Name("pi"):
            return node
        case ast.BinOp(left, operator, right) if isinstance(operator, _ARITHMETIC):
            return ast.BinOp(_with(left, values), operator, _with(right, values))
        case ast.UnaryOp(ast.USub(), operand):
            return ast.UnaryOp(node.op, _with(operand, values))
        case ast.Call(function, arguments, []):
            return ast.Call(function, [_with(argument, values) for argument in arguments], [])
        case ast.IfExp(_, body, otherwise):
            return _with(body if next(values) else otherwise, values)
    value: Any = next(values)
    if isinstance(value, tuple | list):
        return ast.Tuple([ast.Constant(item) for item in value])
    return ast.Constant(value) if isinstance(value, str | int | float | Blank) else node  # type: ignore[arg-type]


def substituted(formula: Formula, values: Iterable[object]) -> ast.expr:
    """With its `values_in` for the names, and only the branch that was taken."""
    return _with(expression_of(formula), iter(values))
