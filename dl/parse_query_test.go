package dl_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
)

func parseQuery(text string) (dl.Query, error) {
	vocabulary := &dl.Vocabulary{}
	vocabulary.Declare(dl.OwnName("cup"), dl.KindContext)
	return (&dl.Parser{Vocabulary: vocabulary}).Query(text, dl.Pos{Line: 1, Column: 1})
}

func TestPresumablyIsAWordOrAName(t *testing.T) {
	for _, c := range []struct {
		text, axiom, context string
		presumably           bool
	}{
		{"presumably Flies(tweety)", "Flies(tweety)", "", true},
		{"Presumably tweety Type Flies", "Flies(tweety)", "", true},
		{"presumably (A ⊔ B)(a)", "(A ⊔ B)(a)", "", true},
		{"presumably not r(a, b)", "¬r(a, b)", "", true},
		{"presumably presumably(presumably)", "presumably(presumably)", "", true},
		{"cup: presumably A(a)", "A(a)", "cup", true},
		{"presumably cup: A(a)", "A(a)", "cup", true},
		{"presumably(a)", "presumably(a)", "", false},
		{"presumably (a, b)", "presumably(a, b)", "", false},
		{"presumably Type A", "A(presumably)", "", false},
		{"presumably Type (A)", "A(presumably)", "", false},
		{"presumably SubClassOf (A)", "presumably ⊑ A", "", false},
		{"presumably and A ⊑ B", "presumably ⊓ A ⊑ B", "", false},
		{"cup: presumably(a)", "presumably(a)", "cup", false},
	} {
		query, err := parseQuery(c.text)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.axiom, dl.Printer{}.Axiom(query.Axiom), c.text)
		assert.Equal(t, c.context, query.Context.Local(), c.text)
		assert.Equal(t, c.presumably, query.Presumably, c.text)
	}
}

func TestFaultsAfterPresumably(t *testing.T) {
	for text, message := range map[string]string{
		"presumably Bird ⊑ Flies": "presumably goes before an assertion",
		"presumably Flies(tweety": `expected ")"`,
		"presumably ⊑ (A":         `expected ")"`,
		"presumably Flies":        "this is a concept, not an axiom",
	} {
		_, err := parseQuery(text)
		assert.ErrorContains(t, err, message, text)
	}
}
