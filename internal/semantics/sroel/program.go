package sroel

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/lp"
	"github.com/multipref/multipref/solver"
)

// A mode says which defaults are in force. The rule files explain each.
type mode uint8

const (
	entailing mode = iota
	// Those of lp/sroel_closure.lp.
	atLevel
	strictly
	checking
	// Those of lp/sroel_minimal.lp and lp/sroel_bounds.lp.
	minimally
	bounding
)

// A setting says which defaults a question may use. The zero value is rational entailment.
type setting struct {
	mode  mode
	level int
	// ranks holds the rank of B under the symbol of T(B), as far as it is known.
	ranks map[symbol]int
	// findRanks, unless nil, supplies the ranks once the module is known.
	findRanks func(context.Context, *module) (map[symbol]int, error)
	// prototype keeps the first fresh individual apart from the named one that it is an instance of.
	prototype bool
	// query, under minimal entailment, is the whole of what a question is asked for.
	query []sequent
}

// A program is a question with the module and the setting that it is decided in.
type program struct {
	question *question
	module   *module
	setting  setting
	// space and reference are for minimal entailment.
	space     rankSpace
	reference bool
}

// facts writes the program without its rules, with the given term for each symbol.
func (p program) facts(out *asp.Program, term func(symbol) asp.Term) {
	q := p.question
	out.Fact("top", term(top))
	out.Fact("bot", term(bottom))
	for _, s := range p.module.symbols {
		if q.node(s).kind == kindNominal {
			out.Fact("nom", term(s))
		}
	}
	for _, i := range p.module.rules {
		if r := q.rule(i); r.form != backLink {
			out.Fact(shapes[r.form].predicate, mapped(r.args[:shapes[r.form].arity], term)...)
		}
	}
	if p.setting.mode < minimally {
		out.Fact("sequents", asp.Number(len(q.goals)))
	}
	for k, goal := range q.goals {
		for _, m := range q.assumed[k] {
			out.Fact("assume", asp.Number(k+1), term(m.who), term(m.class))
		}
		out.Fact("goal", asp.Number(k+1), term(goal.who), term(goal.class))
	}
	for _, s := range q.classesOf {
		out.Fact("classesOf", term(s))
	}
	for _, s := range q.membersOf {
		out.Fact("membersOf", term(s))
	}
	p.settingFacts(out, term)
}

func (p program) settingFacts(out *asp.Program, term func(symbol) asp.Term) {
	switch p.setting.mode {
	case atLevel:
		out.Fact("level", asp.Number(p.setting.level))
	case strictly:
		out.Fact("strict")
	case checking:
		out.Fact("checking")
	case minimally:
		p.space.facts(out, term)
	case bounding:
		for _, s := range p.space.inhabited {
			out.Fact("inhabited", term(s))
		}
	}
	for _, s := range p.module.symbols {
		if rank, ok := p.setting.ranks[s]; ok && rank >= 0 {
			out.Fact("rank", term(s), asp.Number(rank))
		}
	}
	if p.setting.prototype {
		out.Fact("prototype", term(p.question.individual(fresh(0))))
	}
}

func (p program) rules(out *asp.Program) {
	out.Rules(lp.Rules("sroel"))
	switch p.setting.mode {
	case atLevel, strictly, checking:
		out.Rules(lp.Rules("sroel_closure"))
	case minimally:
		out.Rules("\n" + lp.Rules("sroel_minimal"))
	case bounding:
		out.Rules(lp.Rules("sroel_bounds"))
	}
}

// triviallyOpen reports whether there is a countermodel for want of any rule that could close some sequent.
func (p program) triviallyOpen() bool {
	unreached := func(goal membership) bool { return !p.module.has(goal.class) }
	return !p.module.has(bottom) && slices.ContainsFunc(p.question.goals, unreached)
}

// solve reports whether there is a countermodel, and returns the shown memberships that hold in every one, sorted.
func (p program) solve(ctx context.Context) (open bool, shown []membership, err error) {
	if p.setting.mode == minimally {
		return p.solveMinimal(ctx)
	}
	text, numbers := p.numbered()
	open, atoms, err := cautious(ctx, text)
	return open, numbers.memberships(atoms), err
}

// cautious reports whether a program has an answer set, and returns what all of them show.
func cautious(ctx context.Context, text string) (found bool, atoms asp.AnswerSet, err error) {
	control, err := solver.New("--enum-mode=cautious")
	if err != nil {
		return false, nil, err
	}
	defer control.Close()
	if err := control.Add(ctx, text); err != nil {
		return false, nil, err
	}
	if err := control.Ground(ctx, "base"); err != nil {
		return false, nil, err
	}
	found, err = control.Solve(ctx, nil, func(m *solver.Model) bool {
		atoms = m.Shown()
		return len(atoms) > 0
	})
	return found, atoms, err
}

func asWritten(label string) string { return label }

// readable writes the program for people, with names, as spell gives them, instead of numbers.
func (p program) readable(out *asp.Program, printer dl.Printer, spell func(string) string) {
	terms := map[symbol]asp.Term{}
	uses := map[string]int{}
	p.facts(out, func(s symbol) asp.Term {
		if _, ok := terms[s]; !ok {
			label := spell(p.question.label(s, printer))
			// A class and a role may share a name.
			uses[label]++
			if uses[label] > 1 {
				label = fmt.Sprintf("%s #%d", label, uses[label])
			}
			terms[s] = asp.String(label)
		}
		return terms[s]
	})
	out.Comment("")
	p.rules(out)
}

func (t *theory) label(s symbol, p dl.Printer) string {
	switch n := t.node(s); {
	case n.kind == kindRole:
		return p.Name(n.name)
	case n.kind == kindRoleChain:
		return t.label(n.a, p) + " ∘ " + t.label(n.b, p)
	case n.kind == kindRoleAnd:
		return t.label(n.a, p) + " ⊓ " + t.label(n.b, p)
	case n.kind == kindInForce:
		return t.label(n.a, p) + " as a premise"
	case n.kind == kindNominal && strings.HasPrefix(string(n.name), freshPrefix):
		return string(n.name)
	}
	return p.Concept(t.expression(s))
}
