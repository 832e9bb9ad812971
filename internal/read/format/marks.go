package format

import (
	"math"
	"strconv"
	"strings"

	"github.com/multipref/multipref/dl"
)

// Marks is what the annotations of an axiom say about its being a default.
// There are three conventions:
//
//	mp:defeasible true, and perhaps mp:rank 1      ours
//	any property whose local name is defeasible    DIP's, whose own ranks are cached results
//	ckr:hasAxiomType ckr:defeasible                CKRew's, or ckr:defeasibleCovers, or ckr:defeasibleTime for a persistent one
type Marks struct {
	Defeasible bool

	covers, time bool // it is marked for one of CKRew's relations
	rank         string
	unclear      string  // a value of defeasible that is neither true nor false
	misspelt     dl.Name // a property that was meant to be one of the above
}

// CheckMisplaced warns of an annotation that would mark a default if it were on an axiom instead of a term,
// or if it were spelt right.
func (b *Builder) CheckMisplaced(property dl.Name, value string, at dl.Pos) {
	if b.ordinary[property] {
		return
	}
	if property != CKR+"hasAxiomType" && !saysDefeasible(property) && !IsMisspelt(string(property)) {
		b.ordinary[property] = true
		return
	}
	var m Marks
	m.Note(property, value)
	b.warnOfMisspelt(m.misspelt, at)
	if m.Defeasible {
		b.Warn(at, "annotate the axiom itself", "this marks no axiom as a default")
	}
}

func saysDefeasible(property dl.Name) bool {
	const local = "defeasible"
	start := len(property) - len(local)
	return start >= 0 && strings.EqualFold(string(property[start:]), local) && (start == 0 || strings.IndexByte("#/:", property[start-1]) >= 0)
}

// Note takes in one annotation, whose value is an IRI or the text of a literal.
func (m *Marks) Note(property dl.Name, value string) {
	switch {
	case property == Multipref+"rank" || property == OBOInOWL+"rank": // what converters make of OBO's {rank="1"}
		m.rank = value
	case property == CKR+"hasAxiomType":
		m.covers = m.covers || value == CKR+"defeasibleCovers"
		m.time = m.time || value == CKR+"defeasibleTime"
		m.Defeasible = m.Defeasible || m.covers || m.time || saysDefeasible(dl.Name(value))
	case saysDefeasible(property):
		truth, ok := ParseTruth(value)
		if m.Defeasible = m.Defeasible || truth; !ok {
			m.unclear = strconv.Quote(value)
		}
	case IsMisspelt(string(property)):
		m.misspelt = property
	}
}

// Unclear reports whether defeasible has a value that is neither true nor false.
func (m *Marks) Unclear() bool { return m.unclear != "" }

func (b *Builder) mark(s *dl.Statement, m Marks) {
	s.Defeasible, s.Persistent = m.Defeasible, m.time
	if m.covers && m.time {
		b.Fail(s.Pos, "annotate it twice, with one owl:Axiom for each", "this axiom is marked both ckr:defeasibleCovers and ckr:defeasibleTime")
	}
	b.warnOfMisspelt(m.misspelt, s.Pos)
	if m.unclear != "" {
		b.Fail(s.Pos, "write true or false", "cannot tell whether this axiom is a default: defeasible is %s", m.unclear)
	}
	switch {
	case m.rank == "":
	case m.Defeasible:
		s.Rank = b.Rank(m.rank, s.Pos)
	case m.unclear == "":
		b.Warn(s.Pos, "to make it a default, annotate it with defeasible true", "this axiom has a rank, but is strict")
	}
}

// ParseTruth reads an xsd:boolean in any letter case.
func ParseTruth(text string) (truth, ok bool) {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "true", "1":
		return true, true
	case "false", "0":
		return false, true
	}
	return false, false
}

// Rank reads the rank of a default, and reports it if it is none.
func (b *Builder) Rank(text string, at dl.Pos) int {
	rank, ok := WholeNumber(text)
	if !ok {
		b.Fail(at, "a rank is a whole number from 0 up, and higher is more important", "%q is not a rank", text)
	}
	return rank
}

// WholeNumber reads a number from 0 up, which may be written like 1.0.
func WholeNumber(text string) (int, bool) {
	n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || n < 0 || n > math.MaxInt32 || n != math.Trunc(n) {
		return 0, false
	}
	return int(n), true
}

// The predicates that state a default in one triple.
const (
	TypicallySubClassOf    = Multipref + "typicallySubClassOf"
	TypicallySubPropertyOf = Multipref + "typicallySubPropertyOf"
)

// Typically returns the inclusion that an annotation of a term states as a default, or nil if it states none.
// OWL's tools make such an annotation of the triple when they convert a graph.
func (b *Builder) Typically(property dl.Name, subject, object *Term) dl.Axiom {
	switch {
	case object == nil:
	case property == TypicallySubClassOf:
		return dl.SubClass{Sub: b.Class(subject), Super: b.Class(object)}
	case property == TypicallySubPropertyOf:
		return dl.SubRole{Chain: []dl.Role{b.Role(subject)}, Super: b.Role(object)}
	}
	return nil
}
