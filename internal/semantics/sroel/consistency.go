package sroel

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// consistencyQuestion asks whether there is any model.
func (r *reasoner) consistencyQuestion() *question {
	q := r.theory.ask(refute(nil))
	q.everyone = true
	return q
}

// checkConsistency looks for a model in a setting, and records the outcome. The
// statements at fault are not looked for until some method has to report them.
func (r *reasoner) checkConsistency(ctx context.Context, s setting) error {
	p, err := r.program(ctx, r.consistencyQuestion(), s)
	if err != nil {
		return err
	}
	inconsistent, err := r.closed(ctx, p)
	r.consistent = !inconsistent
	if r.consistent {
		r.inconsistency = func(context.Context) error { return nil }
		return err
	}
	var found atomic.Pointer[engine.Inconsistent]
	r.inconsistency = func(ctx context.Context) error {
		if found.Load() == nil {
			causes, err := justify.Minimal(r.statements(p.module), func(kept []*dl.Statement) (bool, error) {
				return r.closed(ctx, p.restricted(kept))
			})
			if err != nil {
				return err
			}
			found.Store(&engine.Inconsistent{Reason: r.reason(causes, s), Causes: causes})
		}
		return found.Load()
	}
	return nil
}

// restricted returns the program with only some of its statements. The subject
// of defaults loses its rank with the last of them.
func (p program) restricted(statements []*dl.Statement) program {
	kept := map[*dl.Statement]bool{nil: true}
	for _, s := range statements {
		kept[s] = true
	}
	m := *p.module
	m.rules = slices.DeleteFunc(slices.Clone(m.rules), func(i int32) bool { return !kept[m.theory.rule(i).origin] })
	ranks := maps.Clone(p.setting.ranks)
	for _, d := range p.module.ofForm(subTyp) {
		delete(ranks, d.args[0])
	}
	for _, d := range m.ofForm(subTyp) {
		if rank, ok := p.setting.ranks[d.args[0]]; ok {
			ranks[d.args[0]] = rank
		}
	}
	p.module, p.setting.ranks = &m, ranks
	return p
}

// otherRanks ends the reason why a closure is inconsistent.
const otherRanks = "; --semantics minimal-entailment uses the lowest ranks that do fit"

// namedInReason is how many individuals a reason lists.
const namedInReason = 3

func (r *reasoner) reason(causes []*dl.Statement, s setting) string {
	var names []string
	for _, cause := range causes {
		dl.WalkAxiom(cause.Axiom, func(name dl.Name, kind dl.Kind) {
			if kind != dl.KindIndividual {
				return
			}
			if text := r.logic.printer.Name(name); len(names) <= namedInReason && !slices.Contains(names, text) {
				names = append(names, text)
			}
		})
	}
	if len(names) > namedInReason {
		names[namedInReason] = "others"
	}
	who := "the individual " + strings.Join(names, "")
	if last := len(names) - 1; last > 0 {
		who = "the individuals " + strings.Join(names[:last], ", ") + " and " + names[last]
	}
	switch {
	case s.mode == checking && names == nil:
		return "it has models, but none with the ranks of its rational closure" + otherRanks
	case s.mode == checking:
		return "it has models, but none that fits both " + who + " and the ranks of its rational closure" + otherRanks
	case names == nil:
		return "nothing at all can exist"
	}
	return "what is said of " + who + " cannot hold"
}
