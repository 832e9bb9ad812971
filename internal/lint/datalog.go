package lint

import (
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// datalog makes the checks of rational and minimal entailment, and of rational closure beyond EL. All entail every stated default.
func (l *linter) datalog(e explain.Datalog) error {
	taxonomy, err := e.Classify(l.ctx, false, nil)
	if err != nil {
		return err
	}
	var empty []dl.Concept
	for _, name := range taxonomy.Nodes[1].Classes {
		if name != dl.OWLNothing {
			empty = append(empty, dl.Class{Name: name})
		}
	}
	seen := map[string]bool{}
	for _, statement := range l.defaults() {
		inclusion, ok := statement.Axiom.(dl.SubClass)
		if _, named := inclusion.Sub.(dl.Class); !ok || named || seen[keyOf(inclusion.Sub)] {
			continue
		}
		seen[keyOf(inclusion.Sub)] = true
		// A subject that cannot be asked about belongs to a skipped default, which has its own warning.
		if answer, err := e.Check(l.ctx, explain.QueryOf(nothing(inclusion.Sub))); err == nil && answer.Entailed {
			empty = append(empty, inclusion.Sub)
		}
	}
	if err := l.empties(empty, datalogJustifier{l, e}); err != nil {
		return err
	}
	switch e := e.(type) {
	case explain.MinimalDatalog:
		l.omit("minimal models are only compared for a query, as by explain", Tie)
		return l.redundantInDatalog(keepingConstraints{e})
	case explain.RankedDatalog:
		l.omit("the Datalog construction has no readings to compare", Tie)
	default:
		l.omit("no class inherits defaults under rational entailment, so none can tie", Tie)
	}
	return l.redundantInDatalog(e)
}

// keepingConstraints hides the defaults that may matter even if they follow from the others.
// Under minimal entailment a default also gives its subject an instance, which can bear on individuals.
type keepingConstraints struct{ explain.MinimalDatalog }

func (e keepingConstraints) Relevant(query engine.Query) []*dl.Statement {
	if inclusion, ok := query.Axiom.(dl.SubClass); ok {
		if typical, ok := inclusion.Sub.(dl.Typical); ok && e.Constrains(typical.Of) {
			return nil
		}
	}
	return e.MinimalDatalog.Relevant(query)
}

func nothing(concept dl.Concept) dl.Axiom { return typically(concept, dl.Bottom{}) }

// datalogTest returns the test that some statements entail a query: vacuously, or else not vacuously.
func (l *linter) datalogTest(e explain.Datalog, query dl.Axiom, vacuously bool) proof.Test {
	return func(statements []*dl.Statement) (bool, error) {
		answer, err := explain.AskOver(l.ctx, e, &dl.KB{Vocabulary: l.KB.Vocabulary, Statements: statements}, query)
		return answer.Entailed && (vacuously || !answer.Vacuous), err
	}
}

// A datalogJustifier says why concepts are empty in SROEL.
type datalogJustifier struct {
	*linter
	engine explain.Datalog
}

func (j datalogJustifier) causes(concept dl.Concept) ([]*dl.Statement, error) {
	relevant, test := j.engine.Relevant(explain.QueryOf(nothing(concept))), j.test(concept)
	strictly, err := test(proof.Strict(relevant))
	if err != nil {
		return nil, err
	}
	if strictly {
		relevant = proof.Strict(relevant)
	}
	return proof.Shrink(relevant, test)
}

func (j datalogJustifier) test(concept dl.Concept) proof.Test {
	return j.datalogTest(j.engine, nothing(concept), true)
}
