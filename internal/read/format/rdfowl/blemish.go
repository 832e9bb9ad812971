package rdfowl

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/spell"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// Triples that form no axiom draw a warning, since other tools read such files. The innermost class expression that
// they spoil becomes a foreign concept or, if there is none, the axiom a foreign axiom. So nothing is lost in silence.

// maxWarnings is how many blemishes are reported one by one.
const maxWarnings = 20

// spoil reports that the expression or axiom being read is malformed.
func (m *Mapper) spoil(advice, format string, args ...any) {
	if !m.spoilt {
		m.warn(advice, format+", so this axiom is not read in full", args...)
	}
	m.spoilt = true
}

func (m *Mapper) warn(advice, format string, args ...any) {
	if m.failed || m.comparing || len(m.warned) > maxWarnings {
		return
	}
	warning := dl.Diagnostic{Pos: m.g.Pos(m.at), Message: fmt.Sprintf(format, args...), Advice: advice}
	if slices.Contains(m.warned, warning) {
		return
	}
	if len(m.warned) == maxWarnings {
		warning.Message, warning.Advice = "there are more malformed axioms from here on", "mend those above first"
	}
	m.warned = append(m.warned, warning)
	m.b.Warnings = append(m.b.Warnings, warning)
}

// warnOnce is warn for a blemish that a term tends to have wherever it stands.
func (m *Mapper) warnOnce(t rdf.Term, advice, format string, args ...any) {
	if !m.is(t, warnedOf) {
		m.nodes[t].is |= warnedOf
		m.warn(advice, format, args...)
	}
}

// contain returns what read makes of a concept, or a foreign concept if that is spoilt.
func (m *Mapper) contain(read func() dl.Concept) dl.Concept {
	outer := m.spoilt
	m.spoilt = false
	concept := read()
	if m.spoilt {
		concept = dl.ForeignConcept{Construct: format.Malformed}
	}
	m.spoilt = outer
	return concept
}

// warnOfOutdated warns once of each word that came before OWL 2.
func (m *Mapper) warnOfOutdated(t rdf.Triple) {
	for _, term := range [...]rdf.Term{t.P, t.O} {
		if m.is(term, outdated) {
			m.warnOnce(term, "save the file with a current tool", "<%s> is older than OWL 2, and is read as its counterpart there", m.g.Value(term))
		}
	}
}

// mayBeLogical reports whether an IRI that its standard lacks may be a slip for a word that states or builds an axiom.
// Of one that resembles no word, it returns what is presumed.
func (m *Mapper) mayBeLogical(t rdf.Term, presumed bool) bool {
	if m.word(t) != 0 || m.g.Kind(t) != rdf.IRI {
		return false
	}
	namespace, local, ok := reserved(m.g.Value(t))
	if !ok || namespace == swrl || strings.HasPrefix(local, "_") {
		return false
	}
	w, known := m.resembles[t]
	if !known {
		w = nearestWord(local)
		m.resembles[t] = w
	}
	if w == 0 {
		return presumed
	}
	return w < annotatedSource || w == members || w == functional || w == characteristic || allDisjointClasses <= w && w <= rule
}

// nearestWord returns the word of any standard that a local name most resembles, or 0.
func nearestWord(local string) word {
	words := map[string]word{}
	for _, namespace := range []string{format.Multipref, format.RDF, format.RDFS, format.OWL} {
		maps.Copy(words, vocabulary[namespace])
	}
	if w, ok := words[local]; ok {
		return w
	}
	return words[spell.Nearest(local, slices.Sorted(maps.Keys(words)))]
}

// addUnknown stands in for a triple that is ignored for its unknown word, if that may have been meant as an axiom.
func (m *Mapper) addUnknown(t rdf.Triple, unknown rdf.Term, marks format.Marks) {
	inExpression := m.g.Kind(t.S) == rdf.Blank && m.is(t.S, anExpression) && unknown == t.P // which it then spoils
	if inExpression || !m.mayBeLogical(unknown, unknown == t.P && m.g.Kind(t.O) != rdf.Literal) {
		return
	}
	axiom := dl.ForeignAxiom{Construct: format.Malformed}
	if w := m.resembles[unknown]; w == subClassOf || w == typicallySubClassOf || w == disjointWith {
		axiom.Premise = m.Concept(t.S)
	}
	m.add(axiom, marks)
}
