package manchester_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/multipref/multipref/internal/read/format/formattest"
)

const head = "Prefix: : <http://e/>\nOntology: <http://e/o>\n"

func TestFormsThatPeopleWrite(t *testing.T) {
	for text, want := range map[string][]string{
		"Class: A SubClassOf: B that not r some C or D":                               {"A ⊑ (B ⊓ ¬∃r.C) ⊔ D"},
		"Class:A SubClassOf:B,r min 1 and C DisjointWith: EquivalentTo: Nothing":      {"A ⊑ B", "A ⊑ C ⊓ ≥1 r.⊤", "A ≡ ⊥"},
		"Class: r some A SubClassOf: Annotations: mp:defeasible true not B":           {"default 0: ∃r.A ⊑ ¬B"},
		"Class: A SubClassOf: ‘red cell’ Class: R Annotations: rdfs:label “red cell”": {"A ⊑ R"},
		"Class: A Annotations: mp:typicallySubClassOf B":                              {"default 0: A ⊑ B"},
		"Class: A SubClassOf: p min 1, B DataProperty: p":                             {"A ⊑ ∃p.rdfs:Literal", "A ⊑ B"},
		"Class: A SubClassOf: p some integer[<= 5, >1] and B, p only {\"a\", 1}":      {"A ⊑ B ⊓ ∃p.xsd:integer[<= 5, > 1]", `A ⊑ ∀p.{"a", 1}`},
		"EquivalentClasses: A, B DisjointProperties: r, inverse s":                    {"A ≡ B", "Dis(r, s⁻)"},
	} {
		formattest.Expect(t, head+text, want...)
	}
}

func TestNamesThatResembleKeywords(t *testing.T) {
	for text, want := range map[string][]string{
		"Class: Not SubClassOf: Inverse Class: Inverse":                                           {"Not ⊑ Inverse"},
		"Class: A SubClassOf: Not and Inverse, not Not":                                           {"A ⊑ Inverse ⊓ Not", "A ⊑ ¬Not"},
		"Class: A SubClassOf: Inverse some B, inverse Inverse some B":                             {"A ⊑ ∃Inverse.B", "A ⊑ ∃Inverse⁻.B"},
		"Class: A SubClassOf: r min 1 OR, r some self Class: OR Class: self":                      {"A ⊑ ≥1 r.OR", "A ⊑ ∃r.self"},
		"Class: not SubClassOf: some Class: some":                                                 {"not ⊑ some"},
		"Individual: a Facts: Not b, r 1 ObjectProperty: Not Individual: 1 ObjectProperty: r":     {"Not(a, b)", "r(a, 1)"},
		"Prefix: domain: <http://e/d> Annotations: domain: 1 Class: domain: SubClassOf: domain:x": {"d ⊑ dx"},
		"Class: A SubClassOf: p max 0, p some xsd:float[> 1.5]":                                   {"A ⊑ ≤0 p.rdfs:Literal", "A ⊑ ∃p.xsd:float[> 1.5]"},
	} {
		formattest.Expect(t, head+text, want...)
	}
}

// The OWL API reads each of these, and gives these axioms where none is malformed.
func TestBlemishes(t *testing.T) {
	for text, want := range map[string]string{
		"Class: A\nsubclassof: B":                                                  "A ⊑ B",
		"Class: A\nSubClassOf: B AND C AND D":                                      "A ⊑ B ⊓ C ⊓ D",
		"Class: A\nSubClassOf: NOT B":                                              "A ⊑ ¬B",
		"Class: A\nSubClassOf: r some\nClass: B":                                   "A ⊑ ∃r.⊤",
		"Class: A\nSubClassOf: B and r only\nClass: B":                             "A ⊑ B ⊓ malformed(…)",
		"Class: A\nSubClassOf: B and not\nClass: B":                                "A ⊑ B ⊓ malformed(…)",
		"Class: A\nSubClassOf: r onlysome [B, C]":                                  "A ⊑ ∀r.(B ⊔ C) ⊓ ∃r.B ⊓ ∃r.C",
		"Class: A\nIndividuals: a":                                                 "A(a)",
		"Class: A\n* a remark\nSubClassOf: B":                                      "A ⊑ B",
		"Class: A\nAnnotations: dc:title \"a\" SubClassOf: B":                      "A ⊑ B",
		"ObjectProperty: r\nCharacteristics: AntiSymmetric":                        "Dis(r, r⁻)",
		"Class: A\nPrefix: : <http://e/x> Class: A SubClassOf: B":                  "xA ⊑ xB",
		"Class: A\nImport: <http://www.w3.org/2002/07/owl> Class: A SubClassOf: B": "A ⊑ B",
		"\nPrefix: x: = <http://e/x> Class: A SubClassOf: x:B":                     "A ⊑ xB",
	} {
		kb := formattest.Warns(t, head+text, "in:4:")
		assert.Equal(t, []string{want}, formattest.Brief(kb.Statements), text)
	}
	formattest.Refuses(t, head+"Class: A\nImport: :late", "in:4: cannot find the import http://e/late")
}

func TestFaults(t *testing.T) {
	for text, parts := range map[string][]string{
		"Class: A\n  SubClasOf: B\nClass: C SubClassOf: D E\nClass: F SubClassOf: x:G": {"in:4:3", "did you mean SubClassOf:?", "in:5:24", "commas", "in:6:22", "prefix"},
		"Class: A Domain: B":                           {"section of this Class frame"},
		"ObjectProperty: r Characteristics: Transitiv": {"did you mean Transitive?"},
		"Class: A SubClassOf: r some":                  {"cut short"},
		"Class: A SubClassOf: B,":                      {"cut short"},
		"Class: A Annotations: rdfs:label \"a":         {"cut short"},
	} {
		formattest.Refuses(t, head+text, parts...)
	}
}
