package load

import (
	"cmp"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/source"
	"github.com/multipref/multipref/internal/read/xmlscan"
)

const (
	// catalogName is the file in which Protégé and ROBOT keep the places of imports.
	catalogName      = "catalog-v001.xml"
	catalogNamespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog"
)

// A catalog maps IRIs to files, as in OASIS XML Catalogs 1.1. The entries for system identifiers count as those for URIs.
type catalog struct {
	exact, rewrites, suffixes, delegates []catalogEntry
	next                                 []string // the paths of further catalogs

	relative bool // it was named by a relative path, as the files that it names then are
	err      error
	reported bool
}

// A catalogEntry maps an IRI, or its start or end, to an absolute URI.
type catalogEntry struct{ key, target string }

// catalogued returns the path that a catalog gives for an IRI, or "". It asks the catalog of the options, the one in
// folder, and those beside the files given. A path that leads nowhere is returned only if none of them has a better one.
func (l *loader) catalogued(folder, iri string) string {
	roots := []string{l.options.Catalog, existing(filepath.Join(folder, catalogName))}
	for _, f := range l.in.given {
		roots = append(roots, existing(filepath.Join(filepath.Dir(f.src.Path), catalogName)))
	}
	absent := ""
	for _, root := range roots {
		if root == "" {
			continue
		}
		l.requireCatalog(root)
		path, _ := l.lookUp([]string{root}, unescaped(iri), map[*catalog]bool{})
		if existing(path) != "" {
			return path
		}
		absent = cmp.Or(absent, path)
	}
	return absent
}

// lookUp follows section 7.2.2 through a list of catalogs. The search is settled by the first match, or by a delegation.
func (l *loader) lookUp(paths []string, iri string, asked map[*catalog]bool) (path string, settled bool) {
	for _, catalogPath := range paths {
		c := l.optionalCatalog(catalogPath)
		if c == nil || asked[c] {
			continue
		}
		asked[c] = true
		if target := c.match(iri); target != "" {
			return c.path(target), true
		}
		if delegates := longestFirst(c.delegates, iri, strings.HasPrefix); len(delegates) > 0 {
			path, _ = l.lookUp(format.Map(delegates, func(e catalogEntry) string { return c.path(e.target) }), iri, asked)
			return path, true
		}
		path, settled = l.lookUp(c.next, iri, asked)
		if settled {
			return path, true
		}
	}
	return "", false
}

// match returns the URI that the catalog's own entries give for an IRI, or "".
func (c *catalog) match(iri string) string {
	// Protégé lists an IRI once for each file that has had it, so one that is there goes first.
	var targets []string
	for _, e := range c.exact {
		if e.key == iri {
			targets = append(targets, e.target)
		}
	}
	for _, e := range c.exact {
		if e.key != iri && answersTo([]string{e.key}, iri) {
			targets = append(targets, e.target)
		}
	}
	if len(targets) > 0 {
		present := slices.IndexFunc(targets, func(target string) bool { return existing(c.path(target)) != "" })
		return targets[max(present, 0)]
	}
	if rewrites := longestFirst(c.rewrites, iri, strings.HasPrefix); len(rewrites) > 0 {
		return rewrites[0].target + strings.ReplaceAll(iri[len(rewrites[0].key):], "%", "%25")
	}
	if suffixes := longestFirst(c.suffixes, iri, strings.HasSuffix); len(suffixes) > 0 {
		return suffixes[0].target
	}
	return ""
}

// longestFirst returns the entries whose keys match an IRI.
func longestFirst(entries []catalogEntry, iri string, matches func(iri, key string) bool) []catalogEntry {
	matching := slices.DeleteFunc(slices.Clone(entries), func(e catalogEntry) bool { return !matches(iri, e.key) })
	slices.SortStableFunc(matching, func(a, b catalogEntry) int { return len(b.key) - len(a.key) })
	return matching
}

// path returns the path of an absolute URI, or the URI itself if it names no local file.
func (c *catalog) path(uri string) string {
	path, local := localPath("", uri)
	if !local {
		return uri
	}
	workingFolder, _ := filepath.Abs(".")
	if relative, err := filepath.Rel(workingFolder, path); c.relative && err == nil && identity(relative) == identity(path) {
		return relative
	}
	return path
}

