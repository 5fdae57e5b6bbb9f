"""Reading edit descriptors. tests/linked/test_edit_descriptors.py checks their output against gfortran."""

import pytest

from corrshim._text import fortran


@pytest.mark.parametrize("form", ["1PE12.4", "1p,e12.4", " ( 1P, E12.4 ) ", "(1P,5E12.4)", "((+1PE12.4))"])
def test_spellings_of_one_descriptor(form):
    assert fortran.parse(form).format(-0.83205) == " -8.3205E-01"


@pytest.mark.parametrize(
    "form",
    [
        *["", "F8", "F0.2", "A8", "F8.2,F8.2", "(F8.2", "F8.2E2", "E12.0", "G12.0", "6PE12.4", "-4PE12.4"],
        *["F99999999999.2", "F8.2\n", "%8.2f", "F\xb2.1"],
    ],
)
def test_refuses_what_is_not_one_usable_descriptor(form):
    with pytest.raises(fortran.DescriptorError):
        fortran.parse(form)
