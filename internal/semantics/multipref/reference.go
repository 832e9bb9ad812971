package multipref

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/translate"
	"github.com/multipref/multipref/lp"
	"github.com/multipref/multipref/solver"
)

// reference is the paper's method: the whole base program, and every preferred
// answer set. It uses the fast path's preparation only for warnings and to detect inconsistency.
type reference struct{ *semantics }

// Decide implements [defeasible.Decider]. Each claim has its own program, since each leaves the element free in its own way.
func (reference) Decide(ctx context.Context, statements []*dl.Statement, question logic.Question, _ problem.Detail) ([]problem.Verdict, bool, error) {
	claims := question.Claims
	verdicts, empty := make([]problem.Verdict, len(claims)), false
	if len(claims) == 0 {
		claims = []logic.Claim{nil}
	}
	for i := range claims {
		question.Claims = claims[i : i+1]
		form, err := el.Normalize(ctx, statements, question)
		if err != nil {
			return nil, false, err
		}
		preferred, err := preferredElements(ctx, translate.Base(form, translate.Numbers))
		if err != nil {
			return nil, false, err
		}
		empty = len(preferred) == 0
		if i < len(verdicts) {
			verdicts[i] = verdictOf(form.Defaults, preferred, form.Claims[0])
		}
	}
	return verdicts, empty, nil
}

// unreduced is the reference engine beyond EL, where the paper has no program. It searches all the defaults at once.
type unreduced struct{ *semantics }

// Decide implements [defeasible.Decider].
func (u unreduced) Decide(ctx context.Context, _ []*dl.Statement, question logic.Question, detail problem.Detail) ([]problem.Verdict, bool, error) {
	return defeasible.Decide(ctx, u.theory, question, func(p *problem.Problem) ([]problem.Verdict, error) {
		return p.Unreduced(u).Decide(ctx, detail)
	})
}

func preferredElements(ctx context.Context, base *asp.Program) ([]element, error) {
	base.Rules(lp.Rules("multipref_loop"))
	base.Rules("#program compare(m1,m2).\n" + lp.Rules("multipref_preference"))
	control, err := solver.New("--sign-def=pos")
	if err != nil {
		return nil, err
	}
	defer control.Close()
	if err := control.Add(ctx, base.String()); err != nil {
		return nil, err
	}
	if err := control.Ground(ctx, "base"); err != nil {
		return nil, err
	}
	return (&loop{control: control}).preferred(ctx)
}

// An element is the set of classes of the typical element in one answer set.
type element map[el.Atom]bool

func (e element) includes(other element) bool {
	for atom := range other {
		if !e[atom] {
			return false
		}
	}
	return true
}

// verdictOf reads a verdict off all the preferred elements.
func verdictOf(defaults []logic.Default, preferred []element, goals []el.AtomGoal) problem.Verdict {
	against := slices.DeleteFunc(slices.Clone(preferred), func(e element) bool {
		return !slices.ContainsFunc(goals, func(goal el.AtomGoal) bool { return e[goal.Has] && !e[goal.Lacks] })
	})
	if len(against) == 0 {
		return problem.Verdict{Entailed: true}
	}
	// An element upholds the claim if it cannot be extended to a counterexample.
	favour := slices.IndexFunc(preferred, func(e element) bool {
		return !slices.ContainsFunc(against, func(counter element) bool { return counter.includes(e) })
	})
	if favour < 0 {
		return problem.Verdict{}
	}
	verdict := problem.Verdict{Contested: true}
	for i, d := range defaults {
		pro, contra := preferred[favour].applies(d), against[0].applies(d)
		if pro && !contra {
			verdict.For = append(verdict.For, int32(i))
		} else if contra && !pro {
			verdict.Against = append(verdict.Against, int32(i))
		}
	}
	return verdict
}

func (e element) applies(d logic.Default) bool { return e[d.If] && e[d.Then] }

// A loop lists preferred answer sets as asprin does. The answer set being
// sought has the number 0, and each that has been found is kept as facts under a number of its own.
type loop struct {
	control *solver.Control
	kept    int
}

func (l *loop) preferred(ctx context.Context) (all []element, err error) {
	for {
		var best element
		for assumptions := []solver.Literal(nil); ; {
			next, err := l.solve(ctx, assumptions)
			if err != nil {
				return nil, err
			}
			if next == nil {
				break
			}
			best = next
			if assumptions, err = l.keep(ctx, best); err != nil {
				return nil, err
			}
		}
		if best == nil {
			return all, nil
		}
		all = append(all, best)
		if err := l.control.Ground(ctx, "compare", asp.Number(l.kept), asp.Number(0)); err != nil {
			return nil, err
		}
		if err := l.control.Ground(ctx, "retire", asp.Number(l.kept)); err != nil {
			return nil, err
		}
	}
}

func (l *loop) solve(ctx context.Context, assumptions []solver.Literal) (found element, err error) {
	_, err = l.control.Solve(ctx, assumptions, func(m *solver.Model) bool {
		found = element{}
		for _, atom := range m.Shown() {
			if atom.Name() == "inst" {
				class, _ := atom.Args()[1].Int()
				found[el.Atom(class)] = true
			}
		}
		return false
	})
	return found, err
}

// keep stores an answer set, and returns the assumption that the next one beats it.
func (l *loop) keep(ctx context.Context, e element) ([]solver.Literal, error) {
	l.kept++
	part, number := fmt.Sprintf("answer%d", l.kept), asp.Number(l.kept)
	var program asp.Program
	program.Rules("#program " + part + ".")
	for _, class := range slices.Sorted(maps.Keys(e)) {
		program.Fact("in", number, asp.Number(int(class)))
	}
	if err := l.control.Add(ctx, program.String()); err != nil {
		return nil, err
	}
	if err := l.control.Ground(ctx, part); err != nil {
		return nil, err
	}
	if err := l.control.Ground(ctx, "compare", asp.Number(0), number); err != nil {
		return nil, err
	}
	beats, err := l.control.Lookup(asp.Function("beats", asp.Number(0), number))
	return []solver.Literal{beats}, err
}
