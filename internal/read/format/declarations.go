package format

import (
	"context"

	"github.com/multipref/multipref/dl"
)

// A Dependent is a document whose syntax does not say at each use what kind of thing a name is.
// It is translated only when all documents have made their declarations.
type Dependent interface {
	Document
	// Declare notes in b the kinds that the document gives to names, and may add the axioms that depend on no other
	// document. Each call is followed by one of Translate, with the same builder.
	Declare(ctx context.Context, b *Builder)
}

// HasTerms reports whether any document has mentioned a name so far.
func (b *Builder) HasTerms() bool { return len(b.terms) > 0 }

// Mentioned returns the term of an IRI, or nil if no document has mentioned it so far.
func (b *Builder) Mentioned(iri string) *Term {
	if place, found := b.places.Find(dl.Name(iri), b.nameAt); found {
		return b.terms[place]
	}
	return nil
}

// Malformed is the construct of the foreign nodes that stand for what a blemish has made unreadable.
const Malformed = "malformed"
