package multipref

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/budget"
	"github.com/multipref/multipref/internal/logic/beyond"
	"github.com/multipref/multipref/internal/logic/expressive"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A reasoner's own engine is in EL. A question whose module is beyond EL goes to a second engine of the same semantics,
// which is built over that module for the one question. So nothing grows with the number of questions, and the work
// that one takes does not depend on those before it.

// The budgets of the logic auto, in steps of the tableau: for one question, and for one about many concepts.
const (
	questionBudget = 100_000_000
	surveyBudget   = 1_000_000_000
)

// A router is what a reasoner knows of its statements beyond EL.
type router struct {
	modules func() *beyond.Modules
	// inconsistent is set if the assertions have no model, and unsettled if they took more than the budget.
	inconsistent, unsettled bool
	// doubts are the statements that could still make them inconsistent.
	doubts []*dl.Statement
}

// A topic is what a command asks about.
type topic struct {
	beyond.Topic
	// query, unless nil, is an axiom that can be asked just when the command can.
	query dl.Axiom
	// subject is set if it is about the typical instances of one concept.
	subject dl.Concept
	// many is set if it is about many concepts or individuals.
	many bool
	// conclusions is set if it is about all that can be concluded of its subject.
	conclusions bool
	// everything makes all statements bear on it.
	everything bool
}

func aboutQuery(query dl.Axiom) topic {
	t := topic{query: query}
	dl.WalkAxiom(query, t.Add)
	if inclusion, ok := query.(dl.SubClass); ok {
		if typical, ok := inclusion.Sub.(dl.Typical); ok {
			t.subject = typical.Of
		}
	}
	return t
}

// aboutTypical is the topic of the typical instances of a concept, which may be written with T( ).
func aboutTypical(concept dl.Concept) topic {
	if _, ok := concept.(dl.Typical); !ok {
		concept = dl.Typical{Of: concept}
	}
	return aboutQuery(dl.SubClass{Sub: concept, Super: dl.Top{}})
}

// aboutInstances is the topic of which individuals are in a concept.
func aboutInstances(concept dl.Concept) topic {
	t := aboutQuery(dl.ClassAssertion{Concept: concept, Individual: dl.OwnName("anyone")})
	t.Named, t.many = nil, true
	return t
}

// aboutClasses is the topic of some classes, each by itself.
func aboutClasses(classes []dl.Name) topic {
	return topic{Topic: beyond.Topic{Signature: locality.Signature{Names: classes}}, many: true}
}

func aboutEverything() topic { return topic{many: true, everything: true} }

// goesBeyondEL reports whether the reasoner may use a second engine.
func (r *Reasoner) goesBeyondEL() bool {
	_, inEL := r.engine.(defeasible.Provider)
	return inEL && r.entry.Expressive && r.source.logic != engine.LogicEL
}

// startRouter checks, once, that the statements which bear on every question have a model.
func (r *Reasoner) startRouter(ctx context.Context) error {
	r.router = &router{modules: sync.OnceValue(func() *beyond.Modules { return beyond.New(r.omissions.modules().Index, r.omissions.statements) })}
	r.router.inconsistent = r.engine.(defeasible.Provider).Defeasible().Consistent() != nil
	if len(r.omissions.statements) == 0 {
		return nil
	}
	global := r.router.modules().Whole(locality.Signature{})
	if !global.BeyondEL {
		return nil
	}
	_, err := onModule(ctx, r, global.Statements(), questionBudget, func(_ context.Context, part *Reasoner) (any, error) {
		r.router.inconsistent = part.engine.(defeasible.Provider).Defeasible().Consistent() != nil
		r.router.doubts = part.omitted().statements
		return nil, nil
	})
	if errors.Is(err, budget.ErrSpent) {
		r.router.unsettled, r.router.doubts = true, r.omissions.bearingOn(locality.Signature{})
		return nil
	}
	return err
}

// errPreferEL is how a command asks for the answer of the engine in EL.
var errPreferEL = errors.New("the answer in EL is better")

// routed runs a command on the engine that a topic needs. It passes on the reasoner of that engine, which knows what
// could change its answers. It may run the command twice, and drop the first result.
func routed[E, T any](ctx context.Context, r *Reasoner, about topic, command func(context.Context, *Reasoner, E) (T, error)) (T, error) {
	run := func(ctx context.Context, part *Reasoner) (result T, err error) {
		capable, ok := part.engine.(E)
		if !ok {
			return result, errors.ErrUnsupported
		}
		return command(ctx, part, capable)
	}
	if r.router == nil {
		return run(ctx, r)
	}
	inEL, delegated := r.takesInEL(ctx, about)
	if delegated || inEL && len(r.omissions.statements) == 0 {
		return run(ctx, r)
	}
	module := r.moduleOf(about)
	if inEL && !module.BeyondEL {
		return run(ctx, r.withOmissions(r.router.doubts))
	}
	steps := int64(questionBudget)
	if about.many {
		steps = surveyBudget
	}
	result, err := *new(T), budget.ErrSpent
	if !module.Whole || !r.router.unsettled {
		result, err = onModule(ctx, r, module.Statements(), steps, run)
	}
	if !errors.Is(err, budget.ErrSpent) && !errors.Is(err, errPreferEL) {
		return result, err
	}
	if errors.Is(err, errPreferEL) {
		return run(ctx, r)
	}
	fallback, err := r.pastBudget(about)
	if err != nil {
		return result, err
	}
	return run(ctx, fallback)
}

