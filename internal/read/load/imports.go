package load

import (
	"fmt"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/jsonld"
	"github.com/multipref/multipref/internal/read/format/obographs"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/source"
)

// builtIn lists the ontologies that need no file, since the readers know their vocabulary.
var builtIn = []string{format.CKR, format.OWL, format.RDF, format.RDFS, format.XSD, format.Multipref}

// ontologyExtensions are those of the files beside an ontology that are searched for its imports.
var ontologyExtensions = []string{".owl", ".obo", ".ofn", ".owx", ".omn", ".ttl", ".rdf", ".rdfs", ".xml", ".nt", ".nq", ".n3", ".trig", ".jsonld"}

// headSize is how many bytes of such a file are read to tell what it is.
const headSize = 64 << 10

// identity returns the same text for all paths to one file.
func identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// include makes a file part of the input, after all that it imports.
func (l *loader) include(f *file) {
	if f.included || l.ctx.Err() != nil {
		return
	}
	f.included = true
	l.in.warnings = append(l.in.warnings, f.warnings...)
	for _, wanted := range f.document.Header().Imports {
		if answersTo(builtIn, wanted.Target) {
			continue
		}
		switch imported, err := l.resolve(f, wanted); {
		case err != nil:
			l.report(err)
		case imported != nil:
			l.include(imported)
		default:
			l.missing(f, wanted)
		}
	}
	l.in.files = append(l.in.files, f)
}

// answersTo reports whether a target is among some IRIs, overlooking the differences that do not make another ontology.
func answersTo(iris []string, target string) bool {
	bare := func(iri string) string {
		return strings.TrimRight(strings.TrimPrefix(strings.TrimPrefix(iri, "https://"), "http://"), "#/")
	}
	return slices.ContainsFunc(iris, func(iri string) bool { return bare(iri) == bare(target) })
}

// resolve finds an import: as a path, through the catalogs, among the files given, and among the files beside the importer.
// It returns nil if there is no such file.
func (l *loader) resolve(importer *file, wanted format.Import) (*file, error) {
	folder := filepath.Dir(importer.src.Path)
	if path, ok := localPath(folder, wanted.Target); ok {
		if found := existing(path); found != "" {
			return l.openPath(found, "")
		}
	}
	if found := existing(l.catalogued(folder, wanted.Target)); found != "" {
		return l.openPath(found, "")
	}
	for _, f := range slices.Concat(l.in.given, l.in.files, []*file{importer}) {
		if answersTo(f.document.Header().IRIs, wanted.Target) {
			return f, nil
		}
	}
	if !isIRI(wanted.Target) && filepath.Ext(wanted.Target) != "" {
		return nil, nil
	}
	for _, f := range l.in.given {
		if f != importer && sameStem(f.src.Path, wanted.Target) {
			return f, nil
		}
	}
	found, err := l.searchFolder(folder, importer, wanted, hasOntologyExtension)
	if found != nil || err != nil {
		return found, err
	}
	// A release often has OBO Graphs beside OWL or OBO, and that copy lacks axioms such as disjointness. So it comes last.
	return l.searchFolder(folder, importer, wanted, l.isOntologyInJSON)
}

func extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}

func hasOntologyExtension(path string) bool {
	return slices.Contains(ontologyExtensions, extension(path))
}

// isOntologyInJSON looks at the content too, since most files that end in .json are no ontologies.
func (l *loader) isOntologyInJSON(path string) bool {
	if extension(path) != ".json" || existing(path) == "" {
		return false
	}
	head, _ := source.Head(l.ctx, path, headSize)
	return head != nil && (obographs.Detect(head.Text) || jsonld.Detect(head.Text))
}

