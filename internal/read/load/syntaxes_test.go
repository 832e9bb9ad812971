package load_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/formattest"
	"github.com/multipref/multipref/internal/read/load"
)

var (
	// The OWL API cannot write these in Manchester syntax.
	zooGeneralAxioms = []string{"default 0: Bird ⊓ ∃eats.Fish ⊑ ¬∃has.Nest", "Tame ⊓ Wild ⊑ ⊥"}
	zooAxioms        = []string{
		"default 2: Bird ⊑ Flier", "default 0: Bird ⊑ ∃has.(Nest ⊓ Warm)", "Penguin ⊑ Bird", "Bird ⊑ ∃has.Wing",
		"default 0: Animal ⊓ Tame ≡ Pet", "default 0: Pet DisjointWith Wild", "default 0: Fish DisjointWith Flier DisjointWith Nest",
		"default 0: eats ⊑ likes", "default 0: Tame(tweety)",

		"Animal ⊑ Tame ⊔ Wild", "Penguin ⊑ ∀eats.Fish", "Pet ⊑ ∃likes.{tweety}", "Pet ⊑ ∃likes.Self", "Bird ⊑ ≥2 has.Wing", "Bird ⊑ ≤9 has.⊤",
		"Cafe ⊑ ≤3 has.Pet ⊓ ≥3 has.Pet", "Nest ⊑ ∃has⁻.⊤", "Star ≡ {pingu} ⊔ {tweety}", "Cold ⊔ Warm ≡ Weather", "Cold DisjointWith Warm",
		"likes ∘ eats ⊑ has", "likes ≡ loves", "Dis(fears, loves)", "Inv(eats, feeds)", "eats Domain Animal", "feeds Range Animal",
		"near ∘ near ⊑ near", "Inv(near, near)", "⊤ ⊑ ∃near.Self", "Irr(fears)", "Dis(fears, fears⁻)", "⊤ ⊑ ≤1 feeds.⊤", "⊤ ⊑ ≤1 feeds⁻.⊤",
		"(∃eats.Fish)(pingu)", "likes(pingu, tweety)", "¬eats(pingu, tweety)", "pingu = pinguin", "pingu ≠ polly ≠ tweety",

		"Chick ⊑ Bird ⊓ ∃age.xsd:integer[< 1]", "Chick ⊑ ∃age.{0}", "Animal ⊑ ≤1 age.rdfs:Literal", "age(tweety, 3)",
		"⊤ ⊑ ∀age.xsd:integer", "⊤ ⊑ ≤1 age.rdfs:Literal", "HasKey(…) if Pet ⊓ ∃age.rdfs:Literal ⊓ ∃likes.⊤", "DLSafeRule(…) if Pet",
	}
	zooSyntaxes = []string{"ofn", "owl", "owx", "omn", "ttl"}
)

func zoo(t testing.TB, syntax string) string {
	text, err := os.ReadFile("testdata/zoo." + syntax)
	require.NoError(t, err)
	return string(text)
}

func checkZoo(t *testing.T, syntax string, kb *dl.KB) {
	t.Helper()
	want := zooAxioms
	if syntax != "omn" {
		want = slices.Concat(want, zooGeneralAxioms)
	}
	require.ElementsMatch(t, want, formattest.Brief(kb.Statements))
	written := len(want)
	if syntax == "owl" || syntax == "ttl" {
		written++ // the OWL API writes the negative assertion twice
	}
	require.Equal(t, written, len(kb.Statements), "no axiom is read twice")
	const ns = "http://example.org/zoo#"
	require.Equal(t, "feathered friend", kb.Vocabulary.Label(ns+"Bird"))
	require.Equal(t, "café", kb.Vocabulary.Label(ns+"Cafe"))
	require.Equal(t, dl.KindClass, kb.Vocabulary.Kinds(ns+"Lonely"))
	require.Equal(t, dl.KindDataProperty, kb.Vocabulary.Kinds(ns+"age"))
	for _, s := range kb.Statements {
		require.True(t, s.Imported)
		if (dl.Printer{}).Axiom(s.Axiom) == "<"+ns+"eats> Domain <"+ns+"Animal>" {
			require.Regexp(t, "Animal|Domain", s.Pos.Excerpt())
		}
	}
}

