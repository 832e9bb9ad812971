// Package engine is the contract between the library and the semantics.
//
// A semantics is a package with a constructor that prepares an [Engine] for
// one knowledge base. The engine must answer Check; it offers each further
// command by implementing that command's interface from this package.
//
// Every method is safe for concurrent use, returns the context's error soon
// after it is cancelled, keeps nothing that grows with the number of queries,
// and gives the same result on every run. Faults in the input are returned as
// [dl.Diagnostic] or [dl.Diagnostics].
package engine

import (
	"context"
	"io"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/budget"
)

// Config holds the settings that a semantics is prepared with.
type Config struct {
	// Reference asks for the paper's method instead of the fast path.
	Reference bool
	Logic     Logic
	// Tableau, unless nil, asks for an engine beyond EL that spends from it. That engine serves one goroutine.
	Tableau *budget.Budget
}

// A Logic says what becomes of the axioms beyond EL.
type Logic int

const (
	// LogicAuto uses them where they can affect the query, within a fixed budget of work.
	LogicAuto Logic = iota
	// LogicFull uses them, however long that takes.
	LogicFull
	// LogicEL skips them.
	LogicEL
)

// An Engine reasons over one knowledge base under one semantics.
//
// Its constructor succeeds on an inconsistent knowledge base, and leaves out
// the statements that are outside its logic: the first is reported by each
// method as [*Inconsistent], the second by Report.
type Engine interface {
	Report() Report
	Check(ctx context.Context, query Query) (Answer, error)
}

// A Report holds what preparing an engine found out about the knowledge base.
type Report struct {
	Warnings dl.Diagnostics
	// Approximations warn of what an [Approximator] may miss.
	Approximations dl.Diagnostics
	// Skipped is in file order. The library makes errors of the entries that are not imported.
	Skipped []Skip
}

// A Skip is a statement that lies outside the logic.
type Skip struct {
	Statement *dl.Statement
	// Construct names the first reason in the plural, such as "inverse roles". Skips are counted by it.
	Construct string
	// Partly is set when the part that is inside the logic was kept.
	Partly bool
	// Advice says how to bring the statement inside, if there is a way.
	Advice string
}

// An Approximator may miss consequences of statements that it does not report as skipped.
// An answer that those could change is not exact.
type Approximator interface {
	// Approximated returns the statements of which it may miss consequences for the typical instances of a
	// subject. For a nil subject it returns those of which it may miss some in any answer.
	Approximated(subject dl.Concept) []*dl.Statement
}

// A GlobalRanker gives every concept that stands inside a T an instance and a rank, whatever is asked.
// So what is skipped about any of them could change any answer.
type GlobalRanker interface {
	// RankedConcepts returns those of the statements that it uses.
	RankedConcepts() []dl.Concept
}

// A Delegator passes some queries on to an engine of another kind.
type Delegator interface {
	// EngineFor returns the engine that decides a query.
	EngineFor(ctx context.Context, query dl.Query) (Engine, error)
}

// A Query is a question as the user wrote it, and as it was parsed.
type Query struct {
	// Only Pos is set for a semantics over triples, which parses Text itself.
	dl.Query
	Text string
	// VerdictOnly lets an engine leave out the readings of a contested query.
	VerdictOnly bool
}

// A Subject is a concept that is asked about, as the user wrote it and as it was parsed.
type Subject struct {
	// Concept is nil for a semantics over triples, which parses Text itself.
	Concept dl.Concept
	Text    string
	Pos     dl.Pos
	// Presumably asks a [Retriever] for the individuals of which the concept is to be presumed, as [dl.Query] does of one.
	Presumably bool
}

// An Answer is the verdict on a query.
type Answer struct {
	Entailed bool
	// Vacuous is set when the query is entailed because its subject is empty.
	Vacuous bool
	// Monotonic may be set by a [GlobalRanker] when further axioms cannot undo the entailment.
	Monotonic bool
	// Readings, for a query that is contested, are one way of resolving the
	// conflict in which it holds and one in which it fails.
	Readings []Reading
	// Method names the construction that ran, for a semantics that has several.
	Method   string
	Warnings dl.Diagnostics
}

