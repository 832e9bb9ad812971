package multipref_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/encode"
)

func ExampleKnowledgeBase_Axioms() {
	ctx := context.Background()
	kb, err := multipref.Open(ctx, []string{"examples/employees.yaml"}, multipref.Options{})
	if err != nil {
		log.Fatal(err)
	}
	axioms, _, err := kb.Axioms(ctx)
	if err != nil {
		log.Fatal(err)
	}
	parser := dl.Parser{Vocabulary: axioms.Vocabulary}
	query, err := parser.Query("T(Employee ⊓ Student) ⊑ Young", dl.Pos{})
	if err != nil {
		log.Fatal(err)
	}
	program, err := encode.Base(ctx, axioms, query)
	if err != nil {
		log.Fatal(err)
	}
	heading, _, _ := strings.Cut(program.String(), "\n")
	fmt.Println(heading)
	// Output:
	// % Query: T(Employee ⊓ Student) ⊑ Young
}

func axiomsOfText(t *testing.T, text string, options multipref.Options) (*dl.KB, []dl.Diagnostic, error) {
	kb, err := multipref.OpenText(t.Context(), "kb.yaml", text, options)
	require.NoError(t, err)
	return kb.Axioms(t.Context())
}

func TestAxiomsKeepContexts(t *testing.T) {
	axioms, warnings, err := axiomsOfText(t, "defeasible: [Bird ⊑ Flier]\ncontexts: {zoo: [Bird(tweety)]}", multipref.Options{})
	require.NoError(t, err)
	assert.Empty(t, warnings)
	assert.Len(t, axioms.Statements, 1)
	require.Len(t, axioms.Contexts, 1)
	assert.Len(t, axioms.Contexts[0].Statements, 1)
}

func TestAxiomsReportFaultsAndWarnings(t *testing.T) {
	_, _, err := axiomsOfText(t, "strict: [Bird ⊑]", multipref.Options{})
	assert.ErrorContains(t, err, "kb.yaml:1:")

	const misplacedDefault = "strict: [T(Bird) ⊑ Flier]"
	_, warnings, err := axiomsOfText(t, misplacedDefault, multipref.Options{})
	require.NoError(t, err)
	require.Len(t, warnings, 1)
	_, _, err = axiomsOfText(t, misplacedDefault, multipref.Options{Strict: true})
	assert.ErrorContains(t, err, warnings[0].Message)
}