func TestEverySyntaxGivesTheSameAxioms(t *testing.T) {
	for _, syntax := range zooSyntaxes {
		t.Run(syntax, func(t *testing.T) { checkZoo(t, syntax, formattest.Read(t, zoo(t, syntax))) })
	}
}

func packed(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	wide := func(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
		return func(text string) string {
			encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
			return encoded
		}
	}
	for name, save := range map[string]func(string) string{
		"gzip":       packed,
		"BOM":        func(text string) string { return "\ufeff" + text },
		"CRLF":       func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") },
		"CR":         func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
		"decomposed": norm.NFD.String,
		"UTF-16LE":   wide(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":   wide(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, syntax := range zooSyntaxes {
			t.Run(name+"/"+syntax, func(t *testing.T) { checkZoo(t, syntax, formattest.Read(t, save(zoo(t, syntax)))) })
		}
	}
	for _, syntax := range zooSyntaxes {
		legacy, err := charmap.Windows1252.NewEncoder().String(zoo(t, syntax))
		require.NoError(t, err)
		checkZoo(t, syntax, formattest.Warns(t, legacy, "Windows-1252"))
	}
}

func TestFilesCutShort(t *testing.T) {
	for _, syntax := range []string{"ofn", "owl", "owx"} {
		text := zoo(t, syntax)
		for size := 600; size < len(text)-30; size += len(text) / 40 {
			formattest.Refuses(t, text[:size], "cut short")
		}
	}
	whole := packed(zoo(t, "ttl"))
	formattest.Refuses(t, whole[:len(whole)/2], "cut short")
}

func TestFormatIsToldByContent(t *testing.T) {
	const subClassOf = " <" + format.RDFS + "subClassOf> "
	for _, text := range []string{
		"strict: [A ⊑ B]",
		"# comment\n---\nSTRICT:\n- A ⊑ B",
		`{"strict": ["A ⊑ B"]}`,
		`{strict: [A ⊑ B]}`,
		"<http://e/A>" + subClassOf + "<http://e/B> .",
		"<#A>" + subClassOf + "<#B> .",
		"<http://e/A> <http://e/p> \"a b\"@en .\n<http://e/A>" + subClassOf + "<http://e/B> <http://e/graph> .\n",
		"PREFIX : <http://e/>\n:g { :A" + subClassOf + ":B }",
		"{ <http://e/A>" + subClassOf + "<http://e/B> }",
		`<rdf:RDF xmlns:rdf="` + format.RDF + `" xmlns:s="` + format.RDFS + `"><s:Class rdf:ID="A"><s:subClassOf rdf:resource="#B"/></s:Class></rdf:RDF>`,
		`<Ontology><SubClassOf><Class IRI="A"/><Class IRI="B"/></SubClassOf></Ontology>`,
		"Ontology(SubClassOf(<http://e/A> <http://e/B>))",
		"Class: A SubClassOf: B",
		`[{"@id": "http://e/A", "` + format.RDFS + `subClassOf": {"@id": "http://e/B"}}]`,
		"! comment\n[Term]\nid: A\nis_a: B\n",
		"ontology: e\nformat-version: 1.4\n[Term]\nid: A\nis_a: B\n",
	} {
		formattest.Expect(t, text, "A ⊑ B")
	}
	formattest.Refuses(t, "<!DOCTYPE html>\n<html><head><title>404 Not Found</title>", "HTML page", "404 Not Found")
	formattest.Refuses(t, "404: Not Found", "web server")
	formattest.Refuses(t, `<?xml version="1.0"?><Error xmlns="a:"><Code>Denied</Code></Error>`, "neither RDF/XML nor OWL/XML")
	formattest.Refuses(t, "Bird ⊑ Animal\n", "strict:")
	formattest.Warns(t, "\n", "empty")

	_, _, err := formattest.Load(t, "strict: [A ⊑ B]", load.Options{Format: "Turtle"})
	require.ErrorContains(t, err, "absent/in:1")
	_, _, err = formattest.Load(t, "", load.Options{Format: "csv"})
	require.ErrorContains(t, err, strings.Join(load.Formats(), ", "))
}

