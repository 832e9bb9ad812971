// Package format holds what the readers of all file formats share. Each format
// is a package below it, and a line in the table of package load.
//
// A file is read in two steps. Opening it gives a [Document], whose [Header]
// says what it imports. Once all imports are open, each document is translated
// into one [Builder]. One that relies on what others declare is a [Dependent].
package format

import (
	"cmp"
	"context"
	"iter"

	"github.com/multipref/multipref/dl"
)

// Limits bound what a file may cost. A zero field means the default.
type Limits struct {
	// Size is the most bytes in one file, once unpacked.
	Size int64
	// Nesting is the greatest depth of expressions, elements and collections.
	Nesting int
	// Expansion is the most bytes that XML entities or YAML aliases may add to one file.
	Expansion int64
}

// WithDefaults fills in the fields that are zero.
func (l Limits) WithDefaults() Limits {
	return Limits{cmp.Or(l.Size, 2<<30), cmp.Or(l.Nesting, 1000), cmp.Or(l.Expansion, 256<<20)}
}

// A Document is a file that has been opened.
type Document interface {
	Header() Header
	// Translate adds the document's axioms and terms to b, and reports its faults there.
	// It stops early if the context ends.
	Translate(ctx context.Context, b *Builder)
}

// A Header says what a document is called and what it imports.
type Header struct {
	// IRIs are those under which others may import it: its ontology and version IRIs.
	IRIs    []string
	Imports []Import
	// Semantics is the value of the ontology's [SemanticsProperty], which stands at SemanticsPos.
	Semantics    string
	SemanticsPos dl.Pos
}

// SemanticsProperty annotates an ontology with what the key semantics says in YAML.
const SemanticsProperty = Multipref + "semantics"

// An Import asks for another document.
type Import struct {
	// Target is an IRI, or a path relative to the importing file.
	Target string
	Pos    dl.Pos
}

// The namespaces that readers give a meaning.
const (
	OWL       = "http://www.w3.org/2002/07/owl#"
	RDF       = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS      = "http://www.w3.org/2000/01/rdf-schema#"
	XSD       = "http://www.w3.org/2001/XMLSchema#"
	SKOS      = "http://www.w3.org/2004/02/skos/core#"
	OBO       = "http://purl.obolibrary.org/obo/"
	CKR       = "http://dkm.fbk.eu/ckr/meta#"
	Multipref = "urn:multipref:"
)

// StandardPrefixes returns the prefixes that OWL's syntaxes need not declare.
func StandardPrefixes() map[string]string {
	return map[string]string{
		"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD, "xml": "http://www.w3.org/XML/1998/namespace", "mp": Multipref,
	}
}

// Statements yields every statement of a knowledge base, those of a CKR's contexts and modules included.
func Statements(kb *dl.KB) iter.Seq[*dl.Statement] {
	return func(yield func(*dl.Statement) bool) {
		groups := [][]*dl.Statement{kb.Statements, kb.Meta}
		for _, c := range kb.Contexts {
			groups = append(groups, c.Statements)
		}
		for _, m := range kb.Modules {
			groups = append(groups, m.Statements)
		}
		for _, group := range groups {
			for _, s := range group {
				if !yield(s) {
					return
				}
			}
		}
	}
}
