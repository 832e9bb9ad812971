package obo

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// maxWords is the length of the longest chain.
const maxWords = 8

// A clause is a line that holds identifiers.
type clause struct {
	line
	ids        [maxWords]string
	count      int
	qualifiers []qualifier
	marks      format.Marks
}

// clause parses a line that must have from least to most identifiers. An empty one is passed over.
func (r *reader) clause(l line, least, most int) (c clause, ok bool) {
	c.line = l
	value, qualifiers := l.split()
	for rest := value; rest != ""; c.count++ {
		c.ids[min(c.count, maxWords-1)], rest = cutWord(rest)
	}
	if strings.HasSuffix(l.value, "}") && strings.Contains(l.value[len(withoutComment(l.value)):], "defeasible") {
		r.b.Warn(l.at, `put the qualifiers before the "!"`, "these qualifiers are part of a comment, so they mark no default")
	}
	switch {
	case c.count == 0 && l.tag != "id":
		r.b.Warn(l.at, "", "%s has no value", l.tag)
	case format.IndexUnescaped(value, "{") >= 0:
		r.b.Fail(l.valuePos(), `write them like {defeasible="true", rank="1"}`, "cannot read the qualifiers of this line")
	case c.count < least:
		r.b.Fail(l.valuePos(), "", "too few identifiers for %s, which needs %d", l.tag, least)
	case c.count > most:
		r.b.Fail(l.valuePos(), `start a comment with "!"`, "too many identifiers for %s, which takes %d", l.tag, most)
	default:
		c.qualifiers = qualifiers
		r.note(&c.marks, qualifiers)
		return c, true
	}
	return c, false
}

// note takes in qualifiers as the annotations of an axiom (5.7).
func (r *reader) note(marks *format.Marks, qualifiers []qualifier) {
	for _, q := range qualifiers {
		switch key := unescape(q.key); {
		case strings.EqualFold(key, "rank"):
			marks.Note(format.Multipref+"rank", q.value)
		case strings.HasSuffix(key, ":hasAxiomType"):
			marks.Note(format.CKR+"hasAxiomType", q.value)
		default:
			marks.Note(dl.Name(r.iri(key)), q.value)
		}
	}
}

// checkUnmarked warns if a clause that states no axiom is marked as a default.
func (r *reader) checkUnmarked(c *clause) {
	if c.marks.Defeasible {
		r.b.Warn(c.at, "put the qualifier on a line such as is_a", "this marks no axiom as a default")
	}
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
