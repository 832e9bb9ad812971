package lint

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/ckr"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// ckr makes the checks of a CKR, whose defaults are about individuals and not about typical instances.
func (l *linter) ckr(e explain.ContextEngine) error {
	ties, err := e.Ties(l.ctx)
	if err != nil {
		return err
	}
	l.contested(ties, e.Ordered())
	for _, section := range l.sections() {
		l.restated(section)
	}
	l.omit("in a CKR it reads only the global strict axioms that are in EL", EmptyConcept)
	l.omit("a CKR has no prototypes", NoPrototype)
	l.omit("a CKR entails only assertions", NotEntailed)
	l.omit("in a CKR it finds only the defaults that are stated twice, or strictly too", Redundant)

	kept := slices.DeleteFunc(proof.Strict(l.KB.Statements), func(s *dl.Statement) bool {
		return !ckr.Accepts(s) || slices.ContainsFunc(proof.AxiomNames(s.Axiom), func(name dl.Name) bool { return l.KB.Vocabulary.Kinds(name)&dl.KindIndividual != 0 })
	})
	global := &dl.KB{Vocabulary: l.KB.Vocabulary, Statements: kept}
	strict, err := defeasible.New(l.ctx, global, el.Logic{}, defeasible.Classical)
	if err != nil || strict.Consistent() != nil {
		return err
	}
	part := newLinter(l.ctx, explain.New(strict, global, nil))
	c, err := part.groupConcepts()
	if err == nil {
		err = part.empties(c.empty, defeasibleJustifier{part})
	}
	l.Findings = append(l.Findings, part.Findings...)
	return err
}

// A ckrTie is a set of defaults that some preferred models override for the same individuals, and others do not.
type ckrTie struct {
	first      engine.Exception
	statements []*dl.Statement
	others     int
}

// contested reports each such set once, however many individuals and contexts it concerns.
func (l *linter) contested(exceptions []engine.Exception, ordered bool) {
	var cases []ckrTie
	places := map[string]int{}
	for _, x := range exceptions {
		key := fmt.Sprintf("%q %q", x.Context, x.Individuals)
		if place, seen := places[key]; seen {
			cases[place].statements = append(cases[place].statements, x.Statement)
		} else {
			places[key] = len(cases)
			cases = append(cases, ckrTie{first: x, statements: []*dl.Statement{x.Statement}})
		}
	}
	var distinct []ckrTie
	for _, c := range cases {
		if at := slices.IndexFunc(distinct, func(old ckrTie) bool { return slices.Equal(old.statements, c.statements) }); at >= 0 {
			distinct[at].others++
		} else {
			distinct = append(distinct, c)
		}
	}
	for _, c := range distinct {
		l.reportStandoff(c, ordered)
	}
}

func (l *linter) reportStandoff(c ckrTie, ordered bool) {
	var texts, names []string
	for _, statement := range c.statements {
		texts = append(texts, l.printer.Statement(statement))
	}
	for _, individual := range c.first.Individuals {
		names = append(names, l.printer.Name(individual))
	}
	verb, models, advice := "tie", "justified", "assert in the context which conclusion holds"
	if ordered {
		models, advice = "preferred", advice+", or give the default that should win to a nearer context"
	}
	if len(texts) == 1 {
		verb = "is overridden in only some " + models + " models"
	}
	message := fmt.Sprintf("%s %s for %s in %s", explain.List(texts), verb, explain.List(names), l.printer.Name(c.first.Context))
	if c.others > 0 {
		message += ", and in " + explain.Count(c.others, "more case", "more cases")
	}
	l.Findings = append(l.Findings, Finding{
		Check: Tie, Pos: blame(c.statements), Message: message, Axioms: l.cite(c.statements...), Advice: advice,
	})
}

// restated reports the defaults that repeat another of their section, or a strict axiom of it.
// One that repeats a default of another context is nearer, and so says more.
func (l *linter) restated(section []*dl.Statement) {
	p, first := redundancy{l, map[*dl.Statement]bool{}}, map[string]*dl.Statement{}
	for _, statement := range proof.Strict(section) {
		first[dl.Printer{}.Axiom(statement.Axiom)] = statement
	}
	for _, statement := range section {
		switch text := (dl.Printer{}).Axiom(statement.Axiom); {
		case !statement.Defeasible || !ckr.Accepts(statement):
		case first[text] == nil:
			first[text] = statement
		case first[text].Defeasible && first[text].Persistent != statement.Persistent:
		case first[text].Defeasible:
			p.report(statement, "repeats a default", first[text])
		default:
			p.reportImplied(statement, []*dl.Statement{first[text]})
		}
	}
}
