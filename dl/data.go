package dl

// OWL's other axioms about a data property p are stated with [DataRestriction]:
// a domain is ≥1 p.Literal ⊑ C, a range ⊤ ⊑ ≤0 p.¬R, functionality
// ⊤ ⊑ ≤1 p.Literal, and an assertion (≥1 p.{v})(a).

// A DataRestriction bounds how many values in a range an element has for a data property.
// OWL's "some R" is at least 1 in R, "value v" is at least 1 in {v}, and "only R" is at most 0 in ¬R.
type DataRestriction struct {
	Pos
	Property Name
	// AtMost makes N an upper bound, where it is otherwise a lower one.
	AtMost bool
	N      int
	Range  DataRange
}

// SubDataProperty says that every value of one data property is a value of another.
type SubDataProperty struct{ Sub, Super Name }

// A DataRange describes a set of values.
type DataRange interface{ dataRange() }

type (
	// Datatype is the values of a datatype that meet all the facets, as in integer[>= 18].
	Datatype struct {
		Name   Name
		Facets []Facet
	}

	// DataOneOf is {v, w, …}.
	DataOneOf struct{ Values []Literal }

	// DataNot is the values outside a range.
	DataNot struct{ Of DataRange }

	// DataAnd is the values in all of its ranges.
	DataAnd struct{ Operands []DataRange }

	// DataOr is the values in any of its ranges.
	DataOr struct{ Operands []DataRange }
)

// A Facet narrows a datatype. Its name is an IRI, such as that of xsd:minInclusive.
type Facet struct {
	Name  Name
	Value Literal
}

// A Literal is a value as it was written.
type Literal struct {
	Text string
	// Datatype is xsd:string for plain text, and rdf:langString for text with a language.
	Datatype Name
	Language string
}

// RDFSLiteral names the datatype of all values.
const RDFSLiteral Name = "http://www.w3.org/2000/01/rdf-schema#Literal"

func (DataRestriction) concept() {}
func (SubDataProperty) axiom()   {}

func (Datatype) dataRange()  {}
func (DataOneOf) dataRange() {}
func (DataNot) dataRange()   {}
func (DataAnd) dataRange()   {}
func (DataOr) dataRange()    {}
