package multipref

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Exactness says whether an answer is certain to be the one that the whole input gives.
type Exactness struct {
	// Exact is false if a skipped axiom or a missing import could change the answer.
	Exact bool `json:"exact"`
	// Ignored then has the first ten of those, starting with the axioms that mention a name of the question.
	// A missing import is written as in OWL's functional syntax, and has the place that asks for it.
	Ignored []Citation `json:"ignored,omitempty"`
	// IgnoredCount is how many there are in all.
	IgnoredCount int `json:"ignored_count,omitempty"`
}

const listedIgnored = 10

// Caveat returns one line that says why the answer is not exact, or "" if it is.
func (e Exactness) Caveat() string {
	if len(e.Ignored) == 0 {
		return ""
	}
	first := fmt.Sprintf("%s (%s)", shortened(e.Ignored[0].Axiom), e.Ignored[0].Where())
	if e.IgnoredCount <= 1 {
		return "not exact: the answer could change with the ignored " + first
	}
	return fmt.Sprintf("not exact: the answer could change with the ignored %s and %d more", first, e.IgnoredCount-1)
}

func shortened(axiom string) string {
	const longest = 100
	if runes := []rune(axiom); len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return axiom
}

// exactness is that of an answer which the given statements, and any missing import, could change.
func (r *Reasoner) exactness(asked locality.Signature, omitted []*dl.Statement) Exactness {
	return r.citeIgnored(asked, omitted, r.source.missingImports())
}

// exactnessOf is that of an answer about a signature.
func (r *Reasoner) exactnessOf(asked locality.Signature) Exactness {
	return r.exactness(asked, r.omitted().bearingOn(asked))
}

// exactnessOfTypical is that of an answer about the typical instances of a concept.
func (r *Reasoner) exactnessOfTypical(subject dl.Concept, asked locality.Signature) Exactness {
	if typical, ok := subject.(dl.Typical); ok {
		subject = typical.Of
	}
	omitted := r.omitted().bearingOn(asked)
	if approximator, ok := r.engine.(engine.Approximator); ok && subject != nil && asked.Individuals {
		for _, statement := range approximator.Approximated(subject) {
			if !slices.Contains(omitted, statement) {
				omitted = append(omitted, statement)
			}
		}
	}
	return r.exactness(asked, omitted)
}

// exactnessOfDefaults is that of an answer about all the defaults.
func (r *Reasoner) exactnessOfDefaults(individuals bool) Exactness {
	asked := locality.Signature{Individuals: individuals}
	if r.axioms != nil && len(r.omitted().statements) > 0 {
		for _, statement := range r.omitted().modules().Statements() {
			if statement.Defeasible {
				dl.WalkAxiom(statement.Axiom, asked.Add)
			}
		}
	}
	return r.exactnessOf(asked)
}

// exactnessOfAnswer is that of the verdict entailed or not entailed.
func (r *Reasoner) exactnessOfAnswer(query engine.Query, answer engine.Answer) Exactness {
	asked := locality.OfAxiom(query.Axiom)
	if r.lacksAnything() && answer.Entailed && r.staysEntailed(query, answer) {
		if r.axioms == nil { // a graph is never inconsistent
			return Exactness{Exact: true}
		}
		// All that is left to fear is inconsistency, for which the module of the empty signature suffices.
		return r.citeIgnored(asked, r.omitted().bearingOn(locality.Signature{}), nil)
	}
	if inclusion, ok := query.Axiom.(dl.SubClass); ok && hasTypical(inclusion.Sub) {
		return r.exactnessOfTypical(inclusion.Sub, asked)
	}
	return r.exactnessOf(asked)
}

// exactnessOfInconsistency is that of the verdict inconsistent.
func (r *Reasoner) exactnessOfInconsistency(causes []*dl.Statement) Exactness {
	if r.staysInconsistent(causes) {
		return Exactness{Exact: true}
	}
	var involved locality.Signature
	for _, cause := range causes {
		dl.WalkAxiom(cause.Axiom, involved.Add)
	}
	return r.exactnessOf(involved)
}

func (r *Reasoner) lacksAnything() bool {
	return len(r.omitted().statements)+len(r.source.input.MissingImports()) > 0
}

// citeIgnored starts with the statements that a reader is likeliest to recognise as the reason: those that mention the
// question's first name, then its second, and so on. The missing imports come before the statements that mention none.
func (r *Reasoner) citeIgnored(asked locality.Signature, omitted []*dl.Statement, imports []Citation) Exactness {
	count := len(omitted) + len(imports)
	if count == 0 {
		return Exactness{Exact: true}
	}
	places := map[dl.Name]int{}
	for place, name := range slices.Backward(asked.Names) {
		places[name] = place
	}
	unrelated := len(asked.Names)
	byMention := make([][]*dl.Statement, unrelated+1)
	for _, statement := range omitted {
		first := unrelated
		dl.WalkAxiom(statement.Axiom, func(name dl.Name, _ dl.Kind) {
			if place, mentioned := places[name]; mentioned {
				first = min(first, place)
			}
		})
		byMention[first] = append(byMention[first], statement)
	}
	var ignored []Citation
	for place, statements := range byMention {
		if place == unrelated {
			ignored = append(ignored, imports[:min(len(imports), listedIgnored-len(ignored))]...)
		}
		for _, statement := range statements[:min(len(statements), listedIgnored-len(ignored))] {
			ignored = append(ignored, r.cite(statement))
		}
	}
	return Exactness{Ignored: ignored, IgnoredCount: count}
}

func (kb *KnowledgeBase) missingImports() (imports []Citation) {
	for _, missing := range kb.input.MissingImports() {
		imports = append(imports, citation("Import(<"+missing.Target+">)", missing.Pos))
	}
	return imports
}
