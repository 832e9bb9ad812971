package rdfowl

import (
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

const daml = "http://www.daml.org/2001/03/daml+oil#"

// draftNamespaces are those that OWL's words had in the drafts of OWL 2, with which Protégé 4 shipped.
var draftNamespaces = []string{"http://www.w3.org/2006/12/owl11#", "http://www.w3.org/2006/12/owl2#"}

// draftWords are the words of those drafts that OWL 2 has renamed.
var draftWords = map[string]word{
	"SelfRestriction": selfRestriction, "ObjectRestriction": restriction, "DataRestriction": restriction, "valuesFrom": onClass,
	"DataProperty": dataProperty, "FunctionalObjectProperty": functional, "FunctionalDataProperty": functional,
	"AntisymmetricProperty": characteristic, "propertyChain": propertyChain,
	"subObjectPropertyOf": subPropertyOf, "subDataPropertyOf": subPropertyOf,
	"equivalentObjectProperty": equivalentProperty, "equivalentDataProperty": equivalentProperty,
	"disjointObjectProperties": propertyDisjointWith, "disjointDataProperties": propertyDisjointWith,
	"objectPropertyDomain": domain, "dataPropertyDomain": domain, "objectPropertyRange": rangeOf, "dataPropertyRange": rangeOf,
	"subject": annotatedSource, "predicate": annotatedProperty, "object": annotatedTarget,
}

// damlWords are the words of DAML+OIL that OWL has renamed.
var damlWords = map[string]word{
	"toClass": allValuesFrom, "hasClass": someValuesFrom, "hasClassQ": onClass,
	"minCardinalityQ": minCardinality, "maxCardinalityQ": maxCardinality, "cardinalityQ": cardinality,
	"sameClassAs": equivalentClass, "samePropertyAs": equivalentProperty, "sameIndividualAs": sameAs, "differentIndividualFrom": differentFrom,
	"UniqueProperty": functional, "UnambiguousProperty": characteristic,
}

// characteristicNames gives the names that [format.Characteristic] has for the older ones.
var characteristicNames = map[string]string{"Antisymmetric": "Asymmetric", "Unambiguous": "InverseFunctional"}

// eachWord calls visit for each term of a graph that has a meaning in the mapping.
func eachWord(g *rdf.Graph, visit func(t rdf.Term, w word, isOutdated bool)) {
	find := func(namespace string, words map[string]word, isOutdated bool) {
		for local, w := range words {
			if t := g.FindIRI(namespace + local); t != rdf.None {
				visit(t, w, isOutdated)
			}
		}
	}
	for namespace, words := range vocabulary {
		find(namespace, words, false)
	}
	find(format.OWL, draftWords, true)
	for _, namespace := range draftNamespaces {
		find(namespace, vocabulary[format.OWL], true)
		find(namespace, draftWords, true)
	}
	for _, words := range []map[string]word{vocabulary[format.RDF], vocabulary[format.RDFS], vocabulary[format.OWL], damlWords} {
		find(daml, words, true)
	}
}

// renameDAMLClasses makes DAML+OIL's top and bottom classes OWL's.
func (m *Mapper) renameDAMLClasses() {
	for _, local := range []string{"Thing", "Nothing"} {
		if t := m.g.FindIRI(daml + local); t != rdf.None {
			m.nodes[t].term = m.b.Term(format.OWL + local)
		}
	}
}

// draftChain returns the list of roles that the left side of a role inclusion stands for in the drafts, or None.
func (m *Mapper) draftChain(sub rdf.Term) rdf.Term {
	switch {
	case m.g.Kind(sub) != rdf.Blank:
		return rdf.None
	case m.object(sub, first) != rdf.None:
		return sub
	}
	return m.object(sub, propertyChain)
}
