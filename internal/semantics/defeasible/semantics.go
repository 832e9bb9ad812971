package defeasible

import (
	"context"
	"errors"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
)

// A Semantics says which instances of a subject are typical. To do so it is also [Ordered] or [Selective].
// Either gives it every command, explain and lint included.
type Semantics interface {
	// Theory returns the strict theory, in which the concepts that the defaults force to be empty are empty.
	Theory() logic.Theory
	// Warnings returns what the user should know about the defaults.
	Warnings(dl.Printer) dl.Diagnostics
}

// Prepare makes the semantics of a theory of a logic. The theory may be inconsistent.
type Prepare func(ctx context.Context, l logic.Logic, theory logic.Theory) (Semantics, error)

// An Ordered semantics entails what follows in every best reading of the defaults.
type Ordered interface {
	Semantics
	Order() problem.Order
}

// A Selective semantics has one reading for each subject.
type Selective interface {
	Semantics
	// Select has an instance of a subject's problem keep the defaults that are in force for it.
	// Unless the semantics is a [Decider], subjects with the same problem must get the same selection.
	Select(ctx context.Context, subject dl.Concept, p *problem.Problem, x *problem.Instance) error
	// Selection says how it selects, as the end of the sentence "C has rank n, and …".
	Selection() string
	// Comparing returns a semantics with the same defaults, whose best readings are the sides of each tie that this one gives up whole.
	Comparing() Ordered
}

// A Sparing semantics gives up a default only if that is in a conflict, and so drowns none.
type Sparing interface {
	Selective
	// Blockers returns, for a default that is given up, others that can be kept together but not with it.
	// Any conflict that it has with those is a reason to give it up.
	Blockers(ctx context.Context, p *problem.Problem, place int) ([]int, error)
}

// A Ranked semantics is built on the ranks of rational closure, and does not read those that are stated.
// An empty concept and its defaults have the infinite rank.
type Ranked interface {
	Semantics
	DefaultRank(index int32) int
	ConceptRank(ctx context.Context, concept dl.Concept) (int, error)
}

// A Layered semantics judges a named individual by the highest rank at which it violates a default. An [Ordered] one
// judges it by its order. Under any other, what is presumed of an individual is what is typical of its prototype.
type Layered interface {
	// Layers returns the theory with the defaults that count, and their ranks.
	Layers() (theory logic.Theory, rank func(index int32) int)
}

// A Decider has a method of its own for whole questions, strict ones included, as a reference engine does.
type Decider interface {
	// Decide also tells whether the subject is empty.
	Decide(ctx context.Context, statements []*dl.Statement, question logic.Question, detail problem.Detail) (verdicts []problem.Verdict, empty bool, err error)
}

// A Nonlocal semantics can draw on statements outside the locality module of a query.
type Nonlocal interface{ Nonlocal() }

// Decide makes the problem of a question, and gives the verdict on each claim. It leaves that to typical if the
// question is about the typical instances of a subject that has some. It also tells whether the subject is empty.
func Decide(ctx context.Context, theory logic.Theory, question logic.Question, typical func(*problem.Problem) ([]problem.Verdict, error)) ([]problem.Verdict, bool, error) {
	p, err := theory.Problem(ctx, question)
	switch {
	case err != nil:
		return nil, false, err
	case p.Empty:
		verdicts := make([]problem.Verdict, len(question.Claims))
		for i := range verdicts {
			verdicts[i].Entailed = true
		}
		return verdicts, true, nil
	case !question.Typical:
		return p.Verdicts(p.NewInstance()), false, ctx.Err()
	}
	verdicts, err := typical(p)
	return verdicts, false, err
}

// DecideTypical gives the verdicts on a typical problem under an [Ordered] or a [Selective] semantics.
func DecideTypical(ctx context.Context, s Semantics, subject dl.Concept, p *problem.Problem, detail problem.Detail) ([]problem.Verdict, error) {
	switch s := s.(type) {
	case Ordered:
		return problem.Decide(ctx, p, s.Order(), detail)
	case Selective:
		x := p.NewInstance()
		if err := s.Select(ctx, subject, p, x); err != nil {
			return nil, err
		}
		return p.Verdicts(x), ctx.Err()
	}
	return nil, errors.New("the semantics does not say which instances are typical")
}

// Classical prepares the semantics of a theory whose defaults are of no interest.
func Classical(_ context.Context, _ logic.Logic, theory logic.Theory) (Semantics, error) {
	return classical{theory}, nil
}

type classical struct{ theory logic.Theory }

func (c classical) Theory() logic.Theory             { return c.theory }
func (classical) Warnings(dl.Printer) dl.Diagnostics { return nil }
