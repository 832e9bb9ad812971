package explain

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A MinimalDatalog is a Datalog engine for minimal entailment.
type MinimalDatalog interface {
	Datalog
	engine.Retriever
	engine.GlobalRanker
	// Constrains reports whether it can matter to other elements that a concept stands inside a T.
	Constrains(dl.Concept) bool
}

// minimalEntailment explains a verdict of minimal entailment.
func (w *writer) minimalEntailment(e MinimalDatalog, query engine.Query, answer engine.Answer) {
	subject, goal, typical := sides(query.Axiom)
	_, individual := subject.(dl.Nominal)
	w.root = subject
	switch {
	case answer.Vacuous:
		w.entailedAlone(e, query, answer)
	case answer.Entailed:
		w.minimallyEntailed(e, query, answer)
	case typical || individual:
		w.newMarkedClaim(subject, goal).atypical(e, query, typical)
	default:
		w.notStrictly(e, subject, goal)
	}
}

// minimallyEntailed explains an entailed query by a minimal set of statements that give it the same answer.
// Those must not make anything typical that the whole knowledge base does not, or they would hide a tie.
func (w *writer) minimallyEntailed(e MinimalDatalog, query engine.Query, answer engine.Answer) {
	var unsure []dl.Axiom
	relevant := e.Relevant(query)
	for {
		causes, err := proof.Shrink(relevant, func(some []*dl.Statement) (bool, error) {
			entailed := func(axiom dl.Axiom) bool { return w.askOver(e, some, axiom).Entailed }
			return entailed(query.Axiom) && !slices.ContainsFunc(unsure, entailed), w.err
		})
		if !w.ok(err) {
			return
		}
		concepts := w.rankedConceptsOf(e, causes)
		used := w.unsureTypicality(e, query, causes, concepts)
		hidden := slices.IndexFunc(used, func(axiom dl.Axiom) bool { return w.askOver(e, causes, axiom).Entailed })
		if hidden >= 0 && len(unsure) < maxCases {
			unsure = append(unsure, used[hidden])
			continue
		}
		w.strictlyEntailed(query, answer, causes)
		switch {
		case len(used) > 0 && len(unsure) > 0:
			w.conclude(ByCases, "Not everything in these axioms can be typical at once, but it follows in each minimal model.")
		case len(concepts) > 0:
			w.conclude(ByDefault, "It follows from the axioms, when everything is as typical as it can be.")
		}
		return
	}
}

// rankedConceptsOf returns the concepts that stand inside a T in some statements.
func (w *writer) rankedConceptsOf(like MinimalDatalog, statements []*dl.Statement) []dl.Concept {
	e, err := like.Over(w.ctx, &dl.KB{Vocabulary: w.KB.Vocabulary, Statements: statements})
	if ranker, ok := e.(engine.GlobalRanker); w.ok(err) && ok {
		return ranker.RankedConcepts()
	}
	return nil
}

// unsureTypicality returns the inclusions X ⊑ T(C) that fail although X ⊑ C holds, for the ranked concepts C of some
// statements. X is one of their individuals, or the typical instances of such a concept or of the query's subject.
func (w *writer) unsureTypicality(e MinimalDatalog, query engine.Query, statements []*dl.Statement, concepts []dl.Concept) (unsure []dl.Axiom) {
	var elements []dl.Concept
	if subject, _, typical := sides(query.Axiom); typical {
		elements = append(elements, dl.Typical{Of: subject})
	}
	for _, name := range individualsOf(query, statements) {
		elements = append(elements, dl.Nominal{Individual: name})
	}
	for _, concept := range concepts {
		elements = append(elements, dl.Typical{Of: concept})
	}
	for _, concept := range concepts {
		for _, who := range elements {
			if w.isAtypical(e, who, concept) {
				unsure = append(unsure, dl.SubClass{Sub: who, Super: dl.Typical{Of: concept}})
			}
		}
	}
	return unsure
}

