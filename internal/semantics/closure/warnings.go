package closure

import (
	"fmt"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
)

// Warnings implements [defeasible.Semantics].
func (r *ranking) Warnings(printer dl.Printer) (warnings dl.Diagnostics) {
	for _, c := range r.clashes {
		d := r.theory.Defaults()[c.subject]
		warnings = append(warnings, dl.Diagnostic{
			Pos:     d.Statement.Pos,
			Message: fmt.Sprintf("%s is empty, because no instance can satisfy %s", printer.Concept(d.Sub), r.causes(printer, c)),
			Advice:  "these defaults have infinite rank, so none of them can give way",
		})
	}
	return warnings
}

func (r *ranking) causes(printer dl.Printer, c clash) string {
	texts := make([]string, len(c.causes))
	for i, index := range c.causes {
		texts[i] = defaultText(printer, r.theory.Defaults()[index])
	}
	return strings.Join(texts, " together with ")
}

// defaultText prints a default as it was written, unless it was added or is only a part of its statement.
func defaultText(printer dl.Printer, d logic.Default) string {
	if d.Statement != nil {
		if _, whole := d.Statement.Axiom.(dl.SubClass); whole {
			return printer.Statement(d.Statement)
		}
	}
	return printer.Axiom(dl.SubClass{Sub: dl.Typical{Of: d.Sub}, Super: d.Super})
}
