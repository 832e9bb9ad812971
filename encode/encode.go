// Package encode translates a ranked EL knowledge base and a query into the
// answer set program of Giordano and Theseider Dupré (2020), with readable names.
//
// Statements outside the logic are left out, and named in comments.
package encode

import (
	"context"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/facts"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/lp"
)

// Base returns the base program, for clingo. It has an answer set for each way
// in which an instance of the query's subject can take up defaults. Those in
// which the query fails have the atom counterexample.
func Base(ctx context.Context, kb *dl.KB, query dl.Query) (*asp.Program, error) {
	return base(ctx, kb, query, facts.Readable)
}

func base(ctx context.Context, kb *dl.KB, query dl.Query, naming func(dl.Printer) facts.Naming) (*asp.Program, error) {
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
	program.Rules("\n" + facts.BaseProgram(form, questions[0].Typical, naming(printer)).String())
	return program, nil
}

// Asprin returns the base program with its preference specification and preference program, for asprin 3.1.
func Asprin(ctx context.Context, kb *dl.KB, query dl.Query) (*asp.Program, error) {
	program, err := base(ctx, kb, query, func(printer dl.Printer) facts.Naming { return facts.Respelled(printer, symbolsAsWords.Replace) })
	if err != nil {
		return nil, err
	}
	program.Rules("\n" + lp.Rules("multipref_asprin") + "\n" + lp.Rules("multipref_preference"))
	return withASCIIComments(program), nil
}

var symbolsAsWords = strings.NewReplacer("⊑", "SubClassOf", "⊓", "and", "⊔", "or", "¬", "not ", "∃", "some ",
	"⊤", "Thing", "⊥", "Nothing", "∘", "o")

// withASCIIComments works round asprin's lexer, which takes other characters only inside strings.
func withASCIIComments(program *asp.Program) *asp.Program {
	plain, notASCII := &asp.Program{}, regexp.MustCompile(`[^[:ascii:]]`)
	for line := range strings.Lines(program.String()) {
		if strings.HasPrefix(line, "%") {
			line = notASCII.ReplaceAllString(norm.NFD.String(symbolsAsWords.Replace(line)), "")
		}
		plain.Rules(line)
	}
	return plain
}
