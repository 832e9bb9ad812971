package load_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/read/format/formattest"
	"github.com/multipref/multipref/internal/read/load"
)

type files map[string]string

// enter writes the files into a new folder, and makes that the working folder.
func (fs files) enter(t *testing.T) {
	t.Chdir(t.TempDir())
	for path, text := range fs {
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	}
}

// ontology returns the ontology http://e/name, which has the one axiom that sub is an X.
func ontology(name, sub string, imports ...string) string {
	text := "Prefix(:=<http://e/>) Ontology(:" + name + "\n"
	for _, target := range imports {
		text += "Import(<http://e/" + target + ">)\n"
	}
	return text + "SubClassOf(:" + sub + " :X))"
}

// oboGraph is [ontology] as OBO Graphs.
func oboGraph(name, sub string) string {
	return `{"graphs": [{"id": "http://e/` + name + `", "edges": [{"sub": "http://e/` + sub + `", "pred": "is_a", "obj": "http://e/X"}]}]}`
}

func catalog(entries string) string {
	return `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><group xml:base="">` + entries + `</group></catalog>`
}

func TestImportsAreFound(t *testing.T) {
	const turtle = "@prefix : <http://e/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
	a, right, wrong := ontology("a", "A", "b"), ontology("b", "B"), ontology("b", "Wrong")
	for name, c := range map[string]struct {
		files   files
		more    []string
		catalog string
	}{
		"catalog first": {files: files{"a": a, "b.owl": wrong, "sub/my b": right, "catalog-v001.xml": catalog(`<uri name="http://e/b" uri="sub/my%20b"/>`)}},
		"option before catalog": {catalog: "sub/c.xml", files: files{
			"a": a, "w": wrong, "sub/b": right,
			"catalog-v001.xml": catalog(`<uri name="http://e/b" uri="w"/>`), "sub/c.xml": catalog(`<rewriteURI uriStartString="http://e/" rewritePrefix="./"/>`),
		}},
		"next catalog": {files: files{
			"a": a, "sub/r.gz": packed(right), "catalog-v001.xml": catalog(`<nextCatalog catalog="sub/c.xml"/>`),
			"sub/c.xml": catalog(`<nextCatalog catalog="c.xml"/><uri name="http://e/b" uri="r"/>`),
		}},
		"given before beside": {files: files{"a": a, "b.owl": wrong, "sub/r": right}, more: []string{"sub/r"}},
		"beside, by IRI":      {files: files{"a": a, "b.owl": ontology("other", "Wrong"), "broken.owl": "<html>", "z.ofn.gz": packed(right)}},
		"beside, by version":  {files: files{"a": a, "z.ttl": turtle + ":other a owl:Ontology; owl:versionIRI :b . :B rdfs:subClassOf :X ."}},
		"beside, named late":  {files: files{"a": a, "z.ttl": turtle + strings.Repeat(":B rdfs:subClassOf :X .\n", 4000) + ":b a owl:Ontology ."}},
		"beside, by its name": {files: files{"a": a, "b.ttl": turtle + ":B rdfs:subClassOf :X ."}},
		"beside, OBO Graphs":  {files: files{"a": a, "b.json": `{"name": "other data"}`, "y.json": oboGraph("other", "Wrong"), "z.json": oboGraph("b", "B")}},
		"beside, long JSON":   {files: files{"a": a, "z.json.gz": packed(strings.Replace(oboGraph("b", "B"), `"edges"`, strings.Repeat(" ", 1<<17)+`"edges"`, 1))}},
		"beside, JSON-LD":     {files: files{"a": a, "b.json": `{"@id": "http://e/B", "http://www.w3.org/2000/01/rdf-schema#subClassOf": {"@id": "http://e/X"}}`}},
		"beside, JSON last":   {files: files{"a": a, "b.json": oboGraph("b", "Wrong"), "z.owl": right}},
		"cycle":               {files: files{"a": a, "b.owl": ontology("b", "B", "a", "b")}},
		"from RDF, built in":  {files: files{"a": turtle + ":a owl:imports :b, <http://dkm.fbk.eu/ckr/meta> . :A rdfs:subClassOf :X .", "b.owl": right}},
		"from Manchester":     {files: files{"a": "Prefix: : <http://e/> Ontology: <http://e/a> Import: <http://e/b> Class: A SubClassOf: X", "b.owl": right}},
		"from OWL/XML": {files: files{
			"a": `<Ontology xml:base="http://e/"><Import>http://e/b</Import><SubClassOf><Class IRI="A"/><Class IRI="X"/></SubClassOf></Ontology>`, "b.owl": right,
		}},
		"from OBO":           {files: files{"a": "import: http://purl.obolibrary.org/obo/b.owl\n[Term]\nid: A\nis_a: X\n", "z.obo": "ontology: b\n[Term]\nid: B\nis_a: X\n"}},
		"from YAML, by path": {files: files{"a": "imports: [sub/c.yaml, sub/b]\nstrict: [A ⊑ X]", "sub/c.yaml": "imports: [b, ../a]", "sub/b": right}},
	} {
		t.Run(name, func(t *testing.T) {
			c.files.enter(t)
			in, err := load.Files(t.Context(), append([]string{"a", "./a"}, c.more...), load.Options{Catalog: c.catalog})
			require.NoError(t, err)
			kb, warnings, err := in.KB()
			require.NoError(t, err)
			require.Empty(t, warnings)
			require.ElementsMatch(t, []string{"A ⊑ X", "B ⊑ X"}, formattest.Brief(kb.Statements))
		})
	}
}

