package multipref

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An ExceptionList has the axiom instances that a CKR overrides, sorted by context.
type ExceptionList struct {
	Exceptions []Exception     `json:"exceptions"`
	Warnings   []dl.Diagnostic `json:"warnings"`
	// Preferred is set if the contexts are ordered, so that only the preferred justified models count.
	Preferred bool `json:"preferred,omitempty"`
	Exactness
}

// An Exception is a defeasible axiom that is overridden for some individuals in one context.
type Exception struct {
	Context string `json:"context"`
	Citation
	Individuals []string `json:"individuals"`
	// Always is set if every justified model makes the exception, and not only some.
	Always bool `json:"always"`
}

// Exceptions lists the overridden axiom instances of a CKR.
func (r *Reasoner) Exceptions(ctx context.Context) (ExceptionList, error) {
	return using(r, "exceptions", func(e engine.ExceptionLister) (ExceptionList, error) {
		found, err := e.Exceptions(ctx)
		list := ExceptionList{Exceptions: make([]Exception, len(found)), Warnings: r.withWarnings(), Exactness: r.exactnessOfDefaults(true)}
		if contexts, ok := e.(interface{ Ordered() bool }); ok {
			list.Preferred = contexts.Ordered()
		}
		for i, x := range found {
			list.Exceptions[i] = Exception{r.name(x.Context), r.cite(x.Statement), r.names(x.Individuals), x.Always}
		}
		return list, err
	})
}
