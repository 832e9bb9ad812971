"""Runs the client against the real command: MULTIPREF_BIN, or multipref on the PATH."""

import base64
import gc
import os
import re
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pytest

import multipref

EMPLOYEES = Path(__file__).resolve().parents[2] / "examples" / "employees.yaml"
BIRDS = "strict: [Penguin ⊑ Bird, Flies ⊓ Walks ⊑ ⊥]\ndefeasible: [Bird ⊑ Flies, Bird ⊑ Winged, Penguin ⊑ Walks]\n"
YES, NO = "T(Bird) ⊑ Flies", "T(Penguin) ⊑ Flies"


@pytest.fixture
def path(tmp_path):
    (tmp_path / "birds.yaml").write_text(BIRDS, encoding="utf-8")
    return tmp_path / "birds.yaml"


@pytest.fixture
def kb(path):
    with multipref.load(path) as loaded:
        yield loaded


def server_of(kb):
    return kb._server._process._popen


def make_trap(path):
    """Turns a file into a named pipe, on which the server hangs."""
    path.unlink()
    os.mkfifo(path)


def remove_trap(path):
    path.unlink()
    path.write_text(BIRDS, encoding="utf-8")


def test_the_example_of_the_paper():
    kb = multipref.load([EMPLOYEES])
    assert kb.check("T(Employee ⊓ Student) ⊑ ∃has_boss.Employee")
    assert not kb.check("T(Employee ⊓ Student) ⊑ Young")
    assert set(kb.typical("Employee ⊓ Student").contested) == {"Young", "NotYoung"}
    assert kb.explain("T(Employee ⊓ Student) ⊑ Young").reason == "tie"
    assert "T(Employee)" in kb.emit("T(Employee) ⊑ Adult")


def test_rational_closure_drowns_what_the_others_inherit(kb):
    comparison = kb.compare("T(Penguin) ⊑ Winged", YES)
    row = comparison["T(Penguin) ⊑ Winged"]
    assert row["multipref"] and row["lexicographic"] and not row["rational-closure"]
    query = row["multipref"].query
    assert list(kb.compare(query, semantics=["relevant", "system-w"])[query]) == ["system-w", "relevant"]
    assert list(kb.compare(query, semantics="relevant")[query]) == ["relevant"]
    assert "ckr" not in comparison.columns()
    assert not kb.check("T(Penguin) ⊑ Winged", semantics="rational-closure")
    assert [default.rank for default in kb.ranking()] == [0, 0, 1]
    assert kb.rank("Penguin") == 1


def test_the_other_commands(kb):
    penguin, = [entry for entry in kb.classify(typical=True) if entry.iri.endswith("Penguin")]
    assert penguin.parents[0].endswith("Bird") and "Walks" in penguin.typically
    ckr = multipref.load(text="defeasible: [Bird ⊑ Flies]\ncontexts: {zoo: {axioms: [Bird(a), Bird(b), ¬Flies(b)]}}")
    assert list(ckr.instances("Flies", context="zoo")) == ["a"]
    assert [(found.context, found.individuals) for found in ckr.exceptions()] == [("zoo", ["b"])]
    birds = multipref.load(text="defeasible: [Bird ⊑ Flies]\nassertions: [Bird(a), Bird(b), ¬Flies(b)]")
    assert birds.check("presumably Flies(a)") and not birds.check("Flies(a)")
    assert list(birds.instances("Flies", presumably=True)) == ["a"] and not list(birds.instances("Flies"))
    faulty = multipref.load(text="strict: [Ghost ⊑ Body, Ghost ⊑ Spirit, Body ⊓ Spirit ⊑ ⊥]")
    assert [finding.check for finding in faulty.lint()] == ["empty-concept"]
    graph = multipref.load(text="<urn:a> <urn:multipref:typicallySubClassOf> <urn:b> .", semantics="rdfs")
    assert "<urn:a> <urn:multipref:typicallySubClassOf> <urn:b>" in graph.materialize()


def test_report(kb, tmp_path):
    page = kb.report(tmp_path / "report.html")
    assert page.startswith("<!DOCTYPE html>") and '"Penguin"' in page and '"linted":true' in page
    assert (tmp_path / "report.html").read_text(encoding="utf-8") == page
    assert '"linted":false' in kb.report(lint=False)


def test_faults(kb, tmp_path):
    with pytest.raises(multipref.InputError, match="no such file"):
        multipref.load(tmp_path / "absent.yaml")
    with pytest.raises(multipref.ServerError, match="MULTIPREF_BIN"):
        multipref.load(text="", executable=tmp_path / "absent")
    with pytest.raises(multipref.InputError, match="query:1:"):
        kb.check("T(Bird ⊑")
    with pytest.warns(multipref.InputWarning, match="Flies") as caught:
        kb.check("T(Bird) ⊑ Fliess")
    assert caught[0].filename == __file__
    assert [result.verdict for result in kb.check_all([YES, "⊑", NO])] == ["entailed", "error", "not-entailed"]


def test_an_inconsistency_is_neither_yes_nor_no():
    kb = multipref.load(text=BIRDS + "assertions: [Flies(a), Walks(a)]")
    result = kb.check(YES)
    assert result.verdict == kb.explain(YES).verdict == "inconsistent"
    for use in (lambda: bool(result), lambda: kb.typical("Bird")):
        with pytest.raises(multipref.InconsistentError, match=r"Walks\(a\)"):
            use()


