package obo

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// instanceStanza translates an [Instance] (5.5).
func (r *reader) instanceStanza(subject *format.Term, s stanza) {
	individual := r.b.Individual(subject)
	for _, l := range s.lines {
		switch l.tag {
		case "instance_of":
			if c, ok := r.clause(l, 1, 1); ok {
				r.b.Add(dl.ClassAssertion{Concept: r.class(c.ids[0], l.at), Individual: individual}, l.at, c.marks)
			}
		case "relationship":
			r.link(subject, l)
		case "property_value":
			r.instanceValues = append(r.instanceValues, instanceValue{subject, l})
		default:
			r.annotation(subject, dl.KindIndividual, l)
		}
	}
}

func (r *reader) link(subject *format.Term, l line) {
	switch c, ok := r.clause(l, 2, 2); {
	case !ok:
	case r.isMetadata(r.term(c.ids[0], l.at)):
		r.propertyValue(subject, l)
	default:
		r.b.Add(dl.RoleAssertion{Role: r.role(c.ids[0], l.at), Subject: subject.Name, Object: r.individual(c.ids[1], l.at)}, l.at, c.marks)
	}
}

// An instanceValue is a property_value of an instance. What it means is clear once all relations are known.
type instanceValue struct {
	subject *format.Term
	line
}

// instanceValue reads a property_value that leads by a relation to an identifier as an assertion. OBO 1.2 links
// instances so, and the annotation that 5.6 makes of it is that assertion too once it is written in RDF.
func (r *reader) instanceValue(v instanceValue) {
	value, _ := v.split()
	id, rest := cutWord(value)
	object, datatype := cutWord(rest)
	if object != "" && datatype == "" && !strings.Contains(object, `"`) && r.b.Term(r.iri(unescape(id))).Is(dl.KindRole) {
		r.link(v.subject, v.line)
	} else {
		r.propertyValue(v.subject, v.line)
	}
}
