"""The gates of capi/kernels: C that reads a linked call's record, checks it, and calls the routine's kernel.

A gate declines whatever Python would refuse, so it needs no codes and no messages.
"""

import ast
import json
import math
import re
import textwrap
from collections.abc import Iterable, Iterator

from .._abi.arguments import INT, LETTER, POINTER, REAL, Allocated, Argument, Intent, Sets
from .._abi.declaration import DeclarationError, Export, Routine, by_routine
from .emit_c import NOTICE

_OPERATORS = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.FloorDiv: "/",
    ast.And: "&&",
    ast.Or: "||",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
}


def gates(exports: Iterable[Export]) -> str:
    groups = {routine: group for routine, group in by_routine(exports).items() if routine.kernel}
    functions = [_gate(group[0].name, routine) for routine, group in groups.items()]
    entries = "".join(
        f'    {{"{export.name}", gate_{group[0].name}, {export.real.itemsize}}},\n'
        for group in groups.values()
        for export in group
    )
    table = f"static const struct corrshim_gate gates[] = {{\n{entries}}};\n"
    return "\n".join([f"/* {NOTICE} */\n", *functions, table])


def in_c(expression: str, routine: Routine, outputs_by_address: bool = False) -> str:
    """A declaration's expression. Division is for extents, which are not negative."""

    def operand(node: ast.expr) -> str:
        is_compound = isinstance(node, ast.BinOp | ast.BoolOp | ast.Compare | ast.IfExp)
        return f"({text(node)})" if is_compound else text(node)

    def comparison(left: ast.expr, operator: ast.cmpop, right: ast.expr) -> str:
        return f"{operand(left)} {_OPERATORS[type(operator)]} {operand(right)}"

    def text(node: ast.expr) -> str:
        match node:
            case ast.Name(name) if name in routine.arguments and not routine.arguments[name].is_value:
                return f"&{name}" if outputs_by_address else f"get(&{name}, 0)"
            case ast.Name(name) if name in routine.arguments or name in ("call", "status", "real_size"):
                return name
            case ast.Attribute(ast.Name("status"), field):
                return f"status->{field}"
            case ast.Constant() | ast.Name() | ast.Attribute():
                return _constant(eval(ast.unparse(node), routine.scope))
            case ast.Call(ast.Name(function), arguments):
                return f"{'llabs' if function == 'abs' else function}({', '.join(map(text, arguments))})"
            case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
                return f"{operand(left)} {_OPERATORS[type(operator)]} {operand(right)}"
            case ast.BoolOp(operator, values):
                return f" {_OPERATORS[type(operator)]} ".join(map(operand, values))
            case ast.Compare(first, [ast.In()], [ast.Tuple(members)]):
                return " || ".join(comparison(first, ast.Eq(), member) for member in members)
            case ast.Compare(first, operators, others) if set(map(type, operators)) <= _OPERATORS.keys():
                return " && ".join(map(comparison, [first, *others], operators, others))
            case ast.IfExp(condition, chosen, otherwise):
                return f"{operand(condition)} ? {operand(chosen)} : {operand(otherwise)}"
        raise DeclarationError(f"{routine.body.__name__}: a gate cannot express {ast.unparse(node)!r}")

    return text(ast.parse(expression, mode="eval").body)


def _constant(value: object) -> str:
    if value is None:
        return "&ABSENT"
    if isinstance(value, str):
        return f"'{value}'" if len(value) == 1 else json.dumps(value)
    if isinstance(value, int):
        return str(int(value))
    return "INFINITY" if value == math.inf else repr(value)


def _gate(name: str, routine: Routine) -> str:
    statements = list(_statements(routine))
    unused = "" if any("real_size" in line for line in statements) else "__attribute__((unused)) "
    lines = [
        f"static int gate_{name}(struct corrshim_call *call, {unused}int64_t real_size)",
        "{",
        *(
            textwrap.fill(line, 110, initial_indent=" " * 4, subsequent_indent=" " * 12)
            for line in statements
        ),
        "}",
    ]
    return "\n".join(lines) + "\n"


def _statements(routine: Routine) -> Iterator[str]:
    convention = routine.convention
    words = {name: f"word[{index}]" for index, name in enumerate(routine.positional)}
    if any(argument.intent is not Intent.WORK for argument in routine.positional.values()):
        yield "const corrshim_word *word = (corrshim_word *)pointer(call->arguments);"
    success = convention.success_in_c(routine, words[convention.status[0]] if convention.status else "")
    if convention.status_offset is not None and "status" in f"{routine.kernel} {success}":
        yield f"struct status *status = (struct status *)(pointer(call->state) + {convention.status_offset});"

    values = {name: argument for name, argument in routine.arguments.items() if argument.is_value}
    by_address = [name for name in words if name in values and _is_by_address(routine, values[name])]
    yield from _decline_unless(words[name] for name in by_address)
    for name, argument in values.items():
        value = words.get(name) or in_c(str(argument.default), routine)
        if name in by_address:
            value = _read(argument, value)
        yield f"{'double' if argument.type is REAL else 'int64_t'} {name} = {value};"
    if routine.options:
        yield from _options(routine, words)
    yield from _decline_unless(
        f"is_small({name})"
        for name, argument in values.items()
        if argument.type not in (REAL, LETTER, POINTER) and not _has_only_a_range(routine, name)
    )

    used = {
        name: argument for name, argument in routine.arguments.items() if argument.intent is not Intent.WORK
    }
    yield from _views(routine, {n: k for n, k in used.items() if not k.shape and not k.is_value}, words)
    yield from _decline_unless(f"({in_c(constraint, routine)})" for _, constraint in routine.requires)
    yield from _views(routine, {name: argument for name, argument in used.items() if argument.shape}, words)

    kernel = in_c(str(routine.kernel), routine, outputs_by_address=True)
    if routine.options:
        yield from _with_allocation(routine, kernel)
    else:
        yield from _decline_unless([kernel])
    if success:
        yield success
    yield "return 1;"


