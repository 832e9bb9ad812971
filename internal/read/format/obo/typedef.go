package obo

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// readTypedefs looks ahead at the relations, which terms use before the end of the file defines them.
func (r *reader) readTypedefs() {
	const head = "[typedef]"
	text := r.src.Text
	for offset := r.body; ; offset++ {
		next := strings.IndexByte(text[offset:], '[')
		if next < 0 {
			return
		}
		offset += next
		if !strings.EqualFold(text[offset:min(offset+len(head), len(text))], head) {
			continue
		}
		if before := strings.TrimRight(text[:offset], " \t\u00a0"); before != "" && !strings.HasSuffix(before, "\n") {
			continue
		}
		for s := range r.stanzas(offset, 0) {
			r.nameRelation(s)
			break
		}
	}
}

// nameRelation settles a relation's IRI. A word such as part_of is shorthand for its xref, and there RO and BFO come first.
func (r *reader) nameRelation(s stanza) {
	id, xref := s.id(), ""
	for _, l := range s.lines {
		if words := strings.Fields(l.text()); l.tag == "xref" && len(words) > 0 && strings.Contains(words[0], ":") {
			if xref == "" || strings.HasPrefix(words[0], "RO") || strings.HasPrefix(words[0], "BFO") {
				xref = words[0]
			}
		}
	}
	if id != "" && !strings.Contains(id, ":") {
		if xref != "" {
			r.terms[id] = r.term(xref)
			r.b.KB.Vocabulary.AddAlias(r.terms[id].Name, id)
		}
		r.b.Shorthands[id] = r.term(id).Name
	}
	for _, l := range s.lines {
		switch {
		case !strings.EqualFold(l.text(), "true"):
		case l.tag == "is_metadata_tag":
			r.term(id).AnnotationProperty = true
		case l.tag == "is_class_level":
			r.classLevel[r.term(id)] = true
		}
	}
	if id != "" && !r.term(id).AnnotationProperty {
		r.role(id)
	}
}

var characteristics = map[string]string{
	"is_transitive": "Transitive", "is_symmetric": "Symmetric", "is_asymmetric": "Asymmetric", "is_reflexive": "Reflexive",
	"is_functional": "Functional", "is_inverse_functional": "InverseFunctional",
}

func (r *reader) typedef(subject *format.Term, s stanza) {
	if subject.AnnotationProperty {
		return
	}
	role := r.b.Role(subject)
	var conjuncts []dl.Role
	for _, l := range s.lines {
		switch l.tag {
		case "is_a", "inverse_of", "equivalent_to", "disjoint_from", "transitive_over":
			if c, ok := r.clause(l, 1, 1); ok {
				r.b.Add(relateRoles(l.tag, role, r.role(c.ids[0])), l.at, c.marks)
			}
		case "holds_over_chain", "equivalent_to_chain":
			if c, ok := r.clause(l, 2, maxWords); ok {
				r.b.Add(dl.SubRole{Chain: format.Map(c.ids[:c.count], r.role), Super: role}, l.at, c.marks)
			}
		case "domain":
			if c, ok := r.clause(l, 1, 1); ok {
				r.b.Add(dl.Domain{Role: role, Concept: r.class(c.ids[0])}, l.at, c.marks)
			}
		case "range":
			if c, ok := r.clause(l, 1, 1); ok {
				r.b.Add(dl.Range{Role: role, Concept: r.class(c.ids[0])}, l.at, c.marks)
			}
		case "intersection_of", "union_of":
			if c, ok := r.clause(l, 1, 1); ok && l.tag == "union_of" {
				r.b.Add(relateRoles("is_a", r.role(c.ids[0]), role), l.at, c.marks)
			} else if ok {
				conjuncts = append(conjuncts, r.role(c.ids[0]))
				r.b.Add(relateRoles("is_a", role, r.role(c.ids[0])), l.at, c.marks)
			}
		case "relationship": // between relations, it is an annotation
		default:
			if word := characteristics[l.tag]; word == "" {
				r.other(subject, l)
			} else if c, ok := r.flag(l); ok {
				r.b.Add(format.Characteristic(word, role), l.at, c.marks)
			}
		}
	}
	if len(conjuncts) > 1 {
		r.b.Add(dl.RoleConjunction{Roles: conjuncts, Super: role}, s.head.at, format.Marks{})
	}
}

func relateRoles(tag string, role, other dl.Role) dl.Axiom {
	switch tag {
	case "inverse_of":
		return dl.InverseRoles{First: role, Second: other}
	case "equivalent_to":
		return dl.EquivalentRoles{Roles: []dl.Role{role, other}}
	case "disjoint_from":
		return dl.DisjointRoles{Roles: []dl.Role{role, other}}
	case "transitive_over":
		return dl.SubRole{Chain: []dl.Role{role, other}, Super: role}
	}
	return dl.SubRole{Chain: []dl.Role{role}, Super: other}
}
