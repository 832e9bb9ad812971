package sroel

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
)

// Under minimal entailment more can bear on a question than [influence] allows for otherwise.
//
// Each concept inside a T has a typical instance, which can write or point as an individual can. One that can do
// neither, and that the question does not reach, is still left out: its instances fit above all other elements.
//
// And making an individual typical changes what is known of it, which can contradict one that points at it.
// So links are followed backwards, if their role can lead to a contradiction or into a concept that has a rank.

// conceptInfluence is what minimal entailment adds to an influence.
type conceptInfluence struct {
	// concepts holds each T(B) of the knowledge base, and touchingConcepts those whose instances can write or point.
	concepts, touchingConcepts []symbol
	// conceptWrites is set if the instances of some of them can write.
	conceptWrites bool
	// constrained holds the symbols that can lead to a contradiction, to a concept that has a rank, or to a rule that writes.
	constrained map[symbol]bool
}

func (in *influence) includeConcepts() {
	t := in.theory
	writing := t.leadingTo(func(r *rule) bool { return in.writes(t, r) }, in.informs)
	in.concepts = t.typicalsOfLayer()
	for _, s := range in.concepts {
		if in.touching[s] || in.touching[top] {
			in.touchingConcepts = append(in.touchingConcepts, s)
		}
		in.conceptWrites = in.conceptWrites || writing[s] || writing[top]
	}
	constrains := func(r *rule) bool {
		return r.form == typicalOf || slices.Contains(r.conclusions(), bottom) || t.touches(r)
	}
	in.constrained = t.leadingTo(constrains, in.informs)
}

// typicalsOfLayer returns the symbols T(B) that are not those of the base.
func (t *theory) typicalsOfLayer() (typicals []symbol) {
	for i, n := range t.nodes {
		if n.kind == kindTypical {
			typicals = append(typicals, t.firstSymbol+symbol(i))
		}
	}
	return typicals
}

// minimalModule returns the module of a question under minimal entailment.
func (in *influence) minimalModule(q *question) *module {
	own := q.typicalsOfLayer()
	seeds := slices.Concat(q.seeds(), own)
	if q.hasProduct {
		return q.module(slices.Concat(seeds, in.theory.nominals, in.concepts), always)
	}
	if q.everyone {
		return q.module(slices.Concat(seeds, in.theory.nominals, in.touchingConcepts), always)
	}
	m := q.module(slices.Concat(seeds, in.writers), in.informs)
	writes := func(i int32) bool { return in.writes(q.theory, q.rule(i)) }
	if !in.conceptWrites && !slices.ContainsFunc(m.symbols, q.isIndividual) && !slices.ContainsFunc(m.rules, writes) {
		return m
	}
	// A concept of the question's own has a rank too, and any link may lead into it.
	backwards := func(r *rule) bool {
		return len(own) > 0 || in.informs(r) || in.constrained[r.args[2]]
	}
	return q.module(slices.Concat(seeds, in.touchers, in.touchingConcepts), backwards)
}

// mention gives a question the concepts and individuals of a query that it is a part of, since all of those are ranked.
func (q *question) mention(query []sequent) {
	for _, s := range query {
		for _, a := range s.assume {
			q.individual(a.who)
			q.assumption(q.concept(a.concept))
		}
		q.individual(s.goal.who)
		q.premise(q.concept(s.goal.concept))
	}
}

// isIndividual reports whether a symbol is an individual that was not made up for a question.
func (t *theory) isIndividual(s symbol) bool {
	n := t.node(s)
	return n.kind == kindNominal && !strings.HasPrefix(string(n.name), freshPrefix)
}

func isBlankNode(name dl.Name) bool { return strings.HasPrefix(string(name), "_:") }

// typicals returns the module's symbols T(B).
func (m *module) typicals() []symbol {
	return slices.DeleteFunc(slices.Clone(m.symbols), func(s symbol) bool { return m.theory.node(s).kind != kindTypical })
}

// namedIndividuals returns the module's individuals, other than fresh ones and blank nodes.
func (m *module) namedIndividuals() []symbol {
	unnamed := func(s symbol) bool { return !m.theory.isIndividual(s) || isBlankNode(m.theory.node(s).name) }
	return slices.DeleteFunc(slices.Clone(m.symbols), unnamed)
}

// firstMentions returns, for those of some symbols T(B) that the knowledge base has, the first statement with each.
func (t *theory) firstMentions(typicals []symbol) (statements []*dl.Statement) {
	for _, s := range typicals {
		if statement := t.firstMention[s]; statement != nil {
			statements = append(statements, statement)
		}
	}
	return statements
}
