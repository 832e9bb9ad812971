package explain

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/picture"
	"github.com/multipref/multipref/internal/explain/proof"
)

// A Reason is the kind of an explanation. docs/explain.md describes each.
type Reason string

// The reasons why a query is entailed.
const (
	Strictly  Reason = "strict"
	ByDefault Reason = "by-default"
	ByCases   Reason = "by-cases"
	Vacuous   Reason = "vacuous"
)

// The reasons why it is not.
const (
	NoPath        Reason = "no-path"
	OnlyByDefault Reason = "only-by-default"
	Overridden    Reason = "overridden"
	Tie           Reason = "tie"
	Drowned       Reason = "drowned"
	InConflict    Reason = "in-conflict"
	NotInherited  Reason = "not-inherited"
	Exception     Reason = "exception"
	// Inconsistent is the reason of the verdict of that name.
	Inconsistent Reason = "inconsistent"
)

// An Explanation says why a query has its verdict.
type Explanation struct {
	Reason  Reason
	Summary string
	Steps   []Step
	// Advice says what to change for another verdict.
	Advice []string
	// Picture is nil if there is nothing to draw.
	Picture *picture.Graph
}

// A StepKind says what the axioms of a step are cited for.
type StepKind string

// The kinds of step.
const (
	// Derivation and Case yield the conclusion: always, or in some best readings.
	Derivation StepKind = "derivation"
	Case       StepKind = "case"
	// Path would yield it if its defaults applied.
	Path StepKind = "path"
	// Reading has defaults that a best reading keeps instead.
	Reading StepKind = "reading"
	// Clash cannot be satisfied by an instance of the subject.
	Clash StepKind = "clash"
	// Empty leaves a concept without instances, or the knowledge base without a model.
	Empty StepKind = "empty"
	// The grounds on which a default wins.
	MoreSpecific  StepKind = "more-specific"
	HigherRank    StepKind = "higher-rank"
	GreaterNumber StepKind = "greater-number"
	Nearer        StepKind = "nearer"
	// Note proves nothing.
	Note StepKind = "note"
)

// A Step is one sentence of an explanation, with the axioms that bear it out.
type Step struct {
	Kind   StepKind
	Text   string
	Axioms []Cited
	// Recalled has phrases that stand for the axioms marked as repeated, such as "the chain from A to B, as in step 1".
	Recalled []string

	// The step is about instances of subject, and says that they are a goal, or that there are none if that is nil.
	subject, goal dl.Concept
	// given are the concepts that it takes to be empty, which other steps show.
	given []dl.Concept
	// task is what the prover was asked, if the axioms come from it.
	task *proof.Task
}

// A Status says what became of a cited axiom.
type Status string

// The statuses. All but the first are those of defaults.
const (
	Strict  Status = "strict"
	Applies Status = "default"
	// Lost is a default that is overridden, Tied one that some best readings give up, and Sunk one that is drowned.
	Lost Status = "overridden"
	Tied Status = "tied"
	Sunk Status = "drowned"
	// GivenUp is a default that is lost for being in a conflict, whether or not the other side prevails.
	GivenUp Status = "given-up"
	// Idle is a default that does not come to bear on the subject.
	Idle Status = "not-applied"
)

// A Cited is an axiom as the user wrote it.
type Cited struct {
	Text string
	// Labelled is the same with labels, if Text has identifiers that have any.
	Labelled string
	// Used is the same with (…) for the conjuncts that the explanation does not use, if there are any.
	Used string
	// Repeated is set if the step refers back to an earlier one for it.
	Repeated bool
	Pos      dl.Pos
	Status   Status
	// Rank is that of a default, where the semantics gives it one that matters.
	Rank *int

	// statement is nil for a triple. axiom is the part of it that is used.
	statement *dl.Statement
	axiom     dl.Axiom
	// parts are those that are used of a strict axiom, if that has several.
	parts []proof.Part
	// ofInstance is set for a default that the step applies to an instance of its subject.
	ofInstance bool
}

// Remark returns what is noted beside a default, such as "default, rank 1, overridden".
func (c Cited) Remark() string {
	if c.Status == Strict {
		return ""
	}
	remark := "default"
	if c.Rank != nil {
		remark += ", " + rankText(*c.Rank)
	}
	if c.Status != Applies {
		remark += ", " + strings.ReplaceAll(string(c.Status), "-", " ")
	}
	return remark
}
