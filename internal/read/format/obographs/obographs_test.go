package obographs_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/formattest"
	"github.com/multipref/multipref/internal/read/format/obographs"
	"github.com/multipref/multipref/internal/read/load"
)

const sample = `{"@context": {"ex": "http://example.org/", "Y": "obo:YY_"},
"graphs": [{"id": "http://purl.obolibrary.org/obo/zoo.owl",
"edges": [
  {"sub": "Z:1", "pred": "is_a", "obj": "http://purl.obolibrary.org/obo/Z_2", "meta": null},
  {"subj": "Z:1", "pred": "part_of", "obj": "ex:Flock"},
  {"sub": "Z:1", "pred": "is_a", "obj": "Y:3", "meta": {"basicPropertyValues": [
    {"pred": "urn:multipref:defeasible", "val": "true"}, {"pred": "mp:rank", "val": 2}]}},
  {"sub": "eats", "pred": "subPropertyOf", "obj": "meets"},
  {"sub": "eats", "pred": "inverseOf", "obj": "feeds"},
  {"sub": "tweety", "pred": "eats", "obj": "worm"},
  {"sub": "tweety", "pred": "type", "obj": "Z:1"}],
"nodes": [
  {"id": "Z:1", "lbl": "oiseau \"e\u0301\"", "type": "CLASS", "meta": {"definition": {"val": "]}"}, "synonyms": [
    {"pred": "hasExactSynonym", "val": "fowl"}, {"pred": "hasBroadSynonym", "val": "beast"}]}},
  {"id": "Z:9", "type": "CLASS", "meta": {"deprecated": true}},
  {"id": "BFO:0000050", "type": "PROPERTY", "meta": {"basicPropertyValues": [{"pred": "oboInOwl:shorthand", "val": "part_of"}]}}],
"logicalDefinitionAxioms": [{"definedClassId": "Z:4", "genusIds": ["Z:2"], "restrictions": [{"propertyId": "eats", "fillerId": "Z:1"}]}],
"equivalentNodesSets": [{"representativeNodeId": "Z:1", "nodeIds": ["Z:1", "ex:Aves"]}],
"domainRangeAxioms": [{"predicateId": "eats", "domainClassIds": ["Z:2"], "rangeClassIds": ["Z:5", "Z:6"],
  "allValuesFromEdges": [{"sub": "Z:4", "pred": "eats", "obj": "Z:1"}]}],
"propertyChainAxioms": [{"predicateId": "eats", "chainPredicateIds": ["part_of", "eats"]}]
}]}`

// The expected axioms in this file are those of the format's mapping to OWL.
func TestSample(t *testing.T) {
	kb := formattest.Expect(t, sample,
		"Z_1 ⊑ Z_2", "Z_1 ⊑ ∃BFO_0000050.Flock", "default 2: Z_1 ⊑ YY_3", "eats ⊑ meets", "Inv(eats, feeds)", "eats(tweety, worm)", "Z_1(tweety)",
		"Z_2 ⊓ ∃eats.Z_1 ≡ Z_4", "Aves ≡ Z_1", "eats Domain Z_2", "eats Range Z_5", "eats Range Z_6", "Z_4 ⊑ ∀eats.Z_1", "BFO_0000050 ∘ eats ⊑ eats")
	lines := format.Map(kb.Statements, func(s *dl.Statement) int32 { return s.Pos.Line })
	require.Equal(t, []int32{4, 5, 6, 8, 9, 10, 11, 17, 19, 19, 19, 20, 21, 18}, lines)
	require.Equal(t, `oiseau "é"`, kb.Vocabulary.Label(format.OBO+"Z_1"))
	require.Equal(t, dl.KindRole, kb.Vocabulary.Kinds(format.OBO+"zoo#eats"))

	parser := dl.Parser{Vocabulary: kb.Vocabulary}
	_, err := parser.Query("'fowl' ⊓ Z:9 ⊑ ∃part_of.ex:Flock", dl.Pos{})
	require.NoError(t, err)
	require.ErrorContains(t, parser.Warnings, "synonym")
	require.ErrorContains(t, parser.Warnings, "obsolete")
	_, err = parser.Query("'beast' ⊑ Z:1", dl.Pos{})
	require.Error(t, err)
}

func TestDetect(t *testing.T) {
	for text, is := range map[string]bool{
		`{"graphs": []}`: true, ` {"meta": {"a": "}"}, "@context": {}, "Graphs": [`: true, `{"id": "g", "nodes": []}`: true,
		`{"strict": ["graphs"], "modules": {"graphs": []}}`: false, `{"@id": "a", "graphs": []}`: false, `{graphs: []}`: false, `["graphs"]`: false,
	} {
		assert.Equal(t, is, obographs.Detect(text), text)
	}
}

