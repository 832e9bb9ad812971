package load_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/formattest"
)

// An item is a declaration or an axiom in three syntaxes, and what it must be read as. In
// Manchester syntax and in Turtle most can be told from others only by a declaration.
type item struct{ functional, manchester, turtle, axiom string }

var declarations = []item{
	{"Declaration(ObjectProperty(:r))", "ObjectProperty: r", ":r a owl:ObjectProperty .", ""},
	{"Declaration(ObjectProperty(:s))", "ObjectProperty: s", ":s a owl:ObjectProperty .", ""},
	{"Declaration(DataProperty(:p))", "DataProperty: p", ":p a owl:DatatypeProperty .", ""},
	{"Declaration(DataProperty(:q))", "DataProperty: q", ":q a owl:DatatypeProperty .", ""},
	{"Declaration(AnnotationProperty(:n))", "AnnotationProperty: n", ":n a owl:AnnotationProperty .", ""},
	{"Declaration(Class(:A))", "Class: A", ":A a owl:Class .", ""},
	{"Declaration(Class(:B))", "Class: B", ":B a owl:Class .", ""},
	{"Declaration(Class(:Not))", "Class: Not", ":Not a owl:Class .", ""},
	{"Declaration(NamedIndividual(:a))", "Individual: a", ":a a owl:NamedIndividual .", ""},
	{"Declaration(Datatype(:d)) DatatypeDefinition(:d xsd:int)", "Datatype: d EquivalentTo: xsd:int", ":d a rdfs:Datatype; owl:equivalentClass xsd:int .", ""},
}

var axioms = []item{
	{"ObjectPropertyAssertion(:r :a :b)", "Individual: a Facts: r b", ":a :r :b .", "r(a, b)"},
	{"ObjectPropertyAssertion(:s :B :a)", "Individual: B Facts: s a", ":B :s :a .", "s(B, a)"},
	{`DataPropertyAssertion(:p :a "x")`, `Individual: a Facts: p "x"`, `:a :p "x" .`, `p(a, "x")`},
	{"AnnotationAssertion(:n :a :b)", "Individual: a Annotations: n b", ":a :n :b .", ""},
	{"AnnotationAssertion(:undeclared :A :b)", "Class: A Annotations: undeclared b", ":A :undeclared :b .", ""},
	{"AnnotationPropertyDomain(:n :Not)", "AnnotationProperty: n Domain: Not", ":n rdfs:domain :Not .", ""},
	{"ObjectPropertyDomain(:s :A)", "ObjectProperty: s Domain: A", ":s rdfs:domain :A .", "s Domain A"},
	{"DataPropertyDomain(:p :B)", "DataProperty: p Domain: B", ":p rdfs:domain :B .", "∃p.rdfs:Literal ⊑ B"},
	{"SubObjectPropertyOf(:r :s)", "ObjectProperty: r SubPropertyOf: s", ":r rdfs:subPropertyOf :s .", "r ⊑ s"},
	{"FunctionalDataProperty(:q)", "DataProperty: q Characteristics: Functional", ":q a owl:FunctionalProperty .", "⊤ ⊑ ≤1 q.rdfs:Literal"},
	{"DisjointDataProperties(:p :q)", "DisjointProperties: p, q", ":p owl:propertyDisjointWith :q .", "DisjointDataProperties(…) if ∃p.rdfs:Literal ⊓ ∃q.rdfs:Literal"},
	{"SubClassOf(:A DataMinCardinality(1 :q))", "Class: A SubClassOf: q min 1", ":A rdfs:subClassOf [owl:onProperty :q; owl:minCardinality 1] .", "A ⊑ ∃q.rdfs:Literal"},
	{"SubClassOf(:B ObjectMinCardinality(1 :r))", "Class: B SubClassOf: r min 1", ":B rdfs:subClassOf [owl:onProperty :r; owl:minCardinality 1] .", "B ⊑ ≥1 r.⊤"},
	{"SubClassOf(:B DataSomeValuesFrom(:p :d))", "Class: B SubClassOf: p some d", ":B rdfs:subClassOf [owl:onProperty :p; owl:someValuesFrom :d] .", "B ⊑ ∃p.xsd:int"},
	{"SubClassOf(:Not :B)", "Class: Not SubClassOf: B", ":Not rdfs:subClassOf :B .", "Not ⊑ B"},
	{"HasKey(:A (:r) (:p))", "Class: A HasKey: r, p", ":A owl:hasKey (:r :p) .", "HasKey(…) if A ⊓ ∃p.rdfs:Literal ⊓ ∃r.⊤"},
}

