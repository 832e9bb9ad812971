package ofn_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/read/format/formattest"
	"github.com/multipref/multipref/internal/read/load"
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

// A long comment at its end has a text parsed on another core, in batches.
func TestLargeTextsReadLikeSmallOnes(t *testing.T) {
	good := []string{"SubClassOf(:A%d :B)", "SubClassOf(<http://e/A%d> ObjectSomeValuesFrom(:r :A7))", `DataPropertyAssertion(:p :a "%d"^^xsd:int)`}
	bad := []string{"SubClassOf(x%d:A :B)", "SubClassOf(:A%d)", "SubClassOf(y%d:A <http://e/B)", "Import(<a:%d>)"}
	read := func(text string) (statements []string, faults string) {
		kb, _, err := formattest.Load(t, text, load.Options{})
		if err != nil {
			return nil, err.Error()
		}
		for i, axiom := range formattest.Brief(kb.Statements) {
			statements = append(statements, fmt.Sprint(kb.Statements[i].Pos.Line, axiom))
		}
		return statements, ""
	}
	for seed, c := range []struct{ oneIn, kinds int }{{1 << 30, 1}, {500, 2}, {10, 2}, {300, 3}, {700, 4}} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		var text strings.Builder
		for range 3000 {
			line := good[random.IntN(len(good))]
			if random.IntN(c.oneIn) == 0 {
				line = bad[random.IntN(c.kinds)]
			}
			fmt.Fprintf(&text, line+"\n", random.IntN(1000))
		}
		want, wantFaults := read(head + text.String() + ")\n")
		got, gotFaults := read(head + text.String() + ")\n#" + strings.Repeat("x", 2<<20))
		require.Equal(t, seed > 0, wantFaults != "")
		require.Equal(t, wantFaults, gotFaults)
		require.Equal(t, want, got)
	}
}
