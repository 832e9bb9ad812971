package problem

// NeverList has clingo search even the slices whose readings could be listed.
func (r *Residual) NeverList() { r.neverList = true }
