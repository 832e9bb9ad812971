// Package ckr reasons over Contextualized Knowledge Repositories with justified exceptions.
// The semantics is that of Bozzato, Eiter and Serafini, "Defeasibility in contextual
// reasoning with CKR"; docs/ckr.md says how the paper is read.
//
// A knowledge base passes through three packages:
//
//	normal   statements to normal forms over integers
//	ground   normal forms to a Horn theory, with a guard for each instance of a default
//	readings what holds under every justified set of exceptions, with clingo for the search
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
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An Engine answers queries on one CKR. It is safe for concurrent use.
type Engine struct {
	vocabulary *dl.Vocabulary
	reference  bool
	program    *normal.Program
	grounding  *ground.Grounding
	// One of these two is set.
	problem      *readings.Problem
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

// New prepares an engine. Unknown contexts and modules are returned as [dl.Diagnostics].
func New(ctx context.Context, kb *dl.KB, config engine.Config) (*Engine, error) {
	e := &Engine{vocabulary: cmp.Or(kb.Vocabulary, &dl.Vocabulary{}), reference: config.Reference}
	var err error
	e.program, err = normal.Translate(ctx, kb)
	if err != nil {
		return nil, err
	}
	e.grounding, err = ground.New(ctx, e.program)
	if err != nil {
		return nil, err
	}
	if err := e.checkNames().Err(); err != nil {
		return nil, err
	}
	if g := e.grounding; g.Inconsistent {
		e.inconsistent, err = e.explainInconsistency(ctx)
	} else {
		e.problem, err = readings.Reduce(ctx, &g.Rules, g.Atoms(), g.Guards)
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

// Check decides whether an assertion holds under every justified set of exceptions.
func (e *Engine) Check(ctx context.Context, query engine.Query) (engine.Answer, error) {
	t, targetErr := e.target(query)
	if err := cmp.Or(targetErr, e.ready(ctx)); err != nil {
		return engine.Answer{}, err
	}
	found, err := e.satisfying(ctx, t.Goal, t.contextID, []normal.Individual{t.Subject})
	return engine.Answer{Entailed: len(found) > 0}, err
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

// satisfying returns the candidates that meet a goal under every justified set of exceptions.
func (e *Engine) satisfying(ctx context.Context, goal *normal.Goal, contextID ground.ContextID, candidates []normal.Individual) (found []normal.Individual, err error) {
	if e.reference {
		return e.satisfyingByReference(ctx, goal, contextID, candidates)
	}
	inquiry := e.problem.NewInquiry()
	for _, who := range candidates {
		q, err := e.grounding.Ask(ctx, goal, contextID, who, e.problem.Status)
		if err != nil {
			return nil, err
		}
		if q.Underivable(e.grounding) {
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

// Exceptions lists the overridden instances of defaults.
func (e *Engine) Exceptions(ctx context.Context) ([]engine.Exception, error) {
	if err := e.ready(ctx); err != nil {
		return nil, err
	}
	find := e.overridden
	if e.reference {
		find = e.overriddenByReference
	}
	always, sometimes, err := find(ctx)
	if err != nil {
		return nil, err
	}
	onlyMeta := func(who normal.Individual) bool { return !e.program.Object[who] }
	var all []engine.Exception
	for i, instance := range slices.Concat(always, sometimes) {
		if !slices.ContainsFunc(instance.Individuals, onlyMeta) {
			all = append(all, e.exception(instance, i < len(always)))
		}
	}
	slices.SortStableFunc(all, byContext)
	return all, nil
}

func byContext(a, b engine.Exception) int {
	if a.Context != b.Context {
		return cmp.Compare(a.Context, b.Context)
	}
	return cmp.Or(normal.ByPosition(a.Statement, b.Statement), slices.Compare(a.Individuals, b.Individuals))
}

func (e *Engine) overridden(ctx context.Context) (always, sometimes []ground.Instance, err error) {
	inAll, inSome, err := e.problem.NewInquiry().Exceptions(ctx)
	instances := func(guards []readings.Atom) (all []ground.Instance) {
		for _, guard := range guards {
			all = append(all, e.grounding.Instance(guard))
		}
		return all
	}
	return instances(inAll), instances(inSome), err
}

func (e *Engine) exception(instance ground.Instance, always bool) engine.Exception {
	return engine.Exception{
		Context:     e.program.Names[e.grounding.Contexts[instance.ContextID].Name],
		Statement:   e.program.Statements[instance.Source],
		Individuals: e.names(instance.Individuals),
		Always:      always,
	}
}

func (e *Engine) names(individuals []normal.Individual) []dl.Name {
	names := make([]dl.Name, len(individuals))
	for i, who := range individuals {
		names[i] = e.program.Names[who]
	}
	return names
}