// graph returns a document with some members, which start on line 2, and a node of each type.
func graph(members string) string {
	return "{\"graphs\": [{\n" + members + `}, {"nodes": [
{"id": "C", "type": "CLASS"}, {"id": "D", "type": "CLASS"}, {"id": "a", "type": "INDIVIDUAL"}, {"id": "b", "type": "INDIVIDUAL"},
{"id": "r", "type": "PROPERTY", "propertyType": "OBJECT"}, {"id": "s", "type": "PROPERTY"}, {"id": "untyped"},
{"id": "note", "type": "PROPERTY", "propertyType": "ANNOTATION"}, {"id": "age", "type": "PROPERTY", "propertyType": "DATA"}]}],
"@context": {"@base": "http://e/"}}`
}

// edge returns a document with the edge of three words, and an annotation of it for each further two.
func edge(text string) string {
	words := strings.Fields(text)
	var annotations []string
	for i := 3; i < len(words); i += 2 {
		annotations = append(annotations, fmt.Sprintf(`{"pred": %q, "val": %q}`, words[i], words[i+1]))
	}
	return graph(fmt.Sprintf(`"edges": [{"sub": %q, "pred": %q, "obj": %q, "meta": {"basicPropertyValues": [%s]}}]`,
		words[0], words[1], words[2], strings.Join(annotations, ", ")))
}

func TestEdges(t *testing.T) {
	for text, want := range map[string]string{
		"C r D": "C ⊑ ∃r.D", "C r b": "C ⊑ ∃r.{b}", "a r D": "(∃r.D)(a)", "a r b": "r(a, b)", "a r x": "r(a, x)", "x r b": "r(x, b)", "X r Y": "X ⊑ ∃r.Y",
		"r is_a s": "r ⊑ s", "C rdfs:subClassOf D": "C ⊑ D", "x rdf:type C": "C(x)", "C type D": "D(C)", "C is_a owl:Nothing": "C ⊑ ⊥",
		"C owl:disjointWith D": "C DisjointWith D", "C owl:equivalentClass D": "C ≡ D", "x owl:propertyDisjointWith y": "Dis(x, y)",
		"a owl:sameAs b": "a = b", "a owl:differentFrom b": "a ≠ b", "r type owl:TransitiveProperty": "r ∘ r ⊑ r", "r rdfs:range C": "r Range C",

		"C mp:typicallySubClassOf D mp:rank 1":                                 "default 1: C ⊑ D",
		"C r D oboInOwl:defeasible true oboInOwl:rank 3":                       "default 3: C ⊑ ∃r.D",
		"C r D http://cair.za.net/defeasible true http://cair.za.net/rank 3":   "default 0: C ⊑ ∃r.D",
		"C is_a D " + format.CKR + "hasAxiomType " + format.CKR + "defeasible": "default 0: C ⊑ D",
		"C is_a D mp:defeasible false":                                         "C ⊑ D",
	} {
		formattest.Expect(t, edge(text), want)
	}
	for _, annotation := range []string{"C note D", "note subPropertyOf remark", "C rdfs:seeAlso D", "C type owl:Class"} {
		formattest.Expect(t, edge(annotation))
	}
}

func TestAxiomsCarryDefaults(t *testing.T) {
	const meta = `"meta": {"basicPropertyValues": [{"pred": "mp:defeasible", "val": true}]}`
	formattest.Expect(t, graph(`"logicalDefinitionAxioms": [{"definedClassId": "C", "genusIds": ["D", "E"], `+meta+`}],
		"equivalentNodesSets": [{"nodeIds": ["C", "F"], `+meta+`}, {"nodeIds": ["a", "b"]}],
		"domainRangeAxioms": [{"predicateId": "r", "domainClassIds": ["C"], `+meta+`}],
		"propertyChainAxioms": [{"predicateId": "r", "chainPredicateIds": ["r", "s"], `+meta+`}],
		"nodes": [{"id": "C", "meta": {"basicPropertyValues": [{"pred": "mp:typicallySubClassOf", "val": "G"}]}}]`),
		"default 0: C ≡ D ⊓ E", "default 0: C ≡ F", "a = b", "default 0: r Domain C", "default 0: r ∘ s ⊑ r", "default 0: C ⊑ G")
	formattest.Warns(t, graph(`"nodes": [{"id": "C", `+meta+`}]`), "in:2", "marks no axiom")
	formattest.Warns(t, edge("C note D mp:defeasible true"), "in:2", "marks no axiom")
	formattest.Warns(t, graph(`"edges": [{"sub": "C", "pred": "is_a", "obj": "D", "meta": {"defeasible": true}}]`), "in:2:61", "basicPropertyValues")
}

