package rdf

import (
	"hash/maphash"
	"strings"
)

// A Term is an IRI, a blank node or a literal of one graph. Equal terms have equal numbers.
type Term int32

// The terms that have the same number in every graph.
const (
	None Term = iota
	Type
	First
	Rest
	Nil
	LangString
	XMLLiteral
	XSDString
	XSDBoolean
	XSDInteger
	XSDDecimal
	XSDDouble
)

// The namespaces of the standard vocabularies.
const (
	RDF  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS = "http://www.w3.org/2000/01/rdf-schema#"
	OWL  = "http://www.w3.org/2002/07/owl#"
	XSD  = "http://www.w3.org/2001/XMLSchema#"
)

// Kind tells the sorts of term apart.
type Kind uint8

// The kinds of term. None has the kind 0.
const (
	IRI Kind = iota + 1
	Blank
	Literal
)

// A tag is what sets a term apart besides its text: one of the constants, a
// literal's datatype if it is positive, or languageTag less a language's index.
type tag int32

const (
	iriTag tag = -iota
	blankTag
	languageTag
)

// Terms numbers the terms of a graph. Its tables hold no pointers, so the
// garbage collector never scans them.
type Terms struct {
	text strings.Builder // of all terms, end to end
	ends []int           // ends[t] is where the text of t ends
	tags []tag

	seed  maphash.Seed
	slots []slot // an open-addressed hash table, at most half full

	languages    []string
	languageTags map[string]tag

	joined []byte
}

type slot struct {
	hash uint32
	term Term
}

func (ts *Terms) init() {
	ts.seed = maphash.MakeSeed()
	ts.slots = make([]slot, 256)
	ts.languageTags = map[string]tag{}
	ts.add("", blankTag)
	for _, name := range []string{"type", "first", "rest", "nil", "langString", "XMLLiteral"} {
		ts.IRI(RDF + name)
	}
	for _, name := range []string{"string", "boolean", "integer", "decimal", "double"} {
		ts.IRI(XSD + name)
	}
}

// NumTerms returns one more than the highest term.
func (ts *Terms) NumTerms() int { return len(ts.tags) }

// Kind returns the sort of a term.
func (ts *Terms) Kind(t Term) Kind {
	switch tag := ts.tags[t]; {
	case t == None:
		return 0
	case tag == iriTag:
		return IRI
	case tag == blankTag:
		return Blank
	}
	return Literal
}

// Value returns an IRI, the lexical form of a literal, or the label that a blank
// node was written with, which may be empty and need not be unique. It does not allocate.
func (ts *Terms) Value(t Term) string {
	if t == None {
		return ""
	}
	return ts.text.String()[ts.ends[t-1]:ts.ends[t]]
}

// Datatype returns the datatype of a literal, and None for any other term.
func (ts *Terms) Datatype(t Term) Term {
	if ts.tags[t] <= languageTag {
		return LangString
	}
	return max(Term(ts.tags[t]), None)
}

// Language returns a literal's language tag in lower case, or "".
func (ts *Terms) Language(t Term) string {
	if tag := ts.tags[t]; tag <= languageTag {
		return ts.languages[languageTag-tag]
	}
	return ""
}

// IRI returns the term for an IRI, adding it if it is new.
func (ts *Terms) IRI(iri string) Term { return ts.intern(iri, iriTag) }

// JoinIRI is IRI(namespace+local), without allocating.
func (ts *Terms) JoinIRI(namespace, local string) Term {
	ts.joined = append(append(ts.joined[:0], namespace...), local...)
	hash := uint32(maphash.Bytes(ts.seed, ts.joined))
	at := find(ts, hash, ts.joined)
	if at.term != None {
		return at.term
	}
	ts.text.Grow(len(ts.joined))
	ts.text.WriteString(namespace)
	return ts.fill(at, hash, ts.add(local, iriTag))
}

// Literal returns the term for a literal, adding it if it is new. A datatype of None means XSDString.
func (ts *Terms) Literal(value string, datatype Term) Term {
	if datatype == None {
		datatype = XSDString
	}
	return ts.intern(value, tag(datatype))
}

// LangLiteral returns the term for a string in a language, adding it if it is new.
func (ts *Terms) LangLiteral(value, language string) Term {
	language = strings.ToLower(language)
	known, ok := ts.languageTags[language]
	if !ok {
		language = strings.Clone(language)
		known = languageTag - tag(len(ts.languages))
		ts.languages = append(ts.languages, language)
		ts.languageTags[language] = known
	}
	return ts.intern(value, known)
}

// NewBlank returns a new blank node without a label.
func (ts *Terms) NewBlank() Term { return ts.add("", blankTag) }

// FindIRI returns the term for an IRI, or None if the graph does not mention it.
func (ts *Terms) FindIRI(iri string) Term { return ts.lookUp(iri, iriTag) }

// Find returns the term that equals a term of another graph, or None. Graphs share no blank nodes.
func (ts *Terms) Find(other *Terms, t Term) Term {
	switch tag := other.tags[t]; {
	case tag == iriTag:
		return ts.FindIRI(other.Value(t))
	case tag <= languageTag:
		if known, ok := ts.languageTags[other.Language(t)]; ok {
			return ts.lookUp(other.Value(t), known)
		}
	case tag > 0:
		return ts.findLiteral(other.Value(t), ts.Find(other, Term(tag)))
	}
	return None
}

func (ts *Terms) findLiteral(value string, datatype Term) Term {
	if datatype == None {
		return None
	}
	return ts.lookUp(value, tag(datatype))
}

// hash differs for any two tags of one value, since the factor is odd. So equal
// values with equal hashes are one term, and find need not fetch its tag.
func (ts *Terms) hash(value string, tag tag) uint32 {
	return uint32(maphash.String(ts.seed, value)) + uint32(tag)*0x9e3779b1
}

func (ts *Terms) lookUp(value string, tag tag) Term {
	return find(ts, ts.hash(value, tag), value).term
}

func (ts *Terms) intern(value string, tag tag) Term {
	hash := ts.hash(value, tag)
	at := find(ts, hash, value)
	if at.term != None {
		return at.term
	}
	return ts.fill(at, hash, ts.add(value, tag))
}

// find returns the slot of a term, or the free one where it belongs.
func find[Text string | []byte](ts *Terms, hash uint32, value Text) *slot {
	for i := hash; ; i++ {
		at := &ts.slots[i&uint32(len(ts.slots)-1)]
		if at.term == None || at.hash == hash && ts.Value(at.term) == string(value) {
			return at
		}
	}
}

func (ts *Terms) add(value string, tag tag) Term {
	ts.text.Grow(len(value))
	ts.text.WriteString(value)
	ts.ends = append(roomy(ts.ends), ts.text.Len())
	ts.tags = append(roomy(ts.tags), tag)
	return Term(len(ts.tags) - 1)
}

func (ts *Terms) fill(at *slot, hash uint32, term Term) Term {
	*at = slot{hash, term}
	for 2*len(ts.tags) > len(ts.slots) {
		ts.rehash()
	}
	return term
}

func (ts *Terms) rehash() {
	old := ts.slots
	ts.slots = make([]slot, 2*len(old))
	mask := uint32(len(ts.slots) - 1)
	for _, s := range old {
		if s.term == None {
			continue
		}
		i := s.hash & mask
		for ts.slots[i].term != None {
			i = (i + 1) & mask
		}
		ts.slots[i] = s
	}
}
