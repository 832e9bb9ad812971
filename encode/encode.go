// Package encode translates a ranked EL knowledge base and a query into the
// answer set program of Giordano and Theseider Dupré (2020), with readable names.
//
// Statements outside the logic are left out, and named in comments.
package encode

import (
	"context"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/el"
	"github.com/multipref/multipref/internal/facts"
	"github.com/multipref/multipref/lp"
)

// Base returns the base program, for clingo. It has an answer set for each way
// in which an instance of the query's subject can take up defaults. Those in
// which the query fails have the atom counterexample.
func Base(ctx context.Context, kb *dl.KB, query dl.Query) (*asp.Program, error) {
	questions, construct := el.Questions(query.Axiom)
	switch {
	case construct != "":
		return nil, dl.Diagnostic{Pos: query.Pos, Message: construct + " are outside the logic of this semantics"}
	case len(questions) != 1:
		return nil, dl.Diagnostic{Pos: query.Pos, Message: "a program answers one inclusion or assertion", Advice: "ask for each part by itself"}
	}
	form, err := el.Normalize(ctx, kb.Statements, questions[0])
	if err != nil {
		return nil, err
	}
	printer := dl.Printer{Vocabulary: kb.Vocabulary}
	program := &asp.Program{}
	program.Comment("Query: " + printer.Axiom(query.Axiom))
	program.Comment("It is entailed if no preferred answer set has the atom counterexample.")
	for _, skip := range form.Skipped {
		program.Comment("Outside the logic, in whole or in part: " + printer.Statement(skip.Statement))
	}
	program.Rules("\n" + facts.BaseProgram(form, questions[0].Typical, facts.Readable(printer)).String())
	return program, nil
}

// Asprin returns the base program with its preference specification and preference program, for asprin 3.1.
func Asprin(ctx context.Context, kb *dl.KB, query dl.Query) (*asp.Program, error) {
	program, err := Base(ctx, kb, query)
	if err != nil {
		return nil, err
	}
	program.Rules("\n" + lp.Rules("multipref_asprin") + "\n" + lp.Rules("multipref_preference"))
	return program, nil
}
