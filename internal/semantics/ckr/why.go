package ckr

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// maxCases bounds an explanation: independent conflicts can multiply the cases.
const maxCases = 32

// An Explanation says why a query is entailed, or why not.
type Explanation struct {
	Entailed bool
	// Cases is set for an entailed query. In every preferred model one of them yields it, unless More is set.
	Cases []Case
	More  bool
	// Defeated is set where there is one case. It has exceptions that are made in favour of the defaults of that case.
	Defeated []Block
	// Blocks is set for a query that would follow if no default were overridden.
	// They are exceptions of one preferred model, which keep it from following
	// and of which none can be spared. With no Cases and no Blocks, nothing leads to the query.
	Blocks []Block
	// Alternative is set if some of the Blocks are not made in every preferred model.
	Alternative *Alternative
	// OutOfReach is set if nothing leads to the query. It has the defaults that mention
	// a name of the query, and belong to a context above its own, but do not hold there.
	OutOfReach []Default
}

// A Case is a set of statements that yields the query in some preferred model, where no smaller part of it does.
type Case struct {
	// Statements is in file order. It is empty for a query that always holds.
	Statements []*dl.Statement
	// Defaults says how those of them that are defaults hold.
	Defaults []Default
}

// A Block is an exception, with its grounds.
type Block struct {
	engine.Exception
	Origin Origin
	// Evidence is a minimal set of statements with which the overridden instance would clash, in file order.
	Evidence []*dl.Statement
	// Rivals has the defaults among those.
	Rivals []Rival
}

// An Alternative is a preferred model that makes fewer of the exceptions that block a query.
type Alternative struct {
	// Kept has the defaults of the blocks that it keeps, and Overridden their rivals that it gives up.
	Kept, Overridden []Default
	// Case is how it yields the query, if it does.
	Case *Case
}

// Why explains the verdict on a query.
func (e *Engine) Why(ctx context.Context, query engine.Query) (Explanation, error) {
	t, targetErr := e.target(query)
	if err := cmp.Or(targetErr, e.ready(ctx)); err != nil {
		return Explanation{}, err
	}
	extent, err := e.repository.Around(ctx, t.contextID, t.Goal, []normal.Individual{t.Subject})
	if err == nil {
		extent, err = e.repository.Cited(ctx, extent)
	}
	if err != nil {
		return Explanation{}, err
	}
	why, err := inView(ctx, e, extent, func(v *view) (Explanation, error) {
		return (&explainer{view: v, target: &t, inquiry: v.problem.NewInquiry()}).explain(ctx)
	})
	if !why.Entailed && len(why.Blocks) == 0 {
		why.OutOfReach = e.outOfReach(t.contextID, query.Axiom)
	}
	return why, err
}

// An explainer makes one explanation.
type explainer struct {
	*view
	target  *target
	inquiry *readings.Inquiry
	// goals proves the target, and clashes the clash.
	goals, clashes *prover
}

func (x *explainer) explain(ctx context.Context) (why Explanation, err error) {
	t := x.target
	q, err := x.grounding.Ask(ctx, t.Goal, t.contextID, t.Subject, x.problem.Status)
	if err != nil {
		return why, err
	}
	reading, refuted, err := x.inquiry.Counterexample(ctx, &q.Question)
	if err != nil {
		return why, err
	}
	x.goals, err = x.newProver(ctx, x.grounding, t)
	if err != nil {
		return why, err
	}
	// The rules of a question do not derive the clash, so one theory serves both.
	x.clashes = &prover{x.Engine, x.grounding, x.goals.theory, x.goals.sources, readings.Clash}
	if refuted {
		return x.refutation(ctx, reading)
	}
	return x.cases(ctx)
}

// cases proves the target in one reading after another, until every reading has the guards of some proof.
func (x *explainer) cases(ctx context.Context) (Explanation, error) {
	why := Explanation{Entailed: true}
	covered := &readings.Question{Goal: x.grounding.Atoms(), Atoms: x.grounding.Atoms() + 1}
	var last, used []readings.Atom
	for round := 0; round <= maxCases; round++ {
		reading, found, err := x.inquiry.Counterexample(ctx, covered)
		if err != nil {
			return why, err
		}
		why.More = found
		if !found || round == maxCases {
			break
		}
		proof, err := x.proveIn(ctx, reading)
		if err != nil {
			return why, err
		}
		last, used = reading, proof.guards
		covered.Rules.Add(covered.Goal, proof.guards...)
		if !slices.ContainsFunc(why.Cases, func(c Case) bool { return slices.Equal(c.Statements, proof.statements) }) {
			why.Cases = append(why.Cases, x.caseOf(proof))
		}
	}
	if len(why.Cases) > 1 || why.More {
		return why, nil
	}
	var err error
	why.Defeated, err = x.defeated(ctx, last, used, why.Cases[0])
	return why, err
}

// proveIn proves the target from the nearest defaults of a reading that yield it, since those are the ones that win.
func (x *explainer) proveIn(ctx context.Context, reading []readings.Atom) (justification, error) {
	return x.goals.prove(ctx, claim{target: x.target, on: reading, first: x.goals.theory.Nearest(x.goals.goal, reading, x.order)})
}

func (x *explainer) caseOf(proof justification) Case {
	return Case{proof.statements, x.defaultsIn(proof, x.target.contextID)}
}