// A Reading is one best way of resolving the conflicts among defaults.
type Reading struct {
	// Holds tells whether the query is true in it.
	Holds bool
	// Properties are the conclusions of defaults that set it apart from the other reading.
	Properties []string
}

// Inconsistent is the error for a knowledge base that has no model.
type Inconsistent struct {
	// Reason names the individual or context at fault, in a clause.
	Reason string
	// Causes are statements that are inconsistent together.
	Causes []*dl.Statement
}

func (e *Inconsistent) Error() string { return "the knowledge base is inconsistent: " + e.Reason }

// A Profile says what the typical instances of a concept are. Each list is sorted, and holds printed concepts.
type Profile struct {
	// Empty is set, and nothing else, when the concept has no instances.
	Empty bool
	// Strict holds of every instance, and Default of every typical one besides.
	Strict, Default []string
	// Contested holds in some best readings and not in others.
	Contested []string
	// Overridden are conclusions of inherited defaults that hold in no best reading.
	Overridden []string
}

// A Profiler answers the command typical.
type Profiler interface {
	Typical(ctx context.Context, subject Subject) (Profile, error)
}

// A Retriever answers the command instances. Its context name is empty outside a CKR.
type Retriever interface {
	Instances(ctx context.Context, subject Subject, context dl.Name) ([]dl.Name, error)
}

// A Presumer tells apart what holds of an individual, and what presumably does.
type Presumer interface {
	// ReadilyPresumes reports whether an assertion presumably holds. It reports false where that would take a long search.
	ReadilyPresumes(ctx context.Context, assertion dl.Axiom) (bool, error)
}

// A Dialect is a flavour of answer set program.
type Dialect string

// The dialects of the command emit.
const (
	Clingo Dialect = "clingo"
	Asprin Dialect = "asprin"
)

// An Emitter answers the command emit.
type Emitter interface {
	Emit(ctx context.Context, w io.Writer, query Query, dialect Dialect) error
}

// A Classifier answers the command classify.
type Classifier interface {
	// Classify finds default conclusions too if typical is set. It calls
	// progress, unless that is nil, from one goroutine at a time.
	Classify(ctx context.Context, typical bool, progress func(done, total int)) (Taxonomy, error)
}

// A Taxonomy is the hierarchy of the named classes.
type Taxonomy struct {
	// Nodes[0] holds owl:Thing and Nodes[1] owl:Nothing, each with its equivalents.
	Nodes []Node
}

// A Node is a set of equivalent classes.
type Node struct {
	// Classes is sorted.
	Classes []dl.Name
	// Parents indexes the nodes directly above. It is empty for the first two nodes.
	Parents []int32
	// Typically[i] holds the default conclusions about Classes[i] that are not strict. It is nil if there are none.
	Typically [][]dl.Concept
}

// InfiniteRank is the rank of an empty concept, and of its defaults.
const InfiniteRank = -1

// A RankedDefault is a default with its rational-closure rank.
type RankedDefault struct {
	Text string
	Pos  dl.Pos
	Rank int
}

// A Ranker answers the command rank.
type Ranker interface {
	// Ranking lists the defaults by rank, infinite last, and in file order within a rank.
	Ranking(ctx context.Context) ([]RankedDefault, error)
	Rank(ctx context.Context, subject Subject) (int, error)
}

// An Exception is an instance of a defeasible axiom that a CKR overrides in one context.
type Exception struct {
	Context     dl.Name
	Statement   *dl.Statement
	Individuals []dl.Name
	// Always is set when every justified model makes it, and not only some.
	Always bool
}

// An ExceptionLister answers the command exceptions.
type ExceptionLister interface {
	// Exceptions is sorted by context, then by the statement's place, then by individuals.
	Exceptions(ctx context.Context) ([]Exception, error)
}

// A Materializer answers the command materialize.
type Materializer interface {
	// Materialize writes sorted N-Triples, or Turtle if turtle is set.
	Materialize(ctx context.Context, w io.Writer, turtle bool) error
}
