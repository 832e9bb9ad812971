package dl_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
)

// expectReadings reads each key as axioms between semicolons, and compares them with the value in symbols.
func expectReadings(t *testing.T, readings map[string]string) {
	t.Helper()
	for text, want := range readings {
		printed, _, err := read(&dl.Vocabulary{}, strings.Split(text, "; ")...)
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, strings.Join(printed, "; "), text)
		}
	}
}

func TestManchesterAsProtegeShowsIt(t *testing.T) {
	expectReadings(t, map[string]string{
		"A SubClassOf B that r some C and s only D": "A ⊑ B ⊓ ∃r.C ⊓ ∀s.D",
		"A SubClassOf r min 1 that s some C":        "A ⊑ ≥1 r.⊤ ⊓ ∃s.C",
		"A SubClassOf: B; A subclassof:C":           "A ⊑ B; A ⊑ C",
		"A SubClassOf: ex:B, not C":                 "A ⊑ B; A ⊑ ¬C",
		"A EquivalentTo: B, C":                      "A ≡ B; A ≡ C",
		"A DisjointWith: B, C":                      "A DisjointWith B; A DisjointWith C",
		"A DisjointUnionOf B, C, r some D":          "A ≡ B ⊔ C ⊔ ∃r.D; B DisjointWith C DisjointWith ∃r.D",
		"DisjointClasses: A, B, C":                  "A DisjointWith B DisjointWith C",
		"EquivalentClasses: A, B":                   "A ≡ B",
		"DisjointProperties: r, s":                  "Dis(r, s)",
		"EquivalentProperties: r, s":                "r ≡ s",
		"SameIndividual: a, b":                      "a = b",
		"DifferentIndividuals: a, b, c":             "a ≠ b ≠ c",
		"a DifferentFrom: b, c":                     "a ≠ b; a ≠ c",
		"a Types: A, r value b":                     "A(a); (∃r.{b})(a)",
		"a Facts: r b, not s c, h 1.5":              "r(a, b); ¬s(a, c); h(a, 1.5)",
		"t SubPropertyChain: r o inverse (s)":       "r ∘ s⁻ ⊑ t",
		"r Domain: A, B; r Range: C":                "r Domain A; r Domain B; r Range C",
		"r InverseOf: s; r SubPropertyOf: t, u":     "Inv(r, s); r ⊑ t; r ⊑ u",
		"A ⊑ (inverse r) some B":                    "A ⊑ ∃r⁻.B",
		"(inverse (r)) max 2 ⊑ {a, b}":              "≤2 r⁻.⊤ ⊑ {a} ⊔ {b}",
		"Functional: r; InverseFunctional: r":       "⊤ ⊑ ≤1 r.⊤; ⊤ ⊑ ≤1 r⁻.⊤",
		"Reflexive: r; irreflexive: s":              "⊤ ⊑ ∃r.Self; Irr(s)",

		"r Characteristics: Transitive, Symmetric, Asymmetric": "r ∘ r ⊑ r; Inv(r, r); Dis(r, r⁻)",
	})
}

func TestDataRestrictions(t *testing.T) {
	expectReadings(t, map[string]string{
		"A ⊑ age some integer[>= 18, <65] and B":        "A ⊑ ∃age.xsd:integer[>= 18, < 65] ⊓ B",
		"A ⊑ ∃age.int[≥ -1]":                            "A ⊑ ∃age.xsd:int[>= -1]",
		"A ⊑ age only (not xsd:integer or {1, 2.5})":    "A ⊑ ∀age.(¬xsd:integer ⊔ {1, 2.5})",
		"A ⊑ age exactly 2 xsd:int":                     "A ⊑ ≥2 age.xsd:int ⊓ ≤2 age.xsd:int",
		`A ⊑ name value "x"@en`:                         `A ⊑ ∃name.{"x"@en}`,
		`A ⊑ name some string[pattern "\d+", length 2]`: `A ⊑ ∃name.xsd:string[pattern "\\d+", length 2]`,
		`A ⊑ n value "4"^^xsd:integer`:                  "A ⊑ ∃n.{4}",
		`¬born(ann, "2020-01-01"^^date)`:                `¬born(ann, "2020-01-01"^^xsd:date)`,
		"age Range xsd:integer or string; age Domain A": "⊤ ⊑ ∀age.(xsd:integer ⊔ xsd:string); ∃age.rdfs:Literal ⊑ A",
		"Functional: h; h(a, 1.5f); A ⊑ h min 2":        "⊤ ⊑ ≤1 h.rdfs:Literal; h(a, 1.5f); A ⊑ ≥2 h.rdfs:Literal",
		"p EquivalentTo q; p(a, +1)":                    "p ⊑ q; q ⊑ p; p(a, +1)",
	})
}