// defeated finds the exceptions of every reading that have a default of a case among their rivals.
func (x *explainer) defeated(ctx context.Context, reading, used []readings.Atom, c Case) ([]Block, error) {
	if len(c.Defaults) == 0 || x.order == nil {
		return nil, nil
	}
	on := marks(x.grounding, reading)
	// A default that is strict here has no guard, so the rivals are also sought among those of the subject.
	conflicting := x.goals.theory.InConflictWith(used)
	var candidates []readings.Atom
	for _, guard := range x.grounding.Guards {
		if on[guard] {
			continue
		}
		instance := x.grounding.Instance(guard)
		if conflicting[guard] || instance.ContextID == x.target.contextID && slices.Contains(instance.Individuals, x.target.Subject) {
			candidates = append(candidates, guard)
		}
	}
	blocks, _, err := x.blocks(ctx, reading, candidates[:min(len(candidates), maxCases)])
	inCase := func(r Rival) bool { return slices.Contains(c.Statements, r.Statement) }
	return slices.DeleteFunc(blocks, func(b Block) bool { return !b.Always || !slices.ContainsFunc(b.Rivals, inCase) }), err
}

// refutation explains a reading that lacks the target.
func (x *explainer) refutation(ctx context.Context, reading []readings.Atom) (why Explanation, err error) {
	contested, uncontested, err := x.blockers(ctx, reading)
	if err != nil {
		return why, err
	}
	var rivals []readings.Atom
	why.Blocks, rivals, err = x.blocks(ctx, reading, slices.Concat(contested, uncontested))
	if err == nil && len(contested) > 0 {
		why.Alternative, err = x.alternative(ctx, contested, rivals)
	}
	return why, err
}

// blockers finds the guards whose being off keeps the target out of a reading: those that another reading has, and the rest.
func (x *explainer) blockers(ctx context.Context, reading []readings.Atom) (contested, uncontested []readings.Atom, err error) {
	whole, err := x.grounding.Unpruned(ctx)
	p := x.goals
	if err == nil && whole != x.grounding {
		p, err = x.newProver(ctx, whole, x.target)
	}
	if err != nil {
		return nil, nil, err
	}
	on := marks(x.grounding, reading)
	reachesGoal := p.theory.Ancestors(p.goal)
	alwaysOff := x.inquiry.AlwaysOff(ctx)
	withheld := map[bool][]readings.Atom{}
	for _, guard := range x.grounding.Guards {
		there, _ := whole.Counterpart(x.grounding, guard)
		if on[guard] || !reachesGoal[there] {
			continue
		}
		always, err := alwaysOff(guard)
		if err != nil {
			return nil, nil, err
		}
		withheld[always] = append(withheld[always], there)
	}
	isUncontested := marks(whole, withheld[true])
	// The contested come first, so that they are let through where the exceptions of every reading suffice.
	for _, there := range p.theory.CorrectionSet(p.goal, x.goals.carryOver(reading, whole), slices.Concat(withheld[false], withheld[true])) {
		guard, _ := x.grounding.Counterpart(whole, there)
		if isUncontested[there] {
			uncontested = append(uncontested, guard)
		} else {
			contested = append(contested, guard)
		}
	}
	return contested, uncontested, nil
}

// blocks describes some exceptions of a reading, and returns the guards of their rivals too.
func (x *explainer) blocks(ctx context.Context, reading, guards []readings.Atom) (blocks []Block, rivals []readings.Atom, err error) {
	alwaysOff := x.inquiry.AlwaysOff(ctx)
	for _, guard := range guards {
		always, err := alwaysOff(guard)
		if err != nil {
			return nil, nil, err
		}
		proof, err := x.clashes.prove(ctx, claim{tried: guard, on: x.strongestAgainst(guard, reading)})
		if err != nil {
			return nil, nil, err
		}
		instance := x.grounding.Instance(guard)
		block := Block{Exception: x.exception(instance, always), Origin: x.origin(instance.ContextID, instance.Source), Evidence: proof.statements}
		block.Individuals = x.namesIn(instance)
		block.Rivals = x.rivalsOf(guard, proof)
		blocks = append(blocks, block)
		rivals = append(rivals, proof.guards...)
	}
	slices.SortStableFunc(blocks, func(a, b Block) int { return byContext(a.Exception, b.Exception) })
	return blocks, rivals, nil
}

// strongestAgainst returns guards of a reading with which another clashes: none
// if none are needed, or else those that outweigh it, or else all that it does not outweigh.
func (x *explainer) strongestAgainst(guard readings.Atom, reading []readings.Atom) []readings.Atom {
	stronger := slices.DeleteFunc(slices.Clone(reading), func(other readings.Atom) bool { return !x.order.Outweighs(other, guard) })
	for _, on := range [][]readings.Atom{nil, stronger} {
		if x.clashes.theory.Close(append(on, guard)...).Holds(readings.Clash) {
			return on
		}
	}
	return slices.DeleteFunc(slices.Clone(reading), func(other readings.Atom) bool { return x.order.Outweighs(guard, other) })
}

// alternative finds a reading that has all the contested guards or, if there is none, the first of them.
func (x *explainer) alternative(ctx context.Context, contested, rivals []readings.Atom) (*Alternative, error) {
	reading, found, err := x.inquiry.Counterexample(ctx, x.inquiry.AnyOff(contested...))
	if err == nil && !found {
		reading, _, err = x.inquiry.Counterexample(ctx, x.inquiry.AnyOff(contested[0]))
	}
	if err != nil {
		return nil, err
	}
	on := marks(x.grounding, reading)
	other := &Alternative{
		Kept:       x.defaultsOf(slices.DeleteFunc(slices.Clone(contested), func(guard readings.Atom) bool { return !on[guard] })),
		Overridden: x.defaultsOf(slices.DeleteFunc(rivals, func(guard readings.Atom) bool { return on[guard] })),
	}
	if !x.goals.theory.Close(reading...).Holds(x.goals.goal) {
		return other, nil
	}
	proof, err := x.proveIn(ctx, reading)
	other.Case = new(x.caseOf(proof))
	return other, err
}
