"""How each character beyond plain ASCII is spelled for pdflatex, with no package and the OT1 encoding."""

import itertools
import unicodedata

from pgf_engine.drawing.math_symbols import MATH_COMPOUNDS, MATH_LETTERS, spelled

ACCENTS = dict(
    zip(
        "`'^~=u.\"rHvdcb",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0331",
    )
) | {"k": "\u0328"}
WORDS = spelled(
    "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi ȷj §S ¶P †dag ‡ddag £pounds ©copyright …ldots ¡textexclamdown "  # noqa: RUF001
    "¿textquestiondown –textendash —textemdash ‘textquoteleft ’textquoteright “textquotedblleft "  # noqa: RUF001
    "”textquotedblright °textdegree €texteuro ®textregistered ™texttrademark µtextmu ½textonehalf "
    "¼textonequarter ¾textthreequarters \\textbackslash ^textasciicircum ~textasciitilde <textless "
    ">textgreater |textbar `textasciigrave",
    "\\%s",
)
"""The characters that a text command with no argument sets, each with its command."""

_UNDER = "dcb"  # the accents that go under a letter


def _accented() -> dict[str, str]:
    """The TeX for each accented Latin letter that can be built from TeX's accents."""
    commands, spellings = {mark: name for name, mark in ACCENTS.items()}, {}
    for letter in map(chr, itertools.chain(range(0xC0, 0x250), range(0x1E00, 0x1F00))):
        base, *marks = list(unicodedata.normalize("NFD", letter))
        if not (marks and base.isascii() and commands.keys() >= set(marks)):
            continue
        names = sorted((commands[mark] for mark in marks), key=_UNDER.__contains__)
        if names == ["k"]:
            spellings[letter] = base + r"\llap{\c{}}"  # OT1 has no ogonek
        elif len(names) == 1 or (names[1] in _UNDER and "k" not in names):  # it cannot stack two on top
            text = f"\\{base}" if base in "ij" and names[0] not in _UNDER else base
            for name in names:
                text = f"\\{name}{{{text}}}"
            spellings[letter] = text
    return spellings


def _scripts(command: str, letters: str) -> dict[str, str]:
    """The TeX for Unicode's subscript or superscript characters. The last of `letters` must be the minus."""
    plain = unicodedata.normalize("NFKC", letters).replace("\N{MINUS SIGN}", "--")
    return {small: f"\\{command}{{{text}}}" for small, text in zip(letters, [*plain[:-2], "--"])}


_UPRIGHT_GREEK = zip(
    "\u0391\u0392\u0395\u0396\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a7\u03bf", "ABEZHIKMNOPTXo"
)
SPELLINGS = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    **{letter: word + "{}" for letter, word in WORDS.items()},
    **{letter: rf"\ensuremath{{{name}}}" for letter, name in (MATH_LETTERS | MATH_COMPOUNDS).items()},
    **{greek: rf"\ensuremath{{\mathrm{{{latin}}}}}" for greek, latin in _UPRIGHT_GREEK},
    **_accented(),
    **_scripts("textsubscript", "₀₁₂₃₄₅₆₇₈₉₊₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ₋"),
    **_scripts("textsuperscript", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁼⁽⁾ⁱʲᵏᵐⁿ⁻"),
    '"': r"\texttt{\char34}",  # babel may have made the character itself a command
    "\N{MINUS SIGN}": r"\ensuremath{-}",
    "\N{NO-BREAK SPACE}": "~",
    "\N{THIN SPACE}": r"\,",
    # The canvas shows each of these three as a space.
    "\n": r"\space{}",
    "\r": r"\space\relax{}",
    "\t": r"\enspace{}",
}
