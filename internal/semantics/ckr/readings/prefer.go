package readings

import (
	"context"
	"fmt"
	"slices"

	"github.com/multipref/multipref/solver"
)

// A preferredSearch looks for a preferred reading of a subproblem that lacks the goal. It is the
// counterexample-guided search for two levels of quantifiers of Janota and Marques-Silva (2011).
//
// clingo proposes a consistent set of guards without the goal. If that is beaten, there is an exchange: some
// guards that it can gain by giving up those that they outweigh. The search then rules out every set that
// allows the same exchange, so it needs a step for each conflict and not for each reading.
type preferredSearch struct {
	*subproblem
	order        *Order
	sorted       []Atom // the guards, the highest priority first
	reachesClash []bool

	// control is nil until the first exchange is ruled out. holds gives its literal for each atom.
	control  *solver.Control
	holds    []solver.Literal
	ruledOut map[string]bool
}

func (s *subproblem) decidePreferred(ctx context.Context, order *Order) (verdict, error) {
	if s.Close().Holds(s.goal) {
		return verdict{entailed: true}, nil
	}
	x := &preferredSearch{subproblem: s, order: order, sorted: slices.Concat(s.conflicting, s.supporting), reachesClash: s.Ancestors(Clash), ruledOut: map[string]bool{}}
	order.sort(x.sorted, 0)
	defer x.close()
	var proposal []Atom
	for budget := 2*int(s.Len()) + 256; ; budget *= 2 {
		c := s.Close(proposal...)
		added := keep(x.sorted, func(g Atom) bool { return !c.Holds(g) })
		c.forbid(Clash, s.goal)
		c.grow(x.sorted)
		on, off := keep(x.sorted, c.Holds), keep(x.sorted, func(g Atom) bool { return !c.Holds(g) })
		exchanges := x.singleExchanges(on, off)
		if len(exchanges) == 0 {
			if x.isGreedy(on, off) {
				return verdict{on: on}, nil
			}
			gains, found, err := x.jointExchange(ctx, on, off)
			if err != nil || !found {
				return verdict{on: on, provisional: true}, err
			}
			exchanges = [][]Atom{gains}
		}
		// Growing may have led to a set that is ruled out already. Then the proposal is beaten by what it could add.
		exchanges = slices.AppendSeq(exchanges, slices.Chunk(keep(added, c.Holds), 1))
		if err := x.ruleOut(exchanges, budget); err != nil {
			return verdict{}, err
		}
		next, found, err := x.solve(ctx, x.control, x.holds, x.sorted)
		if err != nil || !found {
			return verdict{entailed: true}, err
		}
		proposal = next
	}
}

func (x *preferredSearch) close() {
	if x.control != nil {
		x.control.Close()
	}
}

// keptWith returns the guards of a set that some gains do not outweigh.
func (x *preferredSearch) keptWith(gains, on []Atom) []Atom {
	levels := x.order.levelsIn(gains)
	return keep(on, func(g Atom) bool { return !x.order.outweighs(levels, g) })
}

// singleExchanges returns the exchanges that gain one guard.
func (x *preferredSearch) singleExchanges(on, off []Atom) (exchanges [][]Atom) {
	for _, group := range x.order.byPriority(off) {
		c := x.Close(x.keptWith(group[:1], on)...)
		c.forbid(Clash)
		exchanges = slices.AppendSeq(exchanges, slices.Chunk(keep(group, c.allows), 1))
	}
	return exchanges
}

// isGreedy reports whether a reading comes of taking the guards one by one, in some order that respects their priorities.
// It is then preferred, whatever other parts there are. Where all levels are comparable, every preferred reading is
// like that (Brewka 1989). The test is that for a completion-optimal repair, of Staworko and others (2012).
func (x *preferredSearch) isGreedy(on, off []Atom) bool {
	c := x.Close()
	c.forbid(Clash)
	for len(off) > 0 {
		pending := x.order.levelsIn(slices.Concat(on, off))
		var later []Atom
		for _, group := range x.order.byPriority(on) {
			if x.order.outweighs(pending, group[0]) {
				later = append(later, group...)
			} else {
				c.assume(group...)
			}
		}
		unblocked := keep(off, c.allows)
		if len(later) == len(on) && len(unblocked) == len(off) {
			return false
		}
		on, off = later, unblocked
	}
	return true
}

