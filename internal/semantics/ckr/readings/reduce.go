package readings

import (
	"context"
	"sync/atomic"
)

// A Status tells in which readings an atom holds, as far as [Reduce] found out.
type Status uint8

// The statuses.
const (
	Open Status = iota
	Certain
	Impossible
)

// maxRounds keeps Reduce linear. What further rounds would settle is left to the search.
const maxRounds = 6

// A Problem is a consistent theory with guards, cut down to its open atoms. It is safe for concurrent use.
type Problem struct {
	open         *Theory
	status       []Status
	guards       []Atom
	isGuard      []bool
	reachesClash []bool // the open atoms from which rules lead to a clash
	// order is nil if all readings are preferred, and then there are no parts.
	order *Order
	parts parts

	refined  atomic.Pointer[refinement]
	refining chan struct{} // a lock that a waiter can give up on
}

// Reduce settles what it cheaply can. The rules must be consistent while all guards are off. The order may be nil.
func Reduce(ctx context.Context, rules *Rules, atoms int32, guards []Atom, order *Order) (*Problem, error) {
	p := newProblem(NewTheory(rules, atoms), guards)
	p.order = order
	if err := p.reduce(ctx, p.safeGuards()); err != nil || order == nil {
		return p, err
	}
	return p, p.settleByPriority(ctx)
}

func newProblem(t *Theory, guards []Atom) *Problem {
	p := &Problem{open: t, status: make([]Status, t.atoms), guards: guards, isGuard: make([]bool, t.atoms), refining: make(chan struct{}, 1)}
	for _, g := range guards {
		p.isGuard[g] = true
	}
	return p
}

// reduce starts from atoms that are known to hold in every reading.
func (p *Problem) reduce(ctx context.Context, safe []Atom) error {
	for range maxRounds {
		if err := ctx.Err(); err != nil {
			return err
		}
		p.settle(safe)
		safe = p.safeGuards()
		if len(safe) == 0 {
			break
		}
	}
	return nil
}

// safeGuards marks the atoms that reach a clash, and returns the open guards that do not.
// A guard that takes part in no clash is in every maximal consistent set.
func (p *Problem) safeGuards() []Atom {
	p.reachesClash = p.open.Ancestors(Clash)
	return keep(p.guards, func(g Atom) bool { return p.status[g] == Open && !p.reachesClash[g] })
}

// Status returns what is settled of an atom.
func (p *Problem) Status(a Atom) Status {
	if a == Clash {
		return Impossible
	}
	return p.status[a]
}

func (p *Problem) openGuards() []Atom {
	return keep(p.guards, func(g Atom) bool { return p.status[g] == Open })
}

// settle makes the safe atoms certain, draws the consequences, and keeps the rules that still matter.
func (p *Problem) settle(safe []Atom) {
	c := p.open.Close(safe...)
	for _, a := range c.trail {
		p.status[a] = Certain
	}
	refuted := c.refuted()
	possible := c.possible(keep(p.openGuards(), func(g Atom) bool { return !refuted[g] }), refuted)

	rules := &Rules{}
	var body []Atom
	for rule := range p.open.Len() {
		head := p.open.Head(rule)
		if c.missing[rule] > 0 || p.status[head] == Certain {
			continue
		}
		if refuted[head] {
			head = Clash
		}
		body = body[:0]
		for _, a := range p.open.Body(rule) {
			if p.status[a] == Open {
				body = append(body, a)
			}
		}
		rules.Add(head, body...)
	}
	for a := Clash + 1; a < p.open.atoms; a++ {
		if p.status[a] == Open && !possible[a] {
			p.status[a] = Impossible
		}
	}
	p.open = NewTheory(rules, p.open.atoms)
}

// refuted marks atoms that are inconsistent with the model, by contraposition (unit propagation from ¬Clash):
//
//	head ← a, others    the others hold    head is refuted
//	──────────────────────────────────────────────────────
//	                    a is refuted
func (c *Model) refuted() []bool {
	refuted := make([]bool, c.theory.atoms)
	refuted[Clash] = true
	queue := []Atom{Clash}
	for i := 0; i < len(queue); i++ {
		for _, rule := range c.theory.byHead.of(queue[i]) {
			if c.missing[rule] != 1 {
				continue
			}
			for _, a := range c.theory.Body(rule) {
				if !c.Holds(a) && !refuted[a] {
					refuted[a] = true
					queue = Push(queue, a)
				}
			}
		}
	}
	return refuted
}

// possible marks what the guards add to the model without passing through a
// refuted atom. It uses up the list, and leaves the model fit only for reading which rules fired.
func (c *Model) possible(guards []Atom, refuted []bool) []bool {
	possible := make([]bool, c.theory.atoms)
	for _, g := range guards {
		possible[g] = true
	}
	for stack := guards; len(stack) > 0; {
		a := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, rule := range c.theory.byPremise.of(a) {
			c.missing[rule]--
			if head := c.theory.Head(rule); c.missing[rule] == 0 && !possible[head] && !refuted[head] && !c.Holds(head) {
				possible[head] = true
				stack = append(stack, head)
			}
		}
	}
	return possible
}
