package sroel

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/internal/base/budget"
	"github.com/multipref/multipref/solver"
)

// A numbering gives a program's symbols their terms. clingo never frees a term, so each program numbers them afresh.
type numbering struct {
	symbols []symbol
	numbers map[symbol]int
}

func (n *numbering) term(s symbol) asp.Term {
	if _, ok := n.numbers[s]; !ok {
		n.numbers[s] = len(n.symbols)
		n.symbols = append(n.symbols, s)
	}
	return asp.Number(n.numbers[s])
}

// memberships reads the atoms inst(X,Y) of an answer set, and sorts them.
func (n *numbering) memberships(atoms asp.AnswerSet) (shown []membership) {
	for _, atom := range atoms {
		if atom.Name() == "inst" {
			who, _ := atom.Args()[0].Int()
			class, _ := atom.Args()[1].Int()
			shown = append(shown, membership{n.symbols[who], n.symbols[class]})
		}
	}
	slices.SortFunc(shown, compareMemberships)
	return shown
}

// numbered writes the program for clingo.
func (p program) numbered() (string, *numbering) {
	n := &numbering{numbers: map[symbol]int{}}
	var text asp.Program
	p.rules(&text)
	p.facts(&text, n.term)
	return text.String(), n
}

// Under a budget, a program has a size of at least smallestWork, and one call of the solver may meet so many conflicts.
const (
	smallestWork  = 1000
	conflictLimit = "--solve-limit=2000"
)

// size estimates the work of grounding or solving a program once.
func (p program) size() int {
	elements := len(p.module.ofForm(supEx))
	for _, s := range p.module.symbols {
		if k := p.question.node(s).kind; k == kindNominal || k == kindTypical {
			elements++
		}
	}
	size := smallestWork + len(p.module.rules) + elements*p.space.levels()
	if p.question.hasProduct {
		size += elements * elements
	}
	return size
}

// A grounding is a program in clingo, to be solved many times. It must be closed.
type grounding struct {
	*solver.Control
	*numbering
	// work is what the next call of solve counts for, and growth what each call adds to that.
	work, growth int
	// err is the first fault in looking up an atom, which the next call of solve returns.
	err error
}

// groundingWork is how many times its size the grounding of a program counts for.
const groundingWork = 10

func (p program) ground(ctx context.Context) (*grounding, error) {
	size := p.size()
	if err := budget.SpendCarried(ctx, groundingWork*size); err != nil {
		return nil, err
	}
	options := []string{"--heuristic=Domain"}
	if budget.Carried(ctx) {
		options = append(options, conflictLimit)
	}
	control, err := solver.New(options...)
	if err != nil {
		return nil, err
	}
	if p.setting.mode == minimally {
		control.Record()
	}
	text, numbers := p.numbered()
	err = control.Add(ctx, text)
	if err == nil {
		err = control.Ground(ctx, "base")
	}
	if err != nil {
		control.Close()
		return nil, err
	}
	g := &grounding{Control: control, numbering: numbers, work: size / 10}
	if p.setting.mode == minimally {
		// Unlike a test of a bound, a search chooses for all elements, and adds rules as it goes.
		g.work, g.growth = size, size/10
	}
	return g, nil
}

func (g *grounding) literal(predicate string, args ...asp.Term) solver.Literal {
	literal, err := g.Lookup(asp.Function(predicate, args...))
	g.err = cmp.Or(g.err, err)
	return literal
}

// solve is [solver.Control.Solve] within the budget.
func (g *grounding) solve(ctx context.Context, assumptions []solver.Literal, visit func(*solver.Model) bool) (bool, error) {
	g.work += g.growth
	if err := cmp.Or(g.err, budget.SpendCarried(ctx, g.work)); err != nil {
		return false, err
	}
	found, err := g.Solve(ctx, assumptions, visit)
	if errors.Is(err, solver.ErrUndecided) {
		err = budget.ErrSpent
	}
	return found, err
}