// jointExchange has clingo look for an exchange that gains several guards, and returns a small one.
func (x *preferredSearch) jointExchange(ctx context.Context, on, off []Atom) (gains []Atom, found bool, err error) {
	control, holds, err := x.load()
	if err != nil {
		return nil, false, err
	}
	defer control.Close()
	gained := map[Level]solver.Literal{}
	offLevels := x.order.levelsIn(off)
	for _, level := range offLevels {
		gained[level] = control.NewAtom()
	}
	var noGain []solver.Literal
	for _, g := range off {
		noGain = append(noGain, -holds[g])
		for _, level := range x.order.levelsOf(g) {
			control.Rule(gained[level], holds[g])
		}
	}
	control.Forbid(noGain...)
	outranked := map[Level]solver.Literal{}
	for _, level := range x.order.levelsIn(on) {
		outranked[level] = control.NewAtom()
		for _, other := range offLevels {
			if x.order.Outranks(other, level) {
				control.Rule(outranked[level], gained[other])
			}
		}
	}
	for _, g := range on {
		for _, level := range x.order.levelsOf(g) {
			control.Forbid(-holds[g], -outranked[level])
		}
	}
	gains, found, err = x.solve(ctx, control, holds, off)
	for i := len(gains) - 1; i >= 0 && len(gains) > 1 && ctx.Err() == nil; i-- {
		fewer := slices.Delete(slices.Clone(gains), i, i+1)
		if !x.Close(append(x.keptWith(fewer, on), fewer...)...).Holds(Clash) {
			gains = fewer
		}
	}
	return gains, found, err
}

// load returns a control whose answer sets are the consistent sets of guards, and its literal for each atom.
func (x *preferredSearch) load() (*solver.Control, []solver.Literal, error) {
	control, err := solver.New()
	if err != nil {
		return nil, nil, err
	}
	holds := make([]solver.Literal, x.atoms)
	for a := range holds {
		holds[a] = control.NewAtom()
	}
	for _, g := range x.sorted {
		control.Choice(holds[g])
	}
	for rule := range x.Len() {
		x.addRule(control, rule, func(a Atom) solver.Literal { return holds[a] })
	}
	control.Forbid(holds[Clash])
	return control, holds, nil
}

func (x *preferredSearch) addRule(control *solver.Control, rule int32, literal func(Atom) solver.Literal) {
	body := make([]solver.Literal, len(x.Body(rule)))
	for i, a := range x.Body(rule) {
		body[i] = literal(a)
	}
	control.Rule(literal(x.Head(rule)), body...)
}

// solve returns those of the guards that are on in one answer set.
func (x *preferredSearch) solve(ctx context.Context, control *solver.Control, holds []solver.Literal, guards []Atom) (on []Atom, found bool, err error) {
	found, err = control.Solve(ctx, nil, func(m *solver.Model) bool {
		on = keep(guards, func(g Atom) bool { return m.Holds(holds[g]) })
		return false
	})
	return on, found, err
}

// ruleOut excludes the sets that allow some exchanges: at least one new one, and more until it has copied as many rules as the budget allows.
func (x *preferredSearch) ruleOut(exchanges [][]Atom, budget int) (err error) {
	if x.control == nil {
		x.control, x.holds, err = x.load()
		if err != nil {
			return err
		}
		x.control.Forbid(x.holds[x.goal])
	}
	for _, gains := range exchanges {
		if key := fmt.Sprint(gains); !x.ruledOut[key] && budget > 0 {
			x.ruledOut[key] = true
			budget -= x.requireClash(gains)
		}
	}
	return nil
}

// requireClash says that a set which lacks all the gains must clash after the exchange. It copies the rules by which
// the gains can clash, and returns their number.
func (x *preferredSearch) requireClash(gains []Atom) int {
	copies := map[Atom]solver.Literal{}
	var copied []Atom
	literal := func(a Atom) solver.Literal {
		if _, ok := copies[a]; !ok {
			copies[a] = x.control.NewAtom()
			copied = append(copied, a)
		}
		return copies[a]
	}
	allowed := []solver.Literal{-literal(Clash)}
	for _, g := range gains {
		x.control.Rule(literal(g))
		allowed = append(allowed, -x.holds[g])
	}
	x.control.Forbid(allowed...)

	rules := keep(x.leadingFrom(gains, x.reachesClash), func(rule int32) bool { return x.Head(rule) == Clash })
	for _, rule := range rules {
		x.addRule(x.control, rule, literal)
	}
	count, levels := len(rules), x.order.levelsIn(gains)
	for i := 1; i < len(copied); i++ {
		a := copied[i]
		derivations := x.byHead.of(a)
		for _, rule := range derivations {
			x.addRule(x.control, rule, literal)
		}
		count += len(derivations)
		// An open atom without a rule is a guard.
		if len(derivations) == 0 && !x.order.outweighs(levels, a) {
			x.control.Rule(copies[a], x.holds[a])
		}
	}
	return count
}
