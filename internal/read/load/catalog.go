package load

import (
	"path/filepath"
	"strings"

	"github.com/multipref/multipref/internal/read/source"
	"github.com/multipref/multipref/internal/read/xmlscan"
)

// catalogName is the file in which Protégé and ROBOT keep the places of imports.
const catalogName = "catalog-v001.xml"

// A catalog is an OASIS XML catalog, which maps IRIs to files.
type catalog struct {
	entries []catalogEntry
	next    []string // the paths of further catalogs
}

type catalogEntry struct {
	iri            string
	folder, target string
	// rewrites is set if iri and target are only the starts of an IRI and of its file's path.
	rewrites bool
}

// catalogued returns the path that a catalog gives for an IRI, or "". It asks
// the catalog of the options, the one in folder, and those beside the files given.
func (l *loader) catalogued(folder, iri string) string {
	var pending []string
	if l.options.Catalog != "" {
		pending = append(pending, l.options.Catalog)
	}
	pending = append(pending, existing(filepath.Join(folder, catalogName)))
	for _, f := range l.in.given {
		pending = append(pending, existing(filepath.Join(filepath.Dir(f.src.Path), catalogName)))
	}
	absent := ""
	for asked := map[*catalog]bool{}; len(pending) > 0; pending = pending[1:] {
		if pending[0] == "" || asked[l.catalog(pending[0])] {
			continue
		}
		c := l.catalog(pending[0])
		asked[c], pending = true, append(pending, c.next...)
		if path := c.lookUp(iri); existing(path) != "" {
			return path
		} else if absent == "" {
			absent = path
		}
	}
	return absent
}

// lookUp prefers an entry for the very IRI, and then the one that rewrites the longest start of it.
func (c *catalog) lookUp(iri string) (path string) {
	longest := -1
	for _, e := range c.entries {
		if rest, starts := strings.CutPrefix(iri, e.iri); e.rewrites && starts && len(e.iri) > longest {
			path, longest = e.path(rest), len(e.iri)
		} else if !e.rewrites && answersTo([]string{e.iri}, iri) {
			return e.path("")
		}
	}
	return path
}

func (e catalogEntry) path(rest string) string {
	target := e.target + rest
	if !strings.HasPrefix(target, "file:") {
		target = unescaped(target)
	}
	path, _ := localPath(e.folder, target)
	return path
}

// catalog reads a catalog once, and reports its faults.
func (l *loader) catalog(path string) *catalog {
	id := identity(path)
	if c := l.catalogs[id]; c != nil {
		return c
	}
	c := &catalog{}
	l.catalogs[id], l.in.paths = c, append(l.in.paths, path)
	src, warnings, err := source.Open(l.ctx, path, l.in.limits.Size)
	if l.report(err); err != nil {
		return c
	}
	l.in.warnings = append(l.in.warnings, warnings...)
	s := xmlscan.New(src, xmlscan.Limits{Nesting: l.in.limits.Nesting, Expansion: l.in.limits.Expansion})
	if root := s.Child(); root != nil && root.Name.Local != "catalog" {
		s.Fail(root.Offset, "this is not an XML catalog", "its root element should be <catalog>")
	} else if root != nil {
		c.read(s, root, filepath.Dir(path))
	}
	l.report(s.Close())
	return c
}

func (c *catalog) read(s *xmlscan.Scanner, e *xmlscan.Element, folder string) {
	if base, _ := e.Attr(xmlscan.XML, "base"); base != "" {
		if path, ok := localPath(folder, base[:strings.LastIndexByte(base, '/')+1]); ok {
			folder = path
		}
	}
	attribute := func(name string) string {
		value, _ := e.Attr("", name)
		return value
	}
	switch e.Name.Local {
	case "uri":
		// Protégé marks the IRIs that it has found in several files.
		c.entries = append(c.entries, catalogEntry{strings.TrimPrefix(attribute("name"), "duplicate:"), folder, attribute("uri"), false})
	case "system":
		c.entries = append(c.entries, catalogEntry{attribute("systemId"), folder, attribute("uri"), false})
	case "rewriteURI":
		c.entries = append(c.entries, catalogEntry{attribute("uriStartString"), folder, attribute("rewritePrefix"), true})
	case "nextCatalog":
		c.next = append(c.next, existing(catalogEntry{folder: folder, target: attribute("catalog")}.path("")))
	}
	for s.Text(); ; s.Text() {
		child := s.Child()
		if child == nil {
			return
		}
		c.read(s, child, folder)
	}
}
