"""Numbers and lists as they stand in a sentence."""

from collections.abc import Sequence

MOST_LISTED = 6


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """A number with its noun, as in "1 edge" and "1,200 edges"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(names: Sequence[str], most: int = MOST_LISTED, count: int | None = None) -> str:
    """Join names as a sentence would: "a, b and c", or "a, b and 7 more" past `most`.

    With a `count` of them all, only the first `most` names need be given.
    """
    if (count := count or len(names)) > most:
        names = [*names[: most - 1], f"{count - most + 1:,} more"]
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)