func TestWhatCannotBeReadIsCountedAsSkipped(t *testing.T) {
	definition := func(restriction string) string {
		return graph(`"logicalDefinitionAxioms": [{"definedClassId": "C", "genusIds": ["D"], "restrictions": [` + restriction + `]}]`)
	}
	for text, want := range map[string][]string{
		definition(`null`):                   {"C ⊑ D", "EquivalentClasses(…)"},
		definition(`{"propertyId": "r"}`):    {"C ⊑ D", "EquivalentClasses(…)"},
		edge("C r D oboInOwl:cardinality 0"): {"SubClassOf(…)"},
		edge("C owl:complementOf D"):         {"complementOf(…)"},
		edge("a age b"):                      {"DataPropertyAssertion(…)"},
		graph(`"disjointClassExpressionsAxioms": [{"classIds": ["C", "D"]}]`):                   {"OBO Graphs extension(…)"},
		graph(`"meta": {"basicPropertyValues": [{"pred": "oboInOwl:owl-axioms", "val": "…"}]}`): {"owl-axioms(…)"},
	} {
		kb := formattest.Warns(t, text, "in:2:")
		assert.Equal(t, want, formattest.Brief(kb.Statements), text)
	}
	formattest.Warns(t, graph(`"edgs": []`), "did you mean edges?")
	formattest.Warns(t, edge("untyped r x"), "has no type")
	formattest.Warns(t, edge("r s s"), "read as annotations")
}

func TestFaults(t *testing.T) {
	for text, parts := range map[string][]string{
		graph(`"edges": [{"sub": "C", "obj": "D"}]`):                                                {"in:2:11", "needs the key pred"},
		graph(`"edges": [{"sub": 1, "pred": "r", "obj": ""}]`):                                      {"in:2:19", "in:2:42", "expected an identifier"},
		graph(`"edges": {}`):                                                                        {"in:2:10", "must be a list"},
		graph(`"nodes": ["C"]`):                                                                     {"in:2:11", "must be an object"},
		graph(`"nodes": [{"id": "C", "lbl": ["x"]}]`):                                               {"in:2:30", "must be a string"},
		graph(`"nodes": [{"id": "C", "type": "KLASS"}]`):                                            {"in:2:31", "no type of node"},
		graph(`"nodes": [], "nodes": []`):                                                           {"in:2:14", "twice"},
		graph(`"nodes": [{"id": "é"},]`):                                                            {"in:2:23", "not valid JSON"},
		graph(`"propertyChainAxioms": [{"predicateId": "r"}]`):                                      {"in:2:25", "chainPredicateIds"},
		graph(`"@context": [{}, "http://example.org/context.jsonld"]`):                              {"in:2:18", "remote"},
		graph(`"meta": {"basicPropertyValues": [{"pred": "owl:imports", "val": "http://e/gone"}]}`): {"in:2:34", "cannot find the import"},
		edge("C is_a D mp:defeasible perhaps"):                                                      {"in:2", "true or false"},
		sample[:len(sample)/2]:                                                                      {"cut short"},
		"// a comment\n" + sample:                                                                   {"in:1:1", "not valid JSON"},
		sample + "{}":                                                                               {"in:22:4", "not valid JSON"},
	} {
		formattest.Refuses(t, text, parts...)
	}
	_, _, err := formattest.Load(t, `{"strict": []}`, load.Options{Format: "obographs"})
	require.ErrorContains(t, err, `the key "graphs"`)
}

func TestOtherFilesGiveKindsInAnyOrder(t *testing.T) {
	folder := t.TempDir()
	var paths []string
	for i, text := range []string{
		`{"edges": [{"sub": "Z:a", "pred": "Z:r", "obj": "Z:b"}, {"sub": "Z:C", "pred": "Z:note", "obj": "Z:D"}, {"sub": "Z:s", "pred": "is_a", "obj": "Z:t"}]}`,
		`{"edges": [{"sub": "Z:a", "pred": "type", "obj": "Z:C"}]}`,
		"[Typedef]\nid: Z:note\nis_metadata_tag: true\n[Typedef]\nid: Z:s\n",
	} {
		paths = append(paths, filepath.Join(folder, fmt.Sprint(i)))
		require.NoError(t, os.WriteFile(paths[i], []byte(text), 0o600))
	}
	for range 2 {
		in, err := load.Files(t.Context(), paths, load.Options{})
		require.NoError(t, err)
		kb, _, err := in.KB()
		require.NoError(t, err)
		require.ElementsMatch(t, []string{"Z_r(Z_a, Z_b)", "Z_C(Z_a)", "Z_s ⊑ Z_t"}, formattest.Brief(kb.Statements))
		slices.Reverse(paths)
	}
}

func TestLimits(t *testing.T) {
	deep := graph(`"meta": {"comments": ` + strings.Repeat("[", 1500) + strings.Repeat("]", 1500) + "}")
	formattest.Refuses(t, deep, "in:2:1018", "--max-nesting")
	_, _, err := formattest.Load(t, deep, load.Options{MaxNesting: 1504})
	require.NoError(t, err)
	_, _, err = formattest.Load(t, sample, load.Options{MaxSize: 100})
	require.ErrorContains(t, err, "--max-size")
}

func TestNoBreakSpaces(t *testing.T) {
	want := formattest.Axioms(formattest.Read(t, sample).Statements)
	require.Equal(t, want, formattest.Axioms(formattest.Read(t, strings.ReplaceAll(sample, " ", "\u00a0")).Statements))
}

func FuzzOBOGraphs(f *testing.F) { formattest.Fuzz(f, "obographs", sample, edge("a r D")) }
