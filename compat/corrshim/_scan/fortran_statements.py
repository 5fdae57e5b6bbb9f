"""Splits Fortran text, in fixed or free form, into statements.

A statement is in lower case, without comments, label or blanks, and with its strings emptied. Without blanks
the two source forms read alike. These two lines become `if(n.gt.0)callx04baf(nout,'')`:

       10 IF (N .GT. 0) CALL X04BAF(NOUT,    ! the title
         &    'Results')

The string of an INCLUDE or of BIND's NAME= is needed later. It is kept in hexadecimal, so that it loses
neither case nor blanks: see `string_value`. A preprocessor line is kept whole, starting with #.

The text is given a leading newline, so that patterns can find a line by the newline before it, and
lines count from 1.
"""

import re
from typing import NamedTuple

Statement = tuple[int, str]  # its first line's number, and its text
NAME = r"[a-z_$][\w$]*"

_DIRECTIVE = re.compile(r"\n(?! {5}#)[ \t]*#((?:.*\\\n)*.*)")
_C_COMMENT = re.compile(r"\n[ \t]{0,4}/\*.*?\*/", re.DOTALL)

# Lines that only one of the source forms would have.
_FREE_START = r" {1,4}[a-z]|[abe-z]|call|contains|d[a-z]"
_FREE_SIGN = rf"{_FREE_START}|[^c*!\n][^!\n]{{0,70}}& *\n"
_FIXED_SIGN = re.compile(r"\n(?:\*|c(?:\n|[ \t]+[^=(%\s]|[-*=]{2})| {5}[1-9$*+.#>]|\t[1-9])", re.I)

# OpenMP's conditional lines and D lines, which count as code.
_FIXED_SENTINEL = re.compile(r"\n(?:[c*!]\$(?=[ \d]{3}|\t)|d(?=[ \d]{4}|\d*\t))", re.I)
_FREE_SENTINEL = re.compile(r"\n[ \t]*!\$(?=[ \t&])")

# For fixed form: DEC's tab format, and the signs of what lies past column 72.
_TAB = re.compile(r"([ \d]{0,5})\t([1-9]?)")
_SEQUENCE_NUMBER = re.compile(r"[^()=,'\"]{6}\d\d|&")
_END = re.compile(r"end(?:$|if|do|sub|fun|pro|mod|blo|int|typ|sel|whe|for|ass|fil|enu|str|map|uni)")
_CODE = re.compile(r"[()=,'\"]")

# Comments, strings and Hollerith constants.
_CONTINUATION = r"&(?:[ \t]*\n(?:[ \t]*(?:!.*)?\n)*)?"
_FREE_COMMENT_OR_STRING = re.compile(
    "!.*|" + "|".join(f"{q}[^{q}&\n]*(?:{_CONTINUATION}[^{q}&\n]*)*{q}" for q in "'\"")
)
_FIXED_COMMENT_OR_STRING = re.compile(r"""!.*|'[^']*'|"[^"]*\"""")
# For speed: without these, a statement has only blanks to lose.
_NEEDS_CARE = re.compile(r"""['"!&\tHh](?<![^\d ][Hh])""")
_HOLLERITH = re.compile(r"(?:[(,/=.]|[,/] *\d{1,9} *\*|\dx)[ \n]*(\d{1,4}) ?h", re.I)
_TEXT_OR_HOLLERITH = re.compile(f"{_FIXED_COMMENT_OR_STRING.pattern}|{_HOLLERITH.pattern}", re.I)
_BEFORE_A_KEPT_STRING = re.compile(r"(?:include|name\s*=)[\s&]*$", re.I)

_PARENTHESIS = re.compile(r"[()]")
_INNERMOST = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_BIND = re.compile(r"bind\(c(?:,name=('[0-9a-f]*')?)?")


class SplitText(NamedTuple):
    fixed: bool
    statements: list[Statement]
    wide: bool = False  # fixed form with code past column 72


def split(text: str, fixed_by_default: bool) -> SplitText:
    """Split a file's text into statements. `fixed_by_default` gives the form if the text does not tell it."""
    fixed = _is_fixed_form(text, fixed_by_default)
    text, directives = _take_directives("\n" + text)
    found, wide = _split_fixed_form(text) if fixed else (_split_free_form(text), False)
    if directives:
        found = sorted(found + directives, key=lambda statement: statement[0])
    return SplitText(fixed, found, wide)


