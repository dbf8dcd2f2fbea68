"""Tell whether someone has changed the looks in our TikZ. We read looks from our comments instead."""

import re
import zlib

NOTE = "Styles were changed in the TikZ source. The drawing has those that it was exported with"
_DEFINITION = re.compile(r"^[ \t]*+(?:([^\\%/\n]++)/\.style=|\\definecolor)[^\r\n]*", re.MULTILINE)
_OPTIONS = re.compile(r"^[ \t]*+\\(?:draw|path|fill)\[([^\]%\n]*)\]", re.MULTILINE)
_NO_LOOK = re.compile(r"[-<>]*|shorten .*")


def looks_checksum(picture: str) -> int:
    """A checksum of a picture's styles and colours, and of the options on its paths that name no style."""
    definitions = list(_DEFINITION.finditer(picture))
    options = {option.strip() for found in _OPTIONS.findall(picture) for option in found.split(",")}
    inline = (
        option for option in options - {match[1] for match in definitions} if not _NO_LOOK.fullmatch(option)
    )
    text = "".join([*(match[0].strip().removesuffix(",") for match in definitions), *sorted(inline)])
    return zlib.crc32("".join(text.split()).encode("utf-8", "replace"))
