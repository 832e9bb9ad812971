package obo_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/formattest"
)

// TestGeneratedFilesReadAsInOWLAPI compares the axioms, defaults, terms, labels and synonyms of generated
// files with those of OWL API 5.1.20. Where that departs from the specification, we follow the latter.
//
// OWL API leaves these out, so the generator adds what the specification gives:
//   - a Typedef's intersection_of and union_of, and what follows from equivalent_to_chain (5.4);
//   - the first [Instance], and all that comes after it (5.5).
//
// It reads these otherwise, so they are not generated, and spec_test.go has them:
//   - owl-axioms that is not a whole document (5.0.4);
//   - gci_relation on a definition, which it ignores, or with a class-level relation, which it reads as a value (5.2.2);
//   - identifiers with an idspace, which it ignores, or with letters beyond ASCII, which it turns into "?" (5.9.2);
//   - an ontology tag that is an IRI, before which it still puts OBO's namespace (5.9.2);
//   - xrefs such as ROLE:1, which it takes for RO's, and those with an idspace, which it does not prefer (5.9.3);
//   - cardinalities on a transitive relation, which it keeps (5.10).
func TestGeneratedFilesReadAsInOWLAPI(t *testing.T) {
	classPath := owlAPI(t)
	folder := t.TempDir()
	var files []*generator
	var paths []string
	var all strings.Builder
	for seed := range uint64(50) {
		g := generate(seed)
		path := filepath.Join(folder, fmt.Sprintf("seed%d.obo", seed))
		require.NoError(t, os.WriteFile(path, []byte(g.text), 0o600))
		files, paths = append(files, g), append(paths, path)
		all.WriteString(g.text)
	}
	for tag := range strings.FieldsSeq(everyTag) {
		require.True(t, strings.Contains(all.String(), "\n"+tag+": "), "no file has the tag %s", tag)
	}
	arguments := append([]string{"-XX:TieredStopAtLevel=1", "-cp", classPath, "testdata/Convert.java"}, paths...)
	output, err := exec.CommandContext(t.Context(), "java", arguments...).CombinedOutput()
	require.NoError(t, err, "%s", output)

	for seed, g := range files {
		converted, err := os.ReadFile(paths[seed] + ".ofn")
		require.NoError(t, err)
		text := strings.TrimSuffix(strings.TrimSpace(string(converted)), ")") + strings.Join(g.omitted, "\n") + ")"
		want := formattest.Read(t, onlyNot.ReplaceAllString(text, "ObjectComplementOf(ObjectSomeValuesFrom($1 $2))"))
		got := formattest.Read(t, g.text)
		about := fmt.Sprintf("seed %d:\n%s", seed, g.text)
		require.Equal(t, formattest.Axioms(want.Statements), formattest.Axioms(got.Statements), about)
		require.Equal(t, describeTerms(want), describeTerms(got), about)
		for _, synonym := range g.synonyms {
			require.Equal(t, meaning(want, synonym), meaning(got, synonym), "%s in %s", synonym, about)
		}
	}
}

// onlyNot matches ∀r.¬C, which we write as ¬∃r.C.
var onlyNot = regexp.MustCompile(`ObjectAllValuesFrom\((\S+) ObjectComplementOf\(([^\s()]+)\)\)`)

// describeTerms lists each term with its kinds and label, and whether its use draws a warning that it is obsolete.
func describeTerms(kb *dl.KB) []string {
	var terms []string
	for name := range kb.Vocabulary.Names(dl.KindClass | dl.KindRole | dl.KindIndividual) {
		parser := dl.Parser{Vocabulary: kb.Vocabulary}
		if kb.Vocabulary.Kinds(name) == dl.KindClass {
			_, _ = parser.Query("<"+string(name)+"> ⊑ ⊤", dl.Pos{})
		}
		terms = append(terms, fmt.Sprintf("%s %d %q %d", name, kb.Vocabulary.Kinds(name), kb.Vocabulary.Label(name), len(parser.Warnings)))
	}
	slices.Sort(terms)
	return terms
}

// owlAPI returns the class path of Debian's OWL API, or skips the test.
func owlAPI(t *testing.T) string {
	for _, command := range []string{"java", "javac"} {
		if _, err := exec.LookPath(command); err != nil {
			t.Skipf("%s is not installed (Debian's default-jdk-headless)", command)
		}
	}
	var jars []string
	for _, name := range []string{
		"owlapi-distribution", "atinject-jsr330-api", "caffeine", "commons-io", "commons-rdf-api", "guava", "hppcrt", "jsr305", "slf4j-api", "slf4j-nop", "xz",
	} {
		jar := "/usr/share/java/" + name + ".jar"
		if _, err := os.Stat(jar); err != nil {
			t.Skipf("OWL API is not installed (Debian's libowlapi-java): there is no %s", jar)
		}
		jars = append(jars, jar)
	}
	return strings.Join(jars, string(os.PathListSeparator))
}