// searchFolder looks among the candidates for the ontology of the wanted IRI, and failing that for a file that is named like the IRI's end.
func (l *loader) searchFolder(folder string, importer *file, wanted format.Import, isCandidate func(path string) bool) (*file, error) {
	var likely, others []string
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed holds no import
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch {
		case !isCandidate(path) || existing(path) == "" || l.opened[identity(path)].file == importer:
		case fileName(path) == fileName(wanted.Target):
			likely = slices.Insert(likely, 0, path)
		case sameStem(path, wanted.Target):
			likely = append(likely, path)
		case entry.Name() != catalogName:
			others = append(others, path)
		}
	}
	for _, path := range slices.Concat(likely, others) {
		if answersTo(l.peek(path), wanted.Target) {
			return l.openPath(path, "")
		}
	}
	if len(likely) == 0 {
		return nil, nil
	}
	f, err := l.openPath(likely[0], "")
	if f != nil && len(f.document.Header().IRIs) > 0 {
		l.in.warnings = append(l.in.warnings, dl.Diagnostic{
			Pos:     wanted.Pos,
			Message: fmt.Sprintf("%s is read for the import %s, though it calls itself %s", likely[0], wanted.Target, f.document.Header().IRIs[0]),
			Advice:  "confirm it in " + catalogName,
		})
	}
	return f, err
}

// peek returns the IRIs of a file, if it can be read. They nearly always stand in
// its head, which saves reading all the large files of a folder.
func (l *loader) peek(path string) []string {
	iris, done := l.peeked[path]
	if done {
		return iris
	}
	if head, whole := source.Head(l.ctx, path, headSize); head != nil {
		r, _ := readerFor("", head.Text)
		// A head ends anywhere, so an error is to be expected.
		document, err := l.openAs(r, head, rdf.NewGraph())
		if document != nil {
			iris = document.Header().IRIs
		}
		if len(iris) == 0 && !whole && (err != nil || r.parse != nil) {
			if f, _ := l.read(path, "", rdf.NewGraph()); f != nil {
				iris = format.Map(f.document.Header().IRIs, strings.Clone)
			}
		}
	}
	l.peeked[path] = iris
	return iris
}

func fileName(target string) string {
	return strings.TrimSuffix(path.Base(filepath.ToSlash(strings.TrimRight(target, "#/"))), ".gz")
}

func sameStem(a, b string) bool {
	stem := func(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }
	return stem(fileName(a)) == stem(fileName(b))
}

// isIRI tells an IRI from a path, which on Windows may start with a drive's letter.
func isIRI(target string) bool {
	scheme, _, found := strings.Cut(target, ":")
	return found && len(scheme) > 1 && !strings.ContainsAny(scheme, `/\. `)
}

// localPath returns the path that a target stands for, if it is a path or a file: IRI.
func localPath(folder, target string) (string, bool) {
	if rest, ok := strings.CutPrefix(target, "file:"); ok {
		target = unescaped(strings.TrimPrefix(strings.TrimPrefix(rest, "//localhost"), "//"))
	} else if isIRI(target) {
		return "", false
	}
	if filepath.IsAbs(target) {
		return target, true
	}
	return filepath.Join(folder, target), true
}

func unescaped(reference string) string {
	if plain, err := url.PathUnescape(reference); err == nil {
		return plain
	}
	return reference
}

// existing returns the path of the regular file that a path means, or "".
// The path may have been written on another system, and the file packed since.
func existing(path string) string {
	if path == "" {
		return ""
	}
	for _, candidate := range []string{path, path + ".gz", norm.NFD.String(path), strings.ReplaceAll(path, `\`, "/")} {
		if info, err := os.Stat(candidate); err == nil && info.Mode().IsRegular() {
			return candidate
		}
	}
	return ""
}

func (l *loader) missing(importer *file, wanted format.Import) {
	d := dl.Diagnostic{Pos: wanted.Pos, Message: "cannot find the import " + wanted.Target}
	if l.options.IgnoreMissingImports {
		d.Message += ", so its axioms are left out"
		l.in.warnings = append(l.in.warnings, d)
		l.in.missing = append(l.in.missing, MissingImport{wanted, d})
		return
	}
	folder := filepath.Dir(importer.src.Path)
	d.Advice = "the network is never used: put its file beside this one, give it as an argument or map it in " + catalogName
	if path, ok := localPath(folder, wanted.Target); ok {
		d.Advice = "there is no file " + path
	} else if path := l.catalogued(folder, wanted.Target); path != "" {
		d.Advice = "the catalog maps it to " + path + ", which is no file"
	}
	d.Advice += "; to go on without it, pass --ignore-missing-imports"
	l.report(d)
}
