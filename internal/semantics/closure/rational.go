package closure

import (
	"context"
	"io"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/logic/expressive"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/sroel"
)

// A Rational is the engine of rational closure for a knowledge base in EL. It
// passes the questions that are beyond EL to the Datalog construction.
type Rational struct {
	*Engine
	// tableau is set for an engine beyond EL, which passes nothing on.
	tableau bool
	// spare holds that construction, or nil until a question needs it. It is a channel so that waiting for it can be cancelled.
	spare chan *sroel.Closure
}

// NewRational prepares rational closure. The engine is a [*Rational], or a
// [*sroel.Closure] for the reference method and for a knowledge base that needs it.
func NewRational(ctx context.Context, kb *dl.KB, config engine.Config) (engine.Engine, error) {
	// The tableau, where it may run, takes over what EL does not.
	taken := el.Accepts
	if config.Logic != engine.LogicEL {
		taken = expressive.Accepts
	}
	notInDatalog := func(s *dl.Statement) bool { return !sroel.AcceptsSimple(s) && taken(s) }
	if config.Reference && config.Tableau == nil && !slices.ContainsFunc(kb.Statements, notInDatalog) {
		return sroel.NewClosure(ctx, kb, config)
	}
	e, err := newEngine(ctx, kb, config, []string{"closure_rational"}, func(ctx context.Context, _ logic.Logic, theory logic.Theory) (defeasible.Semantics, error) {
		r, err := newRanking(ctx, distinct(theory), methodOf(config).rank)
		return rational{r}, err
	})
	if err != nil {
		return nil, err
	}
	r := &Rational{Engine: e, tableau: config.Tableau != nil, spare: make(chan *sroel.Closure, 1)}
	r.spare <- nil
	required, favoured, lossy := false, false, false
	for _, skip := range e.Theory().Skipped() {
		s := skip.Statement
		lossy = lossy || notInDatalog(s)
		if !taken(s) && sroel.AcceptsSimple(s) {
			required = required || s.Defeasible || !s.Imported
			favoured = favoured || !seldomMatters(s.Axiom)
		}
	}
	if !required && (!favoured || lossy) {
		return r, nil
	}
	datalog, err := sroel.NewClosure(ctx, kb, config)
	if err != nil {
		return nil, err
	}
	// The EL construction still uses a chain that breaks the condition on ranges, which would be the greater loss.
	dropsChain := func(skip engine.Skip) bool { return el.Accepts(skip.Statement) }
	if !required && slices.ContainsFunc(datalog.Report().Skipped, dropsChain) {
		return r, nil
	}
	return datalog, nil
}

// seldomMatters is true of the imported axioms that are not worth the slower construction.
// Many ontologies have irreflexive or disjoint roles, and those seldom add a conclusion.
func seldomMatters(axiom dl.Axiom) bool {
	switch axiom.(type) {
	case dl.Irreflexive, dl.DisjointRoles:
		return true
	}
	return false
}

// datalogFor returns the Datalog construction for a query that only it takes, and otherwise nil.
func (r *Rational) datalogFor(ctx context.Context, query dl.Query) (datalog *sroel.Closure, err error) {
	if _, construct := r.Logic().Questions(query.Axiom); construct == "" || r.tableau || query.Context != "" || !askableInDatalog(query.Axiom) {
		return nil, nil
	}
	select {
	case datalog = <-r.spare:
		defer func() { r.spare <- datalog }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if datalog == nil {
		if datalog, err = sroel.NewClosure(ctx, r.KB(), engine.Config{}); err != nil {
			return nil, err
		}
	}
	return datalog, r.checkNothingLost(datalog)
}

func askableInDatalog(axiom dl.Axiom) bool {
	return sroel.AcceptsSimple(dl.NewStatement(axiom, dl.Pos{}, false))
}

// checkNothingLost fails if the Datalog construction would skip a statement that the user was not told about.
func (r *Rational) checkNothingLost(datalog *sroel.Closure) error {
	known := map[*dl.Statement]bool{}
	for _, skip := range r.Ranks().Theory().Skipped() {
		known[skip.Statement] = true
	}
	for _, skip := range datalog.Report().Skipped {
		if !known[skip.Statement] {
			return dl.Diagnostic{
				Pos:     skip.Statement.Pos,
				Message: "the query is beyond EL, and the Datalog construction, which it needs, does not take " + skip.Construct,
				Advice:  skip.Advice,
			}
		}
	}
	return nil
}

// commands is what both constructions offer.
type commands interface {
	engine.Engine
	engine.Profiler
	engine.Retriever
	engine.Ranker
	engine.Emitter
}

func (r *Rational) constructionFor(ctx context.Context, query dl.Query) (commands, error) {
	datalog, err := r.datalogFor(ctx, query)
	if datalog == nil {
		return r.Engine, err
	}
	return datalog, err
}

// EngineFor implements [engine.Delegator].
func (r *Rational) EngineFor(ctx context.Context, query dl.Query) (engine.Engine, error) {
	return r.constructionFor(ctx, query)
}

// Check implements [engine.Engine].
func (r *Rational) Check(ctx context.Context, query engine.Query) (engine.Answer, error) {
	c, err := r.constructionFor(ctx, query.Query)
	if err != nil {
		return engine.Answer{}, err
	}
	answer, err := c.Check(ctx, query)
	if r.tableau {
		answer.Method = "tableau"
	} else if _, saturation := c.(*Engine); saturation {
		answer.Method = "el"
	}
	return answer, err
}

// Typical implements [engine.Profiler].
func (r *Rational) Typical(ctx context.Context, subject engine.Subject) (engine.Profile, error) {
	c, err := r.constructionFor(ctx, typicalOf(subject))
	if err != nil {
		return engine.Profile{}, err
	}
	return c.Typical(ctx, subject)
}

// Rank implements [engine.Ranker].
func (r *Rational) Rank(ctx context.Context, subject engine.Subject) (int, error) {
	c, err := r.constructionFor(ctx, typicalOf(subject))
	if err != nil {
		return 0, err
	}
	return c.Rank(ctx, subject)
}

// Instances implements [engine.Retriever].
func (r *Rational) Instances(ctx context.Context, subject engine.Subject, in dl.Name) ([]dl.Name, error) {
	assertion := dl.ClassAssertion{Concept: subject.Concept, Individual: dl.OwnName("anyone")}
	c, err := r.constructionFor(ctx, dl.Query{Axiom: assertion, Context: in})
	if err != nil {
		return nil, err
	}
	return c.Instances(ctx, subject, in)
}

// Emit implements [engine.Emitter].
func (r *Rational) Emit(ctx context.Context, w io.Writer, query engine.Query, dialect engine.Dialect) error {
	c, err := r.constructionFor(ctx, query.Query)
	if err != nil {
		return err
	}
	return c.Emit(ctx, w, query, dialect)
}
