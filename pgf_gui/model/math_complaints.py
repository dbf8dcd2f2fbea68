"""What to tell a user whose math is malformed."""

import re

from pgf_engine.drawing.plain_text import MATH
from pgf_engine.figure.typeset import bad_math, math_fault


def math_complaint(text: str) -> str:
    """Say what is wrong with the math in a text. The answer is empty if nothing is."""
    for line in text.splitlines():
        for formula in bad_math(line):
            return f"{formula} cannot be set as math: {math_fault(formula[1:-1]) or 'it is malformed'}"
        if dollars := len(re.findall(r"(?<!\\)\$", MATH.sub("", line))):
            return "A $ has no partner" if dollars % 2 else "Math must touch both its $ signs, as in $x$"
    return ""