def _is_fixed_form(text: str, by_default: bool) -> bool:
    """Whether the start of the text has more signs of fixed form than of free form."""
    sample = "\n" + text[:200_000]
    free = len(re.findall(f"(?i)\n(?:{_FREE_SIGN if '&' in sample else _FREE_START})", sample))
    if by_default and not free:
        return True
    fixed = len(_FIXED_SIGN.findall(sample))
    return by_default if fixed == free else fixed > free


def _take_directives(text: str) -> tuple[str, list[Statement]]:
    """The text with empty lines for its preprocessor lines and C comments, and those preprocessor lines."""
    found: list[Statement] = []
    line = position = 0

    def take(match: re.Match[str]) -> str:
        nonlocal line, position
        line += text.count("\n", position, match.start() + 1)
        position = match.start() + 1
        found.append((line, "#" + match[1].replace("\\\n", " ").strip()))
        return _line_ends(match)

    if "/*" in text:
        text = _C_COMMENT.sub(_line_ends, text)
    return (_DIRECTIVE.sub(take, text) if "#" in text else text), found


def _line_ends(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


# Free form


def _split_free_form(text: str) -> list[Statement]:
    text = _FREE_COMMENT_OR_STRING.sub(_emptied_keeping_lines, _FREE_SENTINEL.sub("\n", text))
    found: list[Statement] = []
    parts: list[str] = []
    first = 0
    for number, line in enumerate(text.replace(" ", "").replace("\t", "").lower().split("\n")):
        if not line:
            continue
        if not parts:
            first = number
        parts.append(line)
        if line[-1] != "&":
            _append(found, first, "".join(parts).replace("&", ""))
            parts = []
    _append(found, first, "".join(parts).replace("&", ""))
    return found


def _append(found: list[Statement], line: int, text: str) -> None:
    """Append the statements that semicolons separate in `text`, without their labels."""
    if ";" not in text and text >= "a":  # it starts with a letter, and so has no label
        found.append((line, text))
        return
    for part in text.split(";"):
        if statement := part.lstrip("0123456789"):
            found.append((line, statement))


def _emptied(match: re.Match[str]) -> str:
    """What replaces a comment or a string."""
    text, start = match[0], match.start()
    if text[0] == "!":
        return ""
    if _BEFORE_A_KEPT_STRING.search(match.string, max(start - 40, 0), start):
        return f"'{text[1:-1].strip().encode().hex()}'"
    return "''"


def _emptied_keeping_lines(match: re.Match[str]) -> str:
    return _emptied(match) + "&\n" * match[0].count("\n")


# Fixed form


def _split_fixed_form(text: str) -> tuple[list[Statement], bool]:
    """The statements, and whether the columns past 72 were read as code.

    A compiler is told that by a flag, which we cannot see. So the text is read both ways, and the reading
    with fewer faults wins.
    """
    lines = _FIXED_SENTINEL.sub(lambda match: "\n" + " " * (len(match[0]) - 1), text).split("\n")
    cards = [(number, line.rstrip()) for number, line in enumerate(lines) if line and line[0] not in "cC*!"]
    if "\t" in text:
        cards = [(number, _untabbed(line)) for number, line in cards]
    long = [line for _, line in cards if len(line) > 72 and not _has_comment_by_column_73(line)]
    narrow = _join_cards(cards, 72)
    if not long or (len(long) > 9 and all(_SEQUENCE_NUMBER.fullmatch(line, 72) for line in long)):
        return narrow, False
    wide = _join_cards(cards, None)
    if (difference := _count_faults(narrow) - _count_faults(wide)) != 0:
        return (wide, True) if difference > 0 else (narrow, False)
    # Both readings are as good. Plain words that stand apart from the code are taken for tags.
    stands_apart = any(line[69:72] == "   " for line in long)
    if stands_apart and not any(_CODE.search(line, 72) for line in long):
        return narrow, False
    return wide, True


def _join_cards(cards: list[Statement], width: int | None) -> list[Statement]:
    """Join numbered lines and their continuations into statements, ignoring the columns past `width`."""
    firsts = [0]
    pieces: list[str] = []  # \0 parts the statements, and \n the lines of one
    for number, line in cards:
        label, code = line[:6], line[6:width]
        if label != "      ":
            if "!" in label[:5]:
                continue
            if label[5:] not in " 0" or label[:1] == "&":  # a continuation
                continued = line[1:width] if label[0] == "&" else code
                pieces.append("\n" + continued if pieces else continued)
                continue
        if code.lstrip()[:1] not in "!":  # neither blank nor a comment
            firsts.append(number)
            pieces.append("\0" + code)
    texts = _all_squeezed("".join(pieces))
    found: list[Statement] = []
    for statement in zip(firsts, texts, strict=True):
        if ";" not in statement[1] and statement[1] >= "a":  # for speed: as _append would
            found.append(statement)
        else:
            _append(found, *statement)
    return found


def _count_faults(statements: list[Statement]) -> int:
    """Count the statements that look cut short, or that seem to have a tag stuck to their end."""
    return sum(
        text.count("(") != text.count(")")
        or text.count("'") % 2
        or text.endswith((",", "+", "-", "=", "call", ")c", ")ca", ")cal"))
        or text.count('"') > 0
        or (text.startswith("if(") and flattened(text) == "if@")
        or (text.startswith("end") and not _CODE.search(text) and not _END.match(text))
        for _, text in statements
    )


def _has_comment_by_column_73(line: str) -> bool:
    # In column 6, a ! marks a continuation.
    found = _FIXED_COMMENT_OR_STRING.finditer(line)
    return any(match[0][0] == "!" and match.start() != 5 and match.start() < 73 for match in found)


def _untabbed(line: str) -> str:
    """A line in DEC's tab format, with its label and continuation mark in their columns."""
    tab = _TAB.match(line)
    return f"{tab[1]:5}{tab[2]:1}{line[tab.end() :]}" if tab else line


def _all_squeezed(whole: str) -> list[str]:
    """`_squeezed` for each of the statements that NULs separate, but quicker for the plain ones."""
    texts = whole.replace(" ", "").replace("\n", "").lower().split("\0")
    whole += "\0"
    index = end = 0
    while special := _NEEDS_CARE.search(whole, end):
        start = whole.rfind("\0", 0, special.start()) + 1
        index += whole.count("\0", end, start)
        end = whole.index("\0", start)
        texts[index] = _squeezed(whole[start:end])
    return texts


def _squeezed(text: str) -> str:
    """A statement in lower case, without blanks or comments, and with its strings emptied."""
    if ("H" in text or "h" in text) and _HOLLERITH.search(text):
        # A constant may count the blanks up to column 72.
        text = _without_hollerith("\n".join(part.ljust(66) for part in text.split("\n")))
    elif "'" in text or "!" in text or '"' in text:
        text = _FIXED_COMMENT_OR_STRING.sub(_emptied, text)
    return "".join(text.split()).lower().replace("&", "")


def _without_hollerith(text: str) -> str:
    """A statement without comments, and with empty strings for strings and for constants such as 4HABCD."""
    kept, position = [], 0
    while match := _TEXT_OR_HOLLERITH.search(text, position):
        if match[1]:
            kept.append(text[position : match.start(1)] + "''")
            position = match.end()
            for _ in range(int(match[1])):
                position += 2 if text.startswith("\n", position) else 1
        else:
            kept.append(text[position : match.start()] + _emptied(match))
            position = match.end()
    return "".join(kept) + text[position:]


# The pieces of a statement


def after_group(text: str, opening: int) -> int:
    """The position after the parenthesis that closes the one at `opening`."""
    closing = text.find(")", opening)
    if closing > 0 and text.find("(", opening + 1, closing) < 0:
        return closing + 1
    depth = 0
    for match in _PARENTHESIS.finditer(text, opening):
        depth += 1 if match[0] == "(" else -1
        if not depth:
            return match.end()
    return len(text)


def flattened(text: str) -> str:
    """The text with @ for each outermost group in parentheses or brackets: `f(g(1))+x` gives `f@+x`."""
    count = 1
    while count and ("(" in text or "[" in text):
        text, count = _INNERMOST.subn("@", text)
    return text


def is_section(text: str, opening: int) -> bool:
    """Whether the group at `opening` is a substring or an array section, and so no argument list."""
    return ":" in flattened(text[opening + 1 : after_group(text, opening) - 1])


def string_value(quoted: str) -> str:
    """The text of an INCLUDE's or a NAME='s string, which is kept in hexadecimal."""
    return bytes.fromhex(quoted.strip("'")).decode()


def link_symbol(name: str, attributes: str) -> str:
    """A procedure's symbol: its name and an underscore, unless `attributes` holds a BIND(C)."""
    if bind := _BIND.search(attributes):
        return string_value(bind[1]) if bind[1] else name
    return name + "_"
