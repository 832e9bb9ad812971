package translate

import (
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/lp"
)

// Base returns the program of multipref whose answer sets are the instances of the question's subject.
func Base(form *el.NormalForm, naming Naming) *asp.Program {
	w := newWriter(form, naming)
	w.strict()
	w.section("The defaults.")
	w.defaults()
	w.query(form.Typical)
	w.Rules("\n" + lp.Rules("el") + "\n" + lp.Rules("multipref"))
	return w.Program
}

// Multipref returns the base program for people to read.
func Multipref(form *el.NormalForm, query dl.Axiom, printer dl.Printer) *asp.Program {
	return withHeader(Base(form, readable(printer, strings.NewReplacer())), form, query, printer, preferredVerdict)
}

// Asprin adds the preference specification and the preference program.
func Asprin(form *el.NormalForm, query dl.Axiom, printer dl.Printer) *asp.Program {
	program := withHeader(Base(form, readable(printer, symbolsAsWords)), form, query, printer, preferredVerdict)
	program.Rules("\n" + lp.Rules("multipref_asprin") + "\n" + lp.Rules("multipref_preference"))
	return WithASCIIComments(program)
}

// Closure returns the program of a closure for people to read. The defaults of the normal form carry their
// rational-closure ranks, and rules names the rule files that say which of them to give up.
func Closure(form *el.NormalForm, query dl.Axiom, printer dl.Printer, rules []string) *asp.Program {
	w := newWriter(form, readable(printer, strings.NewReplacer()))
	w.strict()
	w.section("The defaults that the query can reach, with their ranks.")
	for _, d := range form.Defaults {
		w.Fact("subTyp", w.atoms[d.If], w.atoms[d.Then], asp.Number(d.Rank))
	}
	w.query(false)
	w.Rules("\n" + lp.Rules("el") + "\n" + lp.Rules("closure"))
	for _, name := range rules {
		w.Rules("\n" + lp.Rules(name))
	}
	return withHeader(w.Program, form, query, printer, optimalVerdict)
}

// How to read the verdict off a program.
const (
	preferredVerdict = "It is entailed if no preferred answer set has the atom counterexample."
	optimalVerdict   = "It is entailed unless the optimal answer set, which clingo prints last, has the atom counterexample."
)

func withHeader(body *asp.Program, form *el.NormalForm, query dl.Axiom, printer dl.Printer, verdict string) *asp.Program {
	program := &asp.Program{}
	program.Comment("Query: " + printer.Axiom(query))
	program.Comment(verdict)
	for _, skip := range form.Skipped {
		program.Comment("Outside the logic, in whole or in part: " + printer.Statement(skip.Statement))
	}
	program.Rules("\n" + body.String())
	return program
}

var symbolsAsWords = strings.NewReplacer("⊑", "SubClassOf", "⊓", "and", "⊔", "or", "¬", "not ", "∃", "some ",
	"⊤", "Thing", "⊥", "Nothing", "∘", "o")

// InWords spells out the symbols in a label for asprin.
func InWords(label string) string { return symbolsAsWords.Replace(label) }

// WithASCIIComments works round asprin's lexer, which takes other characters only inside strings.
func WithASCIIComments(program *asp.Program) *asp.Program {
	plain, notASCII := &asp.Program{}, regexp.MustCompile(`[^[:ascii:]]`)
	for line := range strings.Lines(program.String()) {
		if strings.HasPrefix(line, "%") || !strings.Contains(line, `"`) { // a rule may end in a comment
			line = notASCII.ReplaceAllString(norm.NFD.String(symbolsAsWords.Replace(line)), "")
		}
		plain.Rules(line)
	}
	return plain
}
