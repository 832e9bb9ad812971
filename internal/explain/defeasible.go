package explain

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// defeasible explains a verdict of a semantics of typical elements.
func (w *writer) defeasible(query engine.Query, answer engine.Answer) {
	if query.Presumably && w.Defeasible.ComparesIndividuals() {
		w.presumed(query, answer)
		return
	}
	if query.Presumably {
		query = ofPrototype(query)
	}
	questions, err := w.Defeasible.Questions(query.Query)
	if !w.ok(err) {
		return
	}
	subject, goal, typical := sides(query.Axiom)
	w.root = subject
	switch {
	case answer.Vacuous && subject != nil && len(questions) == 1:
		w.vacuous(subject, w.alone(proof.Names(subject), proof.Emptiness(w.ctx, subject, typical)))
	case typical && answer.Entailed:
		w.typicallyEntailed(questions[0], goal)
	case typical:
		w.typicallyRefuted(questions[0])
	case answer.Entailed:
		w.strictlyEntailed(query, answer, w.alone(proof.AxiomNames(query.Axiom), w.entails(query.Axiom)))
	case !w.onlyPresumably(query):
		w.strictlyRefuted(query, questions)
	}
}

// sides reads a query as one about the instances of a subject. That is nil for a query of another form.
func sides(axiom dl.Axiom) (subject, goal dl.Concept, typical bool) {
	switch a := axiom.(type) {
	case dl.SubClass:
		if t, ok := a.Sub.(dl.Typical); ok {
			return t.Of, a.Super, true
		}
		return a.Sub, a.Super, false
	case dl.ClassAssertion:
		return dl.Nominal{Individual: a.Individual}, a.Concept, false
	}
	return nil, nil, false
}

func typically(subject, goal dl.Concept) dl.Axiom {
	return dl.SubClass{Sub: dl.Typical{Of: subject}, Super: goal}
}

// entails returns the test that an engine entails an axiom.
func (w *writer) entails(axiom dl.Axiom) func(*defeasible.Engine) (bool, error) {
	return func(e *defeasible.Engine) (bool, error) {
		answer, err := e.Check(w.ctx, QueryOf(axiom))
		return answer.Entailed, err
	}
}

func (w *writer) alone(names []dl.Name, test func(*defeasible.Engine) (bool, error)) []*dl.Statement {
	statements, err := w.Prover.Alone(w.ctx, names, test)
	w.ok(err)
	return statements
}

// holds reports whether the engine upholds a claim about the typical instances of a subject.
func (w *writer) holds(subject dl.Concept, claim logic.Claim) bool {
	verdicts, _, err := w.Defeasible.Ask(w.ctx, logic.Question{Subject: subject, Typical: true, Claims: []logic.Claim{claim}}, problem.VerdictOnly)
	return w.ok(err) && verdicts[0].Entailed
}

func (w *writer) vacuous(subject dl.Concept, causes []*dl.Statement) {
	w.conclude(Vacuous, "It holds only because %s can have no instances, so that anything is true of them.", w.concept(subject))
	w.emptyStep(subject, causes)
	if len(causes) > 0 {
		w.advise("If %s is meant to have instances, remove or weaken one of these axioms.", w.concept(subject))
	}
}

func (w *writer) emptyStep(subject dl.Concept, causes []*dl.Statement) {
	step := Step{Kind: Empty, Axioms: w.citeAll(causes), subject: subject}
	switch name := w.concept(subject); {
	case len(causes) == 0:
		step.Text = name + " contradicts itself."
	case hasDefaults(step.Axioms):
		step.Text = fmt.Sprintf("%s is empty, because these defaults cannot be met, and none of them can give way:", name)
	default:
		step.Text = fmt.Sprintf("Nothing can be %s, given:", name)
	}
	w.add(step)
}

func (w *writer) strictlyEntailed(query engine.Query, answer engine.Answer, causes []*dl.Statement) {
	subject, goal, _ := sides(query.Axiom)
	step := Step{Kind: Derivation, Text: "It follows from:", Axioms: w.citeAll(causes), subject: subject, goal: goal}
	switch {
	case answer.Vacuous:
		w.conclude(Vacuous, "It holds only because its subject can have no instances.")
	case hasDefaults(step.Axioms):
		w.conclude(ByDefault, "It follows from the axioms, some of which are defaults.")
	default:
		w.conclude(Strictly, "It follows from the strict axioms, without any default.")
	}
	if len(causes) == 0 {
		step.Text = "It is true whatever the axioms are."
	}
	w.add(step)
}

