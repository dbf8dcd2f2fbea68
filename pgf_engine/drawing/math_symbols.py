"""The signs of mathematics, and their names in TeX."""


def spelled(pairs: str, spelling: str) -> dict[str, str]:
    """Map characters to their names in TeX, given words such as "ßss": a character, and then its name."""
    return {word[0]: spelling % word[1:] for word in pairs.split()}


MATH_LETTERS = spelled(
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu "  # noqa: RUF001
    "νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma "  # noqa: RUF001
    "ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell ∞infty ∂partial ∇nabla ∅emptyset "  # noqa: RUF001
    "ℵaleph ′prime ∀forall ∃exists ¬neg ⊤top ⊥bot △triangle ♣clubsuit ♢diamondsuit ♡heartsuit ♠spadesuit "  # noqa: RUF001
    "♭flat ♮natural ♯sharp ±pm ∓mp ×times ÷div ·cdot ∗ast ⋆star ∘circ •bullet ⋄diamond ∩cap ∪cup ∧wedge "  # noqa: RUF001
    "∨vee ∖setminus ⊕oplus ⊖ominus ⊗otimes ⊙odot ≤leq ≥geq ≪ll ≫gg ≡equiv ∼sim ≃simeq ≈approx ≺prec ≻succ "  # noqa: RUF001
    "⊂subset ⊃supset ⊆subseteq ⊇supseteq ∈in ∋ni ∣mid ∥parallel ∝propto ←leftarrow →rightarrow ↑uparrow "  # noqa: RUF001
    "↓downarrow ↔leftrightarrow ⇐Leftarrow ⇒Rightarrow ⇔Leftrightarrow ⟨langle ⟩rangle ⌊lfloor ⌋rfloor "
    "⌈lceil ⌉rceil",
    "\\%s",
)
"""Each is one symbol to TeX, and so can be a subscript without braces."""
MATH_COMPOUNDS = spelled("≠neq ∉notin ≅cong ↦mapsto ∑sum ∏prod ∫int √surd ⋯cdots ⋮vdots ∠angle", "\\%s")
