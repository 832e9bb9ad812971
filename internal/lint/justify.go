package lint

// To say why takes far longer than to find a fault, and a large ontology has thousands of one kind. So the checks
// about single defaults leave that until it is known which findings are shown.

// A justification completes a finding, with the engine of a linter. It must not change its check or position.
type justification struct {
	by       *linter
	complete func(*Finding) error
}

// justify completes the first findings of each check, or all for 0.
func (l *linter) justify(limit int) error {
	counts, due := map[Check]int{}, map[*linter][]*Finding{}
	for i := range l.Findings {
		f := &l.Findings[i]
		counts[f.Check]++
		if f.Brief() && (limit <= 0 || counts[f.Check] <= limit) {
			due[f.pending.by] = append(due[f.pending.by], f)
		}
	}
	for _, member := range l.team {
		if len(due[member]) == 0 {
			continue
		}
		if _, err := each(member, due[member], func(f *Finding) (any, error) { return nil, f.complete() }); err != nil {
			return err
		}
	}
	return nil
}

// Brief reports whether its axioms have not been looked for.
func (f *Finding) Brief() bool { return f.pending != nil }

func (f *Finding) complete() error {
	pending := f.pending
	f.pending = nil
	return pending.complete(f)
}
