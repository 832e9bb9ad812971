// Package ckr reasons over Contextualized Knowledge Repositories with justified exceptions.
// The semantics is that of Bozzato, Eiter and Serafini, "Defeasibility in contextual
// reasoning with CKR", with the ordered contexts of package hierarchy; docs/ckr.md says how the papers are read.
//
// A knowledge base passes through three packages:
//
//	normal   statements to normal forms over integers
//	ground   the normal forms that bear on a question to a Horn theory, with a guard for each instance of a default
//	readings what holds under every preferred set of exceptions, with clingo for the search
//
// The reference engine and the command emit skip the last two, and give clingo
// the normal forms with the whole calculus of lp/ckr_*.lp.
package ckr

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/ckr/ground"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An Engine answers queries on one CKR. It is safe for concurrent use.
type Engine struct {
	vocabulary   *dl.Vocabulary
	reference    bool
	program      *normal.Program
	repository   *ground.Repository
	cache        viewCache
	inconsistent *engine.Inconsistent
}

var _ interface {
	engine.Engine
	engine.Retriever
	engine.Emitter
	engine.ExceptionLister
} = (*Engine)(nil)

// Accepts reports whether a statement is inside the logic, given the right place in a CKR.
func Accepts(s *dl.Statement) bool { return normal.Accepts(s) }

// New prepares an engine. Unknown contexts and modules, and cycles of contexts, are returned as [dl.Diagnostics].
func New(ctx context.Context, kb *dl.KB, config engine.Config) (*Engine, error) {
	e := &Engine{vocabulary: cmp.Or(kb.Vocabulary, &dl.Vocabulary{}), reference: config.Reference}
	var err error
	e.program, err = normal.Translate(ctx, kb)
	if err != nil {
		return nil, err
	}
	e.repository, err = ground.New(ctx, e.program)
	if err != nil {
		return nil, err
	}
	if err := e.checkNames().Err(); err != nil {
		return nil, err
	}
	if e.repository.Cycle != nil {
		return nil, dl.Diagnostics{e.cycle()}
	}
	if e.repository.Clash != nil {
		e.inconsistent, err = e.explainInconsistency(ctx)
	}
	if err != nil {
		return nil, err
	}
	return e, nil
}

// Report lists the statements that are outside the logic.
func (e *Engine) Report() engine.Report {
	return engine.Report{Skipped: slices.Clone(e.program.Skipped)}
}

// A target is a compiled query.
type target struct {
	normal.Assertion
	contextID ground.ContextID
}

func (e *Engine) target(query engine.Query) (t target, err error) {
	t.Assertion, err = e.program.Assertion(query.Query)
	if err != nil {
		return t, err
	}
	t.contextID, err = e.contextID(query.Context, query.Pos)
	return t, err
}

// ready returns the reason why no answer can be given, if there is one.
func (e *Engine) ready(ctx context.Context) error {
	if e.inconsistent != nil {
		return &engine.Inconsistent{Reason: e.inconsistent.Reason, Causes: slices.Clone(e.inconsistent.Causes)}
	}
	return ctx.Err()
}

// Check decides whether an assertion holds in every preferred model.
func (e *Engine) Check(ctx context.Context, query engine.Query) (engine.Answer, error) {
	t, targetErr := e.target(query)
	if err := cmp.Or(targetErr, e.ready(ctx)); err != nil {
		return engine.Answer{}, err
	}
	found, err := e.satisfying(ctx, t.Goal, t.contextID, []normal.Individual{t.Subject})
	return engine.Answer{Entailed: err == nil && len(found) > 0}, err
}

// Instances lists, sorted, the individuals that are entailed to be in a concept.
func (e *Engine) Instances(ctx context.Context, subject engine.Subject, in dl.Name) ([]dl.Name, error) {
	goal, goalErr := e.program.Concept(subject.Concept, subject.Pos)
	contextID, contextErr := e.contextID(in, dl.Pos{})
	if err := cmp.Or(goalErr, contextErr, e.ready(ctx)); err != nil {
		return nil, err
	}
	var candidates []normal.Individual
	for who := normal.Individual(normal.Placeholders); int(who) < len(e.program.Names); who++ {
		if contextID == ground.Global || e.program.Object[who] {
			candidates = append(candidates, who)
		}
	}
	found, err := e.satisfying(ctx, goal, contextID, candidates)
	if err != nil {
		return nil, err
	}
	names := e.names(found)
	slices.Sort(names)
	return names, nil
}

// satisfying returns the candidates that meet a goal in every preferred model.
func (e *Engine) satisfying(ctx context.Context, goal *normal.Goal, contextID ground.ContextID, candidates []normal.Individual) ([]normal.Individual, error) {
	if e.reference {
		return e.satisfyingByReference(ctx, goal, contextID, candidates)
	}
	standIn := func(who normal.Individual) normal.Individual { return who }
	if len(candidates) > 1 {
		standIns := e.repository.StandIns(goal)
		standIn = func(who normal.Individual) normal.Individual { return standIns[who] }
	}
	asked := make([]normal.Individual, len(candidates))
	for i, who := range candidates {
		asked[i] = standIn(who)
	}
	slices.Sort(asked)
	asked = slices.Compact(asked)
	extent, err := e.repository.Around(ctx, contextID, goal, asked)
	if err != nil {
		return nil, err
	}
	found, err := inView(ctx, e, extent, func(v *view) ([]normal.Individual, error) { return v.meeting(ctx, goal, contextID, asked) })
	return slices.DeleteFunc(candidates, func(who normal.Individual) bool {
		_, meets := slices.BinarySearch(found, standIn(who))
		return !meets
	}), err
}

func (v *view) meeting(ctx context.Context, goal *normal.Goal, contextID ground.ContextID, candidates []normal.Individual) (found []normal.Individual, err error) {
	inquiry := v.problem.NewInquiry()
	for _, who := range candidates {
		q, err := v.grounding.Ask(ctx, goal, contextID, who, v.problem.Status)
		if err != nil {
			return nil, err
		}
		if q.Underivable(v.grounding) {
			continue
		}
		entailed, err := inquiry.Entails(ctx, &q.Question)
		if err != nil {
			return nil, err
		}
		if entailed {
			found = append(found, who)
		}
	}
	return found, nil
}

func (e *Engine) names(individuals []normal.Individual) []dl.Name {
	names := make([]dl.Name, len(individuals))
	for i, who := range individuals {
		names[i] = e.program.Names[who]
	}
	return names
}
