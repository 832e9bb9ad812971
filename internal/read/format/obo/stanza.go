package obo

import (
	"iter"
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
			switch l.tag {
			case "def", "namespace", "created_by", "creation_date", "subset", "comment":
			case "xref":
				if s.head.value == typedefHead {
					s.lines = append(s.lines, l)
				}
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

// id returns the identifier as it is written.
func (s stanza) id() string {
	for _, l := range s.lines {
		if l.tag == "id" {
			id, _ := l.split()
			return id
		}
	}
	return ""
}

// stanza translates a stanza. Several with one id are one frame (4.1.1), so what takes more than one line waits for the end.
func (r *reader) stanza(s stanza) {
	if s.head.tag == "" && len(s.lines) == 1 && s.lines[0].tag == "id" {
		r.b.Warn(s.lines[0].at, "name the ontology with the tag ontology, or put a line such as [Term] before it", "this id ends the header, and is ignored")
		return
	}
	id, ids := "", 0
	for _, l := range s.lines {
		switch l.tag {
		case "":
			r.b.Fail(l.at, `write "tag: value", or start a comment with "!"; `+format.CutShort, "this line has no tag")
		case "id":
			ids++
			if ids > 1 || s.head.tag == "" {
				r.b.Fail(l.at, "put a line such as [Term] before it", "this id starts no stanza of its own")
			}
			c, _ := r.clause(l, 1, 1)
			r.checkUnmarked(&c)
			id = c.ids[0]
		}
	}
	switch kind := s.head.value; {
	case kind == "":
	case kind != termHead && kind != typedefHead && kind != instanceHead:
		if !strings.HasSuffix(kind, "]") {
			r.b.Fail(s.head.at, format.CutShort, "the head of this stanza has no closing ]")
		} else if r.isNew(kind) {
			r.b.Warn(s.head.at, format.DidYouMean(kind, []string{"[Term]", "[Typedef]", "[Instance]"}, ""), "stanzas of the kind %.40s are ignored", kind)
		}
	case ids == 0:
		if len(s.lines) > 0 {
			r.b.Fail(s.head.at, "", "this stanza has no id")
		}
	case kind == termHead:
		r.termStanza(r.subjectOf(s, id), unescape(id), s)
	case kind == typedefHead:
		r.typedefStanza(r.subjectOf(s, id), s)
	default:
		r.instanceStanza(r.subjectOf(s, id), s)
	}
}

// subjectOf returns the term of a stanza's id, and warns if a stanza of another kind has that id too (4.1).
func (r *reader) subjectOf(s stanza, id string) *format.Term {
	plain, other := unescape(id), ""
	switch {
	case s.head.value != typedefHead && r.typedefs[plain] != nil:
		other = "a [Typedef]"
	case s.head.value == termHead && r.instances[plain]:
		other = "an [Instance]"
	}
	if other != "" {
		r.b.Warn(s.head.at, "give each its own id", "%s is also the id of %s, which OBO forbids", id, other)
	}
	if strings.IndexByte(plain, ':') < 0 {
		r.word(plain, s.head.at).HasStanza = true
	}
	return r.term(id, s.head.at)
}

func (r *reader) isNew(subject string) bool {
	seen := r.reported[subject]
	r.reported[subject] = true
	return !seen
}

func (r *reader) class(id string, at dl.Pos) dl.Concept { return r.b.Class(r.term(id, at)) }

func (r *reader) role(id string, at dl.Pos) dl.Role { return r.b.Role(r.term(id, at)) }

func (r *reader) individual(id string, at dl.Pos) dl.Name { return r.b.Individual(r.term(id, at)) }
