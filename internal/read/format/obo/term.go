package obo

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// A definition gathers the intersection_of or the union_of lines of a term, which make one axiom.
type definition struct {
	operands []dl.Concept
	at       dl.Pos
	marks    format.Marks
}

func (d *definition) add(operand dl.Concept, at dl.Pos, marks format.Marks) {
	if d.operands == nil {
		d.operands, d.at = make([]dl.Concept, 0, 2), at
	}
	if marks != (format.Marks{}) {
		d.marks = marks
	}
	d.operands = append(d.operands, operand)
}

func (r *reader) termStanza(subject *format.Term, s stanza) {
	class := r.b.DeclareClass(subject)
	var intersection, union definition
	for _, l := range s.lines {
		switch l.tag {
		case "is_a", "equivalent_to", "disjoint_from":
			if c, ok := r.clause(l, 1, 1); ok {
				r.b.Add(relateClasses(l.tag, r.subject(class, l, &c), r.class(c.ids[0])), l.at, c.marks)
			}
		case "relationship":
			if c, ok := r.clause(l, 2, 2); ok && !r.term(c.ids[0]).AnnotationProperty {
				r.b.Add(dl.SubClass{Sub: r.subject(class, l, &c), Super: r.restriction(l, &c)}, l.at, c.marks)
			}
		case "intersection_of":
			if c, ok := r.clause(l, 1, 2); ok && c.count == 1 {
				intersection.add(r.class(c.ids[0]), l.at, c.marks)
			} else if ok {
				intersection.add(r.restriction(l, &c), l.at, c.marks)
			}
		case "union_of":
			if c, ok := r.clause(l, 1, 1); ok {
				union.add(r.class(c.ids[0]), l.at, c.marks)
			}
		case "alt_id":
			if c, ok := r.clause(l, 1, 1); ok {
				r.retire(c.ids[0])
			}
		default:
			r.other(subject, l)
		}
	}
	r.define(class, intersection, format.Intersection)
	r.define(class, union, format.Union)
}

// retire declares the identifier of a term that was merged into another, so that its use draws a warning.
func (r *reader) retire(id string) {
	r.class(id)
	r.b.KB.Vocabulary.MarkObsolete(r.term(id).Name)
}

func (r *reader) define(class dl.Concept, d definition, join func([]dl.Concept) dl.Concept) {
	if len(d.operands) == 1 {
		r.b.Warn(d.at, "add the other lines, or write is_a or equivalent_to", "this definition has one line, so the term is equivalent to it")
	}
	if len(d.operands) > 0 {
		r.b.Add(dl.Equivalent{Concepts: []dl.Concept{class, join(d.operands)}}, d.at, d.marks)
	}
}

func relateClasses(tag string, class, other dl.Concept) dl.Axiom {
	switch tag {
	case "equivalent_to":
		return dl.Equivalent{Concepts: []dl.Concept{class, other}}
	case "disjoint_from":
		return dl.Disjoint{Concepts: []dl.Concept{class, other}}
	}
	return dl.SubClass{Sub: class, Super: other}
}

// subject returns the left side of a clause: its term, narrowed by any gci_relation and gci_filler.
func (r *reader) subject(class dl.Concept, l line, c *clause) dl.Concept {
	relation, filler := c.qualifier("gci_relation"), c.qualifier("gci_filler")
	switch {
	case relation != "" && filler != "":
		return dl.And{Operands: []dl.Concept{class, dl.Some{Role: r.role(relation), Filler: r.class(filler)}}}
	case relation != "" || filler != "":
		r.b.Fail(l.valuePos(), "", "gci_relation and gci_filler must be given together")
	}
	return class
}

// restriction returns the concept of a relation and its filler: ∃r.C, unless qualifiers say otherwise.
func (r *reader) restriction(l line, c *clause) dl.Concept {
	relation := r.term(c.ids[0])
	role := r.b.Role(relation)
	if r.classLevel[relation] {
		return format.HasValue(role, r.b.Individual(r.term(c.ids[1])))
	}
	filler := r.class(c.ids[1])
	var parts []dl.Concept
	for _, q := range [...]struct{ key, bound string }{{"cardinality", "Exact"}, {"minCardinality", "Min"}, {"maxCardinality", "Max"}} {
		if text := c.qualifier(q.key); text != "" {
			n, ok := format.WholeNumber(text)
			if !ok {
				r.b.Fail(l.valuePos(), "", "%s must be a whole number", q.key)
			}
			if n == 0 && q.bound != "Min" {
				return dl.Not{Of: dl.Some{Role: role, Filler: filler}}
			}
			parts = append(parts, format.Cardinality(q.bound, n, role, filler))
		}
	}
	if strings.EqualFold(c.qualifier("all_only"), "true") {
		if strings.EqualFold(c.qualifier("all_some"), "true") {
			parts = append(parts, dl.Some{Role: role, Filler: filler})
		}
		parts = append(parts, dl.Only{Role: role, Filler: filler})
	}
	if parts == nil {
		return dl.Some{Role: role, Filler: filler}
	}
	return format.Intersection(parts)
}

func (r *reader) instance(subject *format.Term, s stanza) {
	individual := r.b.Individual(subject)
	for _, l := range s.lines {
		switch {
		case l.tag == "instance_of":
			if c, ok := r.clause(l, 1, 1); ok {
				r.b.Add(dl.ClassAssertion{Concept: r.class(c.ids[0]), Individual: individual}, l.at, c.marks)
			}
		case l.tag == "relationship" || l.tag == "property_value" && r.linksInstances(l):
			if c, ok := r.clause(l, 2, 2); ok && !r.term(c.ids[0]).AnnotationProperty {
				r.b.Add(dl.RoleAssertion{Role: r.role(c.ids[0]), Subject: individual, Object: r.b.Individual(r.term(c.ids[1]))}, l.at, c.marks)
			}
		default:
			r.other(subject, l)
		}
	}
}

// linksInstances reports whether a property_value relates two instances by a relation, as OBO 1.2 has it.
func (r *reader) linksInstances(l line) bool {
	value, _ := l.split()
	words := strings.Fields(value)
	return len(words) == 2 && !strings.Contains(value, `"`) && r.term(words[0]).Is(dl.KindRole)
}
