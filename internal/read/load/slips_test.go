package load_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/read/load"
)

// expectWarnings loads each text beside other files. It must draw one warning with the given part, or none if that is "".
func expectWarnings(t *testing.T, start string, warningsByText map[string]string) {
	t.Helper()
	const cells = `format-version: 1.2

[Term]
id: CL:1
name: cell

[Term]
id: CL:2
name: type 2 muscle cell

[Typedef]
id: part_of
name: part of
`
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "cells.obo"), []byte(cells), 0o600))
	for text, want := range warningsByText {
		in, err := load.Text(t.Context(), filepath.Join(folder, "in"), start+text, load.Options{})
		require.NoError(t, err, text)
		_, warnings, err := in.KB()
		require.NoError(t, err, text)
		if want == "" {
			assert.Empty(t, warnings, text)
		} else if assert.Len(t, warnings, 1, text) {
			assert.ErrorContains(t, warnings, want, text)
		}
	}
}

func TestLabelsThatMatchNoImportedTerm(t *testing.T) {
	expectWarnings(t, "imports: [cells.obo]\n", map[string]string{
		`defeasible: ["'red corpuscle' ⊑ A", "'red corpuscle' ⊑ B"]`: "with the strict axiom 'red corpuscle' ⊑ C",
		`defeasible: ["'corpuscle' ⊑ A"]`:                            "'corpuscle' matches no imported term",
		`defeasible: ["cell ⊑ 'prat of' some cell"]`:                 "did you mean 'part of'?",
		`strict: ["'type 2 musle cell' ⊑ A"]`:                        "did you mean 'type 2 muscle cell'?",
		`assertions: ["'red corpuscle'(a)"]`:                         "matches no imported term",
		`defeasible: ["'Type 2 muscle cell' ⊑ A"]`:                   "letter case",

		"strict: [\"'pet cell' ⊑ cell\"]\ndefeasible: [\"'pet cell' ⊑ A\"]": "",
		"roles: [next to]\nstrict: [\"A ⊑ 'next to' some B\"]":              "",
		`strict: ["'type 3 muscle cell' ⊑ A"]`:                              "",
		`defeasible: ["cell ⊑ 'has a core'", "CL:2 ⊑ ¬'has a core'"]`:       "",
		`defeasible: ["'not' ⊑ Corpuscle"]`:                                 "",
		`assertions: ["cell('sample 1')"]`:                                  "",
	})
	expectWarnings(t, "", map[string]string{`defeasible: ["'red corpuscle' ⊑ A"]`: ""})
}

const (
	turtleStart     = "@prefix : <http://e/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix mp: <urn:multipref:> .\n"
	functionalStart = "Prefix(:=<http://e/>) Ontology(\n"
	manchesterStart = "Prefix: : <http://e/>\nOntology:\n"
)

func TestAnIndividualAsAClass(t *testing.T) {
	const slip = "tweety is an individual, and is used here as a class"
	expectWarnings(t, "", map[string]string{
		"assertions: [Bird(tweety)]\ndefeasible: [tweety ⊑ ¬Flies]":        "write {tweety}",
		"assertions: [Bird(Tweety)]\nstrict: [Cat ⊑ eats some Tweety]":     "write {Tweety}",
		"assertions: [Transitive(r), 'r(a, b)']":                           "write Transitive: r",
		"assertions: [Species(eagle), eagle(sam)]\nstrict: [eagle ⊑ Bird]": "",
		"assertions: [Species(Eagle), Bird(sam)]\nstrict: [Eagle ⊑ Bird]":  "",

		turtleStart + ":tweety a :Bird ; mp:typicallySubClassOf :Flier .":                                                    slip,
		turtleStart + ":eagle a :Species, owl:Class ; mp:typicallySubClassOf :Flier .":                                       "",
		functionalStart + `ClassAssertion(:Bird :tweety) SubClassOf(Annotation(mp:defeasible "true") :tweety :Flier))`:       slip,
		functionalStart + `Declaration(Class(:e)) ClassAssertion(:S :e) SubClassOf(Annotation(mp:defeasible "true") :e :F))`: "",
		functionalStart + "ClassAssertion(:Species :eagle) SubClassOf(:eagle :Bird))":                                        "",
		manchesterStart + "Individual: e Types: S\nClass: e SubClassOf: Annotations: mp:defeasible true F":                   "",
	})
}

func TestMisspeltVocabulary(t *testing.T) {
	const ours = "write mp:typicallySubClassOf, with the prefix mp: for <urn:multipref:>"
	expectWarnings(t, turtleStart+":A a owl:Class ; ", map[string]string{
		"<urn:multipref#typicallySubClassOf> :B .":                 ours,
		"<urn:multipref:#typicallySubClassOf> :B .":                ours,
		"<urn:multipreftypicallySubClassOf> :B .":                  ours,
		"<https://multipref.example/typicallySubclassOf> :B .":     ours,
		":typicallySubClassOf :B .":                                ours,
		"mp:typicalySubClassOf :B .":                               "did you mean",
		"<https://www.w3.org/2000/01/rdf-schema#subClassOf> :B .":  "write rdfs:subClassOf",
		"<http://www.w3.org/2002/07/owl/disjointWith> :B .":        "write owl:disjointWith",
		":rank 1 ; :subClassOf :B ; :type :C ; :defensible true .": "",
	})
	expectWarnings(t, "", map[string]string{
		functionalStart + "AnnotationAssertion(<urn:multipref/typicallySubClassOf> :A :B))":                                                            ours,
		functionalStart + `SubClassOf(Annotation(mp:defeasable "true") :A :B))`:                                                                        "did you mean mp:defeasible?",
		functionalStart + `SubClassOf(Annotation(mp:defeasible "true") Annotation(<urn:multiprefs:rank> "1") :A :B))`:                                  "write mp:rank",
		functionalStart + `SubClassOf(Annotation(<urn:multipref#defeasible> "true") Annotation(rdfs:comment "x") :A :B))`:                              "",
		manchesterStart + "Class: A Annotations: mp:typicallySubclassOf B":                                                                             "did you mean mp:typicallySubClassOf?",
		"format-version: 1.2\n\n[Term]\nid: X:1\nis_a: X:2 {defeasable=\"true\"}\n":                                                                    "write defeasible",
		turtleStart + "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty owl:disjointWith ; owl:annotatedTarget :B ; :defeasable true .": "write defeasible",
	})
}