def test_a_time_limit_is_no_no(kb, path):
    make_trap(path)
    result = kb.check(YES, timeout=0.01)
    assert result.verdict == "unknown"
    with pytest.raises(multipref.LimitError):
        bool(result)


def test_files_are_followed_through_changes_and_chdir(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    kb = multipref.load(path.name)
    monkeypatch.chdir("/")
    kb.close()
    assert not kb.check(NO)
    path.write_text(BIRDS.replace("Penguin ⊑ Walks", "Penguin ⊑ Swims"), encoding="utf-8")
    assert kb.check(NO)


@pytest.mark.parametrize("victim, error", [("client", KeyboardInterrupt), ("server", multipref.ServerError)])
def test_a_broken_off_call_does_not_disturb_the_next(kb, path, victim, error):
    make_trap(path)
    server, pipes = server_of(kb), []

    def strike():
        pipes.append(path.open("wb"))  # returns once the server is in the middle of the request
        if victim == "client":
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        else:
            server.kill()

    # A shell starts background jobs with SIGINT ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    striker = threading.Thread(target=strike)
    striker.start()
    with pytest.raises(error):
        kb.check(YES)
    signal.signal(signal.SIGINT, previous)
    striker.join()
    pipes[0].close()
    assert server.returncode is not None
    remove_trap(path)
    assert [bool(kb.check(query)) for query in (NO, YES)] == [False, True]


def test_a_busy_server_ends_with_its_killed_client(path):
    make_trap(path)
    client = subprocess.Popen([sys.executable, "-c", "import multipref, sys; multipref.load(sys.argv[1])", path])
    with path.open("wb", buffering=0) as pipe:
        client.kill()
        client.wait()
        with pytest.raises(BrokenPipeError):
            for _ in range(30_000):
                pipe.write(b"\n")
                time.sleep(0.01)


def test_a_server_ends_with_its_knowledge_base(path):
    kb = multipref.load(path)
    server = server_of(kb)
    del kb
    gc.collect()
    assert server.returncode is not None


def test_threads_get_their_own_answers(kb):
    with ThreadPoolExecutor(4) as pool:
        assert [bool(result) for result in pool.map(kb.check, [YES, NO] * 20)] == [True, False] * 20


def test_names_stay_text_in_html():
    name = "'<script>alert(1)</script>'"
    kb = multipref.load(text=f'strict: ["{name} ⊑ Bird"]\ndefeasible: ["Bird ⊑ Flies", "{name} ⊑ ¬Flies"]')
    query = f"T({name}) ⊑ Flies"
    for result in kb.check(query), kb.typical(name), kb.compare(query), kb.explain(query), kb.ranking():
        assert "<script" not in result._repr_html_()
        assert "&lt;script&gt;" in result._repr_html_()
        assert name in repr(result)
    source = re.search(r'base64,([^"]+)"', kb.explain(query)._repr_html_())[1]
    assert "<script>" in "".join(ElementTree.fromstring(base64.b64decode(source)).itertext())


def test_a_long_table_is_cut_only_for_display():
    instances = multipref.Instances([f"a{i}" for i in range(205)])
    assert repr(instances).endswith("a199\n… and 5 more rows")
    assert len(instances.rows()) == 205


def test_pandas(kb):
    pytest.importorskip("pandas")
    assert list(kb.check_all([YES, NO]).to_pandas()["verdict"]) == ["entailed", "not-entailed"]
    assert kb.compare([YES, NO]).to_pandas().set_index("query").loc[NO, "multipref"] == "not-entailed"
    assert kb.typical("Penguin").to_pandas().set_index("property").loc["Flies", "status"] == "overridden"
    assert "Penguin ⊑ Bird" in list(kb.explain(NO).to_pandas()["axiom"])


def test_answers_say_when_they_are_not_exact():
    with pytest.warns(multipref.InputWarning, match="skipped 1 axiom"):
        kb = multipref.load(EMPLOYEES.with_name("emu.ofn"), logic="el")
    query = "T(Emu) ⊑ ∃movesBy.Flight"
    with kb:
        assert kb.check("T(Bird) ⊑ ∃movesBy.Flight").exact and kb.typical("Bird").exact
        for answer in kb.check(query), kb.explain(query), kb.typical("Emu"), kb.instances("Emu"), kb.lint():
            assert not answer.exact
            assert [(entry.axiom, entry.line) for entry in answer.ignored] == [("Emu ⊑ ∀movesBy.Walk", 7)]
            assert "not exact" in repr(answer) and "not exact" in answer._repr_html_()
        assert [entry.iri for entry in kb.classify() if not entry.exact] == ["http://example.org/Emu"]
        with pytest.warns(multipref.InputWarning, match="skipped axioms") as caught:
            assert "entailed (not exact)" in repr(kb.compare(query))
        assert len(caught) == 1


def test_missing_imports_draw_one_warning():
    with pytest.warns(multipref.InputWarning, match="cannot find 2 imports") as caught:
        with multipref.load(text="imports: [a.obo, b.obo]\n" + BIRDS, ignore_missing_imports=True) as kb:
            assert not kb.check(YES).exact
    assert len(caught) == 1 and len(kb.warnings) == 2
