package manchester_test

import (
	"testing"

	"github.com/multipref/multipref/internal/read/format/formattest"
)

const head = "Prefix: : <http://e/>\nOntology: <http://e/o>\n"

func TestFormsThatPeopleWrite(t *testing.T) {
	for text, want := range map[string][]string{
		"class: A subclassof: B that not r SOME C or D":                               {"A ⊑ (B ⊓ ¬∃r.C) ⊔ D"},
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
