package multipref

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics"
)

func (r *Reasoner) whoTakes(statement *dl.Statement) string {
	others := semantics.Names(func(other semantics.Entry) bool {
		return other.Name != r.entry.Name && other.Accepts != nil && other.Accepts(statement)
	})
	if len(others) == 0 {
		return "no semantics of ours takes this axiom"
	}
	return "this axiom needs --semantics " + strings.Join(others, " or ")
}