// write returns an ontology in a random syntax, with its items and imports in random order.
func write(random *rand.Rand, name string, imports []string, items []item) string {
	syntax := random.IntN(3)
	text := []string{
		"Prefix(:=<http://e/>) Ontology(<http://e/%s>\n",
		"Prefix: : <http://e/> Ontology: <http://e/%s>\n",
		"@prefix : <http://e/> . @prefix owl: <" + format.OWL + "> . @prefix rdfs: <" + format.RDFS + "> . @prefix xsd: <" + format.XSD + "> . :%s a owl:Ontology .\n",
	}[syntax]
	text = fmt.Sprintf(text, name)
	for _, i := range random.Perm(len(imports)) {
		text += fmt.Sprintf([]string{"Import(<http://e/%s>)\n", "Import: <http://e/%s>\n", ":" + name + " owl:imports :%s .\n"}[syntax], imports[i])
	}
	for _, i := range random.Perm(len(items)) {
		text += []string{items[i].functional, items[i].manchester, items[i].turtle}[syntax] + "\n"
	}
	return text + []string{")", "", ""}[syntax]
}

// writeClosure deals items out to some files that import one another, and returns the path of one that reaches all.
func writeClosure(t *testing.T, random *rand.Rand, items []item) string {
	const count = 4
	folder := t.TempDir()
	var dealt [count][]item
	var imports [count][]string
	for _, item := range items {
		file := random.IntN(count)
		dealt[file] = append(dealt[file], item)
	}
	for file := 1; file < count; file++ {
		for _, importer := range []int{random.IntN(file), random.IntN(count)} {
			if importer != file {
				imports[importer] = append(imports[importer], fmt.Sprint("o", file))
			}
		}
	}
	for file := range count {
		name := fmt.Sprint("o", file)
		require.NoError(t, os.WriteFile(filepath.Join(folder, name+".owl"), []byte(write(random, name, imports[file], dealt[file])), 0o644))
	}
	return filepath.Join(folder, "o0.owl")
}

func TestOBOFilesShareDeclarationsInAnyOrder(t *testing.T) {
	const note = format.OBO + "X_note"
	declaring := files{
		"d.obo":  "[Typedef]\nid: X:note\nis_metadata_tag: true\n",
		"d.ttl":  "<" + note + "> a <" + format.OWL + "AnnotationProperty> .",
		"d.omn":  "AnnotationProperty: <" + note + ">",
		"d.ofn":  "Ontology(Declaration(AnnotationProperty(<" + note + ">)))",
		"d.json": `{"graphs": [{"nodes": [{"id": "` + note + `", "type": "PROPERTY", "propertyType": "ANNOTATION"}]}]}`,
	}
	declaring.enter(t)
	for declaration := range declaring {
		for _, use := range []string{
			"[Term]\nid: X:1\nrelationship: X:note X:2\n",
			`{"graphs": [{"edges": [{"sub": "http://e/A", "pred": "` + note + `", "obj": "http://e/B"}]}]}`,
			"<http://e/a> <" + note + "> <http://e/b> .",
		} {
			require.NotEmpty(t, loadKB(t, use, "-").Statements)
			require.Empty(t, loadKB(t, use, "-", declaration).Statements, "%s before %s", use, declaration)
			require.Empty(t, loadKB(t, use, declaration, "-").Statements, "%s after %s", use, declaration)
		}
	}
}

func TestNeitherOrderNorSyntaxOfImportsChangesAVerdict(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		chosen := slices.DeleteFunc(slices.Clone(axioms), func(item) bool { return random.IntN(3) == 0 })
		want := slices.DeleteFunc(format.Map(chosen, func(i item) string { return i.axiom }), func(axiom string) bool { return axiom == "" })
		kb := loadKB(t, "", writeClosure(t, random, slices.Concat(declarations, chosen)))
		got := formattest.Brief(kb.Statements)
		require.ElementsMatch(t, want, got, "seed %d", seed)

		check := checker(t, kb)
		isA := func(class dl.Name) bool {
			return check(dl.ClassAssertion{Concept: dl.Class{Name: "http://e/" + class}, Individual: "http://e/a"}).Entailed
		}
		linked := slices.Contains(want, "r(a, b)") ||
			slices.Contains(want, `p(a, "x")`) && slices.Contains(want, "∃p.rdfs:Literal ⊑ B") && slices.Contains(want, "B ⊑ ≥1 r.⊤")
		derivable := linked && slices.Contains(want, "r ⊑ s") && slices.Contains(want, "s Domain A")
		require.Equal(t, derivable, isA("A"), "seed %d", seed)
		require.False(t, isA("Not"), "seed %d: the domain of an annotation property says nothing", seed)
	}
}