// pastBudget returns the reasoner that answers in EL instead, and warns that it does.
func (r *Reasoner) pastBudget(about topic) (*Reasoner, error) {
	const advice = "use --logic full, with a --timeout"
	if about.query != nil {
		if _, construct := r.engine.(defeasible.Provider).Defeasible().Logic().Questions(about.query); construct != "" {
			return nil, dl.Diagnostic{Message: "the query is beyond EL, and takes more work than --logic auto allows", Advice: advice}
		}
	}
	warning := dl.Diagnostics{{Message: "the axioms beyond EL take more work here than --logic auto allows, so they are skipped", Advice: advice}}
	fallback := *r
	fallback.repeated = slices.Concat(r.repeated, warning)
	return &fallback, r.unlessStrict(warning)
}

// usingRouted is [using] and [routed] together, for a command that has nothing to parse.
func usingRouted[E, T any](ctx context.Context, r *Reasoner, name string, about topic, command func(context.Context, *Reasoner, E) (T, error)) (T, error) {
	return using(r, name, func(E) (T, error) { return routed(ctx, r, about, command) })
}

// takesInEL reports whether EL answers a topic in full as far as its own concepts go. If neither logic takes it, it
// also tells whether the engine has another construction that does.
func (r *Reasoner) takesInEL(ctx context.Context, about topic) (inEL, delegated bool) {
	if about.query == nil {
		return true, false
	}
	e := r.engine.(defeasible.Provider).Defeasible()
	if _, construct := e.Logic().Questions(about.query); construct == "" {
		return about.subject == nil || !about.Individuals || len(e.Approximated(about.subject)) == 0, false
	}
	delegator, ok := r.engine.(engine.Delegator)
	if _, construct := (expressive.Logic{}).Questions(about.query); construct == "" || !ok {
		return false, false
	}
	other, err := delegator.EngineFor(ctx, dl.Query{Axiom: about.query})
	_, same := other.(defeasible.Provider)
	return false, err != nil || !same
}

func (r *Reasoner) moduleOf(about topic) beyond.Module {
	switch {
	case about.everything:
		return beyond.Module{BeyondEL: true, Whole: true, Statements: func() []*dl.Statement { return r.axioms.Statements }}
	case r.router.inconsistent:
		return r.router.modules().Whole(about.Signature)
	case about.conclusions:
		about.Topic = r.router.modules().WithConclusions(about.Topic)
	}
	return r.router.modules().Of(about.Topic)
}

// onModule runs some work with a reasoner over a module. It returns [budget.ErrSpent] if the logic auto gives up.
func onModule[T any](ctx context.Context, r *Reasoner, module []*dl.Statement, steps int64, work func(context.Context, *Reasoner) (T, error)) (result T, err error) {
	if r.source.logic == engine.LogicFull {
		steps = budget.Unlimited
	}
	limited, b := budget.New(ctx, steps)
	defer b.Close()
	part := *r
	part.router, part.outer, part.budget = nil, r, b
	part.explainer = sync.OnceValues(part.newExplainer)
	config := engine.Config{Reference: r.source.options.Reference, Tableau: b}
	part.engine, err = r.entry.OverAxioms(limited, &dl.KB{Vocabulary: r.axioms.Vocabulary, Statements: module}, config)
	if err == nil {
		err = part.addWarnings(part.engine.Report().Warnings)
	}
	if err == nil {
		result, err = work(limited, &part)
	}
	if void := cmp.Or(ctx.Err(), b.Err()); void != nil {
		return *new(T), void
	}
	return result, err
}

// addWarnings has every result repeat those of some warnings that are about other places than the known ones.
func (r *Reasoner) addWarnings(warnings dl.Diagnostics) error {
	warnings = slices.DeleteFunc(warnings, func(w dl.Diagnostic) bool {
		return slices.ContainsFunc(r.warnings, func(known dl.Diagnostic) bool { return known.Pos == w.Pos })
	})
	r.repeated = slices.Concat(r.repeated, warnings)
	return r.unlessStrict(warnings)
}

// withOmissions returns the reasoner for answers that only some statements could change.
func (r *Reasoner) withOmissions(statements []*dl.Statement) *Reasoner {
	other := *r
	other.omissions = r.omissions.with(statements)
	return &other
}

// omitted returns the statements that the engine has not used in full. A tableau finds that out as it goes.
func (r *Reasoner) omitted() omissions {
	if r.outer == nil {
		return r.omissions
	}
	doubts := r.engine.(engine.Approximator).Approximated(nil)
	return r.omissions.with(slices.Concat(doubts, r.outer.router.doubts))
}
