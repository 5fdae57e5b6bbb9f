import io
import math
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from corrshim import imsl


def in_new_thread(function):
    """Settings are per thread, so none leaks into another test."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function).result(timeout=30)


def test_machine_constants():
    doubles = [sys.float_info.min, sys.float_info.max, 2**-53, 2**-52, math.log10(2)]
    assert [imsl.imsls_d_machine(n) for n in range(1, 6)] == doubles
    assert [imsl.imsls_f_machine(n) for n in range(1, 5)] == [2**-126, (2 - 2**-23) * 2**127, 2**-24, 2**-23]
    assert [str(imsl.imsls_f_machine(n)) for n in (0, 6, 7, 8, 9)] == ["nan", "nan", "inf", "-inf", "nan"]
    integers = [8, 2, 15, 32767, 31, 2147483647, 2, 24, -125, 128, 53, -1021, 1024]
    assert [imsl.imsls_i_machine(n) for n in range(13)] == integers
    with pytest.raises(imsl.ImslError, match="n = 13"):
        imsl.imsls_i_machine(13)


def test_settings_apply_in_turn():
    before, after = imsl.Out(), imsl.Out()
    get, fatal = imsl.IMSLS_GET_STOP, imsl.IMSLS_FATAL
    options = get, fatal, before, imsl.IMSLS_SET_STOP, fatal, 0, get, fatal, after, 0
    in_new_thread(lambda: imsl.imsls_error_options(*options))
    assert (before.value, after.value) == (1, 0)
    imsl.imsls_error_options(get, fatal, after)
    assert after.value == 1


def test_an_error_that_does_not_stop_is_still_reported():
    file, seen = io.StringIO(), []

    def fail_twice():
        imsl.imsls_error_options(imsl.IMSLS_SET_STOP, imsl.IMSLS_TERMINAL, 0)
        imsl.imsls_output_file(imsl.IMSLS_SET_ERROR_FILE, file)
        assert imsl.imsls_d_covariances(0, 1, [1.0]) is None
        imsl.imsls_error_options(imsl.IMSLS_ERROR_PRINT_PROC, lambda *report: seen.append(report[:3]))
        imsl.imsls_free(imsl.imsls_d_covariances(1, 0, [1.0]))
        return imsl.imsls_error_message()

    with pytest.warns(imsl.ImslWarning):
        assert "n_variables = 0" in in_new_thread(fail_twice)
    assert file.getvalue().startswith("\n*** TERMINAL Error from imsls_d_covariances.  On entry, n_rows = 0.")
    assert seen == [(5, 30099, "imsls_d_covariances")]


def test_a_severity_out_of_range_is_refused():
    with pytest.raises(imsl.ImslError, match="severity = 8"):
        imsl.imsls_error_options(imsl.IMSLS_SET_PRINT, 8, 1)


def test_a_setting_cannot_be_read_into_a_plain_number():
    with pytest.raises(TypeError, match="pass an Out"):
        imsl.imsls_page(imsl.IMSLS_GET_PAGE_WIDTH, 0)
    assert in_new_thread(lambda: imsl.imsls_write_options(imsl.IMSLS_SET_DEFAULTS, None)) is None
