package obo

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// termStanza translates a [Term] (5.2.1).
func (r *reader) termStanza(subject *format.Term, id string, s stanza) {
	class := r.b.DeclareClass(subject)
	for _, l := range s.lines {
		switch l.tag {
		case "is_a", "equivalent_to", "disjoint_from":
			if c, ok := r.clause(l, 1, 1); ok {
				r.b.Add(relateClasses(l.tag, narrow(class, r.condition(&c)), r.class(c.ids[0], l.at)), l.at, c.marks)
			}
		case "relationship":
			if c, ok := r.clause(l, 2, 2); ok {
				r.relationship(subject, &c)
			}
		case "intersection_of":
			if c, ok := r.clause(l, 1, 2); ok {
				r.addOperand(class, id, &c)
			}
		case "union_of":
			if c, ok := r.clause(l, 1, 1); ok {
				r.addOperand(class, id, &c)
			}
		default:
			r.annotation(subject, dl.KindClass, l)
		}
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

func (r *reader) relationship(subject *format.Term, c *clause) {
	if r.isMetadata(r.term(c.ids[0], c.at)) {
		r.propertyValue(subject, c.line)
		return
	}
	sub := narrow(r.b.Class(subject), r.condition(c))
	if super := r.restriction(c); super != nil {
		r.b.Add(dl.SubClass{Sub: sub, Super: super}, c.at, c.marks)
	}
}

// condition returns what gci_relation and gci_filler narrow the term of a clause to (5.2.2), or nil.
func (r *reader) condition(c *clause) dl.Concept {
	relation, filler := c.qualifier("gci_relation"), c.qualifier("gci_filler")
	switch {
	case relation != "" && filler != "":
		return dl.Some{Role: r.role(relation, c.at), Filler: r.class(filler, c.at)}
	case relation != "" || filler != "":
		r.b.Fail(c.valuePos(), "", "gci_relation and gci_filler must be given together")
	}
	return nil
}

func narrow(class, condition dl.Concept) dl.Concept {
	if condition == nil {
		return class
	}
	return dl.And{Operands: []dl.Concept{class, condition}}
}

// A definition gathers the intersection_of or the union_of lines of a term, from all its stanzas. They make one axiom.
type definition struct {
	class, condition dl.Concept
	isUnion          bool
	operands         []dl.Concept
	partial          bool // a line had to be left out
	at               dl.Pos
	marks            format.Marks
}

type definitionKey struct {
	id      string
	isUnion bool
}

func (r *reader) addOperand(class dl.Concept, id string, c *clause) {
	key := definitionKey{id, c.tag == "union_of"}
	d := r.definitionOf[key]
	if d == nil {
		d = &definition{class: class, isUnion: key.isUnion, operands: make([]dl.Concept, 0, 2), at: c.at}
		r.definitionOf[key] = d
		r.definitions = append(r.definitions, d)
	}
	r.note(&d.marks, c.qualifiers)
	if condition := r.condition(c); condition != nil {
		if d.condition != nil && d.condition != condition {
			r.b.Fail(c.valuePos(), "all its lines make one axiom", "this definition has another gci_relation or gci_filler on an earlier line")
		}
		d.condition = condition
	}
	switch operand := r.operand(c); {
	case operand == nil:
		d.partial = true
	case !isRepeated(operand, d.operands):
		d.operands = append(d.operands, operand)
	}
}

func (r *reader) operand(c *clause) dl.Concept {
	if c.count == 1 {
		return r.class(c.ids[0], c.at)
	}
	if r.isMetadata(r.term(c.ids[0], c.at)) {
		// To leave the line out would widen the definition.
		r.b.Warn(c.at, "remove this line, or is_metadata_tag", "%s is a metadata tag, which OBO forbids in a definition; here it is read as a relation", c.ids[0]) // 4.2
	}
	return r.restriction(c)
}

// isRepeated reports whether a definition has an operand already (4.1.1). A repeat does no
// harm, except that it hides a definition of one line, so it is sought only among the first few.
func isRepeated(operand dl.Concept, operands []dl.Concept) bool {
	const few = 16
	_, incomparable := operand.(dl.And)
	return !incomparable && slices.Contains(operands[:min(len(operands), few)], operand)
}

func (r *reader) define(d *definition) {
	subject, meaning := narrow(d.class, d.condition), format.Intersection(d.operands)
	if d.isUnion {
		meaning = format.Union(d.operands)
	}
	if d.partial {
		// The other lines are still necessary, but no longer sufficient.
		r.b.Add(dl.SubClass{Sub: subject, Super: meaning}, d.at, d.marks)
		return
	}
	if len(d.operands) == 1 {
		r.b.Warn(d.at, "add the other lines, or write is_a or equivalent_to", "this definition has one line, so the term is equivalent to it")
	}
	r.b.Add(dl.Equivalent{Concepts: []dl.Concept{subject, meaning}}, d.at, d.marks)
}
