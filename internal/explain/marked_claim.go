package explain

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/sroel"
)

// marker is a class that no knowledge base can mention.
func marker() dl.Concept { return dl.Class{Name: "<marker>"} }

// A markedClaim is a typicalClaim in SROEL. It asks strict questions about one marked instance of the
// subject, for which a default T(C) ⊑ D is put in force by the axiom marker ⊓ C ⊑ D.
type markedClaim struct {
	typicalClaim
	// background has the stated axioms that can matter, and hardened that axiom for each default.
	background, hardened []*dl.Statement
	monotonic            Datalog
	// tries is how many more sets of defaults the search for an argument may test.
	tries int
}

// argumentTries bounds a search that takes exponential time in the number of conflicts.
const argumentTries = 200

func (w *writer) newMarkedClaim(subject, goal dl.Concept) *markedClaim {
	m := &markedClaim{tries: argumentTries}
	m.typicalClaim = typicalClaim{writer: w, reasoner: m, subject: subject, goal: goal, selection: "rational closure drops every default of a lower rank for it"}
	statements, rules := slices.Clone(w.KB.Statements), map[*dl.Statement]rule{}
	for _, statement := range w.KB.Statements {
		for _, r := range rulesOf(statement) {
			hard := &dl.Statement{Axiom: dl.SubClass{Sub: markedPart(r.sub), Super: r.super}}
			statements = append(statements, hard)
			rules[hard] = r
		}
	}
	e, err := sroel.NewEntailment(w.ctx, &dl.KB{Vocabulary: w.KB.Vocabulary, Statements: statements}, engine.Config{})
	if !w.ok(err) {
		return m
	}
	m.monotonic = e
	for _, statement := range e.Relevant(QueryOf(dl.SubClass{Sub: markedPart(subject), Super: goal})) {
		if r, hard := rules[statement]; hard {
			m.rules = append(m.rules, r)
			m.hardened = append(m.hardened, statement)
		} else {
			m.background = append(m.background, statement)
		}
	}
	// Shrinking spares the earlier statements, and a default is to be cited as background only if it must be.
	strict := proof.Strict(m.background)
	m.background = append(strict, slices.DeleteFunc(m.background, func(s *dl.Statement) bool { return !s.Defeasible })...)
	return m
}

func markedPart(concept dl.Concept) dl.Concept {
	return dl.And{Operands: []dl.Concept{marker(), concept}}
}

// rulesOf returns the defaults that a statement makes.
func rulesOf(statement *dl.Statement) (rules []rule) {
	if !statement.Defeasible || !sroel.Accepts(statement) {
		return nil
	}
	inclusions, _ := logic.DefaultInclusions(statement.Axiom)
	for _, d := range inclusions {
		rules = append(rules, rule{statement: statement, sub: d.Sub, super: d.Super, status: Applies})
	}
	return rules
}

// included reports whether some statements and defaults make every marked sub a super.
func (m *markedClaim) included(statements []*dl.Statement, defaults []int, sub, super dl.Concept) bool {
	statements = slices.Clip(statements)
	for _, d := range defaults {
		statements = append(statements, m.hardened[d])
	}
	return m.err == nil && m.askOver(m.monotonic, statements, dl.SubClass{Sub: markedPart(sub), Super: super}).Entailed
}

func (m *markedClaim) clashes(defaults []int) bool {
	return m.included(m.background, defaults, m.subject, dl.Bottom{})
}

func (m *markedClaim) follows(defaults []int) bool {
	return m.included(m.background, defaults, m.subject, m.goal)
}

func (m *markedClaim) prove(defaults []int, clash bool) Step {
	goal := m.goal
	if clash {
		goal = dl.Bottom{}
	}
	return m.shrink(func(statements []*dl.Statement) bool { return m.included(statements, defaults, m.subject, goal) })
}

func (m *markedClaim) shrink(suffices func([]*dl.Statement) bool) Step {
	statements, err := justify.Minimal(m.background, func(some []*dl.Statement) (bool, error) { return suffices(some), m.err })
	m.ok(err)
	return Step{Axioms: m.citeAll(statements)}
}

func (m *markedClaim) argument() ([]int, bool) { return m.argumentAmong(m.all(), nil) }

// argumentAmong gives up each default of a clash in turn, but for those that must be kept.
func (m *markedClaim) argumentAmong(defaults, kept []int) ([]int, bool) {
	m.tries--
	if m.tries < 0 || m.err != nil {
		return nil, false
	}
	if !m.clashes(defaults) {
		return defaults, m.follows(defaults)
	}
	clash := without(m.minimal(preferring(defaults, kept), m.clashes), kept)
	slices.SortStableFunc(clash, m.byRank)
	for i, d := range clash {
		if argument, found := m.argumentAmong(without(defaults, []int{d}), slices.Concat(kept, clash[:i])); found {
			return argument, true
		}
	}
	return nil, false
}

// admitDoubt takes back the claim that no choice of defaults leads to the goal, if not all were tried.
func (m *markedClaim) admitDoubt() {
	if m.tries < 0 && m.Reason == NoPath {
		m.conclude(NoPath, "The defaults that apply do not lead to it.")
		m.note("Some choice among the conflicting defaults might, but there are too many to try.")
	}
}

func (m *markedClaim) blockedPath() ([]int, Step, bool) {
	for d, r := range m.rules {
		leads := func(statements []*dl.Statement) bool {
			return m.included(statements, nil, m.subject, r.sub) && m.included(statements, nil, r.super, m.goal)
		}
		if m.clashes([]int{d}) && leads(m.background) && !m.included(m.background, nil, r.super, dl.Bottom{}) {
			return []int{d}, m.shrink(leads), true
		}
	}
	return nil, Step{}, false
}
