package obo_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/formattest"
	"github.com/multipref/multipref/internal/read/format/obo"
	"github.com/multipref/multipref/internal/read/load"
)

// The expected values in this file are those of the specification, whose sections the tests name.

const (
	term       = "[Term]\nid: Z:1\n"
	typedef    = "[Typedef]\nid: r\n"
	transitive = typedef + "is_transitive: true\n"
)

func TestDetect(t *testing.T) {
	for text, is := range map[string]bool{
		"ontology: zoo\ntreat-xrefs-as-is_a: FARM\n" + term:       true,
		"namespace-id-rule: * Z:$sequence(7,0,9)$\n" + term:       true,
		"my-own-tag: x\nremark: y\n! comment\n\n[Typedef]\nid: r": true,
		"owl-axioms: SubClassOf(:A :B)\n":                         true,
		"ontology: zoo\nimport: farm.obo\n":                       true,
		"import: farm.obo\n":                                      false,
		"Ontology: <http://e/>\nImport: <http://f/>\n":            false,
		"Ontology: e:o\nClass: A\n":                               false,
		"version: 1\nidspace: x\nstrict: [A ⊑ B]\n":               false,
		"strict:\n  [Term]\n":                                     false,
		"[] <http://e/p> <http://e/o> .":                          false,
	} {
		assert.Equal(t, is, obo.Detect(text), text)
	}
}

func TestStanzasWithOneIDAreOneFrame(t *testing.T) { // 4.1.1
	const other = "[Term]\nid: Z:9\n"
	formattest.Expect(t, term+"intersection_of: Z:2\nunion_of: Z:4\n"+other+"[Term]\nid: Z\\:1\nintersection_of: r Z:3\nintersection_of: Z:2\nunion_of: Z:5\n",
		"Z_1 ≡ Z_2 ⊓ ∃r.Z_3", "Z_1 ≡ Z_4 ⊔ Z_5")
	formattest.Expect(t, typedef+"is_transitive: true\n"+term+"relationship: r Z:2\n"+typedef+"xref: RO:1\n", "RO_1 ∘ RO_1 ⊑ RO_1", "Z_1 ⊑ ∃RO_1.Z_2")
	formattest.Expect(t, typedef+"xref: RO:1\n"+term+"relationship: r Z:2\n"+typedef+"xref: A:1\n", "Z_1 ⊑ ∃RO_1.Z_2")
	formattest.Expect(t, typedef+"is_a: s\n"+term+"relationship: r Z:2\n"+typedef+"is_metadata_tag: true\n")
	formattest.Warns(t, term+"intersection_of: Z:2\n"+term+"intersection_of: Z:2\n", "in:3", "one line")
}

func TestInvalidStructureDrawsAWarning(t *testing.T) {
	for text, parts := range map[string][]string{
		term + "[Typedef]\nid: Z:1\n":  {"in:1", "also the id of a [Typedef]"},   // 4.1
		term + "[Instance]\nid: Z:1\n": {"in:1", "also the id of an [Instance]"}, // 4.1
		term + "intersection_of: Z:2\nintersection_of: r Z:3\n" + typedef + "is_metadata_tag: true\n": {"in:4", "metadata tag"}, // 4.2
		"ontology: a\nontology: b\n" + term:             {"in:2", "already called a"},  // 4.4
		typedef + "domain: Z:1\ndomain: Z:2\n":          {"in:4", "both hold"},         // 4.4
		transitive + typedef + "is_transitive: false\n": {"in:6", "true holds"},        // 4.4
		"idspace: RO http://e/\n" + term:                {"in:1", "namespace of RO"},   // 5.9.1
		typedef + "xref: RO:1\nxref: BFO:1\n":           {"in:1", "RO:1 or for BFO:1"}, // 5.9.3
	} {
		formattest.Warns(t, text, parts...)
	}
}

func TestHeaderMacrosAreNotExpanded(t *testing.T) { // 4.4.2
	kb := formattest.Warns(t, "treat-xrefs-as-is_a: A\n"+term+"xref: A:1\n", "in:1", "not expanded")
	require.Empty(t, kb.Statements)
}

