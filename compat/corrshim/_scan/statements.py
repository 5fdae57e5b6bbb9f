"""Fortran text as statements: in lower case, without comments, labels or blanks, and with strings emptied.

Without blanks the two source forms read alike. A preprocessor line is kept whole, starting with #.
"""

import re
from typing import NamedTuple

from .syntax import flattened

Statement = tuple[int, str]

_DIRECTIVE = re.compile(r"\n(?! {5}#)[ \t]*#((?:.*\\\n)*.*)")
_C_COMMENT = re.compile(r"\n[ \t]{0,4}/\*.*?\*/", re.DOTALL)
_FREE_START = r" {1,4}[a-z]|[abe-z]|call|contains|d[a-z]"
_FREE_SIGN = rf"{_FREE_START}|[^c*!\n][^!\n]{{0,70}}& *\n"
_FIXED_SIGN = re.compile(r"\n(?:\*|c(?:\n|[ \t]+[^=(%\s]|[-*=]{2})| {5}[1-9$*+.#>]|\t[1-9])", re.I)
_FIXED_SENTINEL = re.compile(r"\n(?:[c*!]\$(?=[ \d]{3}|\t)|d(?=[ \d]{4}|\d*\t))", re.I)
_FREE_SENTINEL = re.compile(r"\n[ \t]*!\$(?=[ \t&])")
_TAB = re.compile(r"([ \d]{0,5})\t([1-9]?)")
_SEQUENCE = re.compile(r"[^()=,'\"]{6}\d\d|&")
_END = re.compile(r"end(?:$|if|do|sub|fun|pro|mod|blo|int|typ|sel|whe|for|ass|fil|enu|str|map|uni)")
_CODE = re.compile(r"[()=,'\"]")

_GAP = r"&(?:[ \t]*\n(?:[ \t]*(?:!.*)?\n)*)?"
_FREE_TEXT = re.compile("!.*|" + "|".join(f"{q}[^{q}&\n]*(?:{_GAP}[^{q}&\n]*)*{q}" for q in "'\""))
_FIXED_TEXT = re.compile(r"""!.*|'[^']*'|"[^"]*\"""")
# For speed: without these, a statement has only blanks to lose.
_DELICATE = re.compile(r"""['"!&\tHh](?<![^\d ][Hh])""")
_HOLLERITH = re.compile(r"(?:[(,/=.]|[,/] *\d{1,9} *\*|\dx)[ \n]*(\d{1,4}) ?h", re.I)
_TEXT_OR_HOLLERITH = re.compile(f"{_FIXED_TEXT.pattern}|{_HOLLERITH.pattern}", re.I)
_NAMING = re.compile(r"(?:include|name\s*=)[\s&]*$", re.I)


class Text(NamedTuple):
    fixed: bool
    statements: list[Statement]
    wide: bool = False  # fixed form with code past column 72


def _is_fixed(text: str, by_default: bool) -> bool:
    sample = "\n" + text[:200_000]
    free = len(re.findall(f"(?i)\n(?:{_FREE_SIGN if '&' in sample else _FREE_START})", sample))
    if by_default and not free:
        return True
    fixed = len(_FIXED_SIGN.findall(sample))
    return by_default if fixed == free else fixed > free


def split(text: str, fixed_by_default: bool) -> Text:
    fixed = _is_fixed(text, fixed_by_default)
    text, directives = _take_directives("\n" + text)
    found, wide = _fixed(text) if fixed else (_free(text), False)
    if directives:
        found = sorted(found + directives, key=lambda statement: statement[0])
    return Text(fixed, found, wide)


def _take_directives(text: str) -> tuple[str, list[Statement]]:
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


def _emptied(match: re.Match[str]) -> str:
    text, start = match[0], match.start()
    if text[0] == "!":
        return ""
    if _NAMING.search(match.string, max(start - 40, 0), start):
        return f"'{text[1:-1].strip().encode().hex()}'"
    return "''"


def _emptied_keeping_lines(match: re.Match[str]) -> str:
    return _emptied(match) + "&\n" * match[0].count("\n")


