package obo

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// IRI returns what an identifier stands for (5.9.2), given the namespaces of the
// declared ID spaces and that of the identifiers without a prefix.
func IRI(id string, idSpaces map[string]string, own string) string {
	return string(appendIRI(nil, id, idSpaces, own))
}

func appendIRI(iri []byte, id string, idSpaces map[string]string, own string) []byte {
	space, local, prefixed := strings.Cut(id, ":")
	switch {
	case !prefixed:
		return appendEncoded(append(iri, own...), id)
	case startsIRI(space, local):
		return append(iri, id...)
	case idSpaces[space] != "":
		return append(append(iri, idSpaces[space]...), local...)
	case space == "owl" || space == "rdf" || space == "rdfs" || space == "xsd" || space == "mp":
		return append(append(iri, format.StandardPrefixes()[space]...), local...)
	}
	iri = append(append(iri, format.OBO...), space...)
	if strings.IndexByte(local, '_') >= 0 {
		iri = append(iri, '#')
	}
	return appendEncoded(append(iri, '_'), local)
}

func isIRI(id string) bool {
	scheme, rest, found := strings.Cut(id, ":")
	return found && startsIRI(scheme, rest)
}

func startsIRI(scheme, rest string) bool {
	return strings.HasPrefix(rest, "//") || scheme == "http" || scheme == "https" || scheme == "ftp" || scheme == "urn"
}

// appendEncoded adds a local identifier, with the characters of ASCII escaped that the OWL API escapes.
// Others stay, as IRIs allow: the OWL API turns them all into "?", which makes one term of several.
func appendEncoded(iri []byte, local string) []byte {
	for _, c := range []byte(local) {
		if needsEncoding(c) {
			iri = fmt.Appendf(iri, "%%%02X", c)
		} else {
			iri = append(iri, c)
		}
	}
	return iri
}

func needsEncoding(c byte) bool {
	alphanumeric := '0' <= c && c <= '9' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
	return !alphanumeric && c < utf8.RuneSelf && c != '.' && c != '-' && c != '*' && c != '_'
}

// isFormalSpace reports whether an ID space is one of the two that relations are meant to come from (5.9.1).
func isFormalSpace(space string) bool { return space == "RO" || space == "BFO" }

// Namespace returns the start of the IRIs of an ontology's identifiers without a prefix.
// Ontologies without a name must not share those (4.3). The first is TEMP, as in the OWL API.
func Namespace(b *format.Builder, ontology string) string {
	if isIRI(ontology) {
		return ontology + "#"
	}
	if ontology == "" {
		b.OBO.Nameless++
		ontology = "TEMP"
		if b.OBO.Nameless > 1 {
			ontology += strconv.Itoa(b.OBO.Nameless)
		}
	}
	return format.OBO + ontology + "#"
}

// A word is an identifier without a prefix.
type word struct {
	text string
	term *format.Term
	format.OBOWord
}

// term returns the term of an identifier that is written on a line.
func (r *reader) term(id string, at dl.Pos) *format.Term {
	id = unescape(id)
	if strings.IndexByte(id, ':') >= 0 {
		r.buffer = appendIRI(r.buffer[:0], id, r.idSpaces, r.namespace)
		return r.b.TermOfBytes(r.buffer)
	}
	return r.word(id, at).term
}

func (r *reader) word(text string, at dl.Pos) *word {
	w := r.wordOf[text]
	if w == nil {
		term := r.b.Term(r.iri(text))
		w = &word{text, term, format.OBOWord{Name: term.Name, Pos: at}}
		r.wordOf[text] = w
		r.words = append(r.words, w)
	}
	return w
}

// iri is [IRI] with the shorthands of relations (5.9.3), whose xref may be a shorthand again.
func (r *reader) iri(id string) string {
	formal := id
	for range len(r.typedefs) + 1 {
		if strings.IndexByte(formal, ':') >= 0 || r.typedefs[formal] == nil || r.typedefs[formal].xref == "" {
			return IRI(formal, r.idSpaces, r.namespace)
		}
		formal = r.typedefs[formal].xref
	}
	return IRI(id, r.idSpaces, r.namespace) // the xrefs form a cycle
}

// formalID returns the xref that a relation's identifier is shorthand for (5.9.3), or "".
func (r *reader) formalID(t *typedef) string {
	if strings.Contains(t.id, ":") {
		return ""
	}
	var best, rival string
	for _, l := range t.lines {
		value, _ := l.split()
		written, _ := cutWord(value)
		switch xref := unescape(written); {
		case l.tag != "xref" || xref == "" || xref == t.id || xref == best:
		case best == "" || r.priority(xref) > r.priority(best):
			best, rival = xref, ""
		case r.priority(xref) == r.priority(best):
			rival = xref
		}
	}
	if rival != "" {
		r.b.Warn(t.at, "keep one of these xrefs", "%s could be shorthand for %s or for %s, and is read as the first", t.id, best, rival)
	}
	return best
}

func (r *reader) priority(xref string) int {
	switch space, _, prefixed := strings.Cut(xref, ":"); {
	case !prefixed:
		return 0
	case isFormalSpace(space):
		return 3
	case r.idSpaces[space] != "":
		return 2
	}
	return 1
}

// compareWords warns where one file uses a word without a stanza, and another has a stanza for it.
// That looks like a reference, but a word means a term of its own file (5.9.2).
func (r *reader) compareWords() {
	if r.b.OBO.Words == nil {
		r.b.OBO.Words = map[string][]format.OBOWord{}
	}
	for _, w := range r.words {
		for _, other := range r.b.OBO.Words[w.text] {
			if other.Name == w.Name || other.HasStanza == w.HasStanza {
				continue
			}
			use, stanza := w.OBOWord, other
			if use.HasStanza {
				use, stanza = stanza, use
			}
			r.b.Warn(use.Pos, "to mean that term, write "+string(stanza.Name),
				"%s has no prefix and no stanza in this file, so it is not the %[1]s of %s", w.text, stanza.Pos.Source.Path)
			break
		}
		r.b.OBO.Words[w.text] = append(r.b.OBO.Words[w.text], w.OBOWord)
	}
}
