"""The words of the step-through, for a reader who does not have the paper.

A frame has a title and some paragraphs. Each paragraph starts with its topic and a colon.
"""

from pgf_engine.partitioning.methods import DEFAULT_METHOD, LINEAR_METHOD, PAPER_METHOD
from pgf_engine.partitioning.proof import Namer, Proof, Step, quadrangle_name, worklist_names
from pgf_engine.wording import counted

_METHODS = {
    PAPER_METHOD: "is Barr and Biedl's algorithm, named after the lists of incident edges that it keeps",
    LINEAR_METHOD: "is Barr and Biedl's algorithm, on a data structure that guarantees linear time. It makes "
    f"the same choices as “{PAPER_METHOD}”",
    DEFAULT_METHOD: "follows Barr and Biedl's proof with less bookkeeping: it never tests for their Case 1.c",
}
NO_CROSSING = ["No crossing", "Nothing to prove: The drawing is planar already, so its forest is empty."]
KITES = [
    "The kites",
    "Kite: Walk around a crossing, and you meet the four ends of its edges. Each can be joined to the next "
    "without a crossing, by keeping close to the crossed edges. These four edges fence the crossing off from "
    "all else, and are its kite. The crossing may lie inside the fence or outside it.",
    "Added edges: Where the drawing lacks a kite edge we add one, dashed, even if its ends are joined "
    "elsewhere. It only helps the argument, and is dropped at the end.",
]
SKELETON = [
    "The skeleton",
    "Skeleton: Take out the crossed edges. Each kite is now a face with four corners, a quadrangle, and the "
    "two edges that crossed in it are its chords.",
    "Lemma 2: It is enough to pick one chord in each quadrangle so that they close no cycle. They are the "
    "forest, and each other chord has its quadrangle to itself, so the rest is planar.",
    "Contracting: We merge the two ends of each chord that we pick. A later chord then closes a cycle "
    "exactly if its ends are one vertex already. We never merge the ends of an edge, since the lemmas ahead "
    "need a graph with no loop. Parallel edges do no harm.",
]
_ONE_VERTEX = (
    "Lemma 4: If two opposite corners of a quadrangle are one vertex, the other two are different and no "
    "edge joins them. Why: a curve from x through the quadrangle back to x has z₁ on one side and z₃ on the "
    "other, and no skeleton edge crosses it."
)
_JOINED_OUTSIDE = (
    "Lemmas 4 and 5: If two opposite corners of a quadrangle also share another face{how}, the other two are "
    "different and no edge joins them. Why: a curve from x through the quadrangle to z₂, and back {way}, has "
    "z₁ on one side and z₃ on the other, and no skeleton edge crosses it."
)


def goal(method: str, own_method: str) -> list[str]:
    """The first frame. The steps are those of `method`, and the drawing is coloured by `own_method`."""
    own = "keeps its earlier choices" if method == own_method else f"is coloured by “{own_method}”"
    return [
        "The goal",
        "Goal: Split the edges into a forest, which has no cycle, and a planar graph.",
        "Plan: In a 1-planar drawing the crossed edges come in pairs. If one edge of each pair goes to the "
        "forest, the rest has no crossing. The hard part is to choose so that no cycle closes.",
        f"Method: “{method}” {_METHODS[method]}. These steps are a fresh run of it. The drawing itself "
        f"{own}, so its colours may differ.",
    ]


def of_step(proof: Proof, step: Step, name: Namer, crossing: str, is_outer: bool) -> list[str]:
    """Where the step stands, why its case applies, and the lemma that it needs. `crossing` is its name."""
    x, quadrangle = proof.vertex_name(step, 0, name), quadrangle_name(step.crossing)
    where = (
        f"x: We pick a vertex that still has a quadrangle, x = {x}, and stay at it until it has none."
        if step.has_new_x
        else f"x: We are still at x = {x}."
    )
    waiting = (
        f"The quadrangles left at x are its worklist: {worklist_names(step)}. The next is {quadrangle}, "
        f"{'the outer face, ' if is_outer else ''}from the crossing {crossing}, "
        f"with corners {proof.corner_names(step, name)}."
    )
    case = f"Case {step.case}: {proof.reason(step, name)}"
    if step.case == "1.c" and step.second is not None:
        case += (
            f" Merging x and z₂ would be safe too, and “{DEFAULT_METHOD}” does that. But x would then be "
            f"opposite itself in {quadrangle_name(step.second)}, a Case 1.a, which this method avoids."
        )
    return [f"{where} {waiting}", case, _background(step)]


def _background(step: Step) -> str:
    if step.case == "1.a":
        return _ONE_VERTEX
    if step.case == "1.b":
        return _JOINED_OUTSIDE.format(how=", as the ends of an edge do", way="along that edge")
    if step.second is None:
        return (
            "Next: x swallows z₂, so any other quadrangle at z₂ joins the worklist. This is the usual case. "
            "The exceptions, Cases 1.a to 1.c, take the other chord."
        )
    second = quadrangle_name(step.second)
    if step.case == "1.c":
        return _JOINED_OUTSIDE.format(how="", way=f"through {second}")
    return (
        f"Shortcut: x and z₂ are opposite corners of {second} too. “{PAPER_METHOD}” calls that Case 1.c and "
        f"takes the other chord. “{DEFAULT_METHOD}” does not look, and will meet {second} as Case 1.a."
    )


def result(method: str, differing: int) -> list[str]:
    """The last frame, whose forest is not the drawing's own at `differing` crossings."""
    paragraphs = [
        "The partition",
        "Done: No quadrangle is left. Each chord joined two different trees, so the chords form a forest. It "
        "has one edge of each crossing, so the rest is planar.",
        "Also: Each merged vertex is one tree of the forest. No loop ever arose, so no path in the forest "
        "joins the two ends of an uncrossed edge.",
    ]
    own = (
        f"The drawing's own colours: They differ from these at {counted(differing, 'crossing')}, and both "
        f"are right. This is a fresh run of “{method}”. The drawing keeps its earlier choices through edits, "
        "honours pins, and may use another method."
    )
    return [*paragraphs, own] if differing else paragraphs
