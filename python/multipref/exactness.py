"""Whether an answer could change with the axioms that were left out."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Mapping, Sequence


@dataclass(frozen=True)
class Ignored:
    """A skipped axiom or a missing import."""

    axiom: str
    file: str
    line: int


@dataclass(frozen=True)
class Exactness:
    """The first of the axioms that could change an answer, and how many there are."""

    ignored: Sequence[Ignored] = ()
    count: int = 0

    @staticmethod
    def parse(answer: Mapping[str, Any]) -> Exactness:
        ignored = tuple(Ignored(entry["axiom"], entry["file"], entry["line"]) for entry in answer.get("ignored", []))
        return Exactness(ignored, answer.get("ignored_count", 0))

    def caveat(self) -> str:
        """Returns one line that says why the answer is not exact, or "" if it is."""
        if not self.ignored:
            return ""
        first = self.ignored[0]
        more = f" and {self.count - 1} more" if self.count > 1 else ""
        return f"not exact: the answer could change with the ignored {first.axiom} ({first.file}:{first.line}){more}"


class HasExactness:
    """An answer that may not be exact."""

    exactness: Exactness

    @property
    def exact(self) -> bool:
        """False if a skipped axiom or a missing import could change the answer."""
        return not self.exactness.ignored

    @property
    def ignored(self) -> list[Ignored]:
        """The first of those."""
        return list(self.exactness.ignored)
