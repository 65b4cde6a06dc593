"""From the bytes of a text file to its lines."""

import codecs
import re

from verify.data.reading.source import MAX_LINE_LENGTH, check_row_count

# The mark of UTF-32 begins with that of UTF-16, so it comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_FORMATS = {
    b"\x1f\x8b": "compressed with gzip",
    b"\x89HDF": "an HDF5 file",
    b"PAR1": "a Parquet file",
    b"%PDF": "a PDF document",
}
_CODE_PAGES = [
    *(f"cp{number}" for number in (1250, 1251, 1252, 1253, 1254, 1255, 1256, 932, 949, 950)),
    "gbk",
]
_PROBE_BYTES = 65_536


def decode_lines(data: bytes, encoding: str | None) -> tuple[list[str], list[str]]:
    """The lines of a text file, and a note for the user if its encoding had to be guessed."""
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise ValueError(f"it is {kind}; save the table as CSV or .npy")
    text, notes = _decode(data, encoding or _marked_encoding(data))
    text = text.replace("\ufeff", "").rstrip("\x1a\0")  # DOS and some loggers pad the end
    if "\0" in text:
        raise ValueError("it holds binary data, not text; save the table as CSV or .npy")
    # "\r\r\n" is one line end, written by a program that translated "\n" twice.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    check_row_count(text.count("\n"))
    lines = text.split("\n")
    if len(longest := max(lines, key=len)) > MAX_LINE_LENGTH:
        raise ValueError(
            f"line {lines.index(longest) + 1} is longer than the limit of {MAX_LINE_LENGTH:,} "
            "characters; save each series as a column"
        )
    return lines, notes


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # In UTF-16 without a mark, every other byte of a table of digits is zero.
    probe = data[:_PROBE_BYTES]
    even, odd = probe[0::2].count(0), probe[1::2].count(0)
    if abs(odd - even) > len(probe) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    try:
        return data.decode(encoding or "utf-8"), []
    except LookupError:
        raise ValueError(
            f"--encoding {encoding!r} is not a text encoding; try utf-8, utf-16 or cp1252"
        ) from None
    except UnicodeError:
        if encoding:
            raise ValueError(
                f"it is not valid {encoding}; save it as UTF-8, or name the right --encoding"
            ) from None
    guess = _guess_code_page(data[:_PROBE_BYTES])
    note = f"not UTF-8, so read as {guess}; if names look wrong, give --encoding"
    return data.decode(guess, errors="replace"), [note]


def _guess_code_page(probe: bytes) -> str:
    """Digits are the same in every code page, so a wrong guess can only garble a name."""
    # A lone µ, ° or é is too little for statistics, and is nearly always Western.
    if not re.search(rb"[\x80-\xff]{3}", probe):
        return "cp1252"
    from charset_normalizer import from_bytes

    words = b"\n".join(line for line in probe.splitlines() if not line.isascii())
    match = from_bytes(words, cp_isolation=_CODE_PAGES).best()
    return match.encoding if match else "cp1252"
