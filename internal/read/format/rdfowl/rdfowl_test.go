package rdfowl_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/read/format"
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
		":p rdfs:domain :A . :a :p 1 .":                                                       {"p Domain A", "DataPropertyAssertion(…)"},
		":r owl:equivalentProperty <http://purl.org/dc/terms/creator>; a rdf:Property .":      {"r ≡ creator"},
		":a <http://purl.org/dc/terms/hasPart> :b; <" + format.SKOS + "broader> :c .":         nil,
		":A owl:unionOf (:B :C) .":                                                            {"A ≡ B ⊔ C"},
		":A rdfs:subClassOf [owl:onProperty :r; owl:minCardinality 1; owl:maxCardinality 2].": {"A ⊑ ≤2 r.⊤ ⊓ ≥1 r.⊤"},
		":A rdfs:subClassOf [owl:onProperty :p; owl:someValuesFrom xsd:int], [] .":            {"A ⊑ ∃p.xsd:int", "A ⊑ anonymous class(…)"},
	} {
		formattest.Expect(t, head+text, want...)
	}
}

func TestKindsDoNotDependOnTheOrderOfTriples(t *testing.T) {
	triples := []string{
		":o rdfs:subPropertyOf :p .", ":p rdfs:subPropertyOf :q .", ":q rdfs:range xsd:int .", ":a :o 1 .",
		":A rdfs:subClassOf [owl:onProperty :p; owl:maxCardinality 1] .",
		":a :r :b .", ":a :r 'text' .", ":s a owl:ObjectProperty; rdfs:subPropertyOf <" + format.SKOS + "related> .", ":a <" + format.SKOS + "related> :b .",
	}
	for seed := range uint64(20) {
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(triples), reflect.Swapper(triples))
		formattest.Expect(t, head+strings.Join(triples, "\n"),
			"o ⊑ p", "p ⊑ q", "⊤ ⊑ ∀q.xsd:int", "o(a, 1)", "A ⊑ ≤1 p.rdfs:Literal", "r(a, b)", "s ⊑ related", "related(a, b)")
	}
}

func TestDescriptionsCanBeIndividuals(t *testing.T) {
	formattest.Expect(t, head+":o a owl:Ontology, :Dataset; :r :b; :undeclared :c . :r a owl:ObjectProperty .", "Dataset(o)", "r(o, b)")
	formattest.Expect(t, head+":s a rdf:Seq, :A . :t a rdf:Statement, :A; rdf:subject :s .", "A(s)", "A(t)")
	formattest.Expect(t, head+reified("[]", ":A", "rdfs:subClassOf", ":B", ":r :b; a :Note")+":r a owl:ObjectProperty .", "A ⊑ B")
}

func TestBlemishes(t *testing.T) {
	const sub, lost = ":A rdfs:subClassOf ", "malformed(…)"
	for _, c := range []struct{ text, warning, axiom string }{
		{sub + "'B' .", "found the text", "A ⊑ " + lost},
		{sub + "[owl:intersectionOf (:B [owl:someValuesFrom :B])] .", "no owl:onProperty", "A ⊑ B ⊓ " + lost},
		{sub + "[owl:onProperty :r] .", "no constraint", "A ⊑ " + lost},
		{sub + "[owl:onProperty :r, :s; owl:someValuesFrom :B] .", "two values", "A ⊑ " + lost},
		{sub + "[owl:onProperty :r; owl:maxQualifiedCardinality 1] .", "what it counts", "A ⊑ " + lost},
		{sub + "[owl:onProperty :r; owl:maxCardinality 1; owl:onclass :B] .", "did you mean onClass?", "A ⊑ " + lost},
		{sub + "[owl:onProperty :r; owl:minCardinality 'one'] .", "not a whole number", "A ⊑ " + lost},
		{sub + "[owl:onProperty :r; owl:someValuesFrom xsd:int] . :r a owl:ObjectProperty .", "to a datatype", "A ⊑ " + lost},
		{sub + "[owl:onProperty :p; owl:someValuesFrom :A] . :p a owl:DatatypeProperty .", "no data range", "A ⊑ " + lost},
		{sub + "_:x . _:x owl:complementOf _:x .", "part of itself", "A ⊑ ¬" + lost},
		{sub + "[owl:unionOf _:l] . _:l rdf:first :B; rdf:rest _:l .", "ends with rdf:nil", "A ⊑ " + lost},
		{sub + "[owl:unionOf [rdf:first :B, :C; rdf:rest ()]] .", "two values", "A ⊑ " + lost},
		{":a owl:sameAs 'b' .", "found the text", lost},
		{":a :r 'b', 'c' . :r a owl:ObjectProperty .", "wrong kind of value", lost},
		{":r owl:propertyChainAxiom () .", "is empty", lost},
		{"[] a owl:AllDisjointClasses .", "needs a list", lost},
		{"[] owl:annotatedSource :A; owl:annotatedTarget :B; mp:defeasible true .", "incomplete", "default 0: " + lost},
		{"[] a owl:Axiom; owl:annotatedProperty rdfs:subClassOf; mp:defeasible true .", "incomplete", "default 0: " + lost},
		{":A rdfs:subclassOf :B, :C .", "did you mean subClassOf?", lost + " if A"},
		{":r a owl:TransitivProperty .", "did you mean TransitiveProperty?", lost},
		{sub + ":B; rdfs:seealso :C .", "did you mean seeAlso?", "A ⊑ B"},

		// The OWL API gives these axioms.
		{sub + "[a owl:SelfRestriction; owl:onProperty :r] .", "older than OWL 2", "A ⊑ ∃r.Self"},
		{sub + "[owl:onProperty :r; owl:maxCardinality 1; <http://www.w3.org/2006/12/owl11#onClass> :B] .", "older", "A ⊑ ≤1 r.B"},
		{"[owl:propertyChain (:r :s)] rdfs:subPropertyOf :t .", "older", "r ∘ s ⊑ t"},
		{":r a owl:AntisymmetricProperty .", "older", "Dis(r, r⁻)"},
		{":A <http://www.daml.org/2001/03/daml+oil#subClassOf> :B .", "older", "A ⊑ B"},
	} {
		kb := formattest.Warns(t, head+c.text, "in:3: ", c.warning)
		assert.Equal(t, []string{c.axiom}, formattest.Brief(kb.Statements), c.text)
	}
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
