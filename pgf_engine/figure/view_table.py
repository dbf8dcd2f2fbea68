"""The table of views. The editor's menus, the export dialog, `pgf convert` and `write` derive from it."""

from enum import Enum

from pgf_engine.splitting.kinds import Kind


class View(Enum):
    """A way to show a drawing. A row has the title, the menu and key in the editor, and the styler.

    The styler is named as "module.Class" under `views`, so that it is imported only when it is shown.
    A view of several panes names the views that stand in them instead.
    """

    BOTH = "Both parts", "View", "1", "both.BothStyler"
    FOREST = "Forest alone", "View", "2", "forest.ForestStyler"
    PLANAR = "Planar part alone", "View", "3", "planar.PlanarStyler"
    SIDE_BY_SIDE = "Side by side", "View", "4", ("FOREST", "PLANAR")
    TREES = "Each tree in its own colour", "View", "5", "trees.TreesStyler"
    PLANARIZATION = "Planarization", "View", "6", "planarization.PlanarizationStyler"
    SKELETON = "Skeleton with kites", "View", "7", "skeleton.SkeletonStyler"
    PLAIN = "Plain, as drawn", "View", "Q", "plain.PlainStyler"
    LOW_DEGREE = "Low degree", "Partition", "Ctrl+2", "splits.SplitStyler"
    LOW_DEGREE_FOREST = "Forest of low degree", "Partition", "Ctrl+3", "splits.SplitStyler"
    LAYERS = "Plane layers", "Partition", "Ctrl+4", "splits.SplitStyler"
    ONE_PLANAR_AND_FORESTS = "1-plane graph and forests", "Partition", "Ctrl+5", "splits.SplitStyler"
    BROWSE = "Browse the forests", "Paper", "Ctrl+6", "browsing.BrowsingStyler"
    FORESTS = "Few forests", "Paper", "8", "few_forests.FewForestsStyler"
    ORIENTATION = "Orientation", "Paper", "9", "orientation.OrientationStyler"
    COLOURING = "List colouring", "Paper", "0", "colouring.ColouringStyler"
    PROOF = "The proof, step by step", "Paper", "W", "proof.ProofStyler"

    def __init__(self, title: str, menu: str, key: str, shows: str | tuple[str, ...]) -> None:
        self.title, self.menu, self.key, self._shows = title, menu, key, shows

    @property
    def kind(self) -> Kind | None:
        """The kind of split that it shows, if it is not the paper's partition."""
        return Kind.__members__.get(self.name)

    @property
    def panes(self) -> tuple["View", ...]:
        """The views that stand side by side in this one. Most have only themselves."""
        return (self,) if isinstance(self._shows, str) else tuple(View[name] for name in self._shows)

    @property
    def styler(self) -> str:
        """The name of the styler of its first pane."""
        return self._shows if isinstance(self._shows, str) else self.panes[0].styler


VIEWS = {view.kind.value if view.kind else view.name.lower().replace("_", "-"): view for view in View}
"""The views by the names that the command and the API use."""


def view_of(kind: Kind) -> View:
    return View[kind.name]
