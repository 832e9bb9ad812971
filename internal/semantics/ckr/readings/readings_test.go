package readings

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

var seeds = flag.Uint64("seeds", 150, "how many random theories to try")

// A sample is a random theory whose first atoms after the clash are its guards.
type sample struct {
	rules  Rules
	atoms  int32
	guards []Atom
}

func randomTheory(seed uint64) *sample {
	r := rand.New(rand.NewPCG(seed, 2))
	guards, derived := 3+r.Int32N(6), 3+r.Int32N(8)
	s := &sample{atoms: 1 + guards + derived}
	anyDerived := func() Atom { return 1 + guards + r.Int32N(derived) }
	body := func(least, most int) (atoms []Atom) {
		for range least + r.IntN(most-least+1) {
			atoms = append(atoms, anyDerived())
		}
		return atoms
	}
	for g := range guards {
		s.guards = append(s.guards, g+1)
		s.rules.Add(anyDerived(), append(body(0, r.IntN(2)), g+1)...)
	}
	for range r.IntN(12) {
		s.rules.Add(anyDerived(), body(1, 1+r.IntN(3))...)
	}
	for range 1 + r.IntN(4) {
		s.rules.Add(Clash, body(2, 2+r.IntN(2))...)
	}
	return s
}

func (s *sample) model(on []Atom) []bool {
	holds := make([]bool, s.atoms)
	for _, g := range on {
		holds[g] = true
	}
	for range s.atoms {
		for rule := range s.rules.Len() {
			if !slices.ContainsFunc(s.rules.Body(rule), func(a Atom) bool { return !holds[a] }) {
				holds[s.rules.Head(rule)] = true
			}
		}
	}
	return holds
}

// readings tries every set of guards.
func (s *sample) readings() (models [][]bool) {
	for bits := range 1 << len(s.guards) {
		on := keep(s.guards, func(g Atom) bool { return bits>>(g-1)&1 == 1 })
		holds := s.model(on)
		couldBeOn := func(g Atom) bool { return !holds[g] && !s.model(append(on, g))[Clash] }
		if !holds[Clash] && !slices.ContainsFunc(s.guards, couldBeOn) {
			models = append(models, holds)
		}
	}
	return models
}

func TestAgainstEverySetOfGuards(t *testing.T) {
	lemmas := 0
	for seed := range *seeds {
		s := randomTheory(seed)
		if s.check(t, seed, nil, s.readings()) {
			lemmas++
		}
	}
	require.Positive(t, lemmas, "some theory must have a lemma")
}

// check holds every answer against the models that count, and reports whether a lemma was found.
func (s *sample) check(t *testing.T, seed uint64, order *Order, models [][]bool) bool {
	inAll := func(a Atom, holds bool) bool {
		return !slices.ContainsFunc(models, func(m []bool) bool { return m[a] != holds })
	}
	p, err := Reduce(t.Context(), &s.rules, s.atoms, s.guards, order)
	require.NoError(t, err)
	for a := Clash + 1; a < s.atoms; a++ {
		on, found, err := p.NewInquiry().Counterexample(t.Context(), &Question{Atoms: s.atoms, Goal: a})
		require.NoError(t, err)
		require.Equal(t, !inAll(a, true), found, "seed %d, atom %d", seed, a)
		if found {
			require.Contains(t, models, s.model(on), "seed %d, atom %d", seed, a)
			require.False(t, s.model(on)[a], "seed %d, atom %d", seed, a)
		}
	}

	refined := p.NewInquiry()
	always, sometimes, err := refined.Exceptions(t.Context())
	require.NoError(t, err)
	require.Equal(t, keep(s.guards, func(g Atom) bool { return inAll(g, false) }), always, "seed %d", seed)
	require.Equal(t, keep(s.guards, func(g Atom) bool { return !inAll(g, false) && !inAll(g, true) }), sometimes, "seed %d", seed)
	for a := Clash + 1; a < s.atoms; a++ {
		entailed, err := refined.Entails(t.Context(), &Question{Atoms: s.atoms, Goal: a})
		require.NoError(t, err)
		require.Equal(t, inAll(a, true), entailed, "seed %d, atom %d, refined", seed, a)
	}
	return refined.Problem != p
}

func TestMinimal(t *testing.T) {
	for seed := range *seeds {
		s := randomTheory(seed)
		for goal, derived := range s.model(s.guards) {
			if !derived {
				continue
			}
			set, err := NewTheory(&s.rules, s.atoms).Minimal(t.Context(), Atom(goal), nil, s.guards)
			require.NoError(t, err)
			require.True(t, s.model(set)[goal], "seed %d", seed)
			for _, g := range set {
				require.False(t, s.model(keep(set, func(a Atom) bool { return a != g }))[goal], "seed %d", seed)
			}
		}
	}
}
