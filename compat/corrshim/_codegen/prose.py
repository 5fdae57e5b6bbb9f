"""A declaration's extents and constraints, in the words of a manual."""

import ast
from enum import Enum

from .._abi.declaration import DeclarationError, Routine

_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.FloorDiv: "/"}
# Each comparison where it holds, and where it does not.
_RELATIONS = {
    ast.Eq: ("=", "is not"),
    ast.NotEq: ("is not", "="),
    ast.Lt: ("<", ">="),
    ast.LtE: ("<=", ">"),
    ast.Gt: (">", "<="),
    ast.GtE: (">=", "<"),
}
_MIRRORED: dict[type[ast.cmpop], ast.cmpop] = {ast.Lt: ast.Gt(), ast.LtE: ast.GtE()}


class Prose:
    """Words for one routine's expressions.

    A quantity that is not plain arithmetic, such as `nvar if mopt else 1`, is given a letter.
    `explained` then adds what the letter stands for.
    """

    def __init__(self, routine: Routine) -> None:
        self._routine = routine
        self._letters: dict[str, str] = {}

    def quantity(self, expression: str) -> str:
        """`m * (m + 1) // 2` becomes "M * (M + 1) / 2"."""
        return self._quantity(_parsed(expression))

    def in_full(self, expression: str) -> str:
        """A quantity that ends a sentence, and so needs no letter: "NVAR, or 1 if MOPT = 0"."""
        return self._spelt_out(_parsed(expression))

    def condition(self, expression: str) -> str:
        """`weight != 'U'` becomes "WEIGHT is not 'U'"."""
        return self._statement(_parsed(expression), holds=True)

    def fault(self, constraint: str) -> str:
        """What breaks the constraint: `0 <= ido <= 3` becomes "IDO < 0 or IDO > 3"."""
        return self._statement(_parsed(constraint), holds=False)

    def explained(self, text: str) -> str:
        """The text, with the letters that have been given since the last call."""
        meanings = [f"{letter} is {meaning}" for meaning, letter in self._letters.items()]
        self._letters = {}
        return f"{text}, where {'; '.join(meanings)}" if meanings else text

    def _quantity(self, node: ast.expr) -> str:
        match node:
            case ast.Name(name) if name in self._routine.arguments:
                return self._routine.convention.spell(name)
            case ast.Name() | ast.Attribute():
                value = eval(ast.unparse(node), self._routine.scope)
                return value.name if isinstance(value, Enum) else ast.unparse(node)
            case ast.Constant() | ast.UnaryOp(ast.USub()):
                return ast.unparse(node)
            case ast.Call(ast.Name(function), [argument]):
                return f"{self._routine.convention.spell(function)}({self._quantity(argument)})"
            case ast.IfExp() | ast.BinOp(_, ast.Add(), ast.Compare()):
                unused = (letter for letter in "jlpqst" if letter not in self._routine.arguments)
                meaning = self._spelt_out(node)
                return self._letters.setdefault(meaning, list(unused)[len(self._letters)])
            case ast.BinOp(left, operator, right) if type(operator) in _SIGNS:
                first, second = self._term(left, operator), self._term(right, operator, is_right=True)
                return f"{first} {_SIGNS[type(operator)]} {second}"
        raise self._beyond_words(node)

    def _term(self, node: ast.expr, outer: ast.operator, is_right: bool = False) -> str:
        text = self._quantity(node)
        if not isinstance(node, ast.BinOp) or " " not in text:
            return text
        inner_adds, outer_adds = (isinstance(sign, ast.Add | ast.Sub) for sign in (node.op, outer))
        return f"({text})" if (is_right if inner_adds == outer_adds else inner_adds) else text

    def _spelt_out(self, node: ast.expr) -> str:
        match node:
            case ast.IfExp(test, chosen, otherwise):
                unless = self._statement(test, holds=False)
                return f"{self._quantity(chosen)}, or {self._quantity(otherwise)} if {unless}"
            case ast.BinOp(left, ast.Add(), ast.Compare() as test):
                return f"{self._spelt_out(left)}, plus 1 if {self._statement(test, holds=True)}"
        return self._quantity(node)

    def _statement(self, node: ast.expr, holds: bool) -> str:
        """That the node is true, or that it is false."""
        match node:
            case ast.UnaryOp(ast.Not(), operand):
                return self._statement(operand, not holds)
            case ast.BoolOp(ast.Or(), [ast.Compare(_, [ast.Is()]), rest]):  # "absent, or ..."
                return self._statement(rest, holds)
            case ast.BoolOp(operator, values):
                parts = [self._statement(value, holds) for value in values]
                if isinstance(operator, ast.And) == holds:
                    return " and ".join(f"({part})" if " or " in part else part for part in parts)
                return " or ".join(parts)
            case ast.Compare(left, [ast.In()], [ast.Tuple(members)]):
                listed = ", ".join(map(self._quantity, members))
                return f"{self._quantity(left)} is {'one' if holds else 'none'} of {listed}"
            case ast.Compare(low, [first, second], [middle, high]) if type(first) in _MIRRORED:
                above = ast.Compare(middle, [_MIRRORED[type(first)]], [low])
                return self._statement(
                    ast.BoolOp(ast.And(), [above, ast.Compare(middle, [second], [high])]), holds
                )
            case ast.Compare(left, [ast.Lt()], [ast.Name("INFINITY")]):
                return f"{self._quantity(left)} is {'finite' if holds else 'not finite'}"
            case ast.Compare(left, [relation], [right]) if type(relation) in _RELATIONS:
                words = _RELATIONS[type(relation)][not holds]
                return f"{self._quantity(left)} {words} {self._quantity(right)}"
            case ast.Call(ast.Name(test), [argument]) if test.startswith("is_"):
                return f"{self._quantity(argument)} is {'' if holds else 'not '}'{test[3:].upper()}'"
            case ast.Name(name) if keywords := self._routine.keywords_that_set(name, bool):
                return f"{' or '.join(keywords)} is {'given' if holds else 'not given'}"
            case ast.Name():
                return self._statement(ast.Compare(node, [ast.NotEq()], [ast.Constant(0)]), holds)
        raise self._beyond_words(node)

    def _beyond_words(self, node: ast.expr) -> DeclarationError:
        return DeclarationError(
            f"{self._routine.body.__name__}: the manual cannot express {ast.unparse(node)!r}"
        )


def _parsed(expression: str) -> ast.expr:
    return ast.parse(expression, mode="eval").body
