// Package lint finds the faults in a knowledge base, under the semantics that it is read with.
//
// Each check has a file. It reports a cause once, however many classes suffer
// from it, and stays silent where it cannot tell a fault from an intention.
// docs/lint.md lists the checks, and the semantics that have each.
package lint

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Check is a kind of fault.
type Check string

// The checks.
const (
	Inconsistent Check = "inconsistent"
	EmptyConcept Check = "empty-concept"
	NoPrototype  Check = "no-prototype"
	Tie          Check = "tie"
	NotEntailed  Check = "default-not-entailed"
	Redundant    Check = "redundant-default"
	IdleRank     Check = "idle-rank"
	Slip         Check = "name-slip"
)

// A Finding is one fault.
type Finding struct {
	Check   Check
	Pos     dl.Pos
	Message string
	// Axioms cause it.
	Axioms []explain.Cited
	Advice string

	// pending is set until the finding has its axioms.
	pending *justification
}

// An Omission is a check that was not made, or not in full.
type Omission struct {
	Check  Check
	Reason string
}

// A Report has the findings in file order.
type Report struct {
	Findings []Finding
	Omitted  []Omission
}

// Options adjust [Run].
type Options struct {
	// Limit, unless 0, is how many findings of each check are sure to have their axioms.
	Limit int
	// Survey, unless nil, was made with details by the same engine. What it says of a class is not worked out again.
	Survey *engine.Survey
}

// A linter adds to one report what it finds with one engine.
type linter struct {
	*explain.Explainer
	*Report
	ctx     context.Context
	printer dl.Printer
	// covers tells the concepts that it answers for, along with their defaults.
	covers func(dl.Concept) bool
	// team has the linters of the report, this one included. Each concept is covered by one of them.
	team     []*linter
	surveyed surveyed
}

// newLinter returns one that works alone, on a new report.
func newLinter(ctx context.Context, x *explain.Explainer) *linter {
	l := &linter{Explainer: x, Report: &Report{}, ctx: ctx, covers: func(dl.Concept) bool { return true }}
	l.team = []*linter{l}
	if x.KB != nil {
		l.printer.Vocabulary = x.KB.Vocabulary
	}
	return l
}

// Run makes every check that the semantics of an explainer's engine has.
// It returns [errors.ErrUnsupported] for an engine that has none of the interfaces that it needs.
func Run(ctx context.Context, x *explain.Explainer, options Options) (Report, error) {
	l := newLinter(ctx, x)
	l.surveyed = newSurveyed(options.Survey)
	return l.run(options.Limit)
}

// RunDivided is [Run] with two engines of one semantics of typical elements, whose explainers have the same knowledge
// base. The first reasons over the module of the concepts that need more than EL, and the second answers for the others.
func RunDivided(ctx context.Context, beyondEL, inEL *explain.Explainer, needsMore func(dl.Concept) bool, limit int) (Report, error) {
	l, other := newLinter(ctx, beyondEL), newLinter(ctx, inEL)
	l.covers, other.covers = needsMore, func(concept dl.Concept) bool { return !needsMore(concept) }
	l.team = append(l.team, other)
	other.Report, other.team = l.Report, l.team
	return l.run(limit)
}

func (l *linter) run(limit int) (Report, error) {
	if l.KB != nil {
		l.slips()
		l.ranks()
	}
	err := l.reason()
	if fault, ok := errors.AsType[*engine.Inconsistent](err); ok {
		l.inconsistent(fault)
	} else if err != nil {
		return Report{}, err
	}
	file := func(f Finding) string { return dl.Pos{Source: f.Pos.Source}.Where() }
	slices.SortStableFunc(l.Findings, func(a, b Finding) int {
		if a.Pos.Source == b.Pos.Source {
			return cmp.Compare(a.Pos.Line, b.Pos.Line)
		}
		return cmp.Or(cmp.Compare(file(a), file(b)), cmp.Compare(a.Pos.Line, b.Pos.Line))
	})
	err = l.justify(limit)
	return *l.Report, cmp.Or(err, l.ctx.Err())
}

// reason makes the checks that take reasoning.
func (l *linter) reason() error {
	switch e := l.Engine.(type) {
	case explain.ContextEngine:
		return l.ckr(e)
	case explain.GraphEngine:
		return l.rdfs(e)
	case explain.Datalog:
		return l.datalog(e)
	case defeasible.Provider:
		return l.defeasible()
	}
	return errors.ErrUnsupported
}

func (l *linter) inconsistent(fault *engine.Inconsistent) {
	l.Findings = append(l.Findings, Finding{
		Check: Inconsistent, Pos: blame(fault.Causes), Message: fault.Error(), Axioms: l.cite(fault.Causes...),
		Advice: "remove or weaken one of these axioms",
	})
	l.omit("the knowledge base is inconsistent", EmptyConcept, NoPrototype, Tie, NotEntailed, Redundant)
}

func (l *linter) omit(reason string, checks ...Check) {
	for _, check := range checks {
		l.Omitted = append(l.Omitted, Omission{check, reason})
	}
}

func (l *linter) cite(statements ...*dl.Statement) []explain.Cited {
	cited := make([]explain.Cited, len(statements))
	for i, statement := range statements {
		cited[i] = explain.Cite(l.printer, statement)
	}
	return cited
}

// blame returns the place of the first statement that is not imported, since the user can change it, or else of the first.
func blame(statements []*dl.Statement) dl.Pos {
	if len(statements) == 0 {
		return dl.Pos{}
	}
	return statements[max(slices.IndexFunc(statements, func(s *dl.Statement) bool { return !s.Imported }), 0)].Pos
}

// sections returns the lists of statements: the global ones and, in a CKR, all the others.
func (l *linter) sections() [][]*dl.Statement {
	sections := [][]*dl.Statement{l.KB.Statements, l.KB.Meta}
	for _, c := range l.KB.Contexts {
		sections = append(sections, c.Statements)
	}
	for _, m := range l.KB.Modules {
		sections = append(sections, m.Statements)
	}
	return sections
}

// defaults returns the defeasible statements of all sections.
func (l *linter) defaults() (defaults []*dl.Statement) {
	for _, section := range l.sections() {
		for _, statement := range section {
			if statement.Defeasible {
				defaults = append(defaults, statement)
			}
		}
	}
	return defaults
}

// each maps some items by work that asks the theory, on as many cores as its logic allows.
func each[T, R any](l *linter, items []T, work func(T) (R, error)) ([]R, error) {
	results := make([]R, len(items))
	return results, logic.Each(l.ctx, l.Defeasible.Logic(), len(items), func(i int) (err error) {
		results[i], err = work(items[i])
		return err
	})
}

// typically returns a default as a query.
func typically(sub, super dl.Concept) dl.Axiom {
	return dl.SubClass{Sub: dl.Typical{Of: sub}, Super: super}
}
