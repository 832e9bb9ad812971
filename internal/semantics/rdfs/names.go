package rdfs

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/spell"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/turtle"
	"github.com/multipref/multipref/internal/read/rdf"
)

// names turns terms into text and back.
type names struct {
	graph   *rdf.Graph
	printer turtle.Printer
	// namespaces holds the meanings of each prefix. Files may give it several.
	namespaces map[string][]string
	// byLabel and byLocalName are built when a bare word is first asked for.
	byLabel, byLocalName func() map[string][]rdf.Term
}

func newNames(g *rdf.Graph) *names {
	n := &names{graph: g, namespaces: map[string][]string{}}
	for _, p := range g.Prefixes {
		if !slices.Contains(n.namespaces[p.Name], p.IRI) {
			n.namespaces[p.Name] = append(n.namespaces[p.Name], p.IRI)
		}
	}
	standard := []rdf.Prefix{
		{Name: "rdf", IRI: rdf.RDF}, {Name: "rdfs", IRI: rdf.RDFS}, {Name: "owl", IRI: rdf.OWL},
		{Name: "xsd", IRI: rdf.XSD}, {Name: "mp", IRI: format.Multipref},
	}
	for _, p := range standard {
		if n.namespaces[p.Name] == nil {
			n.namespaces[p.Name] = []string{p.IRI}
		}
	}
	n.printer = turtle.NewPrinter(slices.Concat(g.Prefixes, standard))
	n.byLabel, n.byLocalName = sync.OnceValue(n.indexLabels), sync.OnceValue(n.indexLocalNames)
	return n
}

// plainly removes the differences between texts that look the same.
func plainly(text string) string { return norm.NFC.String(strings.ReplaceAll(text, "\u00a0", " ")) }

func (n *names) indexLabels() map[string][]rdf.Term {
	index, label := map[string][]rdf.Term{}, n.graph.FindIRI(rdf.RDFS+"label")
	for _, t := range n.graph.Triples {
		if t.P == label && n.graph.Kind(t.S) == rdf.IRI {
			text := plainly(n.graph.Value(t.O))
			index[text] = append(index[text], t.S)
		}
	}
	for text, terms := range index {
		slices.Sort(terms)
		index[text] = slices.Compact(terms)
	}
	return index
}

func (n *names) indexLocalNames() map[string][]rdf.Term {
	index := map[string][]rdf.Term{}
	for t := range rdf.Term(n.graph.NumTerms()) {
		// The terms that every graph has would only make words such as first and string ambiguous.
		if n.graph.Kind(t) == rdf.IRI && t > rdf.XSDDouble {
			local := plainly(dl.Name(n.graph.Value(t)).Local())
			index[local] = append(index[local], t)
		}
	}
	return index
}

// resolve is the [turtle.Resolver] of queries.
func (n *names) resolve(name turtle.Name) (string, *dl.Diagnostic) {
	if name.Bare {
		return n.word(name.Local)
	}
	namespaces := n.namespaces[name.Prefix]
	if namespaces == nil {
		fault := &dl.Diagnostic{Message: fmt.Sprintf("unknown prefix %q", name.Prefix+":"), Advice: "use a prefix of the files, or write the whole <IRI>"}
		if nearest := spell.Nearest(name.Prefix, slices.Collect(maps.Keys(n.namespaces))); nearest != "" {
			fault.Advice = fmt.Sprintf("did you mean %q?", nearest+":")
		}
		return "", fault
	}
	var known []rdf.Term
	for _, namespace := range namespaces {
		if term := n.graph.FindIRI(namespace + name.Local); term != rdf.None {
			known = append(known, term)
		}
	}
	if known == nil {
		return namespaces[0] + name.Local, nil
	}
	return n.only(name.Prefix+":"+name.Local, known)
}

// word returns the IRI that has a label, or else a local name. A word that fits none is a term of its own.
func (n *names) word(text string) (string, *dl.Diagnostic) {
	terms := n.byLabel()[plainly(text)]
	if terms == nil {
		terms = n.byLocalName()[plainly(text)]
	}
	if terms == nil {
		return string(dl.OwnName(text)), nil
	}
	return n.only(text, terms)
}

func (n *names) only(written string, terms []rdf.Term) (string, *dl.Diagnostic) {
	if len(terms) == 1 {
		return n.graph.Value(terms[0]), nil
	}
	const shown = 5
	var fits []string
	for _, t := range terms[:min(len(terms), shown)] {
		fits = append(fits, "<"+n.graph.Value(t)+">")
	}
	return "", &dl.Diagnostic{
		Message: fmt.Sprintf("%q fits %d terms, such as %s", written, len(terms), strings.Join(fits, " and ")),
		Advice:  "write the one that you mean",
	}
}

func (n *names) iri(iri string) string {
	if name := dl.Name(iri); dl.OwnName(name.Local()) == name && n.graph.FindIRI(iri) == rdf.None {
		return name.Local()
	}
	return n.printer.IRI(iri)
}

// term spells a term for people, who know a blank node by the label that they gave it.
func (n *names) term(t rdf.Term) string {
	if n.graph.Kind(t) == rdf.Blank && n.graph.Value(t) != "" {
		return "_:" + n.graph.Value(t)
	}
	return n.printer.Term(&n.graph.Terms, t)
}

// predicate spells a predicate of the vocabulary, which the graph need not mention.
func (n *names) predicate(r relation) string {
	if r == hasType {
		return "a"
	}
	return n.printer.IRI(r.iri())
}

func (n *names) parts(s statement) (subject, predicate, object string) {
	if s.relation == plain {
		return n.term(s.s), n.term(n.graph.Triples[s.at].P), n.term(s.o)
	}
	return n.term(s.s), n.predicate(s.relation), n.term(s.o)
}

func (n *names) statement(s statement) string {
	subject, predicate, object := n.parts(s)
	return subject + " " + predicate + " " + object
}

func (n *names) triple(t rdf.Triple) string {
	return n.term(t.S) + " " + n.term(t.P) + " " + n.term(t.O)
}
