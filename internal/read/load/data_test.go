package load_test

import (
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/formattest"
)

var shopAxioms = []string{
	"Cheap ⊑ ∃price.xsd:decimal[<= 9.5, > 0]", "default 0: Shoe ⊑ ∃size.xsd:integer[>= 30]", "Shoe ⊑ ∀size.({1, 2} ⊔ ¬xsd:string)",
	`Shoe ⊑ ∃name.{"Schuh"@de}`, "Shoe ⊑ ≥2 name.rdfs:Literal", "Shoe ⊑ ≤3 name.(xsd:string ⊓ xsd:string[minLength 2])",
	"Shoe ⊑ ∃has.(∃size.¬{1, 2} ⊓ ≤1 size.¬{1, 2})",
	"∃price.rdfs:Literal ⊑ Item", "⊤ ⊑ ∀price.xsd:decimal", "⊤ ⊑ ≤1 price.rdfs:Literal", "price ⊑ figure", "price ⊑ cost", "cost ⊑ price",
	`name(boot, "boot")`, "figure(boot, 1.5f)", "figure(boot, true)", "¬size(boot, -4)",

	"DisjointDataProperties(…) if ∃name.rdfs:Literal ⊓ ∃size.rdfs:Literal",
	"DisjointDataProperties(…) if ∃cost.rdfs:Literal ⊔ ∃figure.rdfs:Literal ⊔ ∃name.rdfs:Literal",
	"HasKey(…) if Item ⊓ ∃has.⊤ ⊓ ∃name.rdfs:Literal",
	"DLSafeRule(…) if Shoe ⊓ ∃has.(∃price.rdfs:Literal ⊓ ∃sells⁻.((Shop ⊔ Stall) ⊓ ∃sells.⊤))", "DLSafeRule(…)",
}

func TestEverySyntaxGivesTheSameDataAxioms(t *testing.T) {
	for _, syntax := range zooSyntaxes {
		t.Run(syntax, func(t *testing.T) {
			text, err := os.ReadFile("testdata/shop." + syntax)
			require.NoError(t, err)
			kb := formattest.Expect(t, string(text), shopAxioms...)
			require.Equal(t, dl.KindDataProperty, kb.Vocabulary.Kinds("http://e/cost"))
			require.Zero(t, kb.Vocabulary.Kinds("urn:swrl:var#x"))
			for _, s := range kb.Statements {
				if a, ok := s.Axiom.(dl.ForeignAxiom); ok {
					require.Equal(t, a.Construct != "DisjointDataProperties", a.NamedOnly)
				}
			}
		})
	}
}

func TestDefinitionsThatOWLForbidsStayForeign(t *testing.T) {
	const head, foreign = "Prefix(:=<http://e/>) Ontology(DataPropertyRange(:p :d) ", "DatatypeDefinition(…)"
	for _, definitions := range []string{
		"DatatypeDefinition(:d DataComplementOf(:e)) DatatypeDefinition(:e :d)",
		"DatatypeDefinition(:d xsd:string) DatatypeDefinition(:d xsd:integer)",
	} {
		formattest.Expect(t, head+definitions+")", "⊤ ⊑ ∀p.d", foreign)
	}
	doubling := "DatatypeDefinition(:d :d0)"
	for i := range 60 {
		doubling += fmt.Sprintf("DatatypeDefinition(:d%d DataUnionOf(:d%d :d%[2]d))", i, i+1)
	}
	require.Contains(t, formattest.Brief(formattest.Read(t, head+doubling+")").Statements), foreign)
}

func TestPropertiesWithFixedValuesAreForeign(t *testing.T) {
	formattest.Expect(t, "Prefix(:=<http://e/>) Ontology(DataPropertyDomain(owl:topDataProperty :A) SubDataPropertyOf(:p owl:bottomDataProperty))",
		"topDataProperty(…) ⊑ A", "SubDataPropertyOf(…) if ∃p.rdfs:Literal")
}
