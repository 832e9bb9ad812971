"""Searching, listing, comparing and exporting, against the real command."""

import pytest

import multipref

BIRDS = "strict: [Penguin ⊑ Bird, Emperor ⊑ Penguin]\ndefeasible: [Bird ⊑ Flies"
OLD, NEW = BIRDS + "]\n", BIRDS + ", Penguin ⊑ ¬Flies]\n"


def test_terms_and_exceptions():
    kb = multipref.load(text=NEW, notation="words")
    assert [match.name for match in kb.search("pengiun")] == ["Penguin"]
    assert [term.name for term in kb.subclasses("not Flies", typical=True)] == ["Emperor", "Penguin"]
    assert not kb.subclasses("not Flies")
    [override] = kb.exceptions()
    assert (override.axiom, override.always) == ("Bird SubClassOf Flies", True)
    assert override.classes == [
        multipref.ExceptionalClass("Penguin", "Penguin", "", 1, False, ["Penguin SubClassOf not Flies"])]
    assert "Penguin" in repr(kb.exceptions())


def test_a_diff():
    difference = multipref.load(text=OLD).diff(multipref.load(text=NEW))
    assert [(change.change, change.axiom, change.subclasses) for change in difference] == [
        ("lost", "T(Penguin) ⊑ Flies", 1), ("gained", "T(Penguin) ⊑ ¬Flies", 1)]
    assert difference.exact and "- `T(Penguin) ⊑ Flies` (and 1 subclass)" in difference.markdown


def test_an_export_has_the_same_conclusions(tmp_path):
    (tmp_path / "birds.yaml").write_text(NEW, encoding="utf-8")
    kb = multipref.load(tmp_path / "birds.yaml")
    assert "Ontology(<http://example.org/birds>" in kb.export(tmp_path / "birds.ofn", iri="http://example.org/birds")
    assert not kb.diff(tmp_path / "birds.ofn")
    with pytest.raises(multipref.InputError, match="a file of the knowledge base"):
        kb.export(tmp_path / "birds.yaml")
