package multipref_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/read/format/formattest"
	reading "github.com/multipref/multipref/internal/read/load"
)

func exported(t *testing.T, text string) (string, error) {
	kb, err := multipref.OpenText(t.Context(), "kb.yaml", text, multipref.Options{})
	require.NoError(t, err)
	var ontology strings.Builder
	_, err = kb.Export(t.Context(), &ontology, multipref.ExportOptions{})
	return ontology.String(), err
}

func TestAnExportGivesTheSameVerdicts(t *testing.T) {
	for seed := range eltest.Seeds(60) {
		g := eltest.NewGenerator(seed)
		g.Individuals = seed%2 == 0
		text := strings.Replace(asYAML(linesOf(g)), "{", `{"semantics": "`+string(orders[int(seed)%len(orders)])+`", `, 1)
		ontology, err := exported(t, text)
		require.NoError(t, err)
		original, err := load(t, text, multipref.Options{})
		if err != nil {
			continue
		}
		again, err := load(t, ontology, multipref.Options{})
		require.NoError(t, err, ontology)
		require.Equal(t, original.Semantics(), again.Semantics())
		require.Len(t, again.Warnings(), len(original.Warnings()), ontology)
		for range 15 {
			query := "T(" + g.Subject() + ") ⊑ " + g.Conclusion()
			want, _ := original.Check(t.Context(), query)
			got, _ := again.Check(t.Context(), query)
			require.Equal(t, want.Verdict, got.Verdict, "%s of\n%s", query, ontology)
		}
	}
}

func TestEveryConstructOfOWLIsExportedAsItIs(t *testing.T) {
	const text = `
prefixes: {ex: "http://example.org/"}
roles: [r, s, u]
strict:
  - A ≡ B ⊔ ¬C ≡ ex:D
  - A DisjointWith ∀r⁻.(≤2 s.⊤) ⊓ ≥3 s.B ⊓ ∃r.Self ⊓ {a, b} ⊓ ∃r.{a}
  - "'it\\'s \"50%\" <odd> \\\\' ⊑ Größe ⊓ <http://other.org/x.y>"
  - r ∘ s ⊑ u
  - u ∘ u ⊑ u
  - r ⊑ s⁻
  - r ≡ s
  - Dis(r, s)
  - Inv(r, s)
  - Irr(r)
  - r Domain A
  - r Range B
  - age Range xsd:integer
  - years Range xsd:integer
  - years ⊑ age
  - A ⊑ age some (integer[>= 18, < 65] or not {1, 2}) and age max 1 integer and age min 2 (integer and decimal)
  - A ⊑ name value "say \"hi\" \\"@en
defeasible:
  - {axiom: A ⊑ ¬B, rank: 2}
  - A ≡ C
assertions: [A(a), "r(a, b)", "¬r(b, a)", a = c, a ≠ b, "age(a, 7)", "¬age(a, 8)"]`
	ontology, err := exported(t, text)
	require.NoError(t, err)
	statements := func(text string) []*dl.Statement {
		input, err := reading.Text(t.Context(), "kb", text, reading.Options{})
		require.NoError(t, err)
		kb, warnings, err := input.KB()
		require.NoError(t, err)
		require.Empty(t, warnings)
		return kb.Statements
	}
	require.Equal(t, formattest.Brief(statements(text)), formattest.Brief(statements(ontology)))
	require.Contains(t, ontology, `Annotation(dip:defeasible "true"^^xsd:boolean) Annotation(mp:rank "2"^^xsd:integer) :A ObjectComplementOf(:B))`)
	require.Contains(t, ontology, `AnnotationAssertion(rdfs:label <urn:multipref:kb#Größe> "Größe")`)
}

func TestWhatOWLCannotSayIsRefusedWithItsPlace(t *testing.T) {
	for _, text := range []string{
		"strict: [A ⊑ T(B)]", "assertions: [T(B)(a)]", "strict: [A × B ⊑ r]", "{roles: [r, s, u], strict: [r ⊓ s ⊑ u]}", "contexts: {c: {axioms: [A(a)]}}",
	} {
		ontology, err := exported(t, text)
		require.ErrorContains(t, err, "cannot be written in OWL", text)
		require.ErrorContains(t, err, "kb.yaml:1", text)
		require.Empty(t, ontology)
	}
}

func TestAnExportFindsItsImportsAgain(t *testing.T) {
	folder, elsewhere := filepath.Join(t.TempDir(), "my 100% ontology"), t.TempDir()
	require.NoError(t, os.Mkdir(folder, 0o777))
	write := func(name, text string) {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666))
	}
	write("birds.ofn", "Ontology(<http://e/birds> SubClassOf(<http://e/Emu> <http://e/Bird>))")
	write("kb.yaml", "{imports: [birds.ofn], defeasible: [Bird ⊑ Flies]}")
	requireImport := func(path, want string) {
		kb, err := multipref.Open(t.Context(), []string{filepath.Join(folder, "kb.yaml")}, multipref.Options{})
		require.NoError(t, err)
		var ontology strings.Builder
		_, err = kb.Export(t.Context(), &ontology, multipref.ExportOptions{Path: path})
		require.NoError(t, err)
		require.Contains(t, ontology.String(), "Import(<"+want)
		require.NoError(t, os.WriteFile(path, []byte(ontology.String()), 0o666))
		again, err := multipref.Load(t.Context(), []string{path}, multipref.Options{Strict: true})
		require.NoError(t, err)
		require.True(t, sample{T: t, Reasoner: again}.entails("T(Emu) ⊑ Flies"))
	}
	requireImport(filepath.Join(folder, "out.ofn"), "http://e/birds>")
	requireImport(filepath.Join(elsewhere, "out.ofn"), "file:///")
	// Another version of the ontology would be found just as well by its IRI.
	write("aged.ofn", "Ontology(<http://e/birds>)")
	requireImport(filepath.Join(folder, "out.ofn"), "file:///")
}

// An editor may save an export in any of these.
func TestAnOntologyCanStateItsSemantics(t *testing.T) {
	for _, text := range []string{
		`Prefix(mp:=<urn:multipref:>) Ontology(Annotation(rdfs:comment "semantics") Annotation(mp:semantics "system-w"^^xsd:string))`,
		"Prefix: mp: <urn:multipref:>\nOntology: <http://e/o>\nAnnotations: rdfs:comment \"semantics\", mp:semantics \"system-w\"\nClass: <http://e/A>",
		`<http://e/o> a <http://www.w3.org/2002/07/owl#Ontology> ; <urn:multipref:semantics> "system-w" .`,
		`<Ontology xmlns="http://www.w3.org/2002/07/owl#"><Prefix name="mp" IRI="urn:multipref:"/>
			<Annotation><AnnotationProperty abbreviatedIRI="mp:semantics"/><Literal>system-w</Literal></Annotation>
			<Annotation><AnnotationProperty IRI="http://e/note"/><Literal>other</Literal></Annotation></Ontology>`,
	} {
		r, err := load(t, text, multipref.Options{Strict: true})
		require.NoError(t, err, text)
		require.Equal(t, multipref.SystemW, r.Semantics(), text)
	}
}
