// Package beyond tells which questions need more than EL, and which statements they need.
package beyond

import (
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/locality"
)

// Modules finds, for a consistent knowledge base, a small module of each signature. It is safe for concurrent use.
//
// Every assertion is in every ⊥-locality module. But unless something else in the module ties individuals to each
// other or to unnamed elements, a model of the question's own individuals and a model of the rest can stand side by
// side. The assertions about the rest are then left out.
type Modules struct {
	whole *locality.Index
	local func() *locality.Index
	// restrictions serves [Modules.WithConclusions].
	restrictions func() *locality.Index
	// beyondEL has the statements that EL does not use in full.
	beyondEL map[*dl.Statement]bool
	// global sums up the module of the empty signature.
	global summary
}

// A summary says what kinds of statement a module has.
type summary struct{ beyondEL, assertions, ties, rules bool }

// New takes the index of a knowledge base without contexts, and the statements that EL does not use in full.
func New(whole *locality.Index, beyondEL []*dl.Statement) *Modules {
	m := &Modules{whole: whole, beyondEL: make(map[*dl.Statement]bool, len(beyondEL))}
	m.local = sync.OnceValue(func() *locality.Index { return locality.NewLocal(whole.Statements()) })
	m.restrictions = sync.OnceValue(func() *locality.Index { return indexRestrictions(whole.Statements()) })
	for _, statement := range beyondEL {
		m.beyondEL[statement] = true
	}
	m.global = m.summarize(summary{}, whole.Globals())
	return m
}

func (m *Modules) summarize(s summary, places []int) summary {
	for _, place := range places {
		statement := m.whole.Statements()[place]
		_, rule := statement.Axiom.(dl.ForeignAxiom)
		s.beyondEL = s.beyondEL || m.beyondEL[statement]
		s.rules = s.rules || rule
		if isAssertion(statement) {
			s.assertions = true
		} else if !rule {
			s.ties = s.ties || ties(statement)
		}
	}
	return s
}

func isAssertion(statement *dl.Statement) bool {
	return !statement.Defeasible && locality.IsAssertion(statement.Axiom) && !mentions(statement, isUniversalRole)
}

func isUniversalRole(name dl.Name, _ dl.Kind) bool { return name == dl.OWLTopRole }

// ties reports whether a statement that is no assertion speaks of an individual, or of the universal role.
func ties(statement *dl.Statement) bool {
	if inclusion, ok := statement.Axiom.(dl.SubRole); ok && inclusion.Super.Name == dl.OWLTopRole {
		return false
	}
	return mentions(statement, func(name dl.Name, kind dl.Kind) bool { return kind == dl.KindIndividual || isUniversalRole(name, kind) })
}

func mentions(statement *dl.Statement, test func(dl.Name, dl.Kind) bool) (found bool) {
	dl.WalkAxiom(statement.Axiom, func(name dl.Name, kind dl.Kind) { found = found || test(name, kind) })
	return found
}

// A Topic is what a question is about.
type Topic struct {
	locality.Signature
	// Named are the individuals that it names. If there are none but the signature has individuals, it is about all.
	Named []dl.Name
}

// Add records the use of a name. It suits [dl.WalkAxiom].
func (t *Topic) Add(name dl.Name, kind dl.Kind) {
	t.Signature.Add(name, kind)
	if kind == dl.KindIndividual {
		t.Named = append(t.Named, name)
	}
}

// A Module is the statements that a question depends on.
type Module struct {
	// BeyondEL is set if EL does not use them all in full.
	BeyondEL bool
	// Whole is set if all the assertions are among them.
	Whole bool
	// Statements returns them in file order.
	Statements func() []*dl.Statement
}

// Whole returns the ⊥-locality module of a signature, which does not need the knowledge base to be consistent.
func (m *Modules) Whole(signature locality.Signature) Module {
	return m.wholeModule(signature, m.summarize(m.global, m.whole.NonGlobals(signature)))
}

func (m *Modules) wholeModule(signature locality.Signature, s summary) Module {
	return Module{BeyondEL: s.beyondEL, Whole: true, Statements: func() []*dl.Statement { return m.whole.At(m.whole.Module(signature)) }}
}

// Of returns the module of a topic.
func (m *Modules) Of(topic Topic) Module {
	s := m.summarize(m.global, m.whole.NonGlobals(topic.Signature))
	aboutAll := topic.Individuals && len(topic.Named) == 0
	if !s.assertions || s.ties || aboutAll || topic.Individuals && s.rules || slices.Contains(topic.Names, dl.OWLTopRole) {
		return m.wholeModule(topic.Signature, s)
	}
	statements := m.local().Of(slices.Concat(topic.Names, topic.Named))
	beyondEL := slices.ContainsFunc(statements, func(statement *dl.Statement) bool { return m.beyondEL[statement] })
	return Module{BeyondEL: beyondEL, Statements: func() []*dl.Statement { return statements }}
}

// NeedsMore returns a quick test of whether the module of a class may be beyond EL. It never wrongly says no.
func (m *Modules) NeedsMore() func(dl.Name) bool {
	var beyondEL, tying []int
	for place, statement := range m.whole.Statements() {
		if m.beyondEL[statement] {
			beyondEL = append(beyondEL, place)
		}
		if m.global.assertions && !isAssertion(statement) && ties(statement) {
			tying = append(tying, place)
		}
	}
	inWhole := m.whole.Reaching(beyondEL)
	if !m.global.assertions {
		return inWhole
	}
	inLocal, tied := m.local().Reaching(beyondEL), m.whole.Reaching(tying)
	return func(class dl.Name) bool { return inLocal(class) || tied(class) && inWhole(class) }
}
