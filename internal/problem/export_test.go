package problem

import "context"

// NeverList has clingo search even the slices whose readings could be listed.
func (r *Residual) NeverList() { r.neverList = true }

// BestFor is [Problem.BestFor] for an unreduced residual.
func (r *Residual) BestFor(ctx context.Context) (*Reading, error) { return r.bestFor(ctx) }
