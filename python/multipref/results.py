"""The answers of a knowledge base. Each is a Table."""

from __future__ import annotations

import base64
import html
from dataclasses import astuple, dataclass, field, fields
from typing import Any, Generic, Iterator, Literal, Mapping, Sequence, TypeVar, Union

from .errors import Error, InconsistentError, InputError, LimitError
from .exactness import Exactness, HasExactness, Ignored
from .table import Row, Table, as_output

Verdict = Literal["entailed", "not-entailed", "inconsistent", "unknown", "error", "not-applicable"]
Rank = Union[int, Literal["infinite"]]
Json = Mapping[str, Any]
Item = TypeVar("Item")


def error_of(answer: Json) -> Error:
    """Returns the error that an answer without a result stands for."""
    if answer["verdict"] == "inconsistent":
        fault = answer["inconsistency"]
        causes = [f"  {cause['axiom']}  ({cause['file']}:{cause['line']})" for cause in fault["causes"]]
        return InconsistentError("\n".join([f"the knowledge base is inconsistent: {fault['reason']}", *causes]))
    return (LimitError if answer["verdict"] == "unknown" else InputError)(answer["error"])


@dataclass(frozen=True, repr=False)
class Result(Table, HasExactness):
    """The verdict on a query. It is true if that is entailed, and false if it is not entailed."""

    query: str
    semantics: str
    verdict: Verdict
    vacuous: bool
    raw: Json = field(compare=False)
    """The server's answer, which has the readings of a tie and the causes of an inconsistency."""
    exactness: Exactness = field(default=Exactness(), compare=False)

    @staticmethod
    def parse(answer: Json) -> Result:
        query, semantics = answer.get("query", ""), answer.get("semantics", "")
        return Result(query, semantics, answer["verdict"], answer["vacuous"], answer, Exactness.parse(answer))

    def __bool__(self) -> bool:
        """Raises for any other verdict, so that a time-out is never taken for a no."""
        if self.verdict not in ("entailed", "not-entailed"):
            raise error_of(self.raw)
        return self.verdict == "entailed"

    def columns(self) -> Sequence[str]:
        return "query", "semantics", "verdict", "note"

    def rows(self) -> Sequence[Row]:
        return [(self.query, self.semantics, self.verdict, _joined(self._note(), self.exactness.caveat()))]

    def _note(self) -> str:
        if self.verdict not in ("entailed", "not-entailed"):
            return str(error_of(self.raw))
        if self.vacuous:
            return "vacuous: its subject can have no instances"
        return "defaults tie" if self.raw.get("readings") else ""


def _joined(*notes: str) -> str:
    return "; ".join(filter(None, notes))


class _Items(Table, Generic[Item]):
    """A table that is also a list."""

    def __init__(self, items: Sequence[Item]) -> None:
        self._items = tuple(items)

    def __iter__(self) -> Iterator[Item]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, index: int) -> Item:
        return self._items[index]


class Results(_Items[Result]):
    """The verdicts on several queries, in their order."""

    def columns(self) -> Sequence[str]:
        return "query", "semantics", "verdict", "note"

    def rows(self) -> Sequence[Row]:
        return [row for result in self for row in result.rows()]


class Instances(_Items[str], HasExactness):
    """The names of individuals, sorted."""

    def __init__(self, items: Sequence[str], exactness: Exactness = Exactness()) -> None:
        super().__init__(items)
        self.exactness = exactness

    def caption(self) -> str:
        return self.exactness.caveat()

    def columns(self) -> Sequence[str]:
        return ("individual",)

    def rows(self) -> Sequence[Row]:
        return [(name,) for name in self]


class Records(_Items[Item], HasExactness):
    """A list of dataclasses of one kind, with a column for each field."""

    def __init__(self, kind: type[Item], answers: Sequence[Json], caption: str = "",
                 exactness: Exactness = Exactness()) -> None:
        self.exactness = exactness
        self._columns, self._caption = [column.name for column in fields(kind)], caption
        super().__init__([kind(*map(answer.get, self._columns)) for answer in answers])

    def caption(self) -> str:
        return _joined(self._caption, self.exactness.caveat())

    def columns(self) -> Sequence[str]:
        return self._columns

    def rows(self) -> Sequence[Row]:
        return [tuple(getattr(item, column) for column in self._columns) for item in self]


@dataclass(frozen=True)
class RankedDefault:
    rank: Rank
    axiom: str
    file: str
    line: int


@dataclass(frozen=True)
class ExceptionalClass:
    """A most general class that is an exception, by the strict axioms or by the defaults that are against it."""

    name: str
    id: str
    label: str
    subclasses: int
    strictly: bool
    against: list[str]

    @staticmethod
    def parse(answer: Json) -> ExceptionalClass:
        return ExceptionalClass(answer["name"], answer["id"], answer.get("label", ""), answer["subclasses"],
                                answer["strictly"], [rival["axiom"] for rival in answer["against"]])

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Override:
    """A default that is overridden for some individuals or classes, always or only in some models.

    A CKR has a context and no classes, and any other knowledge base the reverse.
    """

    context: str
    individuals: list[str]
    axiom: str
    always: bool
    file: str
    line: int
    classes: list[ExceptionalClass] = field(default_factory=list)


