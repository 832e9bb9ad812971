package rdfs

import (
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// warnOfSlips warns of the triples that are legal, but do not say what they were most likely meant to.
func (s *sorter) warnOfSlips() {
	for iri, at := range format.MisspeltTerms(s.graph) {
		s.warnings = append(s.warnings, format.Misspelt(iri, at))
	}
	s.warnOfDefaultsOfIndividuals()
}

// warnOfDefaultsOfIndividuals warns of a default whose subject has a type, and which nothing else shows to be a class.
func (s *sorter) warnOfDefaultsOfIndividuals() {
	if len(s.defaults) == 0 {
		return
	}
	isTyped, isClass := make([]bool, len(s.meanings)), make([]bool, len(s.meanings))
	for _, at := range s.data {
		if t := s.graph.Triples[at]; t.P == rdf.Type {
			isTyped[t.S], isClass[t.O] = true, true
			isClass[t.S] = isClass[t.S] || declaresClass(s.graph, t.O)
		}
	}
	for _, d := range s.schema {
		isClass[d.o] = true
		isClass[d.s] = isClass[d.s] || d.relation != typicalClass
	}
	for _, d := range s.schema {
		if isTyped[d.s] && !isClass[d.s] {
			isClass[d.s] = true // one warning is enough
			const advice = "state the default of a class that it belongs to; if it is a class too, give it the type rdfs:Class"
			s.warnings = append(s.warnings, usedAsClass(s.names.term(d.s), s.graph.Pos(int(d.at)), advice))
		}
	}
}

func declaresClass(g *rdf.Graph, typ rdf.Term) bool {
	return g.Value(typ) == rdf.RDFS+"Class" || g.Value(typ) == rdf.OWL+"Class"
}

func usedAsClass(name string, at dl.Pos, advice string) dl.Diagnostic {
	return dl.Diagnostic{Pos: at, Message: name + " is an individual, and is used here as a class", Advice: advice}
}

// isOnlyIndividual reports whether a term has a type of the graph's own, and is neither used nor declared as a class.
func (e *Engine) isOnlyIndividual(term rdf.Term) bool {
	if e.ranking.find(term, class) != noNode {
		return false
	}
	typed := false
	for _, at := range e.facts.about(term, anything) {
		if t := e.graph.Triples[at]; t.P == rdf.Type {
			if declaresClass(e.graph, t.O) {
				return false
			}
			typed = true
		}
	}
	return typed
}
