package multipref_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/dltest"
	"github.com/multipref/multipref/internal/logic/eltest"
)

// An elementType is what one instance of a subject can be: the defaults that it violates, as bits, and whether it has a property.
type elementType struct {
	violated int
	has      bool
}

// A subjectTypes has every type of a subject, and the defaults of each finite rank.
type subjectTypes struct {
	types  []elementType
	layers []int
}

func typesOf(o *dltest.Oracle, subject, property dl.Concept) (s subjectTypes, err error) {
	var concepts []dl.Concept
	s.layers = make([]int, len(o.Defaults))
	for i, d := range o.Defaults {
		concepts = append(concepts, d.Violation())
		if d.Rank != dltest.Infinite {
			s.layers[d.Rank] |= 1 << i
		}
	}
	cases, err := o.Cases(subject, append(concepts, property)...)
	for _, c := range cases {
		x := elementType{has: c[len(concepts)]}
		for i := range concepts {
			if c[i] {
				x.violated |= 1 << i
			}
		}
		s.types = append(s.types, x)
	}
	return s, err
}

func (s subjectTypes) systemW() bool {
	beaten := func(y elementType) bool {
		return slices.ContainsFunc(s.types, func(x elementType) bool {
			for _, layer := range slices.Backward(s.layers) {
				if (x.violated^y.violated)&layer != 0 {
					return x.violated&^y.violated&layer == 0
				}
			}
			return false
		})
	}
	return !slices.ContainsFunc(s.types, func(y elementType) bool { return !y.has && !beaten(y) })
}

func (s subjectTypes) satisfiable(set int) bool {
	return slices.ContainsFunc(s.types, func(x elementType) bool { return x.violated&set == 0 })
}

func (s subjectTypes) relevant(basic bool) bool {
	left, mayGo := 1<<len(s.layers)-1, 0
	for set := 1; set <= left; set++ {
		conflict := !s.satisfiable(set)
		for i := range s.layers {
			conflict = conflict && (set>>i&1 == 0 || s.satisfiable(set&^(1<<i)))
		}
		switch {
		case conflict && basic:
			mayGo |= set
		case conflict:
			lowest := slices.IndexFunc(s.layers, func(layer int) bool { return layer&set != 0 })
			mayGo |= set & s.layers[lowest]
		}
	}
	for _, layer := range s.layers {
		if !s.satisfiable(left) {
			left &^= mayGo & layer
		}
	}
	return !slices.ContainsFunc(s.types, func(x elementType) bool { return x.violated&left == 0 && !x.has })
}

func TestSystemWAndTheRelevantClosuresFollowTheirDefinitionsBeyondEL(t *testing.T) {
	t.Parallel()
	// An exception to an exception, which tells the relevant closures apart, and a tie.
	knowledgeBases := []dltest.KB{dltest.Parse(t, `B ⊑ A
C ⊑ B
T(A) ⊑ ∃r.P
T(B) ⊑ ∀r.¬P
T(B) ⊑ Q ⊔ R
T(C) ⊑ ¬Q ⊓ ¬R
T(A) ⊑ Z ⊓ (S ⊔ ∃r.Q)
T(D) ⊑ Z ⊓ ¬S ⊓ ∀r.¬Q`)}
	queries := [][]string{{"T(C) ⊑ ∀r.¬P", "T(C) ⊑ S ⊔ ∃r.Q", "T(A ⊓ D) ⊑ ∃r.P", "T(A ⊓ D) ⊑ Z", "T(A ⊓ D) ⊑ ¬S"}}
	for seed := range eltest.Seeds(60) {
		g := dltest.NewGenerator(seed)
		knowledgeBases = append(knowledgeBases, g.Draw(t))
		queries = append(queries, []string{g.TypicalQuery(), g.TypicalQuery(), g.TypicalQuery(), g.TypicalQuery()})
	}
	seen := map[[3]bool]bool{}
	for i, parsed := range knowledgeBases {
		text := parsed.YAML()
		oracle, err := dltest.RationalClosure(parsed.Statements)
		if errors.Is(err, dltest.ErrTooLarge) || err == nil && !oracle.Consistent {
			continue
		}
		require.NoError(t, err, text)
		kb, err := multipref.OpenText(t.Context(), "kb.yaml", text, multipref.Options{})
		require.NoError(t, err, text)
		for _, query := range queries[i] {
			inclusion := parsed.Query(query).(dl.SubClass)
			s, err := typesOf(oracle, inclusion.Sub.(dl.Typical).Of, inclusion.Super)
			if errors.Is(err, dltest.ErrTooLarge) {
				continue
			}
			require.NoError(t, err, text)
			comparison, err := kb.CompareUnder(t.Context(), query, []multipref.Semantics{multipref.SystemW, multipref.Relevant, multipref.BasicRelevant})
			require.NoError(t, err, text)
			want := [3]bool{s.systemW(), s.relevant(false), s.relevant(true)}
			seen[want] = true
			for j, result := range comparison.Results {
				require.True(t, result.Exact, "%s\n%s: %s", text, result.Semantics, query)
				require.Equal(t, want[j], result.Verdict == multipref.Entailed, "%s\n%s: %s", text, result.Semantics, query)
			}
		}
	}
	require.Len(t, seen, 4, "the cases must tell each semantics from the next")
}
