// Package functional writes concepts and axioms in the syntax of "OWL 2 Web Ontology Language:
// Structural Specification and Functional-Style Syntax", and whole ontologies of them.
package functional

import (
	"fmt"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/lazy"
)

// A Prefix abbreviates a namespace. Its name has no colon.
type Prefix struct{ Name, Namespace string }

// A Writer spells IRIs with its prefixes where it can. The zero value writes them in full.
type Writer struct {
	Prefixes []Prefix
	// Inexpressible names, in the plural, the last construct that OWL has no form for. What was written with it is void.
	Inexpressible string
}

// plainLocal is the part of SPARQL's local names that every reader takes.
var plainLocal = lazy.Regexp(`^[A-Za-z0-9_]([A-Za-z0-9_-]*)$`)

// IRI returns the text of a name.
func (w *Writer) IRI(name dl.Name) string {
	for _, prefix := range w.Prefixes {
		if local, ok := strings.CutPrefix(string(name), prefix.Namespace); ok && plainLocal().MatchString(local) {
			return prefix.Name + ":" + local
		}
	}
	return fullIRI(string(name))
}

func fullIRI(iri string) string { return "<" + Escaped(dl.Name(iri)) + ">" }

// Escaped returns an IRI without its angle brackets, and with escapes for the characters that would end it or its line.
func Escaped(iri dl.Name) string {
	plain := 0
	for plain < len(iri) && !needsEscape(rune(iri[plain])) {
		plain++
	}
	if plain == len(iri) {
		return string(iri)
	}
	var text strings.Builder
	for _, r := range iri {
		if needsEscape(r) {
			fmt.Fprintf(&text, "%%%02X", r)
		} else {
			text.WriteRune(r)
		}
	}
	return text.String()
}

func needsEscape(r rune) bool { return r <= '>' && (r <= ' ' || r == '<' || r == '>' || r == '"') }

var stringEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func quoted(text string) string { return `"` + stringEscapes.Replace(text) + `"` }

// Call returns a constructor with its operands.
func Call(constructor string, operands ...string) string {
	return constructor + "(" + strings.Join(operands, " ") + ")"
}

// Each returns the texts of some operands.
func Each[T any](operands []T, text func(T) string) []string {
	texts := make([]string, len(operands))
	for i, operand := range operands {
		texts[i] = text(operand)
	}
	return texts
}

func (w *Writer) refuse(construct string) string {
	w.Inexpressible = construct
	return ""
}

func (w *Writer) role(role dl.Role) string {
	switch {
	case role.In != nil:
		return w.refuse("eval expressions")
	case role.Inverse:
		return Call("ObjectInverseOf", w.IRI(role.Name))
	}
	return w.IRI(role.Name)
}

// Concept returns the class expression of a concept.
func (w *Writer) Concept(concept dl.Concept) string {
	switch c := concept.(type) {
	case dl.Class:
		return w.IRI(c.Name)
	case dl.Top:
		return w.IRI(dl.OWLThing)
	case dl.Bottom:
		return w.IRI(dl.OWLNothing)
	case dl.And:
		return w.connective("ObjectIntersectionOf", c.Operands, dl.OWLThing)
	case dl.Or:
		return w.connective("ObjectUnionOf", c.Operands, dl.OWLNothing)
	case dl.Not:
		return Call("ObjectComplementOf", w.Concept(c.Of))
	case dl.Nominal:
		return Call("ObjectOneOf", w.IRI(c.Individual))
	case dl.Self:
		return Call("ObjectHasSelf", w.role(c.Role))
	case dl.Some:
		return "ObjectSomeValuesFrom(" + w.role(c.Role) + " " + w.Concept(c.Filler) + ")"
	case dl.Only:
		return Call("ObjectAllValuesFrom", w.role(c.Role), w.Concept(c.Filler))
	case dl.AtMost:
		return Call("ObjectMaxCardinality", fmt.Sprint(c.N), w.role(c.Role), w.Concept(c.Filler))
	case dl.AtLeast:
		return Call("ObjectMinCardinality", fmt.Sprint(c.N), w.role(c.Role), w.Concept(c.Filler))
	case dl.DataRestriction:
		return w.dataRestriction(c)
	case dl.Typical:
		return w.refuse("uses of T other than as the whole left side of an inclusion")
	case dl.Eval:
		return w.refuse("eval expressions")
	}
	return w.refuse("constructs that were not understood")
}

// connective keeps to OWL's rule that there are at least two operands.
func (w *Writer) connective(constructor string, operands []dl.Concept, neutral dl.Name) string {
	switch len(operands) {
	case 0:
		return w.IRI(neutral)
	case 1:
		return w.Concept(operands[0])
	}
	return Call(constructor, Each(operands, w.Concept)...)
}

func (w *Writer) dataRestriction(r dl.DataRestriction) string {
	property := w.IRI(r.Property)
	outside, negated := r.Range.(dl.DataNot)
	switch {
	case r.AtMost && r.N == 0 && negated:
		return Call("DataAllValuesFrom", property, w.dataRange(outside.Of))
	case r.AtMost:
		return Call("DataMaxCardinality", fmt.Sprint(r.N), property, w.dataRange(r.Range))
	case r.N == 1:
		return Call("DataSomeValuesFrom", property, w.dataRange(r.Range))
	}
	return Call("DataMinCardinality", fmt.Sprint(r.N), property, w.dataRange(r.Range))
}

func (w *Writer) dataRange(dataRange dl.DataRange) string {
	switch r := dataRange.(type) {
	case dl.Datatype:
		if len(r.Facets) == 0 {
			return w.IRI(r.Name)
		}
		facets := Each(r.Facets, func(f dl.Facet) string { return w.IRI(f.Name) + " " + w.literal(f.Value) })
		return Call("DatatypeRestriction", w.IRI(r.Name), strings.Join(facets, " "))
	case dl.DataOneOf:
		return Call("DataOneOf", Each(r.Values, w.literal)...)
	case dl.DataNot:
		return Call("DataComplementOf", w.dataRange(r.Of))
	case dl.DataAnd:
		return Call("DataIntersectionOf", Each(r.Operands, w.dataRange)...)
	case dl.DataOr:
		return Call("DataUnionOf", Each(r.Operands, w.dataRange)...)
	}
	return w.refuse("constructs that were not understood")
}

func (w *Writer) literal(l dl.Literal) string {
	switch {
	case l.Language != "":
		return quoted(l.Text) + "@" + l.Language
	case l.Datatype == "":
		return quoted(l.Text)
	}
	return quoted(l.Text) + "^^" + w.IRI(l.Datatype)
}
