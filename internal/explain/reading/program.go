package reading

import (
	"context"

	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/prefs"
	"github.com/multipref/multipref/solver"
)

// A program is a space as ground rules. Its answer sets are the readings.
type program struct {
	*solver.Control
	space *Space
	kept  []solver.Literal // by option
}

// solve looks for a reading that meets a wish: among all the best, or else the best among those that meet it.
func (s *Space) solve(ctx context.Context, wish Wish, restrict bool) (Reading, error) {
	option := "--heuristic=Domain"
	if s.Above == nil {
		// Cores prove an optimum one conflict at a time, where branch and bound takes exponential time.
		option = "--opt-strategy=usc"
	}
	control, err := solver.New(option)
	if err != nil {
		return nil, err
	}
	defer control.Close()
	p := program{control, s, make([]solver.Literal, len(s.Options))}
	for i := range p.kept {
		p.kept[i] = p.NewAtom()
		p.Choice(p.kept[i])
	}
	met := p.meets(wish)
	if restrict {
		p.Forbid(-met)
	}
	if s.Above == nil {
		return p.optimum(ctx, met, wish.Beats)
	}
	return p.preferred(ctx, met)
}

// instance adds the least instance of the subject that satisfies the kept options, and returns its atoms by variable.
func (p program) instance(supposed horn.Var) []solver.Literal {
	atoms := make([]solver.Literal, p.space.Theory.Vars())
	for v := range atoms {
		atoms[v] = p.NewAtom()
	}
	p.Rule(atoms[horn.True])
	p.Rule(atoms[supposed])
	for _, rule := range p.space.Theory.Rules {
		p.Rule(atoms[rule.Head], atoms[rule.A], atoms[rule.B])
	}
	for i, o := range p.space.Options {
		p.Rule(atoms[o.Then], atoms[o.If], p.kept[i])
	}
	return atoms
}

// meets keeps the readings consistent, and returns the atom for meeting a wish.
func (p program) meets(wish Wish) solver.Literal {
	least := p.instance(horn.True)
	p.Forbid(least[horn.False])
	var conditions []solver.Literal
	if wish.Holds {
		conditions = append(conditions, -p.refuted(least, p.space.Goals))
	} else if wish.Fails {
		conditions = append(conditions, p.refuted(least, p.space.Goals))
	}
	for _, options := range wish.Outside {
		conditions = append(conditions, -p.all(p.literals(options)...))
	}
	if wish.Beats != nil && p.space.Above != nil {
		conditions = append(conditions, p.beats(wish.Beats))
	}
	return p.all(conditions...)
}

func (p program) refuted(least []solver.Literal, goals []el.Goal) solver.Literal {
	refuted := p.NewAtom()
	for _, goal := range goals {
		atoms := least
		if goal.Has != horn.True {
			atoms = p.instance(goal.Has)
		}
		p.Rule(refuted, -atoms[horn.False], -atoms[goal.Lacks])
	}
	return refuted
}

func (p program) literals(options []int) []solver.Literal {
	literals := make([]solver.Literal, len(options))
	for i, option := range options {
		literals[i] = p.kept[option]
	}
	return literals
}

func (p program) all(body ...solver.Literal) solver.Literal {
	atom := p.NewAtom()
	p.Rule(atom, body...)
	return atom
}

func (p program) keepsAtLeast(n int, l level) solver.Literal {
	atom := p.NewAtom()
	p.AtLeast(atom, n, p.literals(l.members)...)
	return atom
}

// beats returns the atom for scoring higher than a known reading on some concept,
// and lower only on those for which a more specific one makes up.
func (p program) beats(known Reading) solver.Literal {
	levels := p.space.levels()
	excused := make([]solver.Literal, len(levels))
	for concept := range excused {
		excused[concept] = p.NewAtom()
	}
	gains, losses := p.NewAtom(), p.NewAtom()
	for concept := range levels {
		higher, even := p.NewAtom(), p.all()
		for _, l := range levels[concept] {
			asMany, more := p.keepsAtLeast(l.count(known), l), p.keepsAtLeast(l.count(known)+1, l)
			p.Rule(higher, even, more)
			even = p.all(even, asMany, -more)
		}
		p.Rule(gains, higher)
		p.Rule(losses, -higher, -even, -excused[concept])
		for _, general := range p.space.Above[concept] {
			p.Rule(excused[general], higher)
		}
	}
	return p.all(gains, -losses)
}

func (p program) preferred(ctx context.Context, met solver.Literal) (Reading, error) {
	order := prefs.Order{Above: p.space.Above}
	for i, o := range p.space.Options {
		order.Defaults = append(order.Defaults, prefs.Default{Concept: o.Concept, Rank: o.Rank, Part: o.Part, Violated: p.all(-p.kept[i])})
	}
	search, err := prefs.NewSearch(p.Control, order, p.kept)
	if err != nil {
		return nil, err
	}
	kept, found, err := search.Find(ctx, met)
	if !found {
		return nil, err
	}
	return append(Reading{}, kept...), nil
}

// The priorities of what clingo minimises. The wish comes after every option, so it only chooses among the best readings.
const (
	likenessPriority = iota
	wishPriority
	lowestRankPriority
)

// optimum finds a lexicographically best reading, as near to another as it can be.
func (p program) optimum(ctx context.Context, met solver.Literal, near Reading) (best Reading, err error) {
	for i, o := range p.space.Options {
		p.Minimize(lowestRankPriority+o.Rank, -p.kept[i])
		if near != nil && near[i] {
			p.Minimize(likenessPriority, -p.kept[i])
		}
	}
	p.Minimize(wishPriority, -met)
	_, err = p.Solve(ctx, nil, func(m *solver.Model) bool {
		if best = nil; m.Holds(met) {
			best = make(Reading, len(p.kept))
			for i, atom := range p.kept {
				best[i] = m.Holds(atom)
			}
		}
		return true
	})
	return best, err
}
