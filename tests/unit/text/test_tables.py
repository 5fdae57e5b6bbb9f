import operator

import pytest

from corrshim._text.tables import Part, column_blocks, wrap


@pytest.mark.parametrize("shape", [(3, 5), (5, 3), (1, 1)])
@pytest.mark.parametrize(
    ("part", "holds"),
    [
        (Part.ALL, lambda i, j: True),
        (Part.LOWER, operator.ge),
        (Part.UPPER, operator.le),
        (Part.STRICTLY_LOWER, operator.gt),
        (Part.STRICTLY_UPPER, operator.lt),
    ],
)
def test_parts(part, holds, shape):
    assert part.mask(*shape).tolist() == [[holds(i, j) for j in range(shape[1])] for i in range(shape[0])]


def test_blocks_fill_the_room_and_lose_no_column():
    assert column_blocks([12, 5, 5, 1, 12, 3], 10) == [
        slice(*ends) for ends in [(0, 1), (1, 3), (3, 4), (4, 5), (5, 6)]
    ]


@pytest.mark.parametrize(
    ("line", "pieces"),
    [
        ("", [""]),
        (" ab c", [" ab c"]),
        ("ab cd ef", ["ab cd", "ef"]),
        ("abcdefg h", ["abcde", "fg h"]),
        ("abcde  ", ["abcde"]),
        ("a\xc3\xa0 \xc3\x85bc", ["a\xc3\xa0", "\xc3\x85bc"]),
    ],
)
def test_wrap(line, pieces):
    assert wrap(line, 5) == pieces