def _free(text: str) -> list[Statement]:
    text = _FREE_TEXT.sub(_emptied_keeping_lines, _FREE_SENTINEL.sub("\n", text))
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
    if ";" not in text and text >= "a":
        found.append((line, text))
        return
    for part in text.split(";"):
        if statement := part.lstrip("0123456789"):
            found.append((line, statement))


def _fixed(text: str) -> tuple[list[Statement], bool]:
    """Whether columns past 72 hold code depends on a compiler flag, so the text has to tell. True if so."""
    lines = _FIXED_SENTINEL.sub(lambda match: "\n" + " " * (len(match[0]) - 1), text).split("\n")
    cards = [(number, line.rstrip()) for number, line in enumerate(lines) if line and line[0] not in "cC*!"]
    if "\t" in text:
        cards = [(number, _untabbed(line)) for number, line in cards]
    long = [line for _, line in cards if len(line) > 72 and "!" not in _FIXED_TEXT.sub(_bang, line)[:73]]
    narrow = _join(cards, 72)
    if not long or (len(long) > 9 and all(_SEQUENCE.fullmatch(line, 72) for line in long)):
        return narrow, False
    wide = _join(cards, None)
    if (difference := _faults(narrow) - _faults(wide)) != 0:
        return (wide, True) if difference > 0 else (narrow, False)
    apart = any(line[69:72] == "   " for line in long)
    return (narrow, False) if apart and not any(_CODE.search(line, 72) for line in long) else (wide, True)


def _bang(match: re.Match[str]) -> str:
    return "!" if match[0][0] == "!" and match.start() != 5 else " " * len(match[0])


def _untabbed(line: str) -> str:
    tab = _TAB.match(line)
    return f"{tab[1]:5}{tab[2]:1}{line[tab.end() :]}" if tab else line


def _faults(statements: list[Statement]) -> int:
    return sum(
        text.count("(") != text.count(")")
        or text.count("'") % 2
        or text.endswith((",", "+", "-", "=", "call", ")c", ")ca", ")cal"))
        or text.count('"') > 0
        or (text.startswith("if(") and flattened(text) == "if@")
        or (text.startswith("end") and not _CODE.search(text) and not _END.match(text))
        for _, text in statements
    )


def _join(cards: list[Statement], width: int | None) -> list[Statement]:
    firsts = [0]
    pieces: list[str] = []  # \0 parts the statements, and \n the lines of one
    for number, line in cards:
        label, code = line[:6], line[6:width]
        if label != "      ":
            if "!" in label[:5]:
                continue
            if label[5:] not in " 0" or label[:1] == "&":
                pieces.append("\n" * bool(pieces) + (line[1:width] if label[0] == "&" else code))
                continue
        if code.lstrip()[:1] not in "!":
            firsts.append(number)
            pieces.append("\0" + code)
    texts = _all_squeezed("".join(pieces))
    found: list[Statement] = []
    for statement in zip(firsts, texts, strict=True):
        if ";" not in statement[1] and statement[1] >= "a":
            found.append(statement)
        else:
            _append(found, *statement)
    return found


def _all_squeezed(whole: str) -> list[str]:
    texts = whole.replace(" ", "").replace("\n", "").lower().split("\0")
    whole += "\0"
    index = end = 0
    while delicate := _DELICATE.search(whole, end):
        start = whole.rfind("\0", 0, delicate.start()) + 1
        index += whole.count("\0", end, start)
        end = whole.index("\0", start)
        texts[index] = _squeezed(whole[start:end])
    return texts


def _squeezed(text: str) -> str:
    if ("H" in text or "h" in text) and _HOLLERITH.search(text):
        text = _without_hollerith("\n".join(part.ljust(66) for part in text.split("\n")))
    elif "'" in text or "!" in text or '"' in text:
        text = _FIXED_TEXT.sub(_emptied, text)
    return "".join(text.split()).lower().replace("&", "")


def _without_hollerith(text: str) -> str:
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