func TestOWLAxioms(t *testing.T) { // 5.0.4
	kb := formattest.Expect(t, `owl-axioms: SubClassOf(:A ! a comment
owl-axioms:   <http://e/B!>) SubClassOf(dc:C oboInOwl:D)
owl-axioms:
owl-axioms: AnnotationAssertion(rdfs:label :A \"a! (\\\"b\") SubClassOf(Annotation(mp:defeasible "true") :A owl:Nothing)
owl-axioms: Prefix(:=<http://e/>)\nOntology(\n# (a comment!\nSubClassOf(:E :F)\n)
owl-axioms: SubClassOf(:G :H)
`, "A ⊑ B!", "C ⊑ D", "default 0: A ⊑ ⊥", "E ⊑ F", "G ⊑ H")
	require.Equal(t, []int32{1, 2, 4, 5, 6}, format.Map(kb.Statements, func(s *dl.Statement) int32 { return s.Pos.Line }))
	require.Equal(t, `a! ("b`, kb.Vocabulary.Label(format.OBO+"A"))
	require.Subset(t, slices.Collect(kb.Vocabulary.Names(dl.KindClass)),
		[]dl.Name{"http://purl.org/dc/elements/1.1/C", format.OBOInOWL + "D", "http://e/E", format.OBO + "G"})

	kb = formattest.Read(t, "owl-axioms: ClassAssertion(:A _:x)\nowl-axioms: ClassAssertion(:B _:x)\n")
	require.Len(t, slices.Collect(kb.Vocabulary.Names(dl.KindIndividual)), 1)

	kb = formattest.Read(t, "owl-axioms: AnnotationAssertion(rdfs:label :Z_1 \"second\")\n"+term+"name: first\n")
	require.Equal(t, "first", kb.Vocabulary.Label(meaning(kb, "second")))

	formattest.Refuses(t, "owl-axioms: SubClassOf(:A :B)\nowl-axioms: SubClassOf(:A no:B)\n", "in:2", "unknown prefix")
	formattest.Refuses(t, "remark: x\nowl-axioms: SubClassOf(:A\n", "in:2")
	formattest.Refuses(t, "remark: x\nowl-axioms: Import(<http://e/gone>)\n", "in:2", "cannot find the import")
}

func TestQualifiersOfADefinitionAreJoined(t *testing.T) { // 5.2.1, 5.2.2
	formattest.Expect(t, term+"intersection_of: Z:2 {defeasible=\"true\"}\nintersection_of: Z:3 {rank=\"2\"}\n", "default 2: Z_1 ≡ Z_2 ⊓ Z_3")
	const gci = " {gci_relation=\"r\", gci_filler=\"Z:9\"}\n"
	formattest.Expect(t, term+"intersection_of: Z:2"+gci+"intersection_of: Z:3"+gci, "Z_1 ⊓ ∃r.Z_9 ≡ Z_2 ⊓ Z_3")
	formattest.Expect(t, term+"union_of: Z:2\nunion_of: Z:3"+gci, "Z_1 ⊓ ∃r.Z_9 ≡ Z_2 ⊔ Z_3")
	formattest.Expect(t, term+"is_a: Z:2"+gci+typedef+"is_class_level: true\n", "Z_1 ⊓ ∃r.Z_9 ⊑ Z_2")
	formattest.Refuses(t, term+"union_of: Z:2 {gci_relation=\"r\", gci_filler=\"Z:8\"}\nunion_of: Z:3"+gci, "in:4", "another gci_relation")
}

func TestTheFirstRuleThatFitsGivesTheRestriction(t *testing.T) { // 5.3
	for qualifiers, want := range map[string]string{
		`cardinality="2", maxCardinality="0", all_only="true"`: "≤2 r.Z_2 ⊓ ≥2 r.Z_2",
		`cardinality="0", minCardinality="1"`:                  "¬∃r.Z_2",
		`minCardinality="1", maxCardinality="0"`:               "¬∃r.Z_2",
		`minCardinality="2", maxCardinality="3"`:               "≤3 r.Z_2 ⊓ ≥2 r.Z_2",
		`minCardinality="2", all_only="true"`:                  "≥2 r.Z_2",
		`maxCardinality="3", all_only="true", all_some="true"`: "≤3 r.Z_2",
		`all_only="true", all_some="true"`:                     "∀r.Z_2 ⊓ ∃r.Z_2",
		`all_only="true", all_some="false"`:                    "∀r.Z_2",
		`all_only="false", all_some="true"`:                    "∃r.{Z_2}",
	} {
		formattest.Expect(t, term+"relationship: r Z:2 {"+qualifiers+"}\n"+typedef+"is_class_level: true\n", "Z_1 ⊑ "+want)
	}
}

func TestTypedefs(t *testing.T) { // 5.4
	formattest.Expect(t, typedef+"intersection_of: s\nintersection_of: u\nunion_of: v\nunion_of: w\n", "r ⊑ s", "r ⊑ u", "v ⊑ r", "w ⊑ r")
	formattest.Expect(t, typedef+"disjoint_over: s\nis_cyclic: true\nis_anti_symmetric: true\nrelationship: s u\n")
	formattest.Expect(t, transitive+"[Typedef]\nid: t\nequivalent_to_chain: s r\n", "r ∘ r ⊑ r", "s ∘ r ⊑ t", "t ∘ r ⊑ t")
	formattest.Expect(t, transitive+"[Typedef]\nid: t\nequivalent_to_chain: r s\n", "r ∘ r ⊑ r", "r ∘ s ⊑ t", "r ∘ t ⊑ t")
	formattest.Expect(t, transitive+"[Typedef]\nid: t\nholds_over_chain: s r\n", "r ∘ r ⊑ r", "s ∘ r ⊑ t")
}

