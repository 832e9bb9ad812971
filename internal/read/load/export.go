package load

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/yaml"
)

// This file tells what an ontology needs in order to stand in for the YAML files of an input.

// YAMLFiles returns the paths of the YAML files, those that were given first, and the prefixes that they declare.
func (in *Input) YAMLFiles() (paths []string, prefixes map[string]string) {
	prefixes = map[string]string{}
	for _, f := range slices.Backward(slices.Concat(in.given, in.files)) {
		if d, ok := f.document.(*yaml.Document); ok {
			paths = slices.Insert(slices.DeleteFunc(paths, func(path string) bool { return path == f.src.Path }), 0, f.src.Path)
			maps.Copy(prefixes, d.Prefixes)
		}
	}
	return paths, prefixes
}

// ImportsFor returns the IRIs by which a file at a path imports all but the YAML files. The path is "" if it is not known.
// An ontology is named by its own IRI if that finds it from there, and otherwise by a file: IRI.
func (in *Input) ImportsFor(ctx context.Context, path string) (iris []string, err error) {
	l, err := newLoader(ctx, Options{})
	if err != nil {
		return nil, err
	}
	for _, f := range in.files {
		own := slices.DeleteFunc(slices.Clone(f.document.Header().IRIs), func(name string) bool { return !isIRI(name) })
		_, isYAML := f.document.(*yaml.Document)
		switch {
		case isYAML:
			iris = append(iris, in.missingFrom(f)...)
		case !slices.Contains(in.paths, f.src.Path):
			return nil, dl.Diagnostics{{Pos: dl.Pos{Source: f.src}, Message: "an ontology that is in no file cannot be imported", Advice: "name its file instead"}}
		case path != "" && len(own) > 0 && l.findsOnly(path, own[0], f.src.Path):
			iris = append(iris, own[0])
		case slices.Contains(in.given, f) || !in.importedByOntology(f):
			iris = append(iris, fileIRI(f.src.Path))
		}
	}
	return iris, ctx.Err()
}

// missingFrom returns the imports of a file that were not found. Its stand-in asks for them too, or it would pass for complete.
func (in *Input) missingFrom(f *file) (iris []string) {
	for _, missing := range in.missing {
		if missing.Pos.Source != f.src {
			continue
		}
		if path, local := localPath(filepath.Dir(f.src.Path), missing.Target); local {
			iris = append(iris, fileIRI(path))
		} else {
			iris = append(iris, missing.Target)
		}
	}
	return iris
}

// importedByOntology reports whether a file is the import of one that is not in YAML, and lies beside that.
func (in *Input) importedByOntology(f *file) bool {
	return slices.ContainsFunc(in.files, func(other *file) bool {
		if _, isYAML := other.document.(*yaml.Document); isYAML || filepath.Dir(other.src.Path) != filepath.Dir(f.src.Path) {
			return false
		}
		place := slices.Index(in.files, f)
		for _, wanted := range other.document.Header().Imports {
			// An importer that comes earlier is in a cycle with the file, and may itself be reached only through that.
			if answersTo(f.document.Header().IRIs, wanted.Target) && place < slices.Index(in.files, other) {
				return true
			}
		}
		return false
	})
}

// findsOnly reports whether an importer that asks for an IRI is sure to get the file at a path.
func (l *loader) findsOnly(importer, iri, path string) bool {
	folder := filepath.Dir(importer)
	if _, local := localPath(folder, iri); local {
		return false
	}
	if catalogued := existing(l.catalogued(folder, iri)); catalogued != "" {
		return identity(catalogued) == identity(path)
	}
	found := false
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed holds no import
	for _, entry := range entries {
		other := filepath.Join(folder, entry.Name())
		switch extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(other), ".gz")); {
		case !slices.Contains(ontologyExtensions, extension) || existing(other) == "" || entry.Name() == catalogName:
		case identity(other) == identity(path):
			found = true
		case identity(other) != identity(importer) && answersTo(l.peek(other), iri):
			return false
		}
	}
	return found
}
