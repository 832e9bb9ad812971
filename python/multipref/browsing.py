"""The answers about the terms of a knowledge base, and about its versions."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from .exactness import Exactness
from .results import Json, Records


@dataclass(frozen=True)
class Term:
    """A class, a property or an individual. A query can write it by its name or by its id."""

    name: str
    id: str
    label: str
    iri: str


@dataclass(frozen=True)
class Match(Term):
    """A term that a search has found, with the synonym that matched, if it was one."""

    kind: str
    synonym: str
    obsolete: bool


@dataclass(frozen=True)
class Change:
    """A conclusion that only one version has of a class, and of so many of its subclasses."""

    change: Literal["lost", "gained"]
    axiom: str
    id: str
    label: str
    subclasses: int
    typical: bool
    otherwise_typical: bool
    """Whether the other version has this strict conclusion by default."""
    via: str
    """The conclusion of another change of the class, if this one is inherited from that."""


class Difference(Records[Change]):
    """The changes between two versions, the losses first. It is false if there are none."""

    def __init__(self, answer: Json) -> None:
        changes = [{"change": change, "label": "", "via": "", **entry["class"], **entry}
                   for change in ("lost", "gained") for entry in answer[change]]
        super().__init__(Change, changes, exactness=Exactness.parse(answer))
        self.lost = [change for change in self if change.change == "lost"]
        self.gained = [change for change in self if change.change == "gained"]
        self.markdown: str = answer["document"]