func TestNestingLimit(t *testing.T) {
	nest := func(open, middle, closer string) string {
		return strings.Repeat(open, 1500) + middle + strings.Repeat(closer, 1500)
	}
	for _, text := range []string{
		"strict:\n- A ⊑ " + nest("¬", "B", ""),
		"strict: " + nest("[", "A ⊑ B", "]"),
		"Ontology(SubClassOf(<a:a> " + nest("ObjectComplementOf(", "<a:b>", ")") + "))",
		`{"@id": "a:a", "` + format.RDFS + `subClassOf": ` + nest(`{"`+format.OWL+`complementOf": `, `{"@id": "a:b"}`, "}") + "}",
		"Class: A SubClassOf: " + nest("(", "B", ")"),
		`<Ontology><SubClassOf><Class IRI="A"/>` + nest("<ObjectComplementOf>", `<Class IRI="B"/>`, "</ObjectComplementOf>") + "</SubClassOf></Ontology>",
		"<a:a> <" + format.RDFS + "subClassOf> " + nest("[ <"+format.OWL+"complementOf> ", "<a:b>", "]") + ".",
	} {
		formattest.Refuses(t, text, "--max-nesting")
		kb, _, err := formattest.Load(t, text, load.Options{MaxNesting: 5000})
		require.NoError(t, err)
		require.Len(t, kb.Statements, 1)
	}
}

func TestNamesThatDifferOnlyInCase(t *testing.T) {
	formattest.Warns(t, "strict:\n- Student ⊑ Person\n- student ⊑ Young", "in:3", "student and Student differ only in letter case")
	formattest.Warns(t, "Class: Bird Class: Tit SubClassOf: bird", "letter case")
	formattest.Read(t, "assertions: [Cat(cat)]")

	text := "strict:\n"
	for i := range 500 {
		text += fmt.Sprintf("- Éa%d ⊑ éA%d\n", i, 10*i)
	}
	_, warnings, err := formattest.Load(t, text, load.Options{})
	require.NoError(t, err)
	require.Len(t, warnings, 21)
	require.ErrorContains(t, warnings[20], "30 more names")
}

func FuzzAnyFormat(f *testing.F) {
	formattest.Fuzz(f, "", zoo(f, "ttl")[:900], packed("strict: [A ⊑ B]"), "\xff\xfea\x00:\x00", "<a:a> <a:b> \"c\"@en <a:g> .\n", "<Ontology/>")
}

// seeds returns the zoo in one syntax, and also in short pieces behind its prefixes, which mutate to more effect.
func seeds(f *testing.F, syntax, firstAxiom, separator, end string) []string {
	text := zoo(f, syntax)
	start := strings.Index(text, firstAxiom)
	require.Positive(f, start)
	all := []string{text}
	for pieces := range slices.Chunk(strings.SplitAfter(text[start:], separator), 2) {
		all = append(all, text[:start]+strings.Join(pieces, "")+end)
	}
	return all
}

func FuzzFunctional(f *testing.F) {
	formattest.Fuzz(f, "functional", seeds(f, "ofn", "Declaration", ")\n", ")")...)
}
func FuzzOWLXML(f *testing.F) {
	formattest.Fuzz(f, "owlxml", seeds(f, "owx", "<Declaration", "Of>\n", "</Ontology>")...)
}
func FuzzManchester(f *testing.F) { formattest.Fuzz(f, "manchester", zoo(f, "omn")) }
func FuzzRDFMapping(f *testing.F) {
	formattest.Fuzz(f, "trig", seeds(f, "ttl", "<http://example.org/zoo> ", " .\n", "")...)
}
