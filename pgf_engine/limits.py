"""What the program refuses, and where it stops listing. docs/reference/formats.md states these for users."""

FILE_BYTES = 2 * 1024**3
VERTICES = 5_000_000
UNMENTIONED_VERTICES = 100_000
"""A file that declares more than this, and says nothing else of them, does not get an object for each."""
NESTING = 100
EXPANDED_INK = 500_000
EDITOR_EDGES = 200_000
LISTED_CROSSINGS = 100_000
LISTED_PROBLEMS = 1_000
# Products of three coordinate differences must not overflow a float.
COORDINATE = 1e100
