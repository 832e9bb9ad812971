package sroel

import (
	"context"
	"fmt"
	"io"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// method is what an answer calls this construction of rational closure.
const method = "datalog"

// Closure is the engine of rational closure, by the Datalog construction.
type Closure struct {
	*reasoner
	// questions is the logic of questions, in which T stands only around a whole subject.
	questions logic
	// kbInconsistency reports an inconsistent knowledge base, whereas inconsistency also reports an inconsistent closure.
	kbInconsistency func(context.Context) error

	mutex sync.Mutex
	ranks map[symbol]int // of the knowledge base's own T(B), as far as they were needed
}

// NewClosure prepares rational closure for a simple knowledge base, and checks
// once that it has a model, and one with the closure's ranks.
func NewClosure(ctx context.Context, kb *dl.KB, config engine.Config) (*Closure, error) {
	r, err := newReasoner(ctx, kb, config, true)
	if err != nil {
		return nil, err
	}
	c := &Closure{reasoner: r, questions: r.logic, kbInconsistency: r.inconsistency, ranks: map[symbol]int{}}
	c.questions.noTypical = &fault{
		construct: "T( ) other than around its whole left side",
		advice:    "ask T(C) ⊑ D, or T({a}) ⊑ D about an individual, or use the semantics rational-entailment",
	}
	if err := c.checkClosure(ctx); err != nil {
		return nil, err
	}
	return c, nil
}

// checkClosure looks for a model with the closure's ranks. These only matter
// to the concepts that have instances in every model.
func (c *Closure) checkClosure(ctx context.Context) error {
	if !c.consistent || !c.module(c.consistencyQuestion(), setting{}).has(bottom) {
		return nil
	}
	return c.checkConsistency(ctx, setting{mode: checking, findRanks: c.ranksIn})
}

func noPresumptions(at dl.Pos) error {
	return dl.Diagnostic{
		Pos:     at,
		Message: "this needs the Datalog construction of rational closure, which does not apply defaults to the named individuals",
		Advice:  "ask T({a}) ⊑ C, or use --semantics minimal-entailment",
	}
}

// parse checks a query. For T(C) ⊑ D it returns C and D, and the sequents that assume no more than a C.
func (c *Closure) parse(query engine.Query) (defeasible *dl.SubClass, sequents []sequent, err error) {
	if query.Presumably {
		return nil, nil, noPresumptions(query.Pos)
	}
	if a, ok := query.Axiom.(dl.SubClass); ok && is[dl.Typical](a.Sub) {
		defeasible = &dl.SubClass{Sub: untypical(a.Sub), Super: plain(a.Super)}
		query.Axiom = *defeasible
	}
	sequents, err = c.questions.parse(query)
	if err != nil || defeasible == nil {
		return nil, sequents, err
	}
	sequents = prove(suppose(defeasible.Sub), assertion{fresh(0), defeasible.Super})
	if f := c.questions.askable(sequents); f != nil {
		return nil, nil, f.diagnostic(query.Pos)
	}
	return defeasible, sequents, nil
}

func (c *Closure) subject(subject engine.Subject) (dl.Concept, error) {
	concept := untypical(subject.Concept)
	if f := c.questions.supposable(concept); f != nil {
		return nil, f.diagnostic(subject.Pos)
	}
	return concept, nil
}

// Check decides T(C) ⊑ D at the level of C's rank, and any other query as a strict one.
func (c *Closure) Check(ctx context.Context, query engine.Query) (engine.Answer, error) {
	defeasible, sequents, err := c.parse(query)
	if err != nil {
		return engine.Answer{}, err
	}
	if err := c.ready(ctx); err != nil {
		return engine.Answer{}, err
	}
	var answer engine.Answer
	if defeasible == nil {
		answer, err = c.answer(ctx, query.Axiom, sequents, c.strictSetting())
	} else {
		answer, _, err = c.typically(ctx, *defeasible)
	}
	answer.Method = method
	return answer, err
}

// typically decides T(C) ⊑ D, and returns the hypothesis that shows it, or else the hypothesis for C's level.
func (c *Closure) typically(ctx context.Context, a dl.SubClass) (answer engine.Answer, deciding hypothesis, err error) {
	hypotheses, err := c.typicalHypotheses(ctx, a.Sub)
	if err != nil {
		return answer, hypothesis{}, err
	}
	for _, h := range hypotheses {
		if h.empty {
			return engine.Answer{Entailed: true, Vacuous: true}, h, nil
		}
	}
	for _, h := range hypotheses {
		answer.Entailed, err = c.follows(ctx, h.sequents(a.Super), h.setting)
		if answer.Entailed || err != nil {
			return answer, h, err
		}
	}
	return answer, hypotheses[0], nil
}

// typicalHypotheses gives the level of the concept's rank. The closure also holds
// all that is rationally entailed, and that can be more: a default of a lower
// rank is not in force at the level, yet binds an individual that is known to be typical.
func (c *Closure) typicalHypotheses(ctx context.Context, concept dl.Concept) ([]hypothesis, error) {
	level, err := c.atRank(ctx, concept)
	if err != nil || level.empty || level.setting.level == 0 {
		return []hypothesis{level}, err
	}
	entailed := hypothesis{assume: suppose(dl.Typical{Of: concept}), setting: setting{prototype: level.setting.prototype}}
	if level.setting.prototype || c.logic.supposable(dl.Typical{Of: concept}) != nil {
		entailed.assume = suppose(concept)
	}
	entailed.empty, err = c.follows(ctx, refute(entailed.assume), entailed.setting)
	return []hypothesis{level, entailed}, err
}

func (c *Closure) strictSetting() setting { return setting{mode: strictly} }

// Relevant returns, in file order, statements that alone give a query the same
// verdict as a knowledge base with a consistent closure does. It is nil for a query that cannot be asked.
func (c *Closure) Relevant(query engine.Query) []*dl.Statement {
	defeasible, sequents, err := c.parse(query)
	if err != nil {
		return nil
	}
	if defeasible == nil {
		return c.statements(c.module(c.theory.ask(sequents), c.strictSetting()))
	}
	h := c.atRankZero(defeasible.Sub)
	return c.statements(c.module(c.theory.ask(h.sequents(defeasible.Super)), h.setting))
}

// Emit writes the program that decides a query, with the ranks that earlier programs found as facts.
func (c *Closure) Emit(ctx context.Context, w io.Writer, query engine.Query, dialect engine.Dialect) error {
	defeasible, sequents, err := c.parse(query)
	if err != nil {
		return err
	}
	if err := c.ready(ctx); err != nil {
		return err
	}
	if defeasible == nil {
		return c.emit(ctx, w, sequents, c.strictSetting(), query, dialect)
	}
	_, h, err := c.typically(ctx, *defeasible)
	if err != nil {
		return err
	}
	note := fmt.Sprintf("Its subject has rank %d.", h.setting.level)
	if h.setting.mode == entailing {
		note = "The closure has it by rational entailment."
	} else if h.empty {
		note = "Its subject is exceptional at every level, up to this last one."
	}
	return c.emit(ctx, w, h.sequents(defeasible.Super), h.setting, query, dialect, note)
}

// Typical says what the instances of a concept are at the level of its rank.
func (c *Closure) Typical(ctx context.Context, subject engine.Subject) (engine.Profile, error) {
	concept, err := c.subject(subject)
	if err != nil {
		return engine.Profile{}, err
	}
	if err := c.ready(ctx); err != nil {
		return engine.Profile{}, err
	}
	return c.profile(ctx, c, concept)
}

// Instances lists the individuals that are strictly instances of a concept.
func (c *Closure) Instances(ctx context.Context, subject engine.Subject, context dl.Name) ([]dl.Name, error) {
	if subject.Presumably {
		return nil, noPresumptions(subject.Pos)
	}
	return c.instances(ctx, c.questions, subject, context, c.strictSetting())
}

// Classify arranges the classes by their strict inclusions.
func (c *Closure) Classify(ctx context.Context, typical bool, progress func(done, total int)) (engine.Taxonomy, error) {
	return c.classify(ctx, c, nil, typical, progress)
}