func TestInstances(t *testing.T) { // 5.5
	const instance = "[Instance]\nid: a\n"
	formattest.Expect(t, instance+"instance_of: Z:1\nrelationship: s b\nrelationship: r c\n"+typedef+"is_metadata_tag: true\n", "Z_1(a)", "s(a, b)")
	formattest.Expect(t, instance+"property_value: s b\nproperty_value: note c\n"+term+"relationship: s Z:2\n", "s(a, b)", "Z_1 ⊑ ∃s.Z_2")
}

func TestAnnotationsMeanWhatTheyDoInOWL(t *testing.T) { // 5.6
	kb := formattest.Expect(t, term+`synonym: "a \"b\" !" EXACT []
synonym: "typed" EXACT plural [A:1]
exact_synonym: "old" []
synonym: "broad" BROAD []
synonym: "EXACT" RELATED EXACT []
synonym: "unscoped" []
property_value: rdfs:label "second" xsd:string
property_value: mp:typicallySubClassOf Z:2 {rank="1"}
`, "default 1: Z_1 ⊑ Z_2")
	for text, found := range map[string]bool{`a "b" !`: true, "typed": true, "old": true, "second": true, "broad": false, "EXACT": false, "unscoped": false} {
		assert.Equal(t, found, meaning(kb, text) == format.OBO+"Z_1", text)
	}
}

// meaning returns the class that a quoted label means in a query, or "".
func meaning(kb *dl.KB, label string) dl.Name {
	parser := dl.Parser{Vocabulary: kb.Vocabulary}
	query, err := parser.Query("'"+label+"' ⊑ ⊤", dl.Pos{})
	if err != nil {
		return ""
	}
	return query.Axiom.(dl.SubClass).Sub.(dl.Class).Name
}

func TestAMarkThatMakesNoDefaultDrawsAWarning(t *testing.T) {
	formattest.Warns(t, term+"is_a: Z:2 ! bird {defeasible=\"true\"}\n", "in:3", "part of a comment")
	formattest.Warns(t, "[Term]\nid: Z:1 {defeasible=\"true\"}\n", "in:2", "marks no axiom")
	formattest.Warns(t, term+"property_value: defeasible \"true\" xsd:boolean\n", "in:3", "marks no axiom")
	formattest.Warns(t, term+"relationship: r Z:2 {defeasible=\"true\"}\n"+typedef+"is_metadata_tag: true\n", "in:3", "marks no axiom")
}

func TestIdentifiers(t *testing.T) { // 5.9.2, as the OWL API spells it
	for id, iri := range map[string]dl.Name{
		"Z:pen:7": format.OBO + "Z_pen%3A7", `Z:a\:b`: format.OBO + "Z_a%3Ab", "Z:a_b/c": format.OBO + "Z#_a_b%2Fc", `Z:a\Wb\ c`: format.OBO + "Z_a%20b%20c",
		`Z:\{\!\}`: format.OBO + "Z_%7B%21%7D", "Z:é": format.OBO + "Z_é", "a/b": format.OBO + "zoo#a%2Fb", "ex:a_b": "http://e/a_b",
		"http:a": "http:a", `https\://e/a:b`: "https://e/a:b", "urn:a:b": "urn:a:b",
	} {
		kb := formattest.Read(t, "ontology: zoo\nidspace: ex http://e/ \"an example\"\n[Term]\nid: "+id+"\n")
		assert.Equal(t, []dl.Name{iri}, slices.Collect(kb.Vocabulary.Names(dl.KindClass)), id)
	}
}

func TestQueriesFindAnIdentifierWithAnUnderscore(t *testing.T) {
	parser := dl.Parser{Vocabulary: formattest.Read(t, "[Term]\nid: Z:pen_7\n").Vocabulary}
	query, err := parser.Query("Z:pen_7 ⊑ ⊤", dl.Pos{})
	require.NoError(t, err)
	require.EqualValues(t, format.OBO+"Z#_pen_7", query.Axiom.(dl.SubClass).Sub.(dl.Class).Name)
}

