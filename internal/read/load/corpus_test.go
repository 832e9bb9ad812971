package load_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/formattest"
	"github.com/multipref/multipref/internal/read/load"
	"github.com/multipref/multipref/internal/read/source"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/multipref"
)

// corpus returns the path of a real ontology.
func corpus(t *testing.T, name string) string {
	folder := os.Getenv("MULTIPREF_CORPUS")
	if folder == "" {
		t.Skip("MULTIPREF_CORPUS is unset")
	}
	return filepath.Join(folder, name)
}

func loadKB(t *testing.T, stdin string, paths ...string) *dl.KB {
	in, err := load.Files(t.Context(), paths, load.Options{Stdin: strings.NewReader(stdin), IgnoreMissingImports: true})
	require.NoError(t, err)
	kb, _, err := in.KB()
	require.NoError(t, err)
	return kb
}

func TestRealOntologiesLoad(t *testing.T) {
	// Each number is at most that of the class declarations, stanzas or frames in the file.
	for name, classes := range map[string]int{
		"chebi.obo.gz": 41136, "cl-edit.ofn.gz": 3500, "envo.obo.gz": 6000, "pato.obo.gz": 2700, "pato-base.owl.gz": 2700,
		"ro.owl.gz": 50, "oeo-physical.omn.gz": 899, "schemaorg-30.ttl.gz": 900,
	} {
		kb := loadKB(t, "", corpus(t, name))
		assert.GreaterOrEqual(t, len(slices.Collect(kb.Vocabulary.Names(dl.KindClass))), classes, name)
		assert.Greater(t, len(kb.Statements), classes/2, name)
	}
	inputs, err := filepath.Glob(corpus(t, "elk/*.owl"))
	require.NoError(t, err)
	require.Len(t, inputs, 66)
	for _, path := range inputs {
		loadKB(t, "", path)
	}
}

func TestGeneOntologyIsTheSameInOBOAndOWL(t *testing.T) {
	obo, owl := loadKB(t, "", corpus(t, "go.obo.gz")), loadKB(t, "", corpus(t, "go.ofn.gz"))
	require.True(t, slices.Equal(slices.Sorted(obo.Vocabulary.Names(^dl.Kind(0))), slices.Sorted(owl.Vocabulary.Names(^dl.Kind(0)))))
	require.True(t, slices.Equal(formattest.Axioms(obo.Statements), formattest.Axioms(owl.Statements)))
}

func TestPATOIsTheSameAsRapperWritesIt(t *testing.T) {
	path := corpus(t, "pato-base.owl.gz")
	if _, err := exec.LookPath("rapper"); err != nil {
		t.Skip("rapper is not installed")
	}
	want := formattest.Axioms(loadKB(t, "", path).Statements)
	src, _, err := source.Open(t.Context(), path, 1<<30)
	require.NoError(t, err)
	for _, syntax := range []string{"ntriples", "turtle"} {
		rapper := exec.Command("rapper", "-q", "-i", "rdfxml", "-o", syntax, "-", "http://example.org/")
		// rapper confuses the OWL API's blank nodes with its own, which it also calls genid.
		rapper.Stdin = strings.NewReader(strings.ReplaceAll(src.Text, `nodeID="genid`, `nodeID="n`))
		text, err := rapper.Output()
		require.NoError(t, err)
		require.Equal(t, want, formattest.Axioms(loadKB(t, string(text), "-").Statements), syntax)
	}
}

func checker(t *testing.T, kb *dl.KB) func(dl.Axiom) engine.Answer {
	e, err := multipref.New(t.Context(), kb, engine.Config{})
	require.NoError(t, err)
	return func(axiom dl.Axiom) engine.Answer {
		answer, err := e.Check(t.Context(), engine.Query{Query: dl.Query{Axiom: axiom}})
		require.NoError(t, err)
		return answer
	}
}

func TestWhelksExtractGivesItsSubsumptions(t *testing.T) {
	check := checker(t, loadKB(t, "", corpus(t, "whelk/go-extract-asserted.owx.gz")))
	subsumptions := 0
	for _, s := range loadKB(t, "", corpus(t, "whelk/go-extract-entailed.owx.gz")).Statements {
		inclusion, _ := s.Axiom.(dl.SubClass)
		_, namedSub := inclusion.Sub.(dl.Class)
		if _, namedSuper := inclusion.Super.(dl.Class); namedSub && namedSuper {
			subsumptions++
			answer := check(inclusion)
			assert.True(t, answer.Entailed && !answer.Vacuous, dl.Printer{}.Axiom(inclusion))
		}
	}
	require.Greater(t, subsumptions, 270, "the entailed file has so many more than the asserted one")
}

func TestDefaultsOverTheCellOntology(t *testing.T) {
	// BFO:0000051 is has part, GO:0005634 the nucleus, and GO:0005886 the plasma membrane.
	kb := loadKB(t, `
strict:
  - ('anucleate cell') ⊑ ¬∃BFO:0000051.GO:0005634
defeasible:
  - T(cell) ⊑ ∃BFO:0000051.GO:0005634
  - T(cell) ⊑ ∃BFO:0000051.GO:0005886
`, "-", corpus(t, "cl-edit.ofn.gz"))
	check, parser := checker(t, kb), dl.Parser{Vocabulary: kb.Vocabulary}
	for text, entailed := range map[string]bool{
		"T(neuron) ⊑ ∃BFO:0000051.GO:0005634":                   true,
		"T(neuron) ⊑ ∃BFO:0000051.GO:0005886":                   true,
		"T('enucleate erythrocyte') ⊑ ∃BFO:0000051.GO:0005886":  true,
		"T('enucleate erythrocyte') ⊑ ∃BFO:0000051.GO:0005634":  false,
		"T('enucleate erythrocyte') ⊑ ¬∃BFO:0000051.GO:0005634": true,
		"'enucleate erythrocyte' ⊑ ⊥":                           false,
	} {
		query, err := parser.Query(text, dl.Pos{})
		require.NoError(t, err)
		answer := check(query.Axiom)
		assert.Equal(t, entailed, answer.Entailed, text)
		assert.False(t, answer.Vacuous, text)
	}
}
