package format

import (
	"maps"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
)

// Names resolves the prefixed names and anonymous individuals of one document.
type Names struct {
	b         *Builder
	prefixes  map[string]string
	anonymous string
	terms     map[string]*Term // by their spelling
	missing   map[string]bool  // the unknown prefixes that have been reported
}

// Names starts a document that declares the given prefixes, and makes those known to queries.
func (b *Builder) Names(prefixes map[string]string) *Names {
	b.AddPrefixes(prefixes)
	all := StandardPrefixes()
	maps.Copy(all, prefixes)
	return &Names{b, all, b.Anonymous(), map[string]*Term{}, map[string]bool{}}
}

// Assume gives a prefix a meaning from here on.
func (n *Names) Assume(prefix, namespace string) {
	if before, known := n.prefixes[prefix]; known && before != namespace {
		clear(n.terms)
	}
	n.prefixes[prefix] = namespace
}

// HasUnknownPrefix reports whether a name has a prefix that the document gives no meaning.
func (n *Names) HasUnknownPrefix(spelling string) bool {
	prefix, _, found := strings.Cut(spelling, ":")
	_, known := n.prefixes[prefix]
	return found && !known && prefix != "_"
}

// AddPrefixes makes a document's prefixes known to queries.
func (b *Builder) AddPrefixes(prefixes map[string]string) {
	for _, prefix := range slices.Sorted(maps.Keys(prefixes)) {
		b.KB.Vocabulary.AddPrefix(prefix, prefixes[prefix])
	}
}

// Resolve is [Names.Term] for a name that may also be an IRI in angle brackets.
func (n *Names) Resolve(spelling string, at func() dl.Pos) *Term {
	if iri, ok := strings.CutPrefix(spelling, "<"); ok {
		return n.b.Term(strings.TrimSuffix(iri, ">"))
	}
	return n.Term(spelling, at)
}

// Term returns the term of a name like ex:A or _:x. A name without a colon has
// the empty prefix. An unknown prefix is reported once, at the position that at gives.
func (n *Names) Term(spelling string, at func() dl.Pos) *Term {
	if t := n.terms[spelling]; t != nil {
		return t
	}
	prefix, local, found := strings.Cut(spelling, ":")
	if !found {
		prefix, local = "", spelling
	}
	namespace, known := n.prefixes[prefix]
	if prefix == "_" {
		namespace = n.anonymous
	} else if !known && !n.missing[prefix] {
		n.missing[prefix] = true
		advice := "declare it at the top of the file"
		if strings.HasPrefix(local, "//") {
			advice = "put a full IRI in <angle brackets>"
		}
		n.b.Fail(at(), DidYouMean(prefix, slices.Collect(maps.Keys(n.prefixes)), advice), "unknown prefix %q", prefix+":")
	}
	t := n.b.Term(namespace + Unescape(local))
	n.terms[spelling] = t
	return t
}
