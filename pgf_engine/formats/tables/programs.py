"""The graphs that some lines of Python, Sage, Mathematica or Maple build. No code is run."""

import re
from collections.abc import Sequence

from pgf_engine.formats.common.builder import without_numpy
from pgf_engine.formats.common.values import Fault, shown
from pgf_engine.formats.tables.calls import CHANGER, MAKER, PLACES, Call, place
from pgf_engine.formats.tables.literals import graph_in, is_list, items_of, not_plain, vertices_in
from pgf_engine.formats.tables.quoted import is_quoted_six, of_quoted
from pgf_engine.formats.tables.table import Table
from pgf_engine.formats.tables.terms import Term
from pgf_engine.wording import listed

_PROMPT = re.compile(r"^\s*(?:sage:|>>>|\.\.\.\.?:?|(?:In|Out) ?\[\d*\](?::=|=|:))(?:\s|$)")
_CODE = re.compile(
    rf"import [a-z]|from [\w.]+ import |{MAKER.pattern}[(\[]|\w++\.add_\w++\("
    r"|[\w.]++\s*+:?=\s*+[\w.]*+[\[({]|[\w.]{0,40}(?:Graph|_graph)\w*+[(\[]"
    r"|[\w.]++\s*+<-\s*+[\w.]++\(|graphs\.\w+\(|[\w.]++\(\s*+[\[{]"
)
_TUPLE_IDS = re.compile(r"\([^()]*+\)(?:\s++\([^()]*+\)(?:\s++[^\s(].*)?|\s*+:.*)")
# A line that starts with a bracket goes on with a list, if the line before ends with one.
_STATEMENT_END = re.compile(r"(?<![=,;\s])[^\S\n]*+[;\n][\s;]*+(?![\[({])|(?<=\w)\n|,(?=\s*+\w++\s*+=)")
_ASSIGNMENT, _SEMICOLON = re.compile(r":?="), re.compile(";")
_IDLE = re.compile(r"(?:import|from)\s.*|(?:Needs|with|print)[(\[]_*[)\]]")
_LOOKING = re.compile(
    r"draw\w*|show|plot|savefig|figure|axis|title|is_\w+|check_\w+|number_of_\w+|order|size"
)
_MATHEMATICA_COMMENT = re.compile(r"\(\*(?:[^*(]|\*(?!\))|\((?!\*))*+\*\)")
_FREE_SIZE = 200_000  # vertices, and letters of variables, that a short program may expand to
_VERTEX_LISTS = ("v", "nodes", "vertices")
_SIGNS = {
    **dict.fromkeys((r"\[UndirectedEdge]", r"\[TwoWayRule]", "\uf3d4"), "<->"),
    **dict.fromkeys((r"\[DirectedEdge]", r"\[Rule]", "\uf3d5"), "->"),
    "<|": "{",
    "|>": "}",
}


def is_code(lines: Sequence[Term]) -> bool:
    """Whether the lines are a program or a list in brackets, and not the rows of a table."""
    texts = [_PROMPT.sub("", line.text) for line in lines[:1000]]
    if not texts or (len(texts) > 1 and all(map(_TUPLE_IDS.fullmatch, texts))):
        return False
    if texts[0].startswith(("[", "(", "{", "<|")) or any(map(_CODE.match, texts)):
        return True
    return all(is_quoted_six(Term(0, re.sub(r"^\w+ *= *|,$", "", text))) for text in texts)


