"""Tell whether a formula is sure to compile, and does nothing but set mathematics."""

import re
import string

from pgf_engine.drawing.math_symbols import MATH_COMPOUNDS, MATH_LETTERS


def _commands(names: str) -> set[str]:
    return {f"\\{name}" for name in names.split()}


_AMS_SYMBOLS = _commands("varnothing square blacksquare Box leqslant geqslant subsetneq nmid boxtimes")
FROM_PACKAGES = _AMS_SYMBOLS | _commands("mathbb mathfrak boldsymbol text operatorname binom tfrac dfrac")

# Tokens that may be an argument or a script without braces.
_SINGLE = {
    *(string.ascii_letters + string.digits + "+-*/=<>()[]|.,;:!?@"),
    *MATH_LETTERS.values(),
    *_commands("le ge to gets land lor lnot perp dagger ddagger imath jmath wp Re Im preceq succeq"),
    *_commands("sqcup sqcap uplus triangleleft triangleright bigtriangleup bigtriangledown nearrow searrow"),
    *_AMS_SYMBOLS,
}
_DELIMITERS = {*"()[]|./", *_commands("{ } | langle rangle lfloor rfloor lceil rceil vert Vert backslash")}
_COMPOUND = {
    *_DELIMITERS,
    *MATH_COMPOUNDS,
    *MATH_COMPOUNDS.values(),
    *_commands("_ ne ldots dots ddots bigcup bigcap bigvee bigwedge bigoplus longrightarrow longleftarrow"),
    *_commands("log ln lg exp sin cos tan min max inf sup lim deg dim det gcd ker arg Pr"),
}
_SPACES = {"~", "\\ ", *_commands(", ; : ! quad qquad bmod colon not")}
_SIZES = _commands("displaystyle textstyle scriptstyle scriptscriptstyle")
_FONTS = _commands("mathrm mathbf mathit mathsf mathtt mathcal mathbb mathfrak")
_ACCENTS = _commands("hat bar tilde vec dot ddot check breve acute grave widehat widetilde")
_ARGUMENTS = {
    **dict.fromkeys(_FONTS | _ACCENTS | _commands("overline underline sqrt boldsymbol"), 1),
    **dict.fromkeys(_commands("frac tfrac dfrac binom"), 2),
}
_WORDS = r"\\(?:text|textrm|textbf|textit|mbox|operatorname) ?\{[A-Za-z0-9 .,:+=()-]*\}"
_TOKEN = re.compile(rf"{_WORDS}|\\sqrt\[[A-Za-z0-9]+\]|\\[A-Za-z]+|\\.|'+ ?|[^ ]", re.DOTALL)
_DEPTH = 6  # some commands set their argument four times, so deep nesting would take TeX hours


class _UnsureError(Exception):
    """The formula has something that is not known to compile."""


def compiles(formula: str) -> bool:
    """Whether a formula, without its dollar signs, is sure to compile.

    Greek letters and other symbols count as commands, since `\\ensuremath` will spell them.
    """
    try:
        _Formula(formula).run_until("", 0)
    except _UnsureError:
        return False
    return "^^" not in formula


def _require(condition: object) -> None:
    if not condition:
        raise _UnsureError


class _Formula:
    """A recursive-descent check of a formula against the part of TeX's math that we know to be safe."""

    def __init__(self, formula: str) -> None:
        self._tokens: list[str] = _TOKEN.findall(formula)
        self._at = 0

    def _take(self) -> str:
        self._at += 1
        return self._tokens[self._at - 1] if self._at <= len(self._tokens) else ""

    def run_until(self, end: str, depth: int) -> None:
        """Check the tokens up to `end`. TeX allows each atom one subscript and one superscript."""
        _require(depth <= _DEPTH)
        scripts, previous = set[str](), ""
        while (token := self._take()) != end:
            if token in ("_", "^") or token.startswith("'"):
                level = "_" if token == "_" else "^"
                after_prime = token == "^" and previous.endswith("'")
                _require(level not in scripts or after_prime)
                scripts.add(level)
                if token == level:
                    self._argument(depth, script=not after_prime)
            elif token not in _SPACES and token not in _SIZES:
                start = self._at - 1
                self._atom(token, depth)
                inside = {part[0] if part[0] == "'" else part for part in self._tokens[start : self._at]}
                # TeX unwraps a group around an accent, and then the scripts inside and outside it clash.
                scripts = {"_", "^"} if inside & _ACCENTS and inside & {"_", "^", "'"} else set()
            previous = token

    def _atom(self, token: str, depth: int) -> None:
        if token == "{":
            self.run_until("}", depth + 1)
        elif token == r"\left":
            _require(self._take() in _DELIMITERS)
            self.run_until(r"\right", depth + 1)
            _require(self._take() in _DELIMITERS)
        elif token in _ARGUMENTS or token.startswith(r"\sqrt["):
            _require(token != r"\sqrt" or self._tokens[self._at : self._at + 1] != ["["])
            start = self._at
            for _ in range(_ARGUMENTS.get(token, 1)):
                self._argument(depth, script=False)
            # amsmath takes nested accents apart, and trips over some.
            _require(token not in _ACCENTS or _ACCENTS.isdisjoint(self._tokens[start : self._at]))
        else:
            known = token in _SINGLE or token in _COMPOUND or token in MATH_LETTERS
            _require(known or re.fullmatch(_WORDS, token))

    def _argument(self, depth: int, *, script: bool) -> None:
        """Check a command's argument, or a subscript or superscript: a group in braces, or one token."""
        token = self._take()
        unbraced = token in _FONTS or token in MATH_LETTERS or token.startswith(r"\text")
        _require(token == "{" or token in _SINGLE or (script and unbraced))
        self._atom(token, depth)
