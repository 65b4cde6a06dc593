"""From the bytes of a text file to its lines."""

import re

from verify.data.reading.source import MAX_LINE_LENGTH, check_row_count

# The mark of UTF-32 begins with that of UTF-16, so it comes first.
_UNICODE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
_CODE_PAGES = ["gbk", "cp932", "cp949", "cp950", *(f"cp{number}" for number in range(1250, 1257))]
_PROBE_BYTES = 65_536


def decode_lines(data: bytes, encoding: str | None) -> tuple[list[str], list[str]]:
    """The lines of a text file, and a note for the user if its encoding had to be guessed."""
    text, notes = _decode(data, encoding or _marked_encoding(data))
    text = text.replace("\ufeff", "").rstrip("\x1a\0")  # DOS and some loggers pad the end
    if "\0" in text or text.startswith("%PDF-"):
        raise ValueError("it holds binary data; unpack it, or save the table as CSV or .npy")
    if not text.strip():
        raise ValueError("it is empty; check the export that wrote it")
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
    for encoding in _UNICODE:
        if data.startswith("\ufeff".encode(encoding)):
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
    except (LookupError, UnicodeError):
        if encoding:
            raise ValueError(
                f"it is not text in {encoding!r}; name the right --encoding, such as utf-8, "
                "utf-16 or cp1252, or save it as UTF-8"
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
