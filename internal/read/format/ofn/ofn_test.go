package ofn_test

import (
	"testing"

	"github.com/multipref/multipref/internal/read/format/formattest"
)

const head = "Prefix(: = <http://e/>)\nOntology(\n"

func TestLeniency(t *testing.T) {
	formattest.Expect(t, "prefix(:=<http://e/>) ONTOLOGY (subclassof\u00a0(annotation(mp:defeasible “TRUE”) :A\u00a0:B) # why\n)", "default 0: A ⊑ B")
	formattest.Expect(t, head+"EquivalentClasses(:A) SubClassOf(:A ObjectIntersectionOf(:B)))", "A ⊑ B")
	formattest.Expect(t, head+"AnnotationAssertion(Annotation(mp:rank \"3\") mp:typicallySubClassOf :A :B))", "default 3: A ⊑ B")
	formattest.Warns(t, head+"AnnotationAssertion(mp:defeasible :A \"true\"))", "annotate the axiom itself")
}

func TestFaults(t *testing.T) {
	for text, parts := range map[string][]string{
		"SubClasOf(:A :B)\nSubClassOf(:A)\nSubClassOf(x:A :B))": {"in:3:1", "did you mean SubClassOf?", "in:4:1", "needs 2", "in:5:12", `prefix "x:"`},
		"SubClassOf(:A :B\nSubClassOf(:B :C))":                  {"in:3:1", "closed"},
		"SubClassOf(:A :B))\nSubClassOf(:B :C))":                {"in:4:1", "parenthesis too many"},
		"SubClassOf(:A \"B\"))":                                 {"in:3:15", "expected a class expression"},
		"SubClassOf(:A B))":                                     {"in:3:15", "expected a class expression"},
		"ObjectUnionOf(:A :B))":                                 {"expected an axiom"},
		"SubClassOf(:A ObjectMinCardinality(-1 :r)))":           {"whole number"},
		"SubClassOf(:A :B) Import(<a:b>))":                      {"before the axioms"},
		"SubClassOf(:A <http://e/B)\n)":                         {"in:3:15", "closing >"},
	} {
		formattest.Refuses(t, head+text, parts...)
	}
}
