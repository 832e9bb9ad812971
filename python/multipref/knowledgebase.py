"""Loading a knowledge base, and the questions that it answers."""

from __future__ import annotations

import os
import warnings
from typing import Iterable, Literal, Union, cast

from ._server import Answer, Server
from .browsing import Difference, Match, Term
from .errors import InputError, InputWarning
from .exactness import Exactness
from .results import (Comparison, ExceptionalClass, Explanation, Finding, Instances, Override, Profile, Rank,
                      RankedDefault, Records, Result, Results, TaxonomyClass, error_of)

Path = Union[str, "os.PathLike[str]"]
Engine = Literal["auto", "reference"]
Logic = Literal["auto", "full", "el"]
Notation = Literal["symbols", "words"]


def load(*files: Path | Iterable[Path], text: str | None = None, semantics: str | None = None,
         timeout: float | None = None, strict: bool = False, engine: Engine = "auto", catalog: Path | None = None,
         ignore_missing_imports: bool = False, input_format: str | None = None, logic: Logic | None = None,
         notation: Notation | None = None, executable: Path | None = None) -> KnowledgeBase:
    """Reads files, or else a text, into one knowledge base. The files are read again whenever they change.

    The options are the command's flags; timeout is in seconds, for each call. The command itself is
    executable, else the variable MULTIPREF_BIN, else multipref on the PATH.
    """
    paths = [os.fspath(path) for item in files for path in ([item] if isinstance(item, (str, os.PathLike)) else item)]
    return KnowledgeBase(Server(executable), {
        "files": paths, "text": text, "semantics": semantics, "timeout": timeout, "strict": strict, "engine": engine,
        "catalog": catalog and os.fspath(catalog), "ignore_missing_imports": ignore_missing_imports,
        "input_format": input_format, **({"logic": logic} if logic else {}),
        **({"notation": notation} if notation else {}),
    })


