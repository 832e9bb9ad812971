package multipref

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/expressive"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Skipped is an imported axiom that lies outside the logic of the semantics.
type Skipped struct {
	Citation
	// Construct is the reason, such as "inverse roles".
	Construct string `json:"construct"`
	// Partly is set if the part that is inside the logic was kept.
	Partly bool `json:"partly"`
}

// Skipped lists the imported axioms that the reasoner does not use, or not in full.
func (r *Reasoner) Skipped() []Skipped {
	list := make([]Skipped, len(r.skipped))
	for i, skip := range r.skipped {
		list[i] = Skipped{r.cite(skip.Statement), skip.Construct, skip.Partly}
	}
	return list
}

// reviewSkipped makes errors of the skipped statements that the user wrote for
// us. It counts those from ontologies in one warning, and names each default among them.
func (r *Reasoner) reviewSkipped(skipped []engine.Skip) (warnings dl.Diagnostics, err error) {
	if len(skipped) == 0 {
		return nil, nil
	}
	r.skipped, r.counts = skipped, map[string]int{}
	var faults dl.Diagnostics
	for _, skip := range skipped {
		r.counts[skip.Construct]++
		if skip.Statement.Imported && !skip.Statement.Defeasible {
			continue
		}
		d := dl.Diagnostic{
			Pos:     skip.Statement.Pos,
			Message: fmt.Sprintf("%s are outside the logic of %s", skip.Construct, r.entry.Name),
			Advice:  cmp.Or(skip.Advice, r.whoTakes(skip.Statement)),
		}
		if r.skipsOnRequest(skip.Statement) {
			d.Message, d.Advice = fmt.Sprintf("skipped %s: %s are beyond EL", r.printer().Statement(skip.Statement), skip.Construct), "leave out --logic el to use it"
			warnings = append(warnings, d)
		} else if skip.Statement.Imported {
			d.Message = fmt.Sprintf("skipped the default %s: %s", r.printer().Statement(skip.Statement), d.Message)
			warnings = append(warnings, d)
		} else {
			faults = append(faults, d)
		}
	}
	return append(warnings, r.countWarning()), faults.Err()
}

// skipAdvice allows for both directions: a skipped axiom may be what makes a class an exception.
const skipAdvice = "that can lose conclusions and add wrong ones, so such answers are marked as not exact; " + seeVerbose

func (r *Reasoner) countWarning() dl.Diagnostic {
	constructs := slices.SortedFunc(maps.Keys(r.counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(r.counts[b], r.counts[a]), cmp.Compare(a, b))
	})
	for i, construct := range constructs {
		constructs[i] = fmt.Sprintf("%s (%d)", construct, r.counts[construct])
	}
	return dl.Diagnostic{
		Message: fmt.Sprintf("skipped %s outside the logic of %s, in whole or in part: %s",
			counted(len(r.skipped), "axiom"), r.entry.Name, strings.Join(constructs, ", ")),
		Advice: skipAdvice,
	}
}

// skipsOnRequest reports whether the semantics would take a statement, but for the logic el.
func (r *Reasoner) skipsOnRequest(statement *dl.Statement) bool {
	return r.source.logic == engine.LogicEL && r.entry.Expressive && expressive.Accepts(statement)
}