func TestABoundOnAFloatIsAFloat(t *testing.T) {
	_, axioms, err := read(&dl.Vocabulary{}, "A ⊑ h some float[> 1]")
	require.NoError(t, err)
	want := dl.Datatype{Name: xsd + "float", Facets: []dl.Facet{{Name: xsd + "minExclusive", Value: dl.Literal{Text: "1", Datatype: xsd + "float"}}}}
	assert.Equal(t, want, axioms[0].(dl.SubClass).Super.(dl.DataRestriction).Range)
}

func TestWhatShowsADataProperty(t *testing.T) {
	for text, want := range map[string]dl.Kind{
		"A ⊑ p value 4":                                 dl.KindRole,
		`A ⊑ p value "x"; p Range string`:               dl.KindRole,
		"A ⊑ p some integer":                            dl.KindRole,
		"p(a, 4); Functional: p; Room(4)":               dl.KindRole,
		"p(1, 2); Functional: p":                        dl.KindRole,
		"p(a, 4); Functional: p; p(a, b)":               dl.KindRole,
		"p(a, 4); Functional: p; p Range integer":       dl.KindDataProperty,
		`A ⊑ p value "x"; A ⊑ p max 1`:                  dl.KindDataProperty,
		"p(a, 4); A ⊑ p some integer[> 1]":              dl.KindDataProperty,
		"p(a, true); p Range xsd:boolean":               dl.KindDataProperty,
		"p ⊑ q; s SubPropertyOf q; s(a, 1.5); p(a, 4)":  dl.KindDataProperty,
		"ex:q Range xsd:int; p ⊑ q; A ⊑ p some integer": dl.KindDataProperty,
	} {
		v := &dl.Vocabulary{}
		_, _, err := read(v, strings.Split(text, "; ")...)
		require.NoError(t, err, text)
		assert.Equal(t, want, v.Kinds(dl.OwnName("p")), text)
	}
}

func TestManchesterWordsAreStillNames(t *testing.T) {
	expectReadings(t, map[string]string{
		"that ⊑ that that r min 1 that":      "that ⊑ that ⊓ ≥1 r.that",
		"A ⊑ inverse that some integer":      "A ⊑ ∃that⁻.integer",
		"Functional(r); not Types(a)":        "Functional(r); ¬Types(a)",
		"DisjointUnionOf ⊑ Facts":            "DisjointUnionOf ⊑ Facts",
		`A ⊑ ∃1.5 ⊓ ≤2 1.5 ⊓ r value "a b"`:  "A ⊑ ∃1.5 ⊓ ≤2 1.5 ⊓ ∃r.{'a b'}",
		"A ⊑ inverse Characteristics some B": "A ⊑ ∃Characteristics⁻.B",
	})
}

func TestAdviceLeadsSomewhere(t *testing.T) {
	for text, want := range map[string]string{
		"A ⊑ http://example.org/B":         "as <http://example.org/B>",
		"A ⊑ <http://example.org/B":        "as <http://example.org/B>",
		"A ⊑ age >= 18":                    "age some integer[>= 18]",
		"A ⊑ age ≥ 18":                     "age some integer[>= 18]",
		"A ⊑ age some integr[>= 18]":       "age some integer[>= 18]",
		"A ⊑ age some integer[=> 18]":      "write <, <=, >, >=",
		"h(a, 1.5); A ⊑ h some xsd:integr": "did you mean xsd:integer?",
		"h(a, 1.5); A ⊑ h some 4":          "age value 7",
		"h(a, 1.5); h(a, 'x')":             "double quotes",
		"h(a, 1.5); Transitive: h":         "only Functional",
		"h(a, 1.5); h(b)":                  "h is a data property here, and a class elsewhere",
		"A ⊑ inverse r value 1.5":          "r⁻ is not a data property",
		"A ⊑ ex:v1.a":                      "write the whole <IRI>",
		"A ⊑ ex:B ex:C":                    "put a keyword",
		"A ⊑ CD4+":                         "single quotes",
		"Transitive r":                     "put a colon after Transitive",
		"r Characteristics: Transitiv":     "did you mean Transitive?",
		"Class: A SubClassOf: B":           "leave out Class:",
	} {
		_, _, err := read(&dl.Vocabulary{}, strings.Split(text, "; ")...)
		assert.ErrorContains(t, err, want, text)
	}
}
