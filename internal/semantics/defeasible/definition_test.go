package defeasible_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// This file decides presumptions from the definition, with the naive reasoner of package eltest. It takes from the
// engine only what is tested elsewhere: the ranks, and strict inclusions between antecedents.

// A duty is that one individual satisfy one default.
type duty struct{ individual, index int }

type definition struct {
	t        *testing.T
	engine   *defeasible.Engine
	order    string
	defaults []logic.Default
	rank     func(int32) int
	strict   []dl.Axiom
	duties   map[duty]dl.Axiom
	// best has the duties that each kind of unbeaten model fulfils.
	best [][]duty
}

func (d *definition) text(concept dl.Concept) string {
	return dl.Printer{Vocabulary: d.engine.KB().Vocabulary}.Concept(concept)
}

func (d *definition) concept(format string, args ...any) dl.Concept {
	return eltest.Concept(d.t, d.engine.KB(), fmt.Sprintf(format, args...))
}

func bestModels(t *testing.T, order string, e *defeasible.Engine) *definition {
	d := &definition{t: t, engine: e, order: order, defaults: e.Theory().Defaults(), duties: map[duty]dl.Axiom{}}
	d.strict, _ = eltest.Split(e.KB())
	switch s := e.Semantics().(type) {
	case defeasible.Layered:
		theory, rank := s.Layers()
		d.defaults, d.rank = theory.Defaults(), rank
	case defeasible.Ranked:
		d.rank = s.DefaultRank
	default:
		d.rank = func(index int32) int { return d.defaults[index].Rank }
	}
	var all []duty
	for index, stated := range d.defaults {
		sub, super := d.text(stated.Sub), d.concept("%s", d.text(stated.Super))
		if entails(t, e, "%s ⊑ ⊥", sub) {
			d.strict = append(d.strict, dl.SubClass{Sub: stated.Sub, Super: dl.Bottom{}})
			continue
		}
		for i, individual := range individuals {
			all = append(all, duty{i, index})
			d.duties[duty{i, index}] = dl.SubClass{Sub: d.concept("{%s} ⊓ (%s)", individual, sub), Super: super}
		}
	}
	candidates := d.largestSets(all)
	for _, y := range candidates {
		if !slices.ContainsFunc(candidates, func(x []duty) bool { return d.beats(all, x, y) }) {
			d.best = append(d.best, y)
		}
	}
	return d
}

func (d *definition) byHighestRank() bool {
	return d.order == "rational-closure" || d.order == "inheritance"
}

// largestSets returns sets of duties that can be fulfilled together, among them all that an unbeaten model needs.
func (d *definition) largestSets(all []duty) (sets [][]duty) {
	seen := map[string]bool{}
	var search func([]duty)
	search = func(duties []duty) {
		if seen[fmt.Sprint(duties)] {
			return
		}
		seen[fmt.Sprint(duties)] = true
		clash := func(some []duty) (bool, error) { return d.model(some, "a") == nil, nil }
		if found, _ := clash(duties); !found {
			sets = append(sets, duties)
			return
		}
		conflict, _ := justify.Minimal(duties, clash)
		for _, lost := range conflict {
			search(slices.DeleteFunc(slices.Clone(duties), func(other duty) bool {
				drowned := d.byHighestRank() && other.individual == lost.individual && d.rankOf(other) <= d.rankOf(lost)
				return other == lost || drowned
			}))
		}
	}
	search(all)
	return sets
}

func (d *definition) rankOf(x duty) int { return d.rank(int32(x.index)) }

func (d *definition) model(duties []duty, individual string, more ...dl.Axiom) *eltest.Element {
	axioms := slices.Concat(d.strict, more)
	for _, x := range duties {
		axioms = append(axioms, d.duties[x])
	}
	return eltest.Individual(axioms, dl.OwnName(individual))
}

func (d *definition) entail(c claim, individual string) bool {
	supposed, lacks := dl.ClassAssertion{Concept: d.concept("%s", c.has), Individual: dl.OwnName(individual)}, d.concept("%s", c.lacks)
	return !slices.ContainsFunc(d.best, func(duties []duty) bool {
		x := d.model(duties, individual, supposed)
		return x != nil && !x.In(lacks)
	})
}

func (d *definition) beats(all, x, y []duty) (better bool) {
	for individual := range individuals {
		violated := func(fulfilled []duty) []duty {
			return slices.DeleteFunc(slices.Clone(all), func(one duty) bool { return one.individual != individual || slices.Contains(fulfilled, one) })
		}
		same, beats := d.compare(violated(x), violated(y))
		if !same && !beats {
			return false
		}
		better = better || beats
	}
	return better
}

// compare tells whether an individual has the same score with two sets of violations, or a better one with the first.
func (d *definition) compare(x, y []duty) (same, beats bool) {
	switch {
	case d.byHighestRank():
		highest := func(violated []duty) int {
			rank := -1
			for _, one := range violated {
				rank = max(rank, d.rankOf(one))
			}
			return rank
		}
		return highest(x) == highest(y), highest(x) < highest(y)
	case d.order == "lexicographic":
		return d.byNumber(x, y) == 0, d.byNumber(x, y) < 0
	case d.order == "system-w":
		for rank := len(d.defaults); rank >= 0; rank-- {
			if x, y := d.ofRank(x, rank), d.ofRank(y, rank); !slices.Equal(x, y) {
				return false, !slices.ContainsFunc(x, func(one duty) bool { return !slices.Contains(y, one) })
			}
		}
		return true, false
	}
	return d.byConcept(x, y)
}

func (d *definition) ofRank(duties []duty, rank int) []duty {
	return slices.DeleteFunc(slices.Clone(duties), func(one duty) bool { return d.rankOf(one) != rank })
}

func (d *definition) byNumber(x, y []duty) (sign int) {
	for rank := len(d.defaults); rank >= 0; rank-- {
		sign = cmp.Or(sign, cmp.Compare(len(d.ofRank(x, rank)), len(d.ofRank(y, rank))))
	}
	return sign
}

func (d *definition) byConcept(x, y []duty) (same, beats bool) {
	var better, worse []string
	for _, stated := range d.defaults {
		own := func(duties []duty) []duty {
			return slices.DeleteFunc(slices.Clone(duties), func(one duty) bool { return d.defaults[one.index].If != stated.If })
		}
		switch d.byNumber(own(x), own(y)) {
		case -1:
			better = append(better, d.text(stated.Sub))
		case 1:
			worse = append(worse, d.text(stated.Sub))
		}
	}
	unexcused := func(general string) bool {
		return !slices.ContainsFunc(better, func(specific string) bool {
			return entails(d.t, d.engine, "%s ⊑ %s", specific, general) && !entails(d.t, d.engine, "%s ⊑ %s", general, specific)
		})
	}
	return len(better)+len(worse) == 0, len(better) > 0 && !slices.ContainsFunc(worse, unexcused)
}
