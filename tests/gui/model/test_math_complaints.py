import pytest

from pgf_gui.model.math_complaints import math_complaint


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("$v_{1$", "a { has no partner"),
        ("$v_1}$", "a } has no partner"),
        ("$5%$", "a % needs a backslash"),
        (r"$\foo_1$", r"\foo is not known"),
        (r"$\mathfoo{x}$", "a command or environment is not known"),
        ("$v_1_2$", "it is malformed"),
    ],
)
def test_a_complaint_names_the_cause(formula, cause):
    assert math_complaint(f"see {formula}") == f"{formula} cannot be set as math: {cause}"
