"""From bytes to text, in the one place where that happens."""

import json

from pgf_engine.errors import ReadError
from pgf_engine.formats.record import Source


def decode(source: Source) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be assumed."""
    encoding = json.detect_encoding(source.data)  # by byte-order mark, or by the zero bytes of ASCII
    try:
        return source.data.decode(encoding).lstrip("\ufeff"), []
    except UnicodeDecodeError as error:
        place = f"byte {error.start + 1:,}"
        if encoding == "utf-8" and b"\0" not in source.data:
            try:
                note = f"The file is not UTF-8 (see {place}) and was read as Windows-1252: check the labels"
                return source.data.decode("cp1252"), [note]
            except UnicodeDecodeError:
                pass
        name = encoding.upper().removesuffix("-SIG")
        raise ReadError(
            f"{source.name}, {place}: this is not {name} text: it is binary, damaged or otherwise encoded"
        ) from error