class Program:
    """Follows the statements that build graphs, and skips those that only import, show or print."""

    def __init__(self, lines: Sequence[Term]) -> None:
        self._graphs: list[Table] = []
        self._named: dict[str, Table] = {}
        self._values: dict[str, Term] = {}
        self._used, self._skipped = set[str](), set[int]()
        self._room = _FREE_SIZE + 20 * sum(len(line.text) for line in lines)
        parts, number = list[str](), lines[0].line
        for line in lines:
            parts += "\n" * (line.line - number), _PROMPT.sub("", line.text)
            number = line.line
        text = _MATHEMATICA_COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), "".join(parts))
        text = without_numpy(text)
        for sign, plain in _SIGNS.items():
            text = text.replace(sign, plain)
        for statement in Term(lines[0].line, text).split(_STATEMENT_END):
            if statement.text.strip(";:\n"):
                self._follow(Term(statement.line, statement.text.strip(";:\n")))

    def tables(self) -> list[Table]:
        graphs = self._graphs or self._of_values()
        places = [name for name, value in self._values.items() if name in PLACES and is_list(value)]
        if len(graphs) == 1 == len(places) and not graphs[0].points:
            place(graphs[0], self._value_of(Term(0, places[0])), "Python")
        for v in {
            v for graph in graphs for ends in graph.ends() for v in ends
        } & self._values.keys() - self._used:
            raise Fault(
                self._values[v].place,
                f"{shown(v)} is both a variable and a vertex; write its value in the edges",
            )
        unused = {term.line for name, term in self._values.items() if name not in self._used}
        if lines := list(map(str, sorted(self._skipped | unused))):
            where = f"line{'s' * (len(lines) > 1)} {listed(lines)}"
            graphs[0].notes.append(f"Skipped what adds nothing to the graph, on {where}")
        return graphs

    def _follow(self, statement: Term) -> None:
        *names, value = statement.split(_ASSIGNMENT)
        name, group = names[0].text if names else "", value.group
        verb = group.name.rpartition(".")[2] if group else ""
        if _IDLE.fullmatch(statement.outline) or _LOOKING.fullmatch(verb) or statement.text in self._named:
            self._skipped.add(statement.line)
        elif name and value.text in self._named:
            self._named[name] = self._named[value.text]
        elif (
            len(names) > 1
            or ("<- " in value.outline[:30] and "(" in value.outline)
            or not re.fullmatch(r"[\w.]*", name)
        ):
            raise not_plain(statement, "a graph or a list")
        elif group and MAKER.fullmatch(group.name):
            self._graphs.append(self._paid(Call(value, group, self._value_of).made(), value))
            self._named[name] = self._graphs[-1]
        elif group and CHANGER.fullmatch(verb):
            call = Call(value, group, self._value_of)
            if call.owner not in self._named:
                self._graphs.append(self._named.setdefault(call.owner, Table([], declared=True)))
            table = self._named[call.owner]
            self._room += len(table.vertices)
            call.change(table)
            self._paid(table, value)
        elif not name and (is_list(value) or not group):
            self._graphs += self._graphs_in(value)
        elif not name or name in self._named or name in self._values or "graph" in value.outline.lower():
            raise not_plain(value, "a graph, or vertices and edges to add to it")
        else:
            self._values[name] = value

    def _graphs_in(self, value: Term) -> list[Table]:
        """The graphs of a list, or of its items with no brackets around them."""
        items = value.items()
        if (
            value.group
            and len(rows := value.group.inside.split(_SEMICOLON)) > 2
            and not re.search(r"[(\[{-]", value.text[1:])
        ):
            items = [Term(row.line, f"[{row.text}]") for row in rows if row.text]  # as in MATLAB
        elif len(items) == 1 and is_list(value):
            inner = items_of(value)
            is_one_edge = len(inner) == 2 and all(
                re.fullmatch(r"""['"]?-?[\w. ]+['"]?""", i.text) for i in inner
            )
            items = items if is_one_edge and not all(map(is_quoted_six, inner)) else inner
        if items and all(map(is_quoted_six, items)):
            return [self._paid(of_quoted(item), item) for item in items]
        calls = [(item, item.group) for item in items if item.group and MAKER.fullmatch(item.group.name)]
        if calls and len(calls) == len(items):
            return [self._paid(Call(item, group, self._value_of).made(), item) for item, group in calls]
        return [graph_in(items)]

    def _of_values(self) -> list[Table]:
        """The graph of a program that only names lists, such as V and E."""
        lists = [
            n for n, term in self._values.items() if n not in PLACES and (term.group or is_quoted_six(term))
        ]
        vertices = [name for name in lists if name.lower() in _VERTEX_LISTS] if len(lists) > 1 else []
        others = [name for name in lists if name not in vertices]
        if not others:
            raise Fault("", "no line builds a graph")
        if others[1:]:
            names = " or ".join(map(shown, others[:2]))
            raise Fault(self._values[others[1]].place, f"the graph may be {names}; keep one of them")
        self._used.update(lists)
        tables = self._graphs_in(self._values[others[0]])
        for name in vertices:
            tables[0].vertices = [*vertices_in(self._values[name]), *tables[0].vertices]
        return tables

    def _value_of(self, term: Term) -> Term:
        """What a variable stands for, or else the term itself."""
        self._used.add(term.text)
        value = self._values.get(term.text, term)
        self._room -= len(value.text)
        return value

    def _paid(self, table: Table, term: Term) -> Table:
        """Count a graph's vertices against the limit, since a few letters can ask for millions."""
        self._room -= len(table.vertices)
        if self._room < 0:
            raise Fault(
                term.place, "these lines build far more than pasted code may; save the graph as a file"
            )
        return table
