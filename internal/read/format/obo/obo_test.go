package obo_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/formattest"
)

const sample = `format-version: 1.4
ontology: zoo
idspace: ex http://example.org/
owl-axioms: Prefix(:=<http://e/>)\nOntology(\nSubClassOf(:P :Q)\n)

[Term]
id: Z:1
name: 5'-{amino}\, bird\! {source="x"} ! a comment
def: "Has [Typedef] and ! in it." []
alt_id: Z:99
is_a: Z:2 ! animal
is_a: Z:3 {defeasible="true", comment="a, {b} !", rank="2"} ! flier
is_a: Z:4 {gci_relation="part_of", gci_filler="Z:5"}
relationship: part_of ex:Flock {http://cair.za.net/defeasible="true", http://cair.za.net/rank="5"}
relationship: eats Z:6 {all_only="true"}
relationship: eats Z:7 {cardinality="0"}
relationship: eats Z:8 {minCardinality=2}
relationship: seen_in Z:9
intersection_of: Z:2
intersection_of: eats Z:6
disjoint_from: Z:6
equivalent_to: http://example.org/Aves

[term]
ID: Z:2
union_of: Z:1
union_of: Z:6
is_obsolete: true

[Instance]
id: tweety
instance_of: Z:1
property_value: eats worm
property_value: eats "much" xsd:string

[Typedef]
id: part_of
xref: OBO_REL:part_of
xref: BFO:0000050
is_transitive: true
is_symmetric: false
inverse_of: has_part

[Typedef]
id: eats
is_a: meets
domain: Z:2
range: Z:6
transitive_over: has_part
holds_over_chain: part_of eats
is_functional: true

[Typedef]
id: seen_in
is_metadata_tag: true
`

func TestSample(t *testing.T) {
	kb := formattest.Expect(t, sample,
		"P ⊑ Q", "Z_1 ⊑ Z_2", "default 2: Z_1 ⊑ Z_3", "Z_1 ⊓ ∃BFO_0000050.Z_5 ⊑ Z_4", "default 0: Z_1 ⊑ ∃BFO_0000050.Flock",
		"Z_1 ⊑ ∀eats.Z_6", "Z_1 ⊑ ¬∃eats.Z_7", "Z_1 ⊑ ≥2 eats.Z_8", "Z_1 ≡ Z_2 ⊓ ∃eats.Z_6", "Z_1 DisjointWith Z_6", "Aves ≡ Z_1",
		"Z_1 ⊔ Z_6 ≡ Z_2", "Z_1(tweety)", "eats(tweety, worm)", "BFO_0000050 ∘ BFO_0000050 ⊑ BFO_0000050", "Inv(BFO_0000050, has_part)",
		"eats ⊑ meets", "eats Domain Z_2", "eats Range Z_6", "eats ∘ has_part ⊑ eats", "BFO_0000050 ∘ eats ⊑ eats", "⊤ ⊑ ≤1 eats.⊤")
	require.Equal(t, "5'-{amino}, bird!", kb.Vocabulary.Label(format.OBO+"Z_1"))
	require.Equal(t, dl.KindRole, kb.Vocabulary.Kinds(format.OBO+"zoo#eats"))
	require.Equal(t, dl.KindClass, kb.Vocabulary.Kinds("http://example.org/Flock"))
	require.EqualValues(t, 4, kb.Statements[0].Pos.Line, "that of owl-axioms")
	require.EqualValues(t, 11, kb.Statements[1].Pos.Line)

	parser := dl.Parser{Vocabulary: kb.Vocabulary}
	_, err := parser.Query("Z:99 ⊑ ∃part_of.Z:2", dl.Pos{})
	require.NoError(t, err)
	require.Len(t, parser.Warnings, 2, "both terms are obsolete")
}

func TestFaults(t *testing.T) {
	for text, parts := range map[string][]string{
		term + "relationship: part_of\nis_a: Z:2 animal\n": {"in:3:15", "too few", "in:4:7", `comment with "!"`},
		term + "is_a: Z:2 {defeasible=\"true\"\n":          {"qualifiers"},
		term + "is_a: Z:2 {defeasible=\"maybe\"}\n":        {"true or false"},
		term + "is_a: Z:2 {defeasible=true, rank=-1}\n":    {"not a rank"},
		term + "is_a: Z:2 {gci_filler=\"Z:3\"}\n":          {"together"},
		term + "\nid: Z:2\n":                               {"in:4", "[Term]"},
		term + "[Term]\nname: x\n":                         {"in:3", "no id"},
		term + "is_":                                       {"cut short"},
		term + "[Ter":                                      {"cut short"},
	} {
		formattest.Refuses(t, text, parts...)
	}
	formattest.Warns(t, "id: zoo\n"+term, "in:1", "ends the header")
	formattest.Refuses(t, "id: Z:2\nis_a: Z:3\n"+term, "in:1", "[Term]")
	formattest.Warns(t, term+"isa: Z:2\nisa: Z:3\n", "did you mean is_a?")
	formattest.Warns(t, term+"is_a: Z:2 {rank=\"1\"}\n", "is strict")
	formattest.Warns(t, term+"is_a: Z:", "in:3", "cut short")
	formattest.Warns(t, term+"def: \"A bi", "cut short")
	formattest.Expect(t, "[Term]\nid: Z:2\n"+term+"is_a: Z:2", "Z_1 ⊑ Z_2")
}

func FuzzOBO(f *testing.F) { formattest.Fuzz(f, "obo", sample) }
