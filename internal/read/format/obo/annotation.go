package obo

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// logicalTags are those that have a meaning in some kind of stanza.
var logicalTags = []string{
	"name", "is_obsolete", "is_a", "relationship", "intersection_of", "union_of", "disjoint_from", "equivalent_to", "instance_of",
	"domain", "range", "inverse_of", "transitive_over", "holds_over_chain", "equivalent_to_chain", "is_transitive", "is_symmetric",
	"is_asymmetric", "is_reflexive", "is_functional", "is_inverse_functional",
}

// annotation handles the tags that all stanzas share (5.6), and those that state no axiom.
func (r *reader) annotation(subject *format.Term, kind dl.Kind, l line) {
	switch l.tag {
	case "name":
		r.b.Annotate(subject.Name, format.RDFS+"label", l.text(), "")
	case "synonym", "exact_synonym", "narrow_synonym", "broad_synonym", "related_synonym":
		text, rest, ok := cutQuoted(strings.TrimSpace(l.value))
		if ok && (l.tag == "exact_synonym" || isExact(rest)) && text != "" {
			r.b.KB.Vocabulary.AddSynonym(subject.Name, unescape(text))
		} else if ok && r.b.LooseSynonyms && text != "" {
			r.b.KB.Vocabulary.AddLooseSynonym(subject.Name, unescape(text))
		}
	case "is_obsolete":
		if _, obsolete := r.flag(l); obsolete {
			r.b.KB.Vocabulary.MarkObsolete(subject.Name)
		}
	case "alt_id":
		// It is the identifier of a term that was merged into this one. Its use should draw a warning.
		if c, ok := r.clause(l, 1, 1); ok {
			merged := r.term(c.ids[0], l.at)
			r.b.Declare(merged, kind)
			r.b.KB.Vocabulary.MarkObsolete(merged.Name)
		}
	case "property_value":
		r.propertyValue(subject, l)
	case "id", "xref", "subset", "comment", "created_by", "creation_date", "replaced_by", "consider", "is_anonymous", "builtin",
		"xref_analog", "xref_unk", "use_term", "is_cyclic", "is_anti_symmetric",
		"disjoint_over", "is_metadata_tag", "is_class_level", "expand_expression_to", "expand_assertion_to", "":
	default:
		r.ignore(l)
	}
}

// isExact reports whether what follows the text of a synonym starts with the scope EXACT.
func isExact(rest string) bool {
	const scope = "EXACT"
	rest = strings.TrimSpace(rest)
	if !hasPrefixFold(rest, scope) {
		return false
	}
	rest = rest[len(scope):]
	return rest == "" || rest[0] == '[' || !isVisible(rest[0])
}

func (r *reader) ignore(l line) {
	switch {
	case !r.isNew(l.tag):
	case slices.Contains(logicalTags, l.tag):
		r.b.Warn(l.at, "", "the tag %s has no meaning in this kind of stanza, and is ignored", l.tag)
	default:
		r.b.Warn(l.at, format.DidYouMean(l.tag, logicalTags, ""), "the tag %.40q is unknown, and is ignored", l.tag)
	}
}

// propertyValue reads a line that annotates a term with a literal or another term, as the same annotation is read in OWL.
func (r *reader) propertyValue(subject *format.Term, l line) {
	value, qualifiers := l.split()
	id, rest := cutWord(value)
	property := dl.Name(r.iri(unescape(id)))
	text, _, isLiteral := cutQuoted(rest)
	if !isLiteral {
		text, _ = cutWord(rest)
	}
	var marks format.Marks
	r.note(&marks, qualifiers)
	if (property == format.TypicallySubClassOf || property == format.TypicallySubPropertyOf) && !isLiteral && text != "" {
		marks.Defeasible = true
		r.b.Add(r.b.Typically(property, subject, r.term(text, l.at)), l.at, marks)
		return
	}
	r.checkUnmarked(&clause{line: l, marks: marks})
	r.b.CheckMisplaced(property, text, l.at)
	if isLiteral {
		r.b.Annotate(subject.Name, property, unescape(text), "")
	}
}
