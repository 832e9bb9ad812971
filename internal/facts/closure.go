package facts

import (
	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/lp"
)

// ClosureProgram returns the facts of a normal form, whose defaults carry their
// rational-closure ranks, with lp/closure.lp and the rule file that says which defaults to give up.
func ClosureProgram(form *el.NormalForm, rules string, naming Naming) *asp.Program {
	w := newWriter(form, naming)
	w.strict()
	w.section("The defaults that the query can reach, with their ranks.")
	for _, d := range form.Defaults {
		w.Fact("subTyp", w.atoms[d.If], w.atoms[d.Then], asp.Number(d.Rank))
	}
	w.query(false)
	w.Rules("\n" + lp.Rules("el") + "\n" + lp.Rules("closure") + "\n" + lp.Rules(rules))
	return w.Program
}
