package dl_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/multipref/multipref/dl"
)

func TestSearchPutsTheBestFirst(t *testing.T) {
	const obo = "http://purl.obolibrary.org/obo/"
	v := &dl.Vocabulary{}
	for id, label := range map[string]string{
		"CL_0000232": "erythrocyte", "CL_0000595": "enucleate erythrocyte", "CL_0002355": "primitive red blood cell", "CL_0000084": "T cell",
		"CL_0000236": "B cell", "CL_0002419": "mature T cell", "CL_0000001": "T cell", "CL_0000002": "CD4+ cell", "CL_0000003": "CD4- cell", "CL_0000004": "Größe",
	} {
		v.Declare(dl.Name(obo+id), dl.KindClass)
		v.AddLabel(dl.Name(obo+id), label)
	}
	v.MarkObsolete(obo + "CL_0000001")
	v.AddSynonym(obo+"CL_0000232", "red blood cell")
	v.AddPrefix("ex", "http://example.org/")
	v.Declare("http://example.org/hasDNAPart", dl.KindClass)
	v.Declare(dl.OwnName("erythrocytes"), dl.KindIndividual)

	for text, want := range map[string][]string{
		"red blood cell":          {"CL:0000232", "CL:0002355"},
		"'Red-Blood  CELL'":       {"CL:0000232", "CL:0002355"},
		"blood red":               {"CL:0000232", "CL:0002355"},
		"red blod cell":           {"CL:0000232", "CL:0002355"},
		"erythrocite":             {"CL:0000232", "CL:0000595"},
		"erythro":                 {"CL:0000232", "CL:0000595"},
		"t cell":                  {"CL:0000084", "CL:0000001", "CL:0002419"},
		"CD4+ cell":               {"CL:0000002"},
		"GRÖßE":                   {"CL:0000004"},
		"cl:0000232":              {"CL:0000232"},
		"0000595":                 {"CL:0000595"},
		"<" + obo + "CL_0000236>": {"CL:0000236"},
		"ex:hasDNAPart":           {"ex:hasDNAPart"},
		"has dna part":            {"ex:hasDNAPart"},
		"dna":                     {"ex:hasDNAPart"},
		"CL:0009999":              nil,
		"nucleus":                 nil,
		"\xff(":                   nil,
	} {
		var got []string
		for _, hit := range v.Search(text, dl.KindClass) {
			got = append(got, dl.Printer{Vocabulary: v}.Identifier(hit.Name))
		}
		assert.ElementsMatch(t, want, got, text)
		// Of the terms that only have all the words, a label goes before a synonym.
		if text != "blood red" && len(want) > 0 {
			assert.Equal(t, want, got, text)
			assert.Equal(t, dl.Printer{Vocabulary: v}.Name(v.Search(text, dl.KindClass)[0].Name), v.Nearest(text, dl.KindClass), text)
		}
	}
}

func TestTheNotationOfAText(t *testing.T) {
	for text, want := range map[string]dl.Notation{
		"A ⊑ B": dl.Symbols, "A subclassof r some B": dl.Words, "A SubClassOf ¬B": dl.Symbols, "not B": dl.Words,
		"'A and B'": "", "'a ⊑ b' and C": dl.Words, "T(A)": "", "r(a, b)": "", "": "",
	} {
		assert.Equal(t, want, dl.NotationOf(text), text)
	}
}

func TestWordsAreSpeltAsInManchester(t *testing.T) {
	v := &dl.Vocabulary{}
	v.SetNotation(dl.Words)
	for symbols, words := range map[string]string{
		"T(A ⊓ ¬B) ⊑ ∃r.(C ⊔ ⊤) ⊓ ¬∀s⁻.⊥": "T(A and not B) SubClassOf (r some (C or Thing)) and not (inverse (s) only Nothing)",
		"(∃r.{b} ⊓ ≤1 r.⊤)(a)":            "a Type (r value b) and (r max 1 Thing)",
		"¬r(a, b)":                        "a Facts: not r b",
	} {
		axiom, err := (&dl.Parser{Vocabulary: v}).Axiom(symbols, dl.Pos{})
		assert.NoError(t, err)
		assert.Equal(t, words, dl.Printer{Vocabulary: v}.Statement(&dl.Statement{Axiom: axiom, Text: symbols}))
	}
}
