import cffi
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corrshim._text import conversions
from corrshim._text.conversions import Fault
from hosts import not_on_windows

ffi = cffi.FFI()
ffi.cdef("int snprintf(char *, size_t, const char *, ...);")
needs_snprintf = not_on_windows("its C library exports no snprintf")


def specifications(letters):
    return st.builds(
        "%{}{}{}{}".format,
        st.text("-+ #0", max_size=3),
        st.sampled_from(["", "1", "8", "13", "40"]),
        st.sampled_from(["", ".", ".0", ".1", ".4", ".17"]),
        st.sampled_from(letters),
    )


def assert_as_printf(text, value, c_type):
    buffer = ffi.new("char[400]")
    ffi.dlopen(None).snprintf(buffer, len(buffer), text.encode(), ffi.cast(c_type, value))
    (conversion,) = conversions.parse(text, text[-1], 40)
    assert conversion.format(value) == ffi.string(buffer).decode()


@needs_snprintf
@given(specifications("fFeEgG"), st.floats(allow_nan=False) | st.floats(-1e4, 1e4) | st.just(float("nan")))
def test_reals_agree_with_the_c_library(text, value):
    assert_as_printf(text, value, "double")


@needs_snprintf
@given(specifications("diouxX"), st.integers(-(2**31), 2**31 - 1) | st.integers(-2, 2))
def test_integers_agree_with_the_c_library(text, value):
    assert_as_printf(text, value, "int")


def test_an_integer_conversion_shows_the_integer_part():
    (conversion,) = conversions.parse("%4d", "d", 40)
    assert [conversion.format(value) for value in (2.9, -2.9, -0.5, 1e10)] == [
        "   2",
        "  -2",
        "   0",
        "10000000000",
    ]


def test_reads_a_run_of_conversions():
    parsed = conversions.parse("%6.2lf%-9.1e", "fe", 40)
    assert [conversion.format(1.5) for conversion in parsed] == ["  1.50", "1.5e+00  "]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("", Fault.NO_CONVERSION),
        ("F8.2", Fault.NO_CONVERSION),
        ("{0}%f", Fault.STRAY_TEXT),
        ("%f\n", Fault.STRAY_TEXT),
        ("%8.2", Fault.MALFORMED),
        ("%%", Fault.MALFORMED),
        ("%1$f", Fault.MALFORMED),
        ("%n", Fault.WRONG_TYPE),
        ("%s", Fault.WRONG_TYPE),
        ("%*f", Fault.STAR),
        ("%8.*f", Fault.STAR),
        ("%41f", Fault.TOO_WIDE),
        pytest.param("%." + "9" * 5000 + "f", Fault.TOO_WIDE, id="endless precision"),
    ],
)
def test_names_the_fault(text, fault):
    with pytest.raises(conversions.ConversionError) as caught:
        conversions.parse(text, "f", 40)
    assert caught.value.fault is fault
