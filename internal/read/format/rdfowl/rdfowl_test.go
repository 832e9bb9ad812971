package rdfowl_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/read/format/formattest"
	"github.com/multipref/multipref/internal/read/load"
)

const head = `@prefix : <http://e/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix mp: <urn:multipref:> .
`

func reified(node, s, p, o, annotations string) string {
	return fmt.Sprintf("%s a owl:Axiom; owl:annotatedSource %s; owl:annotatedProperty %s; owl:annotatedTarget %s; %s .\n", node, s, p, o, annotations)
}

func TestDefaults(t *testing.T) {
	const sub, marked = "rdfs:subClassOf", "mp:defeasible true"
	const someB, someC = "[owl:onProperty :r; owl:someValuesFrom :B]", "[owl:onProperty :r; owl:someValuesFrom :C]"
	for text, want := range map[string][]string{
		reified(":named", ":A", sub, ":B", marked+"; mp:rank 1.0; :by :me"):                                                    {"default 1: A ⊑ B"},
		reified("[]", ":A", sub, ":B", "rdfs:comment 'only here'"):                                                             {"A ⊑ B"},
		reified("[]", ":A", sub, someB, marked) + ":A rdfs:subClassOf " + someB + "," + someC + ".":                            {"default 0: A ⊑ ∃r.B", "A ⊑ ∃r.C"},
		reified("[]", "[owl:intersectionOf (:A :B)]", sub, ":C", marked) + "[owl:intersectionOf (:B :A)] rdfs:subClassOf :C .": {"default 0: A ⊓ B ⊑ C"},
		reified("[]", ":A", "owl:disjointWith", ":B", marked) + ":B owl:disjointWith :A .":                                     {"default 0: A DisjointWith B"},
		reified("[]", ":a", ":r", ":b", marked) + ":a :r :b .":                                                                 {"default 0: r(a, b)"},
		reified("[]", ":A", "mp:typicallySubClassOf", ":B", "mp:rank 2") + ":A mp:typicallySubClassOf :B .":                    {"default 2: A ⊑ B"},
		":r mp:typicallySubPropertyOf :s .":                                                                                    {"default 0: r ⊑ s"},
		"[] rdf:subject :A; rdf:predicate rdfs:subClassOf; rdf:object :B; rdfs:comment 'doubtful' .":                           nil,
		"[] rdf:subject :A; rdf:predicate rdfs:subClassOf; rdf:object :B; mp:defeasible true .":                                {"default 0: A ⊑ B"},
	} {
		formattest.Expect(t, head+text, want...)
	}
}

func TestUndeclaredTerms(t *testing.T) {
	for text, want := range map[string][]string{
		":a a :A; :r :b; :note 'x'; rdfs:seeAlso :c . :A rdfs:subClassOf :B; :source :d .":    {"A(a)", "r(a, b)", "A ⊑ B"},
		":p rdfs:range xsd:int; rdfs:domain :A . :a :p 1 .":                                   {"⊤ ⊑ ∀p.xsd:int", "∃p.rdfs:Literal ⊑ A", "p(a, 1)"},
		":note a owl:AnnotationProperty; rdfs:domain :A . :a :note :b .":                      nil,
		":A owl:unionOf (:B :C) .":                                                            {"A ≡ B ⊔ C"},
		":A rdfs:subClassOf [owl:onProperty :r; owl:minCardinality 1; owl:maxCardinality 2].": {"A ⊑ ≤2 r.⊤ ⊓ ≥1 r.⊤"},
		":A rdfs:subClassOf [owl:onProperty :p; owl:someValuesFrom xsd:int], [] .":            {"A ⊑ ∃p.xsd:int", "A ⊑ anonymous class(…)"},
	} {
		formattest.Expect(t, head+text, want...)
	}
}

func TestFaults(t *testing.T) {
	for text, part := range map[string]string{
		":A rdfs:subClassOf 'B' .":                                                    "found the text",
		":A rdfs:subClassOf [owl:someValuesFrom :B] .":                                "no owl:onProperty",
		":A rdfs:subClassOf [owl:onProperty :r] .":                                    "no constraint",
		":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .":                         "part of itself",
		":A rdfs:subClassOf [owl:unionOf _:l] . _:l rdf:first :B; rdf:rest _:l .":     "ends with rdf:nil",
		"[] owl:annotatedSource :A; owl:annotatedTarget :B; mp:defeasible true .":     "incomplete",
		"[] a owl:Axiom; owl:annotatedProperty rdfs:subClassOf; mp:defeasible true .": "incomplete",
	} {
		formattest.Refuses(t, head+text, "in:3: ", part)
	}
	formattest.Warns(t, head+":A rdfs:subclassOf :B, :C .", "did you mean subClassOf?")
	formattest.Warns(t, head+":A mp:defeasible true .", "annotate the axiom itself")
}

func TestSharedNodesCannotExplode(t *testing.T) {
	text := head + ":A rdfs:subClassOf _:n0 .\n"
	for i := range 60 {
		text += fmt.Sprintf("_:n%d owl:unionOf (_:n%d _:n%[2]d) .\n", i, i+1)
	}
	_, _, err := formattest.Load(t, text, load.Options{MaxExpansion: 1 << 20})
	require.ErrorContains(t, err, "--max-expansion")
}
