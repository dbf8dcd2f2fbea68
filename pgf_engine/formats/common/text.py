"""From bytes to text, in the one place where that happens."""

import codecs
import json
import re
from collections.abc import Iterator
from contextlib import suppress

from pgf_engine import limits
from pgf_engine.errors import ReadError
from pgf_engine.formats.common.source import Source, too_large

# Not str.splitlines, which also splits at characters that a label may hold.
LINE_END = re.compile(r"\r\n?|\n")


def _encoding(data: bytes) -> str:
    return json.detect_encoding(data)  # by byte-order mark, or by the zero bytes of ASCII


def decode(source: Source, declared: str | None = None) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be assumed.

    `declared` is what the file says of itself. It counts only if the bytes are not Unicode,
    since editors change a file's encoding and leave its declaration alone.
    """
    encoding = _encoding(source.data)
    try:
        return source.data.decode(encoding).lstrip("\ufeff"), []
    except UnicodeDecodeError as error:
        place = f"byte {error.start + 1:,}"
        if encoding.startswith("utf-8") and b"\0" not in source.data:
            with suppress(ValueError, LookupError):
                if declared and not declared.lower().startswith("utf"):
                    return source.data.decode(declared), []
            with suppress(ValueError):
                note = f"The file is not UTF-8 (see {place}) and was read as Windows-1252: check the labels"
                return _with_windows_bytes(source.data), [note]
        name = encoding.upper().removesuffix("-SIG")
        raise ReadError(
            f"{source.name}, {place}: this is not {name} text: it is binary, damaged or otherwise encoded"
        ) from error


def _with_windows_bytes(data: bytes) -> str:
    """Decode as UTF-8, and only the invalid bytes as Windows-1252.

    So one pasted letter does not spoil the others.
    """
    text = data.decode("utf-8-sig", "surrogateescape")
    return re.sub("[\udc80-\udcff]", lambda match: bytes([ord(match[0]) & 0xFF]).decode("cp1252"), text)


def head_text(source: Source) -> str:
    """The start of the text, good enough to tell its format."""
    return source.head.decode(_encoding(source.head), "replace").lstrip("\ufeff")


def streamed_lines(source: Source) -> Iterator[tuple[int, str]]:
    """Each line with its number, in constant memory. For ASCII formats: a bad byte becomes U+FFFD."""
    decoder = codecs.getincrementaldecoder(_encoding(source.head))("replace")
    number, pending, size, after_return = 0, list[str](), 0, False
    for chunk in source.chunks():
        text = decoder.decode(chunk)
        *whole, rest = LINE_END.split(text.removeprefix("\n") if after_return else text)
        after_return = text.endswith("\r")
        for line in whole:
            number += 1
            yield number, "".join([*pending, line]).lstrip("\ufeff")
            pending, size = [], 0
        pending.append(rest)
        if (size := size + len(rest)) > limits.FILE_BYTES:
            raise too_large(source.name)
    if last := "".join([*pending, decoder.decode(b"", final=True)]).lstrip("\ufeff"):
        yield number + 1, last
