package format

import (
	"unsafe"

	"github.com/multipref/multipref/dl"
)

// OBOInOWL is the namespace of the annotations that OBO's tags and qualifiers become in OWL.
const OBOInOWL = "http://www.geneontology.org/formats/oboInOwl#"

// OBOFiles is the state that the readers of OBO files share.
type OBOFiles struct {
	// InHeader is set while owl-axioms is read, whose labels must come after the names in stanzas.
	InHeader bool
	// Nameless counts the files without an ontology tag.
	Nameless int
	// Words holds, for each identifier without a prefix, what each file means by it.
	Words map[string][]OBOWord
}

// An OBOWord is one file's meaning of an identifier without a prefix, such as part_of.
type OBOWord struct {
	Name      dl.Name
	Pos       dl.Pos
	HasStanza bool
}

// TermOfBytes is [Builder.Term] for an IRI in a buffer, which it copies only if the term is new.
func (b *Builder) TermOfBytes(iri []byte) *Term {
	if t := b.Mentioned(unsafe.String(unsafe.SliceData(iri), len(iri))); t != nil {
		return t
	}
	return b.Term(string(iri))
}
