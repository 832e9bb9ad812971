package obo

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// A typedef is all the [Typedef] stanzas of one identifier (4.1.1).
type typedef struct {
	id    string
	at    dl.Pos
	lines []line
	xref  string // what the identifier is shorthand for, or ""
}

// A relation is what a file's typedefs say about a term that changes the meaning of its uses.
type relation struct{ metadata, classLevel, transitive bool }

func (r *reader) relation(t *format.Term) relation {
	if declared := r.relations[t]; declared != nil {
		return *declared
	}
	return relation{metadata: t.AnnotationProperty}
}

// ownRelation returns the relation of a term that this file declares, to be filled in.
func (r *reader) ownRelation(t *format.Term) *relation {
	if r.relations[t] == nil {
		r.relations[t] = &relation{}
	}
	return r.relations[t]
}

func (r *reader) isMetadata(t *format.Term) bool { return r.relation(t).metadata }

// declareRelation makes a typedef an annotation property or a role (5.1).
func (r *reader) declareRelation(t *typedef) {
	term := r.term(stanza{lines: t.lines}.id(), t.at)
	if t.xref != "" {
		r.b.KB.Vocabulary.AddAlias(term.Name, t.id)
	}
	declared := r.ownRelation(term)
	for _, l := range t.lines {
		value, qualifiers := l.split()
		switch truth, _ := format.ParseTruth(value); {
		case !truth:
		case l.tag == "is_metadata_tag":
			declared.metadata = true
		case l.tag == "is_class_level":
			declared.classLevel = true
		case l.tag == "is_transitive":
			var marks format.Marks
			r.note(&marks, qualifiers)
			declared.transitive = declared.transitive || !marks.Defeasible
		}
	}
	if declared.metadata {
		term.AnnotationProperty = true
		return
	}
	r.b.Role(term)
	r.checkSingleValues(t)
}

// checkSingleValues warns of two values for a tag that takes one (4.4), where the axioms depend on it.
func (r *reader) checkSingleValues(t *typedef) {
	first := map[string]string{}
	for _, l := range t.lines {
		value, reading := l.text(), "both hold"
		switch {
		case l.tag == "domain" || l.tag == "range":
		case characteristics[l.tag] != "" || l.tag == "is_class_level":
			value, reading = strings.ToLower(value), "true holds"
		default:
			continue
		}
		if first[l.tag] == "" {
			first[l.tag] = value
		} else if first[l.tag] != value {
			r.b.Warn(l.at, "OBO allows one", "%s has two values for %s, %s and %s: %s", t.id, l.tag, first[l.tag], value, reading)
		}
	}
}

var characteristics = map[string]string{
	"is_transitive": "Transitive", "is_symmetric": "Symmetric", "is_asymmetric": "Asymmetric", "is_reflexive": "Reflexive",
	"is_functional": "Functional", "is_inverse_functional": "InverseFunctional",
}

// typedefStanza translates a [Typedef] (5.4).
func (r *reader) typedefStanza(subject *format.Term, s stanza) {
	if r.isMetadata(subject) {
		return
	}
	role := r.b.Role(subject)
	for _, l := range s.lines {
		switch l.tag {
		case "is_a", "inverse_of", "equivalent_to", "disjoint_from", "transitive_over", "intersection_of", "union_of":
			if c, ok := r.clause(l, 1, 1); ok {
				r.b.Add(relateRoles(l.tag, role, r.role(c.ids[0], l.at)), l.at, c.marks)
			}
		case "holds_over_chain", "equivalent_to_chain":
			if c, ok := r.clause(l, 2, maxWords); ok {
				r.chain(role, &c)
			}
		case "domain":
			if c, ok := r.clause(l, 1, 1); ok {
				r.b.Add(dl.Domain{Role: role, Concept: r.class(c.ids[0], l.at)}, l.at, c.marks)
			}
		case "range":
			if c, ok := r.clause(l, 1, 1); ok {
				r.b.Add(dl.Range{Role: role, Concept: r.class(c.ids[0], l.at)}, l.at, c.marks)
			}
		case "relationship": // between relations, it is an annotation
			r.propertyValue(subject, l)
		default:
			if word := characteristics[l.tag]; word == "" {
				r.annotation(subject, dl.KindRole, l)
			} else if c, ok := r.flag(l); ok {
				r.b.Add(format.Characteristic(word, role), l.at, c.marks)
			}
		}
	}
}

// chain adds r ∘ s ⊑ t. OWL cannot state the converse, which equivalent_to_chain adds, but can state what
// follows from it: t ∘ s ⊑ t if s is transitive, and r ∘ t ⊑ t if r is. The table in 5.4 has t ∘ r for the
// latter, which does not follow.
func (r *reader) chain(role dl.Role, c *clause) {
	chain := format.Map(c.ids[:c.count], func(id string) dl.Role { return r.role(id, c.at) })
	r.b.Add(dl.SubRole{Chain: chain, Super: role}, c.at, c.marks)
	if c.tag != "equivalent_to_chain" || c.marks.Defeasible {
		return
	}
	if r.relation(r.term(c.ids[c.count-1], c.at)).transitive {
		r.b.Add(dl.SubRole{Chain: []dl.Role{role, chain[c.count-1]}, Super: role}, c.at, format.Marks{})
	}
	if r.relation(r.term(c.ids[0], c.at)).transitive {
		r.b.Add(dl.SubRole{Chain: []dl.Role{chain[0], role}, Super: role}, c.at, format.Marks{})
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
	case "union_of":
		return dl.SubRole{Chain: []dl.Role{other}, Super: role}
	}
	return dl.SubRole{Chain: []dl.Role{role}, Super: other}
}
