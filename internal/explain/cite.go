package explain

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
)

// Cite returns a statement as the user wrote it.
func Cite(printer dl.Printer, statement *dl.Statement) Cited {
	c := Cited{Text: printer.Statement(statement), Pos: statement.Pos, Status: Strict, statement: statement, axiom: statement.Axiom}
	if statement.Defeasible {
		c.Status = Applies
	}
	hidden := func(name dl.Name) bool {
		label := printer.Vocabulary.Label(name)
		return label != "" && !strings.Contains(c.Text, label)
	}
	if printer.Vocabulary != nil && slices.ContainsFunc(proof.AxiomNames(statement.Axiom), hidden) {
		if labelled := printer.Statement(&dl.Statement{Axiom: statement.Axiom, Defeasible: statement.Defeasible}); labelled != c.Text {
			c.Labelled = labelled
		}
	}
	return c
}

func (w *writer) citeAll(statements []*dl.Statement) []Cited {
	cited := make([]Cited, len(statements))
	for i, statement := range statements {
		cited[i] = Cite(w.printer, statement)
	}
	return cited
}

func hasDefaults(cited []Cited) bool {
	return slices.ContainsFunc(cited, func(c Cited) bool { return c.Status != Strict })
}

// chained orders axioms so that each starts from what the subject, or those before it, have led to.
func chained(cited []Cited, subject dl.Concept) []Cited {
	if slices.ContainsFunc(cited, func(c Cited) bool { return c.axiom == nil }) {
		return cited
	}
	reached := map[dl.Name]bool{}
	reach := func(name dl.Name, _ dl.Kind) { reached[name] = true }
	dl.WalkConcept(subject, reach)
	starts := make([][][]dl.Name, len(cited))
	for i, c := range cited {
		starts[i] = premises(c.axiom)
	}
	allReached := func(names []dl.Name) bool {
		return !slices.ContainsFunc(names, func(name dl.Name) bool { return !reached[name] })
	}
	ordered, rest := make([]Cited, 0, len(cited)), slices.Clone(cited)
	for len(rest) > 0 {
		next := max(slices.IndexFunc(starts, func(ways [][]dl.Name) bool { return slices.ContainsFunc(ways, allReached) }), 0)
		dl.WalkAxiom(rest[next].axiom, reach)
		ordered = append(ordered, rest[next])
		rest = slices.Delete(rest, next, next+1)
		starts = slices.Delete(starts, next, next+1)
	}
	return ordered
}

// premises returns sets of names, any one of which lets an axiom apply.
func premises(axiom dl.Axiom) (ways [][]dl.Name) {
	switch a := axiom.(type) {
	case dl.SubClass:
		return [][]dl.Name{proof.Names(a.Sub)}
	case dl.Equivalent:
		for _, concept := range a.Concepts {
			ways = append(ways, proof.Names(concept))
		}
		return ways
	case dl.ClassAssertion, dl.RoleAssertion:
		return [][]dl.Name{nil}
	case dl.SubRole:
		return [][]dl.Name{{a.Chain[0].Name}}
	case dl.Domain:
		return [][]dl.Name{{a.Role.Name}}
	case dl.Range:
		return [][]dl.Name{{a.Role.Name}}
	}
	return [][]dl.Name{proof.AxiomNames(axiom)}
}