// The expected files follow sections 6 to 8 of OASIS XML Catalogs 1.1.
func TestCatalogRules(t *testing.T) {
	const right, wrong = `<uri name="http://e/b" uri="sub/b"/>`, `<uri name="http://e/b" uri="w"/>`
	next := func(path string) string { return `<nextCatalog catalog="` + path + `"/>` }
	for name, catalogs := range map[string]files{
		"next before the folder's":   {"top": next("c"), "c": right, "catalog-v001.xml": wrong},
		"next catalogs, depth first": {"top": next("c") + next("d"), "c": next("e"), "d": wrong, "e": right},
		"own entries before next":    {"top": next("c") + right, "c": wrong},
		"absent next catalog":        {"top": next("absent") + next("http://e/catalog") + next("c"), "c": right},
		"base of a group":            {"top": `<group xml:base="sub/"><uri name="http://e/b" uri="b"/></group>`},
		"base without a slash":       {"top": `<uri xml:base="sub" name="http://e/b" uri="sub/b"/>`},
		"bases nest":                 {"top": `<group xml:base="x/y/"><uri xml:base="../.." name="http://e/b" uri="sub/b"/></group>`},
		"escaped base of next":       {"top": `<nextCatalog xml:base="my%20dir/" catalog="c"/>`, "my dir/c": `<uri name="http://e/b" uri="../sub/b"/>`},
		"the very IRI first":         {"top": `<uri name="https://e/b/" uri="w"/>` + right},
		"longest rewrite":            {"top": `<rewriteURI uriStartString="http://" rewritePrefix="x/"/><rewriteURI uriStartString="http://e/" rewritePrefix="sub/"/>`},
		"longest suffix":             {"top": `<uriSuffix uriSuffix="b" uri="w"/><uriSuffix uriSuffix="/b" uri="sub/b"/>`},
		"delegate before next":       {"top": next("d") + `<delegateURI uriStartString="http://e/" catalog="c"/>`, "c": right, "d": wrong},
		"foreign elements":           {"top": `<x:old xmlns:x="x:">` + wrong + `</x:old>` + right},
	} {
		t.Run(name, func(t *testing.T) {
			all := files{"a": ontology("a", "A", "b"), "sub/b": ontology("b", "B"), "w": ontology("b", "Wrong"), "b": ontology("b", "Wrong")}
			for path, entries := range catalogs {
				all[path] = catalog(entries)
			}
			all.enter(t)
			in, err := load.Files(t.Context(), []string{"a"}, load.Options{Catalog: "top"})
			require.NoError(t, err)
			require.Contains(t, in.Paths(), "sub/b")
		})
	}
	files{"a": ontology("a", "A", "b"), "sub/b": ontology("b", "B"), "top": catalog(next("broken") + next("c")), "broken": "<catalog>", "c": catalog(right)}.enter(t)
	in, err := load.Files(t.Context(), []string{"a"}, load.Options{Catalog: "top"})
	require.NoError(t, err)
	_, warnings, _ := in.KB()
	require.ErrorContains(t, warnings, "this catalog is passed over")
}