def _decline_unless(conditions: Iterable[str]) -> Iterator[str]:
    if listed := list(conditions):
        yield f"if (!({' && '.join(listed)}))"
        yield "    return 0;"


def _has_only_a_range(routine: Routine, name: str) -> bool:
    """Whether an integer, such as a seed, is held between two numbers and enters no other expression."""
    sizes = [text for a in routine.arguments.values() for text in (*a.shape, a.ld, a.when) if text]
    expressions = [*(constraint for _, constraint in routine.requires), *sizes]
    uses = [text for text in expressions if re.search(rf"\b{name}\b", text)]
    return len(uses) == 1 and bool(re.fullmatch(rf"\d+ <= {name} <= \d+", uses[0]))


def _is_by_address(routine: Routine, argument: Argument) -> bool:
    return routine.convention.fortran or argument.type is REAL


def _size(argument: Argument) -> str:
    return {REAL: "real_size", INT: "sizeof(int)", POINTER: "sizeof(void *)"}.get(
        argument.type, "call->integer_bytes"
    )


def _read(argument: Argument, word: str) -> str:
    if argument.type is LETTER:
        return f"letter_at(pointer({word}))"
    return f"{'real' if argument.type is REAL else 'integer'}_at(pointer({word}), {_size(argument)})"


def _views(routine: Routine, arguments: dict[str, Argument], words: dict[str, str]) -> Iterator[str]:
    """A `struct array` for each, and the check that they exist."""
    checks = []
    for name, argument in arguments.items():
        shape = [in_c(extent, routine) for extent in argument.shape]
        by_rows = in_c(routine.by_rows or str(not routine.convention.fortran), routine)
        if len(shape) == 2:
            if not argument.ld and routine.by_rows:
                raise DeclarationError(
                    f"{routine.body.__name__}: a gate needs the leading dimension of {name}"
                )
            shape += [in_c(argument.ld, routine) if argument.ld else shape[int(by_rows)], by_rows]
        elif shape:
            shape.append(in_c(argument.ld or "1", routine))
        form = ("cell", "vector", "matrix")[len(argument.shape)]
        view = f"{form}_at({', '.join([words.get(name, f'{name}_given'), _size(argument), *shape])})"
        if argument.when:
            when = in_c(argument.when, routine)
            view = f"{when} ? {view} : ABSENT"
            checks.append(f"(!({when}) || exists(&{name}))")
        elif argument.nullable or name not in words:
            checks.append(f"(!{name}.data || exists(&{name}))")
        else:
            checks.append(f"exists(&{name})")
        yield f"struct array {name} = {view};"
    yield from _decline_unless(checks)


def _allocated(routine: Routine) -> list[str]:
    parts = (part for parts in (routine.options or {}).values() for part in parts)
    return [part.name for part in parts if isinstance(part, Allocated)]


def _options(routine: Routine, words: dict[str, str]) -> Iterator[str]:
    options = routine.options or {}
    addresses = [
        f"{n}_given" for n, argument in routine.arguments.items() if n not in words and not argument.is_value
    ]
    settings = {part.name: None for parts in options.values() for part in parts if isinstance(part, Sets)}
    names = [*addresses, *(f"{n}_receiver" for n in _allocated(routine)), *(f"{n}_set" for n in settings)]
    if names:
        yield f"corrshim_word {', '.join(f'{name} = 0' for name in names)};"
    yield "const corrshim_word *option = (corrshim_word *)pointer(call->options);"
    yield "for (corrshim_word next = 0; next < call->option_count;)"
    yield "    switch (option[next++]) {"
    for keyword, parts in options.items():
        steps = []
        for part in parts:
            if isinstance(part, Sets):
                steps.append(f"if ({part.name}_set++) return 0; {part.name} = {int(part.value)};")
            elif isinstance(part, Allocated):
                steps.append(f"if (!({part.name}_receiver = option[next++])) return 0;")
            elif routine.arguments[part].is_value:
                is_real = routine.arguments[part].type is REAL
                steps.append(
                    f"{part} = {'real_in(option[next++], real_size)' if is_real else 'option[next++]'};"
                )
            else:
                steps.append(f"if (!({part}_given = option[next++])) return 0;")
        yield f"    case {int(keyword)}: {' '.join(steps)} break;"
    yield "    default: return 0;"
    yield "    }"


def _with_allocation(routine: Routine, kernel: str) -> Iterator[str]:
    steps = [
        f"(!{n}_receiver || allocate(&blocks, &{n}, pointer({n}_receiver)))" for n in _allocated(routine)
    ]
    if isinstance(returned := routine.returns, str):
        steps.append(f"({returned}.data || allocate(&blocks, &{returned}, &call->result))")
    yield "struct blocks blocks = {.heap = heap_of(call)};"
    yield f"int done = {' && '.join([*steps, f'({kernel})'])};"
    yield from _decline_unless(["hand_over(&blocks, done)"])
    if isinstance(returned, str):
        yield f"answer(call, CORRSHIM_ADDRESS({returned}.data));"