// individualsOf returns the sorted individuals of a query and of some statements.
func individualsOf(query engine.Query, statements []*dl.Statement) (names []dl.Name) {
	add := func(name dl.Name, kind dl.Kind) {
		if kind == dl.KindIndividual {
			names = append(names, name)
		}
	}
	dl.WalkAxiom(query.Axiom, add)
	for _, statement := range statements {
		dl.WalkAxiom(statement.Axiom, add)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// isAtypical reports whether some elements belong to a concept, and in some minimal model are not typical of it.
func (w *writer) isAtypical(e Datalog, who, concept dl.Concept) bool {
	return w.isEntailed(e, dl.SubClass{Sub: who, Super: concept}) && !w.isEntailed(e, dl.SubClass{Sub: who, Super: dl.Typical{Of: concept}})
}

// isEntailed reports whether an engine entails an axiom. One that cannot be asked is not entailed.
func (w *writer) isEntailed(e Datalog, axiom dl.Axiom) bool {
	answer, err := e.Check(w.ctx, QueryOf(axiom))
	return w.ok(w.ctx.Err()) && err == nil && answer.Entailed
}

// atypical looks for a default that would give the goal, if the subject or an individual on the way were typical enough.
func (m *markedClaim) atypical(e MinimalDatalog, query engine.Query, typical bool) {
	if m.err != nil {
		return
	}
	who := m.subject
	if typical {
		who = dl.Typical{Of: who}
	}
	argument, found := m.argument()
	if !found {
		if !m.atypicalIndividual(e, query) && !m.openRank(e, query, who) {
			m.unreachable()
			m.admitDoubt()
		}
		return
	}
	path := m.minimal(argument, m.follows)
	for _, d := range path {
		if m.isAtypical(e, who, m.rules[d].sub) {
			why := m.notTypicalOf(e, query, who, d)
			m.path(path, m.prove(path, false))
			m.add(why)
			return
		}
	}
	m.conclude(NoPath, "The defaults that apply do not lead to it.")
}

// atypicalIndividual reports whether it has found another individual whose default alone would make the query hold.
func (m *markedClaim) atypicalIndividual(e MinimalDatalog, query engine.Query) bool {
	relevant := e.Relevant(query)
	names := individualsOf(query, relevant)
	tries := argumentTries
	for _, statement := range relevant {
		for _, r := range rulesOf(statement) {
			for _, name := range m.atypicalInstances(e, r.sub) {
				if tries == 0 || !slices.Contains(names, name) {
					continue
				}
				tries--
				granted := &dl.Statement{Axiom: dl.ClassAssertion{Concept: r.super, Individual: name}}
				if m.wouldFollow(e, query, relevant, granted, r) {
					return true
				}
			}
		}
	}
	return false
}

// openRank reports whether it has found a concept such that the query holds where the subject is typical of that,
// as it is in some minimal models. That explains axioms which have a T and are no defaults.
func (m *markedClaim) openRank(e MinimalDatalog, query engine.Query, who dl.Concept) bool {
	relevant := e.Relevant(query)
	concepts := m.rankedConceptsOf(e, relevant)
	for _, concept := range concepts[:min(len(concepts), argumentTries)] {
		if !m.isAtypical(e, who, concept) {
			continue
		}
		narrower := dl.SubClass{Sub: dl.And{Operands: []dl.Concept{who, dl.Typical{Of: concept}}}, Super: m.goal}
		suffices := func(some []*dl.Statement) (bool, error) {
			answer := m.askOver(e, some, narrower)
			return answer.Entailed && !answer.Vacuous, m.err
		}
		if enough, _ := suffices(relevant); !enough {
			continue
		}
		needed, err := proof.Shrink(relevant, suffices)
		m.ok(err)
		m.conclude(Tie, "It holds if %s is %s, which is so in some minimal models, and not in others.", m.nameOf(who), m.typical(concept))
		m.add(Step{Kind: Path, Text: "It would follow from:", Axioms: m.citeAll(needed)})
		m.add(m.whyAtypical(e, who, concept, false))
		return true
	}
	return false
}

func (m *markedClaim) nameOf(who dl.Concept) string {
	if individual, ok := who.(dl.Nominal); ok {
		return m.printer.Name(individual.Individual)
	}
	return m.typical(m.subject)
}

func (w *writer) atypicalInstances(e MinimalDatalog, concept dl.Concept) []dl.Name {
	all, err := e.Instances(w.ctx, engine.Subject{Concept: concept}, "")
	if !w.ok(err) || len(all) == 0 {
		return nil
	}
	typical, err := e.Instances(w.ctx, engine.Subject{Concept: dl.Typical{Of: concept}}, "")
	w.ok(err)
	return slices.DeleteFunc(all, func(name dl.Name) bool {
		_, found := slices.BinarySearch(typical, name)
		return found
	})
}

// wouldFollow reports whether the query follows once an individual is granted the conclusion of a default, and if so tells of that.
func (m *markedClaim) wouldFollow(e MinimalDatalog, query engine.Query, relevant []*dl.Statement, granted *dl.Statement, r rule) bool {
	suffices := func(some []*dl.Statement) (bool, error) {
		answer := m.askOver(m.monotonic, append(slices.Clip(some), granted), query.Axiom)
		return answer.Entailed && !answer.Vacuous, m.err
	}
	if enough, _ := suffices(relevant); !enough {
		return false
	}
	needed, err := proof.Shrink(relevant, suffices)
	m.ok(err)
	m.rules = append(m.rules, r)
	d := len(m.rules) - 1
	who := dl.Nominal{Individual: granted.Axiom.(dl.ClassAssertion).Individual}
	why := m.notTypicalOf(e, query, who, d)
	m.add(Step{Kind: Path, Text: "It would follow, with that default for " + m.printer.Name(who.Individual) + ", from:", Axioms: append(m.citeAll(needed), m.cite([]int{d})...)})
	m.add(why)
	return true
}

// notTypicalOf concludes why a default fails for an individual, or for the typical instances of a concept, which belong
// to its subject without being typical of it in every minimal model. It returns the step that shows so.
func (m *markedClaim) notTypicalOf(e MinimalDatalog, query engine.Query, who dl.Concept, d int) Step {
	r, name := m.rules[d], m.nameOf(who)
	exceptional := m.isEntailed(e, neverTypical(who, r.sub))
	switch {
	case !exceptional:
		m.mark(Tied, d)
		m.conclude(Tie, "The default %s applies to %s in some minimal models, and not in others.", m.named(d), name)
		m.suggestAssertion(e, query, who, r.sub)
	case m.isEntailed(e, dl.SubClass{Sub: who, Super: dl.Not{Of: r.super}}):
		m.mark(Lost, d)
		m.conclude(Overridden, "The default %s is overridden for %s.", m.named(d), name)
	default:
		m.mark(Sunk, d)
		m.conclude(Drowned, "The default %s does not apply, because %s is not %s in any minimal model.", m.named(d), name, m.typical(r.sub))
	}
	return m.whyAtypical(e, who, r.sub, exceptional)
}

func neverTypical(who, concept dl.Concept) dl.Axiom {
	return dl.SubClass{Sub: who, Super: dl.Not{Of: dl.Typical{Of: concept}}}
}

// whyAtypical returns a step with statements that keep some elements from being typical of a concept: always, or in some minimal model.
func (m *markedClaim) whyAtypical(e MinimalDatalog, who, concept dl.Concept, always bool) Step {
	typical := dl.SubClass{Sub: who, Super: dl.Typical{Of: concept}}
	causes, err := proof.Shrink(e.Relevant(QueryOf(typical)), func(some []*dl.Statement) (bool, error) {
		entailed := func(axiom dl.Axiom) bool { return m.askOver(e, some, axiom).Entailed }
		return entailed(dl.SubClass{Sub: who, Super: concept}) && !entailed(typical) && entailed(neverTypical(who, concept)) == always, m.err
	})
	m.ok(err)
	text := "Whether " + m.nameOf(who) + " is " + m.typical(concept) + " is left open by:"
	if always {
		text = "No minimal model makes " + m.nameOf(who) + " " + m.typical(concept) + ", by:"
	}
	return Step{Kind: Note, Text: text, Axioms: m.citeAll(causes)}
}

// suggestAssertion advises making an individual typical of a concept, if that does give the query.
func (m *markedClaim) suggestAssertion(e MinimalDatalog, query engine.Query, who, concept dl.Concept) {
	individual, ok := who.(dl.Nominal)
	if !ok {
		return
	}
	asserted := &dl.Statement{Axiom: dl.ClassAssertion{Concept: dl.Typical{Of: concept}, Individual: individual.Individual}}
	if m.askOver(e, append(slices.Clip(m.KB.Statements), asserted), query.Axiom).Entailed {
		m.advise("To settle the tie that way, assert %s.", m.printer.Axiom(asserted.Axiom))
	}
}
