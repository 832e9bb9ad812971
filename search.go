package multipref

import (
	"context"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
)

// A Term is a class, a property or an individual, with the ways of naming it.
type Term struct {
	// Name is the most readable way for a query to write it, and ID the one that does not rest on a label.
	Name  string  `json:"name"`
	ID    string  `json:"id"`
	Label string  `json:"label,omitempty"`
	IRI   dl.Name `json:"iri"`
}

func termOf(v *dl.Vocabulary, name dl.Name) Term {
	printer := dl.Printer{Vocabulary: v}
	return Term{printer.Name(name), printer.Identifier(name), v.Label(name), name}
}

// A SearchResult has the terms that are like a text, best first.
type SearchResult struct {
	Text    string      `json:"term"`
	Matches []TermMatch `json:"matches"`
	// Count is how many there are in all, whatever the limit.
	Count    int             `json:"count"`
	Warnings []dl.Diagnostic `json:"warnings"`
}

// A TermMatch is a term that a search has found.
type TermMatch struct {
	Term
	// Kind is "class", "role", "data-property", "individual", "context" or "module".
	Kind string `json:"kind"`
	// Synonym is what matched, if that was neither the label nor the identifier.
	Synonym  string `json:"synonym,omitempty"`
	Obsolete bool   `json:"obsolete,omitempty"`
}

// termKinds is in the order of preference, for a term that is of several.
var termKinds = []struct {
	kind dl.Kind
	name string
}{
	{dl.KindContext, "context"}, {dl.KindModule, "module"}, {dl.KindClass, "class"},
	{dl.KindRole, "role"}, {dl.KindDataProperty, "data-property"}, {dl.KindIndividual, "individual"},
}

// Search finds terms by label, synonym or identifier, as [dl.Vocabulary.Search] does. It lists at most limit, or all for 0.
// It takes no reasoning, and so no semantics.
func (kb *KnowledgeBase) Search(ctx context.Context, text string, limit int) (SearchResult, error) {
	return abandonable(ctx, func() (SearchResult, error) {
		if strings.TrimSpace(text) == "" || limit < 0 {
			return SearchResult{}, dl.Diagnostic{Message: "a search needs some text, and a limit of 0 or more"}
		}
		axioms, warnings, err := kb.withoutReasoner(kb.input.Searchable(ctx))
		if err != nil {
			return SearchResult{}, err
		}
		var all dl.Kind
		for _, k := range termKinds {
			all |= k.kind
		}
		hits := axioms.Vocabulary.Search(text, all)
		result := SearchResult{Text: text, Matches: []TermMatch{}, Count: len(hits), Warnings: warnings}
		if limit > 0 {
			hits = hits[:min(limit, len(hits))]
		}
		for _, hit := range hits {
			result.Matches = append(result.Matches, TermMatch{termOf(axioms.Vocabulary, hit.Name), kindName(axioms.Vocabulary.Kinds(hit.Name)), hit.Synonym, hit.Obsolete})
		}
		return result, nil
	})
}

func kindName(kinds dl.Kind) string {
	for _, k := range termKinds {
		if kinds&k.kind != 0 {
			return k.name
		}
	}
	return ""
}

// withoutReasoner applies the option Strict to what has been read, and summarises its warnings, as a reasoner otherwise would.
func (kb *KnowledgeBase) withoutReasoner(axioms *dl.KB, warnings dl.Diagnostics, err error) (*dl.KB, []dl.Diagnostic, error) {
	if err == nil && kb.options.Strict && len(warnings) > 0 {
		err = warnings
	}
	others := slices.DeleteFunc(slices.Clone(warnings), kb.isOfMissingImport)
	return axioms, listOf[dl.Diagnostic](slices.Concat(kb.withoutRepetition(others), kb.summarizeImports())), err
}
