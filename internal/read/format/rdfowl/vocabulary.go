package rdfowl

import (
	"strings"

	"github.com/multipref/multipref/internal/read/format"
)

// A word is an IRI that the mapping gives a meaning. Any other term is the word 0.
type word uint8

const (
	// The predicates of axioms.
	isA word = iota + 1
	subClassOf
	equivalentClass
	disjointWith
	disjointUnionOf
	subPropertyOf
	propertyChainAxiom
	equivalentProperty
	propertyDisjointWith
	domain
	rangeOf
	sameAs
	differentFrom
	hasKey
	typicallySubClassOf
	typicallySubPropertyOf

	// The predicates of expressions. On a name, the first few state an axiom.
	inverseOf
	intersectionOf
	unionOf
	complementOf
	oneOf
	onProperty
	onProperties
	onClass
	onDataRange
	someValuesFrom
	allValuesFrom
	hasValue
	hasSelf
	minCardinality
	maxCardinality
	cardinality
	onDatatype
	datatypeComplementOf
	withRestrictions
	propertyChain
	first
	rest

	// The predicates of the nodes that stand for an axiom.
	annotatedSource
	annotatedProperty
	annotatedTarget
	members
	sourceIndividual
	assertionProperty
	targetIndividual
	targetValue
	ruleBody
	ruleHead
	classPredicate
	propertyPredicate
	argument1
	argument2

	// The types.
	class
	objectProperty
	dataProperty
	annotationProperty
	anyProperty
	namedIndividual
	datatype
	functional
	characteristic // any but functional, which data properties have too
	deprecated
	allDisjointClasses
	allDisjointProperties
	allDifferent
	negativeAssertion
	rule
	variable
	dataAtom
	description
	axiomNode
	restriction
	selfRestriction

	// inert is for the reserved IRIs that state nothing on their own.
	inert
)

func (w word) buildsExpression() bool { return inverseOf <= w && w <= rest }

// bound returns the kind of a cardinality, as [format.Cardinality] takes it.
func (w word) bound() string { return [...]string{"Min", "Max", "Exact"}[w-minCardinality] }

const swrl = "http://www.w3.org/2003/11/swrl#"

// vocabulary lists the words by namespace.
var vocabulary = map[string]map[string]word{
	format.RDF: {
		"type": isA, "first": first, "rest": rest, "subject": annotatedSource, "predicate": annotatedProperty, "object": annotatedTarget,
		"Property": anyProperty, "Statement": description, "List": inert, "Seq": description, "Bag": description, "Alt": description, "value": inert,
	},
	format.RDFS: {
		"subClassOf": subClassOf, "subPropertyOf": subPropertyOf, "domain": domain, "range": rangeOf, "Class": class, "Datatype": datatype,
		"label": inert, "comment": inert, "seeAlso": inert, "isDefinedBy": inert, "member": inert, "Resource": inert,
		"ContainerMembershipProperty": inert,
	},
	format.OWL: {
		"equivalentClass": equivalentClass, "disjointWith": disjointWith, "disjointUnionOf": disjointUnionOf,
		"propertyChainAxiom": propertyChainAxiom, "equivalentProperty": equivalentProperty, "propertyDisjointWith": propertyDisjointWith,
		"sameAs": sameAs, "differentFrom": differentFrom, "hasKey": hasKey, "inverseOf": inverseOf,

		"intersectionOf": intersectionOf, "unionOf": unionOf, "complementOf": complementOf, "oneOf": oneOf,
		"onProperty": onProperty, "onProperties": onProperties, "onClass": onClass, "onDataRange": onDataRange,
		"someValuesFrom": someValuesFrom, "allValuesFrom": allValuesFrom, "hasValue": hasValue, "hasSelf": hasSelf,
		"minCardinality": minCardinality, "maxCardinality": maxCardinality, "cardinality": cardinality,
		"minQualifiedCardinality": minCardinality, "maxQualifiedCardinality": maxCardinality, "qualifiedCardinality": cardinality,
		"onDatatype": onDatatype, "datatypeComplementOf": datatypeComplementOf, "withRestrictions": withRestrictions,

		"annotatedSource": annotatedSource, "annotatedProperty": annotatedProperty, "annotatedTarget": annotatedTarget,
		"members": members, "distinctMembers": members, "sourceIndividual": sourceIndividual, "assertionProperty": assertionProperty,
		"targetIndividual": targetIndividual, "targetValue": targetValue,

		"Class": class, "ObjectProperty": objectProperty, "DatatypeProperty": dataProperty, "AnnotationProperty": annotationProperty,
		"OntologyProperty": annotationProperty, "NamedIndividual": namedIndividual, "DataRange": datatype, "FunctionalProperty": functional,
		"InverseFunctionalProperty": characteristic, "TransitiveProperty": characteristic, "SymmetricProperty": characteristic,
		"AsymmetricProperty": characteristic, "ReflexiveProperty": characteristic, "IrreflexiveProperty": characteristic,
		"DeprecatedClass": deprecated, "DeprecatedProperty": deprecated, "AllDisjointClasses": allDisjointClasses,
		"AllDisjointProperties": allDisjointProperties, "AllDifferent": allDifferent, "NegativePropertyAssertion": negativeAssertion,
		"Ontology": description, "Axiom": axiomNode, "Annotation": axiomNode, "Restriction": restriction,

		"imports": inert, "versionIRI": inert, "versionInfo": inert, "priorVersion": inert, "backwardCompatibleWith": inert,
		"incompatibleWith": inert, "deprecated": inert,
	},
	format.Multipref: {
		"typicallySubClassOf": typicallySubClassOf, "typicallySubPropertyOf": typicallySubPropertyOf, "defeasible": inert, "rank": inert, "semantics": inert,
	},
	swrl: {
		"Imp": rule, "body": ruleBody, "head": ruleHead, "classPredicate": classPredicate, "propertyPredicate": propertyPredicate,
		"argument1": argument1, "argument2": argument2, "Variable": variable, "DatavaluedPropertyAtom": dataAtom,
	},
}

// reserved splits an IRI that is in the namespace of a standard, unless it is one that may stand in axioms.
func reserved(iri string) (namespace, local string, ok bool) {
	for _, namespace := range []string{format.OWL, format.RDF, format.RDFS, format.Multipref, swrl} {
		if local, ok := strings.CutPrefix(iri, namespace); ok {
			usable := local == "Thing" || local == "Nothing" || strings.HasPrefix(local, "top") || strings.HasPrefix(local, "bottom")
			return namespace, local, !usable && !strings.Contains(local, "#")
		}
	}
	return "", "", false
}

// annotationNamespaces are those whose properties nearly every ontology uses for annotations, often undeclared.
var annotationNamespaces = []string{
	format.RDFS, "http://purl.org/dc/", "http://www.geneontology.org/formats/oboInOwl#", format.SKOS, format.OBO + "IAO_01", format.OBO + "IAO_00001",
}