func TestMissingImports(t *testing.T) {
	files{"a": ontology("a", "A", "b", "c"), "catalog-v001.xml": catalog(`<uri name="http://e/c" uri="gone.owl"/>`)}.enter(t)
	_, err := load.Files(t.Context(), []string{"a", "nowhere"}, load.Options{})
	for _, part := range []string{"a:2: cannot find the import http://e/b", "a:3: cannot find the import http://e/c", "gone.owl", "--ignore-missing-imports", "nowhere: no such file"} {
		require.ErrorContains(t, err, part)
	}
	in, err := load.Files(t.Context(), []string{"a"}, load.Options{IgnoreMissingImports: true})
	require.NoError(t, err)
	require.Equal(t, []string{"a", "catalog-v001.xml"}, in.Paths())
	_, warnings, err := in.KB()
	require.NoError(t, err)
	require.Len(t, warnings, 2)

	_, err = load.Files(t.Context(), []string{"a"}, load.Options{Catalog: "a"})
	require.ErrorContains(t, err, "a:1:1")
}

func TestWordsMeanTermsOfLaterFiles(t *testing.T) {
	files{"cells.obo": "[Term]\nid: CL:1\nname: nerve cell\nrelationship: part_of CL:2\n\n[Typedef]\nid: part_of\nxref: BFO:0000050\n"}.enter(t)
	stdin := strings.NewReader("semantics: Inheritance\nstrict:\n- within ⊑ part_of\n- (‘nerve\u00a0cell’) ⊑ CL:2\n- Cl_2 ⊑ A")
	in, err := load.Files(t.Context(), []string{"-", "cells.obo"}, load.Options{Stdin: stdin})
	require.NoError(t, err)
	kb, warnings, err := in.KB()
	require.NoError(t, err)
	require.Subset(t, formattest.Brief(kb.Statements), []string{"within ⊑ BFO_0000050", "CL_1 ⊑ CL_2"})
	require.ErrorContains(t, warnings, "<stdin>:5:3: Cl_2 and ")
	name, at := in.Semantics()
	require.Equal(t, "inheritance <stdin>:1:12", name+" "+at.Where())
}

func TestGraph(t *testing.T) {
	files{
		"a.yaml": "imports: [b.nt, c.nt]\nprefixes: {e: 'http://e/'}", "axioms.yaml": "strict:\n- A ⊑ B",
		"b.nt": "_:x <http://e/p> _:x .", "c.nt": "_:x <http://e/p> _:x .",
	}.enter(t)
	in, err := load.Files(t.Context(), []string{"a.yaml"}, load.Options{})
	require.NoError(t, err)
	g, _, err := in.Graph()
	require.NoError(t, err)
	require.Len(t, g.Triples, 2)
	require.NotEqual(t, g.Triples[0].S, g.Triples[1].S)
	require.Equal(t, "http://e/", g.Prefixes[0].IRI)

	in, err = load.Files(t.Context(), []string{"b.nt", "axioms.yaml"}, load.Options{})
	require.NoError(t, err)
	_, _, err = in.Graph()
	require.ErrorContains(t, err, "axioms.yaml:2:3: the rdfs semantics read RDF triples")
}

func TestKBIsBuiltOnceAndCanBeCancelled(t *testing.T) {
	in, err := load.Text(t.Context(), "in", "strict: [A ⊑ B]", load.Options{})
	require.NoError(t, err)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err = in.KBContext(ended)
	require.ErrorIs(t, err, context.Canceled)
	_, err = load.Text(ended, "in", "strict: [A ⊑ B]", load.Options{})
	require.ErrorIs(t, err, context.Canceled)

	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			first, _, _ := in.KB()
			second, _, _ := in.KB()
			assert.Same(t, first, second)
			assert.Len(t, first.Statements, 1)
		})
	}
	group.Wait()
}