class KnowledgeBase:
    """A knowledge base in a server process of its own, as load returns it. Threads may share it.

    The arguments semantics and timeout of a method override those given to load.
    """

    def __init__(self, server: Server, options: dict[str, object]) -> None:
        self._server, self._options = server, options
        self._warned: set[str] = set()
        try:
            answer = self._ask("load", depth=4)
        except BaseException:
            self.close()
            raise
        self.semantics: str = answer["semantics"]
        self.files: list[str] = answer["files"]
        self.warnings: list[str] = answer["warnings"]

    def check(self, query: str, *, semantics: str | None = None, timeout: float | None = None) -> Result:
        """Decides whether a query is entailed. It raises InputError for a bad one, and returns any other verdict."""
        return Result.parse(self._ask("check", ("unknown", "inconsistent"), query=query, semantics=semantics,
                                      timeout=timeout))

    def check_all(self, queries: Iterable[str], *, semantics: str | None = None,
                  timeout: float | None = None) -> Results:
        """Decides each query. A bad one gets the verdict "error", and does not stop the others."""
        results = []
        for query in [queries] if isinstance(queries, str) else queries:
            results.append(Result.parse(self._ask("check", ("unknown", "inconsistent", "error"), query=query,
                                                  semantics=semantics, timeout=timeout)))
        return Results(results)

    def typical(self, concept: str, *, semantics: str | None = None, timeout: float | None = None) -> Profile:
        """Lists what the typical instances of a concept are."""
        return Profile.parse(self._ask("typical", concept=concept, semantics=semantics, timeout=timeout))

    def compare(self, query: str | Iterable[str], *more: str, semantics: str | Iterable[str] = (),
                timeout: float | None = None) -> Comparison:
        """Decides queries under some semantics, or else under every one that applies."""
        names = semantics.split(",") if isinstance(semantics, str) else semantics
        selection = "".join(f"{name}," for name in names if name) or None
        rows = {}
        for text in [query, *more] if isinstance(query, str) else [*query, *more]:
            answer = self._ask("compare", query=text, semantics=selection, timeout=timeout)
            rows[text] = {result["semantics"]: Result.parse(result) for result in answer["results"]}
        return Comparison(rows)

    def explain(self, query: str, *, semantics: str | None = None, timeout: float | None = None) -> Explanation:
        """Says why a query is entailed, or why not, or why the knowledge base is inconsistent."""
        return Explanation.parse(self._ask("explain", query=query, format="svg", semantics=semantics, timeout=timeout))

    def instances(self, concept: str, *, context: str | None = None, presumably: bool = False,
                  semantics: str | None = None, timeout: float | None = None) -> Instances:
        """Lists the individuals that are, or presumably are, in a concept; for a CKR, in one of its contexts."""
        answer = self._ask("instances", concept=concept, context=context, presumably=presumably or None,
                           semantics=semantics, timeout=timeout)
        return Instances(answer["instances"], Exactness.parse(answer))

    def ranking(self, *, semantics: str | None = None, timeout: float | None = None) -> Records[RankedDefault]:
        """Lists the defaults by their rank under rational closure."""
        answer = self._ask("rank", semantics=semantics, timeout=timeout)
        return Records(RankedDefault, answer["defaults"], exactness=Exactness.parse(answer))

    def rank(self, concept: str, *, semantics: str | None = None, timeout: float | None = None) -> Rank:
        """Returns the rank of a concept under rational closure, with an InputWarning if it is not exact."""
        answer = self._ask("rank", concept=concept, semantics=semantics, timeout=timeout)
        caveat = Exactness.parse(answer).caveat()
        if caveat:
            warnings.warn(f"the rank of {concept} is {caveat}", InputWarning, stacklevel=2)
        return cast(Rank, answer["rank"])

    def exceptions(self, *, semantics: str | None = None, timeout: float | None = None) -> Records[Override]:
        """Lists where each default is overridden or contested; for a CKR, by context."""
        answer = self._ask("exceptions", semantics=semantics, timeout=timeout)
        exceptions = [{**entry, "classes": [ExceptionalClass.parse(item) for item in entry.get("classes", [])]}
                      for entry in answer["exceptions"]]
        return Records(Override, exceptions, exactness=Exactness.parse(answer))

    def subclasses(self, concept: str, *, typical: bool = False, semantics: str | None = None,
                   timeout: float | None = None) -> Records[Term]:
        """Lists the non-empty classes whose instances, or typical instances, are in a concept."""
        answer = self._ask("subclasses", concept=concept, typical=typical, semantics=semantics, timeout=timeout)
        terms = [{"label": "", **entry} for entry in answer["subclasses"]]
        return Records(Term, terms, exactness=Exactness.parse(answer))

    def search(self, term: str, *, limit: int | None = None, timeout: float | None = None) -> Records[Match]:
        """Finds terms by label, synonym or identifier, best first. The limit is 20 unless given, and 0 lists all."""
        answer = self._ask("search", term=term, limit=limit, timeout=timeout)
        matches = [{"label": "", "synonym": "", "obsolete": False, **entry} for entry in answer["matches"]]
        cut_short = len(matches) < answer["count"]
        return Records(Match, matches, f"The first {len(matches)} of {answer['count']}" if cut_short else "")

    def diff(self, new: KnowledgeBase | Path, *, semantics: str | None = None,
             timeout: float | None = None) -> Difference:
        """Lists the conclusions about classes that a new version loses and gains. That is read with these options."""
        source = new._options if isinstance(new, KnowledgeBase) else {"files": [os.fspath(new)], "text": None}
        return Difference(self._ask("diff", new_files=source["files"], new_text=source["text"], format="markdown",
                                    semantics=semantics, timeout=timeout))

    def export(self, path: Path | None = None, *, iri: str | None = None, timeout: float | None = None) -> str:
        """Returns the axioms of the YAML files as an OWL ontology, and writes that to a path if one is given."""
        destination = None if path is None else os.path.abspath(path)
        if destination and os.path.exists(destination) and any(os.path.samefile(destination, f) for f in self.files):
            raise InputError(f"the output {path} is a file of the knowledge base; name another")
        document = str(self._ask("export", iri=iri, destination=destination, timeout=timeout)["document"])
        if destination:
            with open(destination, "w", encoding="utf-8") as file:
                file.write(document)
        return document

    def lint(self, *, semantics: str | None = None, timeout: float | None = None) -> Records[Finding]:
        """Finds the faults in the knowledge base."""
        answer = self._ask("lint", semantics=semantics, timeout=timeout)
        omitted = "; ".join(f"{omission['check']}: {omission['reason']}" for omission in answer["omitted"])
        return Records(Finding, answer["findings"], omitted and f"Not checked in full: {omitted}",
                       Exactness.parse(answer))

    def classify(self, *, typical: bool = False, semantics: str | None = None,
                 timeout: float | None = None) -> Records[TaxonomyClass]:
        """Lists each class with those directly above it and, with typical, its default conclusions."""
        answer = self._ask("classify", typical=typical, semantics=semantics, timeout=timeout)
        classes = [{"iri": entry["class"], "typically": [], "label": "", **entry} for entry in answer["classes"]]
        return Records(TaxonomyClass, classes, exactness=Exactness.parse(answer))

    def report(self, path: str | os.PathLike[str] | None = None, *, lint: bool = True, semantics: str | None = None,
               timeout: float | None = None) -> str:
        """Returns one web page for browsing the classes and the defaults, and writes it to a file if one is named."""
        page = str(self._ask("report", no_lint=not lint, semantics=semantics, timeout=timeout)["document"])
        if path is not None:
            with open(path, "w", encoding="utf-8", newline="\n") as file:
                file.write(page)
        return page

    def materialize(self, *, format: Literal["ntriples", "turtle"] = "ntriples", semantics: str | None = None,
                    timeout: float | None = None) -> str:
        """Returns the closure of a defeasible RDF graph."""
        return str(self._ask("materialize", format=format, semantics=semantics, timeout=timeout)["document"])

    def emit(self, query: str, *, dialect: Literal["clingo", "asprin"] = "clingo", semantics: str | None = None,
             timeout: float | None = None) -> str:
        """Returns the answer set program of a query."""
        return str(self._ask("emit", query=query, dialect=dialect, semantics=semantics, timeout=timeout)["document"])

    def close(self) -> None:
        """Ends the server process, as garbage collection does too. A later call starts another."""
        self._server.close()

    def __enter__(self) -> KnowledgeBase:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<KnowledgeBase of {', '.join(self.files) or 'a text'}, under {self.semantics}>"

    def _ask(self, op: str, tolerated: tuple[str, ...] = (), *, depth: int = 3, **keys: object) -> Answer:
        """Raises for a failure whose verdict is not tolerated. The user's code is depth calls up."""
        given = {key: value for key, value in keys.items() if value is not None}
        answer = self._server.ask({"op": op, **self._options, **given})
        every_warning = [text for part in answer.get("results", [answer]) for text in part["warnings"]]
        for text in answer.get("warning_summary", every_warning):
            if text not in self._warned:
                self._warned.add(text)
                warnings.warn(text, InputWarning, stacklevel=depth)
        self._warned.update(every_warning)
        if "error" in answer and answer["verdict"] not in tolerated:
            raise error_of(answer)
        return answer