// requireCatalog reads a catalog that the user has named or put in place, and reports its faults.
func (l *loader) requireCatalog(path string) {
	c := l.catalog(path)
	l.report(c.err)
	c.reported = true
}

// optionalCatalog returns nil for a catalog that cannot be read, which section 8 says to pass over.
func (l *loader) optionalCatalog(path string) *catalog {
	path = existing(path)
	if path == "" {
		return nil
	}
	c := l.catalog(path)
	if c.err == nil {
		return c
	}
	if !c.reported {
		c.reported = true
		fault := format.Faults(c.err)[0]
		fault.Message += ", so this catalog is passed over"
		l.in.warnings = append(l.in.warnings, fault)
	}
	return nil
}

// catalog reads a catalog once.
func (l *loader) catalog(path string) *catalog {
	id := identity(path)
	if c := l.catalogs[id]; c != nil {
		return c
	}
	c := &catalog{relative: !filepath.IsAbs(path)}
	l.catalogs[id] = c
	l.in.paths = append(l.in.paths, path)
	src, warnings, err := source.Open(l.ctx, path, l.in.limits.Size)
	if err != nil {
		c.err = err
		return c
	}
	l.in.warnings = append(l.in.warnings, warnings...)
	s := xmlscan.New(src, xmlscan.Limits{Nesting: l.in.limits.Nesting, Expansion: l.in.limits.Expansion})
	if root := s.Child(); root != nil && root.Name.Local != "catalog" {
		s.Fail(root.Offset, "this is not an XML catalog", "its root element should be <catalog>")
	} else if root != nil {
		c.read(s, root, fileIRI(path), root.Name.Space)
	}
	c.err = s.Close()
	return c
}

// fileIRI returns the file: IRI of a path.
func fileIRI(path string) string {
	absolute, _ := filepath.Abs(path) // if it fails, relative IRIs resolve against "file:"
	iri := url.URL{Scheme: "file", Path: filepath.ToSlash(absolute)}
	return iri.String()
}

// read takes in an element. One of a foreign namespace is ignored, with all that it holds.
func (c *catalog) read(s *xmlscan.Scanner, e *xmlscan.Element, base, rootNamespace string) {
	if e.Name.Space != rootNamespace && e.Name.Space != catalogNamespace && e.Name.Space != "" {
		s.Skip()
		return
	}
	ownBase, _ := e.Attr(xmlscan.XML, "base")
	base = rdf.Resolve(base, ownBase)
	c.add(e, base)
	for s.Text(); ; s.Text() {
		child := s.Child()
		if child == nil {
			return
		}
		c.read(s, child, base, rootNamespace)
	}
}

func (c *catalog) add(e *xmlscan.Element, base string) {
	entry := func(keyName, targetName string) catalogEntry {
		key, _ := e.Attr("", keyName)
		target, _ := e.Attr("", targetName)
		// Protégé marks the IRIs that it has found in several files.
		return catalogEntry{unescaped(strings.TrimPrefix(key, "duplicate:")), rdf.Resolve(base, cmp.Or(target, "./"))}
	}
	switch e.Name.Local {
	case "uri":
		c.exact = append(c.exact, entry("name", "uri"))
	case "system":
		c.exact = append(c.exact, entry("systemId", "uri"))
	case "rewriteURI":
		c.rewrites = append(c.rewrites, entry("uriStartString", "rewritePrefix"))
	case "rewriteSystem":
		c.rewrites = append(c.rewrites, entry("systemIdStartString", "rewritePrefix"))
	case "uriSuffix":
		c.suffixes = append(c.suffixes, entry("uriSuffix", "uri"))
	case "systemSuffix":
		c.suffixes = append(c.suffixes, entry("systemIdSuffix", "uri"))
	case "delegateURI":
		c.delegates = append(c.delegates, entry("uriStartString", "catalog"))
	case "delegateSystem":
		c.delegates = append(c.delegates, entry("systemIdStartString", "catalog"))
	case "nextCatalog":
		c.next = append(c.next, c.path(entry("", "catalog").target))
	}
}