// strictlyRefuted looks for defaults that would give what the strict axioms do not.
func (w *writer) strictlyRefuted(query engine.Query, questions []logic.Question) {
	w.conclude(NoPath, "The strict axioms do not lead to it.")
	switch query.Axiom.(type) {
	case dl.SubClass, dl.ClassAssertion, dl.Equivalent, dl.Disjoint, dl.Domain:
	default:
		// The questions about roles are put in terms of a class that is ours.
		return
	}
	for _, question := range questions {
		for _, counter := range question.Claims[0] {
			verdicts, _, err := w.Defeasible.Ask(w.ctx, logic.Question{Subject: question.Subject, Claims: []logic.Claim{{counter}}}, problem.VerdictOnly)
			if w.ok(err) && !verdicts[0].Entailed {
				w.onlyByDefault(question.Subject, counter)
				return
			}
		}
	}
}

func (w *writer) onlyByDefault(subject dl.Concept, counter logic.Counterexample) {
	w.root = subject
	s, goal := w.newProblemClaim(subject, counter), goalOf(counter)
	if s != nil && w.holds(subject, s.claim) && !w.holds(subject, logic.ClaimOf(dl.Bottom{})) {
		s.entailed()
		w.onlyTypically(subject, goal)
		return
	}
	w.conclude(NoPath, "The strict axioms do not say that %s %s, and only they can settle a query without T( ).", w.every(subject), w.is(goal))
}

func (w *writer) onlyTypically(subject, goal dl.Concept) {
	w.conclude(OnlyByDefault, "Only defaults lead there. They say that %s %s, but the query asks about %s.", w.typical(subject), w.is(goal), w.every(subject))
	w.advise("To ask what holds by default, write %s.", w.printer.Axiom(typically(subject, goal)))
}

// typicallyEntailed explains each part of a conclusion by itself, since their cases would multiply.
func (w *writer) typicallyEntailed(question logic.Question, goal dl.Concept) {
	claim, cases := question.Claims[0], false
	for _, counter := range claim[:min(len(claim), maxParts)] {
		if s := w.newProblemClaim(question.Subject, counter); s != nil {
			cases = s.entailed() || cases
		}
	}
	if rest := len(claim) - maxParts; rest > 0 {
		w.note("The conclusion has %s, which can be asked about in the same way.", Count(rest, "more part", "more parts"))
	}
	strict := question
	strict.Typical = false
	verdicts, _, err := w.Defeasible.Ask(w.ctx, strict, problem.VerdictOnly)
	switch who := w.typical(question.Subject); {
	case !w.ok(err):
	case cases:
		w.conclude(ByCases, "Some defaults conflict, but however that is best resolved, %s %s.", who, w.is(goal))
	case verdicts[0].Entailed:
		w.conclude(Strictly, "%s %s, typical or not.", sentence(w.every(question.Subject)), w.is(goal))
	default:
		w.conclude(ByDefault, "%s %s by default.", sentence(who), w.is(goal))
	}
}

// typicallyRefuted explains the first part of a conclusion that fails, and names the others.
func (w *writer) typicallyRefuted(question logic.Question) {
	parts := question.Claims[0]
	question.Claims = slices.Collect(slices.Chunk(parts, 1))
	verdicts, _, err := w.Defeasible.Ask(w.ctx, question, problem.VerdictOnly)
	var failing []string
	for i, verdict := range verdicts {
		if !w.ok(err) || verdict.Entailed {
			continue
		}
		failing = append(failing, w.concept(goalOf(parts[i])))
		if len(failing) > 1 {
			continue
		}
		if s := w.newProblemClaim(question.Subject, parts[i]); s != nil {
			s.refuted()
		}
	}
	if w.ok(err) && len(failing) > 1 {
		w.note("Other parts of the conclusion fail too: %s.", List(failing[1:]))
	}
}

// Relevant returns statements that alone give the same verdicts about some names as the knowledge base.
func (x *Explainer) Relevant(names []dl.Name) []*dl.Statement {
	if _, nonlocal := x.Defeasible.Semantics().(defeasible.Nonlocal); nonlocal {
		return x.KB.Statements
	}
	return x.Prover.Modules().Of(names)
}
