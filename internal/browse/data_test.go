package browse_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/logic/eltest"
)

// pageData is what the tests read of a page's data.
type pageData struct {
	Terms   []struct{ ID string }
	Entries []struct {
		Terms, Parents, Strict []int
		ByDefault, Contested   [][2]int
		Individual             bool
	}
	Concepts [][]any
	Defaults []struct{ Phrase []any }
}

func report(t *testing.T, r *multipref.Reasoner) (string, error) {
	var page strings.Builder
	_, err := r.Report(t.Context(), &page, multipref.ReportOptions{Limit: 2})
	return page.String(), err
}

func reasoner(t *testing.T, text string, options multipref.Options) *multipref.Reasoner {
	kb, err := multipref.OpenText(t.Context(), "kb.yaml", text, options)
	require.NoError(t, err)
	r, err := kb.Under(t.Context(), options.Semantics)
	require.NoError(t, err)
	return r
}

func dataOf(t *testing.T, page string) (data pageData) {
	found := regexp.MustCompile(`(?s)<script id="data" type="application/json">(.*?)</script>`).FindStringSubmatch(page)
	require.NoError(t, json.Unmarshal([]byte(found[1]), &data))
	return data
}

func (d pageData) text(phrase []any) (text string) {
	for _, piece := range phrase {
		if term, ok := piece.(float64); ok {
			piece = d.Terms[int(term)].ID
		}
		text += piece.(string)
	}
	return text
}

func (d pageData) concluded(conclusions [][2]int) (texts []string) {
	for _, c := range conclusions {
		texts = append(texts, d.text(d.Concepts[c[0]]))
	}
	return texts
}

// strict collects the classes and the other concepts of an entry and of its ancestors, with repetitions.
func (d pageData) strict(entry int) (texts []string) {
	for _, term := range d.Entries[entry].Terms {
		texts = append(texts, d.Terms[term].ID)
	}
	for _, concept := range d.Entries[entry].Strict {
		texts = append(texts, d.text(d.Concepts[concept]))
	}
	for _, parent := range d.Entries[entry].Parents {
		texts = append(texts, d.strict(parent)...)
	}
	return texts
}

func asYAML(lines string) string {
	var strict, defeasible strings.Builder
	for line := range strings.Lines(lines) {
		if axiom, rank, isDefault := strings.Cut(strings.TrimSpace(line), " @"); isDefault {
			fmt.Fprintf(&defeasible, "{axiom: %q, rank: %s}, ", axiom, rank)
		} else {
			fmt.Fprintf(&strict, "%q, ", axiom)
		}
	}
	return "roles: [r, s]\nstrict: [" + strict.String() + "]\ndefeasible: [" + defeasible.String() + "]"
}

func TestEachClassHasWhatTypicalAndCheckSayOfIt(t *testing.T) {
	compared := 0
	for seed := range eltest.Seeds(40) {
		text := asYAML(eltest.NewGenerator(seed).KB())
		semantics := []multipref.Semantics{multipref.Multipref, multipref.Lexicographic, multipref.RationalClosure}[seed%3]
		r := reasoner(t, text, multipref.Options{Semantics: semantics})
		page, err := report(t, r)
		if _, inconsistent := errors.AsType[*multipref.InconsistentError](err); inconsistent {
			continue
		}
		require.NoError(t, err)
		data := dataOf(t, page)
		for i := 2; i < len(data.Entries); i++ {
			entry := data.Entries[i]
			class := data.Terms[entry.Terms[0]].ID
			about := fmt.Sprintf("seed %d: %s under %s\n%s", seed, class, semantics, text)
			profile, err := r.Typical(t.Context(), class)
			require.NoError(t, err, about)
			require.Equal(t, profile.Empty, slices.Equal(entry.Parents, []int{1}), about)
			require.ElementsMatch(t, profile.Default, data.concluded(entry.ByDefault), about)
			require.ElementsMatch(t, profile.Contested, data.concluded(entry.Contested), about)
			require.Subset(t, data.strict(i), profile.Strict, about)
			for _, concept := range data.strict(i) {
				result, err := r.Check(t.Context(), class+" ⊑ "+concept)
				require.NoError(t, err, about)
				require.Equal(t, multipref.Entailed, result.Verdict, "%s in %s", concept, about)
			}
			compared += len(entry.ByDefault)
		}
	}
	require.NotZero(t, compared)
}

func TestOnlyWholeNamesOfClassesBecomeLinks(t *testing.T) {
	page, err := report(t, reasoner(t, "defeasible: [T(Part) ⊑ ∃Parts.Part ⊓ ∃r.'Thing like']", multipref.Options{}))
	require.NoError(t, err)
	data := dataOf(t, page)
	var pieces []string
	for _, piece := range data.Defaults[0].Phrase {
		pieces = append(pieces, data.text([]any{piece}))
	}
	require.Equal(t, []string{"T(", "Part", ") ⊑ ∃Parts.", "Part", " ⊓ ∃r.", "'Thing like'"}, pieces)
}

func TestAPageUsesTheAxiomsBeyondEL(t *testing.T) {
	const text = "strict: [Pet ⊑ Cat ⊔ Dog, Cat ⊑ Mammal, Dog ⊑ Mammal]\ndefeasible: [Mammal ⊑ Furry]"
	page, err := report(t, reasoner(t, text, multipref.Options{}))
	require.NoError(t, err)
	data := dataOf(t, page)
	conclusions := map[string][]string{}
	for _, entry := range data.Entries {
		conclusions[data.Terms[entry.Terms[0]].ID] = data.concluded(entry.ByDefault)
	}
	require.Equal(t, []string{"Furry"}, conclusions["Pet"])
}
