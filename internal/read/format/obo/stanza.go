package obo

import (
	"iter"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// A stanza is a head such as [Term], and the lines up to the next.
type stanza struct {
	head  line
	lines []line
}

// stanzas yields the stanzas from an offset on, without the commonest annotations. Each is valid until the next.
func (r *reader) stanzas(offset int, number int32) iter.Seq[stanza] {
	return func(yield func(stanza) bool) {
		var s stanza
		for l := range lines(r.src, offset, number) {
			switch r.last = l; l.tag {
			case "synonym", "def", "namespace":
			case "[":
				if (s.head.tag != "" || len(s.lines) > 0) && !yield(s) {
					return
				}
				s = stanza{l, s.lines[:0]}
			default:
				s.lines = append(s.lines, l)
			}
		}
		if s.head.tag != "" || len(s.lines) > 0 {
			yield(s)
		}
	}
}

func (s stanza) id() string {
	for _, l := range s.lines {
		if l.tag == "id" {
			id, _ := l.split()
			return id
		}
	}
	return ""
}

func (r *reader) stanza(s stanza) {
	id, ids := s.id(), 0
	for _, l := range s.lines {
		switch l.tag {
		case "":
			r.b.Fail(l.at, `write "tag: value", or start a comment with "!"; `+format.CutShort, "this line has no tag")
		case "id":
			if ids++; ids > 1 || s.head.tag == "" {
				r.b.Fail(l.at, "put a line such as [Term] before it", "this id starts no stanza of its own")
			}
			r.clause(l, 1, 1)
		}
	}
	switch kind := s.head.value; {
	case kind == "":
	case kind != "[term]" && kind != "[typedef]" && kind != "[instance]":
		if !strings.HasSuffix(kind, "]") {
			r.b.Fail(s.head.at, format.CutShort, "the head of this stanza has no closing ]")
		} else if r.isNew(kind) {
			r.b.Warn(s.head.at, format.DidYouMean(kind, []string{"[Term]", "[Typedef]", "[Instance]"}, ""), "stanzas of the kind %.40s are ignored", kind)
		}
	case ids == 0:
		if len(s.lines) > 0 {
			r.b.Fail(s.head.at, "", "this stanza has no id")
		}
	case kind == "[term]":
		r.termStanza(r.term(id), s)
	case kind == "[typedef]":
		r.typedef(r.term(id), s)
	default:
		r.instance(r.term(id), s)
	}
}

func (r *reader) isNew(unknown string) bool {
	seen := r.unknownTags[unknown]
	r.unknownTags[unknown] = true
	return !seen
}

// maxWords is the length of the longest chain.
const maxWords = 8

// A clause is a line that holds identifiers.
type clause struct {
	ids        [maxWords]string
	count      int
	qualifiers []qualifier
	marks      format.Marks
}

// clause parses a line that must have from least to most identifiers. An empty one is passed over.
func (r *reader) clause(l line, least, most int) (c clause, ok bool) {
	value, qualifiers := l.split()
	for word := range strings.FieldsSeq(value) {
		if c.count < maxWords {
			c.ids[c.count] = word
		}
		c.count++
	}
	switch {
	case c.count == 0 && l.tag != "id":
		r.b.Warn(l.at, "", "%s has no value", l.tag)
	case strings.IndexByte(value, '{') >= 0:
		r.b.Fail(l.valuePos(), `write them like {defeasible="true", rank="1"}`, "cannot read the qualifiers of this line")
	case c.count < least:
		r.b.Fail(l.valuePos(), "", "too few identifiers for %s, which needs %d", l.tag, least)
	case c.count > most:
		r.b.Fail(l.valuePos(), `start a comment with "!"`, "too many identifiers for %s, which takes %d", l.tag, most)
	default:
		c.qualifiers, c.marks = qualifiers, r.marks(qualifiers)
		return c, true
	}
	return c, false
}

func (r *reader) marks(qualifiers []qualifier) (marks format.Marks) {
	for _, q := range qualifiers {
		switch {
		case strings.EqualFold(q.key, "rank"):
			marks.Note(format.Multipref+"rank", q.value)
		case strings.HasSuffix(q.key, ":hasAxiomType"):
			marks.Note(format.CKR+"hasAxiomType", q.value)
		case strings.Contains(q.key, ":") && strings.HasSuffix(q.key, "rank"):
			marks.Note(dl.Name(r.iri(q.key)), q.value)
		default:
			marks.Note(dl.Name(q.key), q.value)
		}
	}
	return marks
}

// qualifier returns the value of a qualifier, or "".
func (c *clause) qualifier(key string) string {
	for _, q := range c.qualifiers {
		if strings.EqualFold(q.key, key) {
			return q.value
		}
	}
	return ""
}

// flag parses a line whose value is true or false, and reports whether it is true.
func (r *reader) flag(l line) (clause, bool) {
	c, ok := r.clause(l, 1, 1)
	truth, valid := format.ParseTruth(c.ids[0])
	if ok && !valid {
		r.b.Fail(l.valuePos(), "", "%s must be true or false", l.tag)
	}
	return c, ok && truth
}

func (r *reader) class(id string) dl.Concept { return r.b.Class(r.term(id)) }

func (r *reader) role(id string) dl.Role { return r.b.Role(r.term(id)) }

var (
	annotationTags = []string{
		"id", "xref", "subset", "comment", "created_by", "creation_date", "property_value", "alt_id", "replaced_by", "consider", "is_anonymous",
		"builtin", "exact_synonym", "narrow_synonym", "broad_synonym", "related_synonym", "xref_analog", "xref_unk", "use_term", "is_cyclic",
		"is_anti_symmetric", "is_metadata_tag", "is_class_level", "expand_expression_to", "expand_assertion_to", "",
	}
	logicalTags = []string{
		"name", "is_obsolete", "is_a", "relationship", "intersection_of", "union_of", "disjoint_from", "equivalent_to", "instance_of",
		"domain", "range", "inverse_of", "transitive_over", "holds_over_chain", "is_transitive",
	}
)

// other handles the tags that all stanzas share.
func (r *reader) other(subject *format.Term, l line) {
	switch {
	case l.tag == "name":
		r.b.Annotate(subject.Name, format.RDFS+"label", l.text(), "")
	case l.tag == "is_obsolete":
		if _, obsolete := r.flag(l); obsolete {
			r.b.KB.Vocabulary.MarkObsolete(subject.Name)
		}
	case slices.Contains(annotationTags, l.tag) || !r.isNew(l.tag):
	case slices.Contains(logicalTags, l.tag):
		r.b.Warn(l.at, "", "the tag %s has no meaning in this kind of stanza, and is ignored", l.tag)
	default:
		r.b.Warn(l.at, format.DidYouMean(l.tag, logicalTags, ""), "the tag %.40q is unknown, and is ignored", l.tag)
	}
}
