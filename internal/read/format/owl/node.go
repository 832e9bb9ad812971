// Package owl translates OWL's structural syntax into axioms.
//
// The functional syntax and OWL/XML are two spellings of the same tree of
// constructs. Their readers build that tree for one axiom at a time, and hand it to a [Translator].
package owl

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/read/format"
)

// A Node is a construct with its arguments, a name, or a literal.
type Node struct {
	// Construct is a name of the functional syntax, such as SubClassOf. It is "" for names and literals.
	Construct string
	Args      []Node
	// Term is set for a name.
	Term *format.Term
	// Text, Language and Datatype are those of a literal or number. The datatype is as it was spelt.
	Text, Language, Datatype string
	// Offset is where it starts in its source.
	Offset int
	// IsName is for a reader that sets Term later. Until then, Text has the spelling.
	IsName bool
}

// A Stack builds the tree of one axiom in memory that the next one uses again.
type Stack struct{ open, closed []Node }

// Push adds a node to the arguments of the construct being read.
func (s *Stack) Push(n Node) { s.open = append(s.open, n) }

// Mark returns the place at which the arguments of a construct start.
func (s *Stack) Mark() int { return len(s.open) }

// Args takes the nodes that were pushed since a mark.
func (s *Stack) Args(mark int) []Node {
	start := len(s.closed)
	s.closed, s.open = append(s.closed, s.open[mark:]...), s.open[:mark]
	return s.closed[start:]
}

// Reset ends the life of all nodes.
func (s *Stack) Reset() { s.open, s.closed = s.open[:0], s.closed[:0] }

// An arity is how many arguments a construct takes, not counting annotations.
type arity struct{ least, most int }

const many = math.MaxInt

// Lists take one operand too, which OWL forbids but its tools write.
var constructs = map[string]arity{
	"Declaration": {1, 1}, "Class": {1, 1}, "ObjectProperty": {1, 1}, "NamedIndividual": {1, 1},
	"DataProperty": {1, 1}, "AnnotationProperty": {1, 1}, "Datatype": {1, 1},

	"Annotation": {2, 2}, "AnnotationAssertion": {3, 3}, "SubAnnotationPropertyOf": {2, 2},
	"AnnotationPropertyDomain": {2, 2}, "AnnotationPropertyRange": {2, 2},

	"ObjectIntersectionOf": {1, many}, "ObjectUnionOf": {1, many}, "ObjectComplementOf": {1, 1}, "ObjectOneOf": {1, many},
	"ObjectSomeValuesFrom": {2, 2}, "ObjectAllValuesFrom": {2, 2}, "ObjectHasValue": {2, 2}, "ObjectHasSelf": {1, 1},
	"ObjectMinCardinality": {2, 3}, "ObjectMaxCardinality": {2, 3}, "ObjectExactCardinality": {2, 3},
	"ObjectInverseOf": {1, 1}, "ObjectPropertyChain": {1, many},

	"DataSomeValuesFrom": {2, many}, "DataAllValuesFrom": {2, many}, "DataHasValue": {2, 2},
	"DataMinCardinality": {2, 3}, "DataMaxCardinality": {2, 3}, "DataExactCardinality": {2, 3},
	"DataIntersectionOf": {1, many}, "DataUnionOf": {1, many}, "DataComplementOf": {1, 1}, "DataOneOf": {1, many},
	"DatatypeRestriction": {1, many},

	"SubClassOf": {2, 2}, "EquivalentClasses": {1, many}, "DisjointClasses": {1, many}, "DisjointUnion": {2, many},
	"SubObjectPropertyOf": {2, 2}, "EquivalentObjectProperties": {1, many}, "DisjointObjectProperties": {1, many},
	"InverseObjectProperties": {2, 2}, "ObjectPropertyDomain": {2, 2}, "ObjectPropertyRange": {2, 2},
	"FunctionalObjectProperty": {1, 1}, "InverseFunctionalObjectProperty": {1, 1}, "ReflexiveObjectProperty": {1, 1},
	"IrreflexiveObjectProperty": {1, 1}, "SymmetricObjectProperty": {1, 1}, "AsymmetricObjectProperty": {1, 1},
	"TransitiveObjectProperty": {1, 1},

	"SameIndividual": {1, many}, "DifferentIndividuals": {1, many}, "ClassAssertion": {2, 2},
	"ObjectPropertyAssertion": {3, 3}, "NegativeObjectPropertyAssertion": {3, 3},

	"SubDataPropertyOf": {2, 2}, "EquivalentDataProperties": {1, many}, "DisjointDataProperties": {1, many},
	"DataPropertyDomain": {2, 2}, "DataPropertyRange": {2, 2}, "FunctionalDataProperty": {1, 1},
	"DataPropertyAssertion": {3, 3}, "NegativeDataPropertyAssertion": {3, 3}, "DatatypeDefinition": {2, 2},
	"HasKey": {1, many}, "DLSafeRule": {0, many}, "DescriptionGraphRule": {0, many},
}

// lookUp returns the proper spelling of a construct that may be written in any letter case, or "".
func lookUp(word string) (string, arity) {
	if a, ok := constructs[word]; ok {
		return word, a
	}
	for name, a := range constructs {
		if strings.EqualFold(name, word) {
			return name, a
		}
	}
	return "", arity{}
}

func constructNames() []string { return slices.Collect(maps.Keys(constructs)) }

// IsConstruct reports whether a word names an axiom, entity or expression, in any letter case.
func IsConstruct(word string) bool {
	name, _ := lookUp(word)
	return name != ""
}
