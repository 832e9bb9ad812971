package multipref

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/semantics"
)

// whoTakes returns advice on a statement that is outside the logic. It recommends only a semantics that would then answer.
func (r *Reasoner) whoTakes(statement *dl.Statement) string {
	if isCKR(r.axioms) {
		return "remove or weaken it, since no other semantics reads contexts"
	}
	takesIt := func(other semantics.Entry) bool {
		return other.Name != r.entry.Name && other.AcceptsAll(statement)
	}
	takers := semantics.Names(takesIt)
	general := semantics.Names(func(other semantics.Entry) bool { return !other.Contexts && takesIt(other) })
	helpful := slices.DeleteFunc(slices.Clone(general), func(name string) bool { return !slices.Contains(r.alternatives(), name) })
	switch {
	case len(helpful) > 0:
		return "this axiom needs --semantics " + joined(helpful, "or")
	case len(general) > 0:
		return "remove or weaken it: it is inside " + joined(general, "and") + ", but other axioms are not"
	case len(takers) > 0:
		return "remove or weaken it: it is inside " + takers[0] + ", but that answers only assertions such as C(a)"
	}
	return "no semantics of ours takes this axiom"
}

// joined returns a phrase such as "a, b or c". There must be a name.
func joined(names []string, conjunction string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " " + conjunction + " " + names[last]
}

func (r *Reasoner) findAlternatives() []string {
	written := slices.DeleteFunc(slices.Collect(format.Statements(r.axioms)), func(s *dl.Statement) bool { return s.Imported })
	return semantics.Names(func(other semantics.Entry) bool { return other.AcceptsAll(written...) })
}