@dataclass(frozen=True)
class Finding:
    check: str
    message: str
    advice: str
    file: str
    line: int


@dataclass(frozen=True)
class TaxonomyClass:
    iri: str
    parents: list[str]
    equivalents: list[str]
    typically: list[str]
    exact: bool = True
    label: str = ""


@dataclass(frozen=True, repr=False)
class Profile(Table, HasExactness):
    """What the typical instances of a concept are."""

    concept: str
    semantics: str
    empty: bool
    strict: list[str]
    default: list[str]
    contested: list[str]
    overridden: list[str]
    exactness: Exactness = Exactness()

    @staticmethod
    def parse(answer: Json) -> Profile:
        values: Json = {**answer, "exactness": Exactness.parse(answer)}
        return Profile(*(values[key.name] for key in fields(Profile)))

    def caption(self) -> str:
        title = f"{self.concept} can have no instances." if self.empty else f"Typical instances of {self.concept}"
        return title if self.exact else f"{title} ({self.exactness.caveat()})"

    def columns(self) -> Sequence[str]:
        return "property", "status"

    def rows(self) -> Sequence[Row]:
        statuses = "strict", "default", "contested", "overridden"
        return [(name, status) for status in statuses for name in getattr(self, status)]


@dataclass(frozen=True, repr=False)
class Comparison(Table):
    """Queries against the semantics that apply to any of them: comparison[query][semantics] is a Result."""

    results: Mapping[str, Mapping[str, Result]]

    def __getitem__(self, query: str) -> Mapping[str, Result]:
        return self.results[query]

    def columns(self) -> Sequence[str]:
        rows = list(self.results.values())
        names = rows[0] if rows else {}
        return ["query", *(name for name in names if any(row[name].verdict != "not-applicable" for row in rows))]

    def rows(self) -> Sequence[Row]:
        names = self.columns()[1:]
        return [[query, *(_verdict_cell(row[name]) for name in names)] for query, row in self.results.items()]


def _verdict_cell(result: Result) -> str:
    return result.verdict + " (vacuous)" * result.vacuous + " (not exact)" * (not result.exact)


@dataclass(frozen=True)
class Evidence:
    """An axiom as it was written. Its status is "strict", or what became of a default."""

    axiom: str
    status: str
    file: str
    line: int


@dataclass(frozen=True)
class Step:
    """One sentence of an explanation, with the axioms that bear it out."""

    kind: str
    text: str
    axioms: list[Evidence]


@dataclass(frozen=True, repr=False)
class Explanation(Table):
    """Why a query has its verdict."""

    result: Result
    reason: str
    summary: str
    steps: list[Step]
    advice: list[str]
    svg: str
    """A picture of the classes involved, or "" if there is nothing to draw."""

    @staticmethod
    def parse(answer: Json) -> Explanation:
        steps = [Step(step["kind"], step["text"], [
            Evidence(cited.get("labelled", cited["axiom"]), cited["status"], cited["file"], cited["line"])
            for cited in step["axioms"]
        ]) for step in answer["steps"]]
        return Explanation(Result.parse(answer), answer["reason"], answer["summary"], steps, answer["advice"],
                           answer.get("document", ""))

    @property
    def verdict(self) -> Verdict:
        return self.result.verdict

    @property
    def exact(self) -> bool:
        return self.result.exact

    @property
    def ignored(self) -> list[Ignored]:
        return self.result.ignored

    def __bool__(self) -> bool:
        return bool(self.result)

    def columns(self) -> Sequence[str]:
        return "step", "axiom", "status", "file", "line"

    def rows(self) -> Sequence[Row]:
        return [(step.text, *cells) for step in self.steps
                for cells in [astuple(cited) for cited in step.axioms] or [(None,) * 4]]

    def _heading(self) -> str:
        return f"{self.verdict.replace('-', ' ')}: {self.result.query}"

    def __repr__(self) -> str:
        lines = [self._heading(), *filter(None, [self.result.exactness.caveat()]), self.summary]
        for step in self.steps:
            lines += [f"- {step.text}", *(f"    {cited.axiom}  ({_remark(cited)})" for cited in step.axioms)]
        return "\n".join([*lines, *self.advice])

    def _repr_html_(self) -> str:
        steps = "".join(f"<li>{html.escape(step.text)}<ul>{''.join(map(_list_item, step.axioms))}</ul></li>"
                        for step in self.steps)
        advice = "".join(f"<p>{html.escape(text)}</p>" for text in self.advice)
        # As an image, the picture cannot restyle the notebook, nor the notebook the picture.
        source = base64.b64encode(self.svg.encode()).decode()
        picture = f'<img alt="The classes involved" src="data:image/svg+xml;base64,{source}">' if self.svg else ""
        caveat = "" if self.exact else f"<p>{html.escape(self.result.exactness.caveat())}</p>"
        return as_output(f"<p><b>{html.escape(self._heading())}</b></p>{caveat}<p>{html.escape(self.summary)}</p>"
                         f"{picture}<ol>{steps}</ol>{advice}")


def _remark(cited: Evidence) -> str:
    return f"{cited.status}, {cited.file}:{cited.line}"


def _list_item(cited: Evidence) -> str:
    return f"<li><code>{html.escape(cited.axiom)}</code> <small>({html.escape(_remark(cited))})</small></li>"
