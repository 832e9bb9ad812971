package functional

import (
	"slices"
	"strconv"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// dipNamespace is that of the annotation by which DIP, the Protégé plug-in, knows a default.
const dipNamespace = "http://cair.za.net/"

// Mark returns the annotation by which our readers know a default.
func (w *Writer) Mark() string { return w.truth(format.Multipref + "defeasible") }

func (w *Writer) truth(property dl.Name) string {
	return Call("Annotation", w.IRI(property), w.literal(dl.Literal{Text: "true", Datatype: format.XSD + "boolean"}))
}

// Label returns the axiom that gives a term a label.
func (w *Writer) Label(name dl.Name, label string) string {
	return Call("AnnotationAssertion", w.IRI(format.RDFS+"label"), w.IRI(name), quoted(label))
}

// Statement returns the axioms that say what a statement does. A default has our annotations and DIP's.
func (w *Writer) Statement(s *dl.Statement) []string {
	var annotations []string
	if s.Defeasible {
		annotations = []string{w.Mark(), w.truth(dipNamespace + "defeasible")}
	}
	if s.Defeasible && s.Rank != 0 {
		rank := dl.Literal{Text: strconv.Itoa(s.Rank), Datatype: format.XSD + "integer"}
		annotations = append(annotations, Call("Annotation", w.IRI(format.Multipref+"rank"), w.literal(rank)))
	}
	axioms := []dl.Axiom{s.Axiom}
	if product, ok := s.Axiom.(dl.RoleInProduct); ok {
		axioms = []dl.Axiom{dl.Domain{Role: product.Role, Concept: product.From}, dl.Range{Role: product.Role, Concept: product.To}}
	}
	return Each(axioms, func(axiom dl.Axiom) string {
		constructor, operands := w.axiom(axiom)
		return Call(constructor, slices.Concat(annotations, operands)...)
	})
}

func (w *Writer) axiom(axiom dl.Axiom) (constructor string, operands []string) {
	switch a := axiom.(type) {
	case dl.SubClass:
		return "SubClassOf", []string{w.Concept(a.Sub), w.Concept(a.Super)}
	case dl.Equivalent:
		return "EquivalentClasses", Each(a.Concepts, w.Concept)
	case dl.Disjoint:
		return "DisjointClasses", Each(a.Concepts, w.Concept)
	case dl.SubRole:
		return w.subRole(a)
	case dl.EquivalentRoles:
		return "EquivalentObjectProperties", Each(a.Roles, w.role)
	case dl.DisjointRoles:
		return "DisjointObjectProperties", Each(a.Roles, w.role)
	case dl.InverseRoles:
		return "InverseObjectProperties", []string{w.role(a.First), w.role(a.Second)}
	case dl.Irreflexive:
		return "IrreflexiveObjectProperty", []string{w.role(a.Role)}
	case dl.Domain:
		return "ObjectPropertyDomain", []string{w.role(a.Role), w.Concept(a.Concept)}
	case dl.Range:
		return "ObjectPropertyRange", []string{w.role(a.Role), w.Concept(a.Concept)}
	case dl.SubDataProperty:
		return "SubDataPropertyOf", []string{w.IRI(a.Sub), w.IRI(a.Super)}
	case dl.ClassAssertion:
		return w.classAssertion(a)
	case dl.RoleAssertion:
		operands = []string{w.role(a.Role), w.IRI(a.Subject), w.IRI(a.Object)}
		if a.Negated {
			return "NegativeObjectPropertyAssertion", operands
		}
		return "ObjectPropertyAssertion", operands
	case dl.Same:
		return "SameIndividual", Each(a.Individuals, w.IRI)
	case dl.Different:
		return "DifferentIndividuals", Each(a.Individuals, w.IRI)
	case dl.RoleConjunction:
		return w.refuse("role conjunctions"), nil
	case dl.ProductInRole:
		return w.refuse("concept products on the left"), nil
	case dl.ForeignAxiom:
		return w.refuse(a.Construct + " axioms"), nil
	}
	return w.refuse("constructs that were not understood"), nil
}

func (w *Writer) subRole(a dl.SubRole) (constructor string, operands []string) {
	chain, super := Each(a.Chain, w.role), w.role(a.Super)
	switch {
	case len(chain) == 1:
		return "SubObjectPropertyOf", []string{chain[0], super}
	case slices.Equal(chain, []string{super, super}):
		return "TransitiveObjectProperty", []string{super}
	}
	return "SubObjectPropertyOf", []string{Call("ObjectPropertyChain", chain...), super}
}

// classAssertion writes a single value as the fact that an editor shows.
func (w *Writer) classAssertion(a dl.ClassAssertion) (constructor string, operands []string) {
	r, _ := a.Concept.(dl.DataRestriction)
	if oneOf, _ := r.Range.(dl.DataOneOf); !r.AtMost && r.N == 1 && len(oneOf.Values) == 1 {
		return "DataPropertyAssertion", []string{w.IRI(r.Property), w.IRI(a.Individual), w.literal(oneOf.Values[0])}
	}
	return "ClassAssertion", []string{w.Concept(a.Concept), w.IRI(a.Individual)}
}
