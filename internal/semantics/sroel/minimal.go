package sroel

import (
	"context"
	"io"
	"slices"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/translate"
	"github.com/multipref/multipref/lp"
)

// Minimal is the engine of minimal entailment: what holds in the models that give each concept
// inside a T an instance, and the lowest ranks first to those concepts and then to the named individuals.
type Minimal struct{ *reasoner }

// NewMinimal prepares minimal entailment for a knowledge base, and checks once that it has a ranked model.
func NewMinimal(ctx context.Context, kb *dl.KB, config engine.Config) (*Minimal, error) {
	r, err := newReasoner(ctx, kb, config, false)
	if err != nil {
		return nil, err
	}
	r.influence.includeConcepts()
	return &Minimal{r}, nil
}

// minimising returns the setting for all the questions that make up one query.
func minimising(query []sequent) setting { return setting{mode: minimally, query: query} }

// Check decides a query, which may be any axiom of the logic.
func (m *Minimal) Check(ctx context.Context, query engine.Query) (engine.Answer, error) {
	sequents, err := m.logic.parse(query)
	if err != nil {
		return engine.Answer{}, err
	}
	if err := m.ready(ctx); err != nil {
		return engine.Answer{}, err
	}
	answer, err := m.answer(ctx, query.Axiom, sequents, minimising(sequents))
	if answer.Entailed && err == nil && len(m.skipped) > 0 && len(m.theory.ask(sequents).typicalsOfLayer()) == 0 {
		answer.Monotonic, err = m.follows(ctx, sequents, setting{})
	}
	return answer, err
}

// RankedConcepts implements [engine.GlobalRanker].
func (m *Minimal) RankedConcepts() []dl.Concept {
	return mapped(m.influence.concepts, func(s symbol) dl.Concept { return m.theory.expression(m.theory.node(s).a) })
}

// Relevant returns, in file order, statements that alone give a query the same
// verdict, unless that is inconsistent. It is nil for a query that cannot be asked.
func (m *Minimal) Relevant(query engine.Query) []*dl.Statement {
	sequents, err := m.logic.parse(query)
	if err != nil {
		return nil
	}
	module := m.module(m.theory.ask(sequents), minimising(sequents))
	return m.statements(module, m.theory.firstMentions(module.typicals())...)
}

// Typical says what the instances of T(C) are in every minimal model.
func (m *Minimal) Typical(ctx context.Context, subject engine.Subject) (engine.Profile, error) {
	c := untypical(subject.Concept)
	if f := m.logic.supposable(dl.Typical{Of: c}); f != nil {
		return engine.Profile{}, f.diagnostic(subject.Pos)
	}
	if err := m.ready(ctx); err != nil {
		return engine.Profile{}, err
	}
	return m.profile(ctx, m, c)
}

// Instances lists the individuals that are instances of a concept in every minimal model.
func (m *Minimal) Instances(ctx context.Context, subject engine.Subject, context dl.Name) ([]dl.Name, error) {
	return m.instances(ctx, m.logic, subject, context, minimising(prove(nil, assertion{fresh(0), plain(subject.Concept)})))
}

// Classify arranges the classes by the inclusions that hold in every minimal model.
func (m *Minimal) Classify(ctx context.Context, typical bool, progress func(done, total int)) (engine.Taxonomy, error) {
	if err := m.ready(ctx); err != nil {
		return engine.Taxonomy{}, err
	}
	if m.classesMeetRankedIndividuals() {
		return m.classify(ctx, m, nil, typical, progress)
	}
	closure, err := m.inEL(ctx)
	switch {
	case err != nil:
		return engine.Taxonomy{}, err
	case closure == nil:
		return m.classify(ctx, m, nil, typical, progress)
	}
	// There is then one minimal ranking of the concepts, and it is that of the closure.
	return closure.Classify(ctx, typical, progress)
}

// classesMeetRankedIndividuals reports whether what is presumed of an individual can bear on a class.
func (m *Minimal) classesMeetRankedIndividuals() bool {
	if len(m.influence.concepts) == 0 {
		return false
	}
	for s := range m.influence.touching {
		if kind := m.theory.node(s).kind; kind == kindClass || kind == kindTop || kind == kindTypical {
			return true
		}
	}
	return false
}

func (m *Minimal) strictSetting() setting { return minimising(nil) }

func (m *Minimal) typicalHypotheses(_ context.Context, c dl.Concept) ([]hypothesis, error) {
	return []hypothesis{{assume: suppose(dl.Typical{Of: c}), setting: minimising(nil)}}, nil
}

// Constrains reports whether it can matter to other elements that a concept of the knowledge base stands inside a T, and so has an instance.
func (m *Minimal) Constrains(concept dl.Concept) bool {
	typical := m.theory.layer().concept(dl.Typical{Of: plain(concept)})
	return m.theory.hasProduct || slices.Contains(m.influence.touchingConcepts, typical)
}

// Emit writes the program whose preferred answer sets are the minimal models, and for asprin also the order.
// Which concepts are empty is found beforehand. No rank is.
func (m *Minimal) Emit(ctx context.Context, w io.Writer, query engine.Query, dialect engine.Dialect) error {
	sequents, err := m.logic.parse(query)
	if err != nil {
		return err
	}
	if err := m.ready(ctx); err != nil {
		return err
	}
	p, err := m.program(ctx, m.theory.ask(sequents), minimising(sequents))
	if err != nil {
		return err
	}
	p.space.allowAnyRanks()
	out := &asp.Program{}
	out.Comment("Query: " + m.logic.printer.Axiom(query.Axiom))
	out.Comment("It is entailed if no preferred answer set has the atom counterexample.")
	out.Comment("")
	if dialect == engine.Asprin {
		p.readable(out, m.logic.printer, translate.InWords)
		out.Rules("\n" + lp.Rules("sroel_minimal_asprin"))
		out = translate.WithASCIIComments(out)
	} else {
		p.readable(out, m.logic.printer, asWritten)
	}
	_, err = io.WriteString(w, out.String())
	return err
}
