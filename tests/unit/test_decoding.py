"""Text comes back as it was written, from whole bytes and from a stream."""

import pytest

from corrshim._decoding import decode, decode_stream

TEXT = "C     Café \u2013 1.5\xa02.5\r\n      END\n"


def streamed(data):
    """After the first four bytes, one at a time, so that every character is cut."""
    return "".join(decode_stream([data[:4], *(data[at : at + 1] for at in range(4, len(data)))]))


def in_one_chunk(data):
    return "".join(decode_stream([data]))


@pytest.fixture(params=[decode, streamed, in_one_chunk])
def read(request):
    return request.param


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_with_a_byte_order_mark(read, encoding):
    assert read(("\ufeff" + TEXT).encode(encoding)) == TEXT


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "cp1252"])
def test_without_a_mark(read, encoding):
    assert read(TEXT.encode(encoding)) == TEXT


@pytest.mark.parametrize("text", ["", "1", "1\n2", "      END\n" + "\0" * 118, "END\n" + "\0" * 40 + "\x1a"])
def test_short_and_padded_files(read, text):
    assert read(text.encode()) == text


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("heading", ["相関係数\n", "\u3000\u3000\n", "C " + "\u3000" * 99])
def test_a_stream_in_utf_16_without_a_mark_may_start_in_another_script(encoding, heading):
    text = heading + TEXT * 9
    assert in_one_chunk(text.encode(encoding)) == text


def test_a_whole_file_with_utf_16_appended_is_not_taken_for_utf_16():
    """Its first line would turn into Chinese, and scan would miss the call without a word."""
    text = decode(b"      CALL S14ABF\n" + "      CALL G02BAF\n".encode("utf-16-le"))
    assert text.startswith("      CALL S14ABF\n") and "\0" in text


def test_a_whole_file_in_an_unknown_encoding_keeps_its_columns():
    data = "      PRINT *, '相関 続行'".encode("euc-jp").ljust(72) + b"00000010"
    assert decode(data)[72:] == "00000010"


def test_a_stream_may_mix_encodings():
    assert streamed("é ".encode() + "é".encode("latin-1")) == "é é"


def test_a_stream_cut_within_a_character():
    assert streamed("1 2".encode("utf-16")[:-1]) == "1 \ufffd"


def test_a_stream_is_not_read_ahead():
    chunks = iter([b"1 2\n", b"3 4\n"])
    assert next(decode_stream(chunks)) == "1 2\n"
    assert list(chunks) == [b"3 4\n"]
