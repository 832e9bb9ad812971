package multipref

import (
	"cmp"
	"context"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/write/functional"
)

// ExportOptions adjust [KnowledgeBase.Export].
type ExportOptions struct {
	// IRI names the ontology. By default it is made of the name of the first YAML file.
	IRI string
	// Semantics is recorded as the ontology's own. By default that is the one that is [KnowledgeBase.Stated], if any.
	Semantics Semantics
	// Path is where the ontology will be kept, if that is known. The files beside it are then imported by their
	// ontology IRIs, so that the folder can be moved. All others are imported by file: IRIs.
	Path string
}

// Export writes the axioms of the YAML files as an ontology in OWL's functional syntax, which imports the other files.
// Its defaults are annotated for this library and for DIP, the Protégé plug-in. It returns the warnings from reading the files.
func (kb *KnowledgeBase) Export(ctx context.Context, w io.Writer, options ExportOptions) ([]dl.Diagnostic, error) {
	return guarded(func() ([]dl.Diagnostic, error) {
		axioms, warnings, err := kb.withoutReasoner(kb.input.KBContext(ctx))
		if err != nil {
			return nil, err
		}
		ontology, err := kb.ontologyOf(ctx, axioms, options)
		if err != nil {
			return warnings, err
		}
		text, err := ontology.Text()
		if err == nil {
			_, err = io.WriteString(w, text)
		}
		return warnings, err
	})
}

func (kb *KnowledgeBase) ontologyOf(ctx context.Context, axioms *dl.KB, options ExportOptions) (o functional.Ontology, err error) {
	written, prefixes := kb.input.YAMLFiles()
	if len(written) == 0 {
		return o, dl.Diagnostic{Message: "there is no YAML file to export", Advice: "an ontology can be opened in Protégé as it is"}
	}
	if iri, err := url.Parse(options.IRI); options.IRI != "" && (err != nil || !iri.IsAbs() || strings.ContainsAny(options.IRI, ` <>"`)) {
		return o, dl.Diagnostic{Message: options.IRI + " is not an absolute IRI", Advice: "write one like http://example.org/cells"}
	}
	if at, found := contextsIn(axioms, written); found {
		return o, dl.Diagnostic{Pos: at, Message: "contexts and modules cannot be written in OWL", Advice: "keep them in a YAML file of their own, and export the rest"}
	}
	stem, _, _ := strings.Cut(filepath.Base(written[0]), ".")
	o = functional.Ontology{
		IRI:       cmp.Or(options.IRI, format.Multipref+"kb/"+url.PathEscape(strings.Trim(stem, "<>"))),
		Semantics: string(cmp.Or(options.Semantics, kb.Stated())), Prefixes: prefixes, Vocabulary: axioms.Vocabulary,
		Statements: slices.DeleteFunc(slices.Clone(axioms.Statements), func(s *dl.Statement) bool { return s.Imported }),
	}
	if o.Semantics != "" {
		if _, err := findSemantics(o.Semantics, dl.Pos{}); err != nil {
			return o, err
		}
	}
	o.Imports, err = kb.input.ImportsFor(ctx, options.Path)
	return o, err
}

// contextsIn returns the place of the first part of a CKR that one of some files has.
func contextsIn(axioms *dl.KB, files []string) (dl.Pos, bool) {
	var places []dl.Pos
	for _, c := range axioms.Contexts {
		places = append(places, c.Pos)
	}
	for _, m := range axioms.Modules {
		places = append(places, m.Pos)
	}
	for statement := range format.Statements(&dl.KB{Meta: axioms.Meta, Contexts: axioms.Contexts, Modules: axioms.Modules}) {
		places = append(places, statement.Pos)
	}
	for _, at := range places {
		if at.Source != nil && slices.Contains(files, at.Source.Path) {
			return at, true
		}
	}
	return dl.Pos{}, false
}