func TestXrefPriority(t *testing.T) { // 5.9.3
	for _, c := range []struct{ winner, loser, want string }{
		{"RO:1", "ROLE:1", "RO_1"}, {"BFO:1", "BFOX:1", "BFO_1"}, {"RO:1", "ex:1", "RO_1"}, {"ex:s", "A:1", "s"}, {`A:1 "a, b"`, "r", "A_1"}, {"A:1", "A:1", "A_1"},
	} {
		for _, xrefs := range []string{"xref: " + c.winner + "\nxref: " + c.loser, "xref: " + c.loser + "\nxref: " + c.winner} {
			formattest.Expect(t, "idspace: ex http://e/\n"+term+"relationship: r Z:2\n"+typedef+xrefs+"\n", "Z_1 ⊑ ∃"+c.want+".Z_2")
		}
	}
	formattest.Expect(t, typedef+"xref: s\nis_a: u\n[Typedef]\nid: s\nxref: RO:1\n", "RO_1 ⊑ u")
	formattest.Expect(t, typedef+"xref: s\nis_a: s\n[Typedef]\nid: s\nxref: r\n", "r ⊑ s")
	formattest.Expect(t, "[Typedef]\nid: A:1\nxref: RO:1\nis_a: s\n", "A_1 ⊑ s")
}

func TestAWordBelongsToItsFile(t *testing.T) { // 4.3, 5.9.2
	const use = term + "relationship: r Z:2\n"
	for name, c := range map[string]struct {
		a, b            string
		roles, warnings int
	}{
		"no xref":              {"ontology: a\n" + typedef, "ontology: b\n" + typedef, 2, 0},
		"one xref":             {"ontology: a\n" + typedef + "xref: RO:1\n", "ontology: b\n" + typedef, 2, 0},
		"both xrefs":           {"ontology: a\n" + typedef + "xref: RO:1\n", "ontology: b\n" + typedef + "xref: RO:1\n", 1, 0},
		"no ontology tags":     {typedef, typedef, 2, 0},
		"one ontology":         {"ontology: a\n" + typedef, "ontology: a\n" + use, 1, 0},
		"a stanza in one only": {"ontology: a\n" + typedef + "xref: RO:1\n", "ontology: b\n" + use, 2, 1},
	} {
		folder := t.TempDir()
		a, b := filepath.Join(folder, "a.obo"), filepath.Join(folder, "b.obo")
		require.NoError(t, os.WriteFile(a, []byte(c.a), 0o600))
		require.NoError(t, os.WriteFile(b, []byte(c.b), 0o600))
		for _, paths := range [][]string{{a, b}, {b, a}} {
			kb, warnings := loadFiles(t, paths...)
			assert.Len(t, slices.Collect(kb.Vocabulary.Names(dl.KindRole)), c.roles, name)
			if assert.Len(t, warnings, c.warnings, name) && c.warnings > 0 {
				assert.ErrorContains(t, warnings, "b.obo:4: r has no prefix and no stanza")
			}
		}
	}
}

func loadFiles(t *testing.T, paths ...string) (*dl.KB, dl.Diagnostics) {
	t.Helper()
	in, err := load.Files(t.Context(), paths, load.Options{})
	require.NoError(t, err)
	kb, warnings, err := in.KB()
	require.NoError(t, err)
	return kb, warnings
}

func TestTransitiveRelationsAreNotCounted(t *testing.T) { // 5.10
	for lines, want := range map[string][]string{
		`relationship: r Z:2 {cardinality="1"}`:                               {"Z_1 ⊑ ∃r.Z_2"},
		`relationship: r Z:2 {minCardinality="2"}`:                            {"Z_1 ⊑ ∃r.Z_2"},
		`relationship: r Z:2 {minCardinality="1", maxCardinality="2"}`:        {"Z_1 ⊑ ∃r.Z_2"},
		`relationship: r Z:2 {maxCardinality="2"}`:                            {},
		"intersection_of: r Z:2 {cardinality=\"2\"}\nintersection_of: Z:3":    {"Z_1 ≡ Z_3 ⊓ ∃r.Z_2"},
		"intersection_of: r Z:2 {maxCardinality=\"2\"}\nintersection_of: Z:3": {"Z_1 ⊑ Z_3"},
	} {
		kb := formattest.Warns(t, term+lines+"\n"+transitive, "in:3", "r is transitive")
		assert.ElementsMatch(t, append(want, "r ∘ r ⊑ r"), formattest.Brief(kb.Statements), lines)
	}
	formattest.Warns(t, "owl-axioms: TransitiveObjectProperty(:RO_1)\n"+term+"relationship: RO:1 Z:2 {cardinality=\"2\"}\n", "RO:1 is transitive")
	formattest.Expect(t, term+"relationship: r Z:2 {cardinality=\"0\"}\n"+transitive, "Z_1 ⊑ ¬∃r.Z_2", "r ∘ r ⊑ r")
}
