package dl_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
)

func at(text string) dl.Pos {
	return dl.Pos{Source: &dl.Source{Path: "kb", Text: text}, Line: 1, Column: 1}
}

// read parses and adopts axioms, and prints them again.
func read(v *dl.Vocabulary, texts ...string) ([]string, []dl.Axiom, error) {
	parser := dl.Parser{Vocabulary: v, Prefixes: map[string]string{"ex": "http://example.org/"}}
	v.AddPrefix("ex", "http://example.org/")
	for _, text := range texts {
		parser.Foresee(text)
	}
	var statements []*dl.Statement
	for statements == nil || v.DeclareDataProperties(statements) {
		statements = nil
		for _, text := range texts {
			axioms, err := parser.Axioms(text, at(text))
			if err != nil {
				return nil, nil, err
			}
			for _, axiom := range axioms {
				statements = append(statements, &dl.Statement{Axiom: axiom, Pos: at(text), Text: text})
			}
		}
	}
	err := v.Adopt(statements)
	var printed []string
	var axioms []dl.Axiom
	for _, s := range statements {
		printed, axioms = append(printed, dl.Printer{Vocabulary: v}.Axiom(s.Axiom)), append(axioms, s.Axiom)
	}
	return printed, axioms, err
}

func TestBothSpellings(t *testing.T) {
	for _, c := range []struct {
		kind      dl.Axiom
		spellings []string // the first is the printed one
	}{
		{dl.SubClass{}, []string{"T(A ⊓ B) ⊑ C", "T(A⊓B)⊑C", "t(A AND B) subclassof C", "T (A\u00a0and B) SubClassOf C"}},
		{dl.SubClass{}, []string{"∃r.A ⊓ B ⊑ ¬∀s.⊥", "r some A and B SubClassOf not s only Nothing", "(∃r.A)⊓(B) ⊑ not (s only owl:Nothing)"}},
		{dl.SubClass{}, []string{"A ⊔ (B ⊓ C) ⊑ ∃r.(A ⊔ ⊤)", "A or B and C ⊑ r some (A or Thing)"}},
		{dl.SubClass{}, []string{"∃r.Self ⊑ ∃r.{a}", "r Self ⊑ r value a", "r self ⊑ r some {a}"}},
		{dl.SubClass{}, []string{"A ⊑ ≤1 r.B", "A ⊑ ≤1r.B", "A ⊑ r max 1 B"}},
		{dl.SubClass{}, []string{"A ⊑ ≤1 r.⊤ ⊓ B", "A ⊑ ≤1 r ⊓ B", "A ⊑ r max 1 and B"}},
		{dl.SubClass{}, []string{"A ⊑ ≥2 r.B ⊓ ≤2 r.B", "A ⊑ r exactly 2 B"}},
		{dl.SubClass{}, []string{"∃r⁻.A ⊑ B", "inverse r some A ⊑ B", "inverse(r) some A ⊑ B", "r⁻ some A ⊑ B"}},
		{dl.SubClass{}, []string{"A ⊑ ∃r⁻.B", "A ⊑ inverse r some B", "A ⊑ inverse (r) some B"}},
		{dl.SubClass{}, []string{"{a} ⊔ {b} ⊑ A", "{a, b} ⊑ A"}},
		{dl.SubClass{}, []string{"eval(A ⊓ B, {c}) ⊑ eval(A, B)", "EVAL(A and B,{c}) SubClassOf eval(A,B)"}},
		{dl.SubClass{}, []string{"'Type' ⊓ 'Range' ⊑ 'Value'", "Type ⊓ Range ⊑ Value"}},
		{dl.SubClass{}, []string{`'red cell' ⊑ 'Kupffer\'s cell'`, "‘red\u00a0cell’ ⊑ 'Kupffer's cell'", `“red cell” ⊑ "Kupffer's cell"`}},
		{dl.SubClass{}, []string{"Café ⊑ 细胞-2", "Cafe\u0301 ⊑ 细胞-2"}},
		{dl.Equivalent{}, []string{"A ≡ B ⊓ C", "A EquivalentTo B and C"}},
		{dl.Disjoint{}, []string{"A DisjointWith ∃r.B", "A disjointwith r some B"}},
		{dl.SubRole{}, []string{"r ∘ s ∘ r ⊑ t", "r o s O r SubPropertyOf t"}},
		{dl.SubRole{}, []string{"r⁻ ⊑ s", "inverse r SubPropertyOf s"}},
		{dl.SubRole{}, []string{"r ⊑ s⁻", "r ⊑ inverse(s)"}},
		{dl.SubRole{}, []string{"eval(r, {c}) ∘ s ⊑ t"}},
		{dl.Domain{}, []string{"r Domain A ⊓ B", "r domain A and B"}},
		{dl.Range{}, []string{"r Range ∃s.A"}},
		{dl.ProductInRole{}, []string{"(A ⊓ B) × ∃s.C ⊑ r", "A⊓B×∃s.C⊑r"}},
		{dl.RoleInProduct{}, []string{"r ⊑ ∃s.A × (B ⊓ C)", "r⊑∃s.A×B⊓C"}},
		{dl.ClassAssertion{}, []string{"(A ⊓ B)(a)", "a Type A and B"}},
		{dl.ClassAssertion{}, []string{"T(A)(a)", "a type T(A)"}},
		{dl.ClassAssertion{}, []string{"¬A(a)", "not A(a)", "(¬A)(a)", "a Type not A"}},
		{dl.ClassAssertion{}, []string{"(∃r.A)(a)", "∃r.A(a)"}},
		{dl.ClassAssertion{}, []string{"t(a)"}},
		{dl.ClassAssertion{}, []string{"'Type'(a)", "Type(a)"}},
		{dl.RoleAssertion{}, []string{"t(a, b)", "t(a,b)"}},
		{dl.RoleAssertion{}, []string{"¬r(a, b)", "not r(a, b)"}},
		{dl.Same{}, []string{"a = b", "a=b", "a SameAs b"}},
		{dl.Different{}, []string{"a ≠ b", "a DifferentFrom b"}},
		{dl.DisjointRoles{}, []string{"Dis(r, s⁻)", "dis(r, inverse s)"}},
		{dl.InverseRoles{}, []string{"Inv(r, s)", "r InverseOf s"}},
		{dl.Irreflexive{}, []string{"Irr(r)"}},
	} {
		for _, spelling := range c.spellings {
			printed, axioms, err := read(&dl.Vocabulary{}, spelling)
			if assert.NoError(t, err, spelling) {
				assert.Equal(t, c.spellings[0], printed[0], spelling)
				assert.IsType(t, c.kind, axioms[0], spelling)
			}
		}
	}
}

func TestRolesAreToldByAnyUse(t *testing.T) {
	_, axioms, err := read(&dl.Vocabulary{}, "q ⊑ p", "s ⊑ q", "r ⊓ u ⊑ s", "A ⊑ B", "eval(r, {c}) ⊑ v", "v ≡ w", "A ⊑ ∃p.B")
	require.NoError(t, err)
	for i, kind := range []dl.Axiom{dl.SubRole{}, dl.SubRole{}, dl.RoleConjunction{}, dl.SubClass{}, dl.SubRole{}, dl.EquivalentRoles{}} {
		assert.IsType(t, kind, axioms[i], i)
	}
	_, _, err = read(&dl.Vocabulary{}, "r ⊑ Person", "Person(a)", "r(a, b)")
	assert.ErrorContains(t, err, "Person is a role here, and a class elsewhere")
}

func TestAWordMeansAPrefixedNameOfTheSameFile(t *testing.T) {
	_, axioms, err := read(&dl.Vocabulary{}, "Bird ⊑ Animal", "ex:Bird ⊑ Flier")
	require.NoError(t, err)
	assert.Equal(t, dl.Name("http://example.org/Bird"), axioms[0].(dl.SubClass).Sub.(dl.Class).Name)
}

func TestErrorsPointAtTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"A ⊑ (B":                  `kb:1:7: expected ")", found the end`,
		"A ⊑":                     "kb:1:4: expected a concept",
		"A ⊓ and B ⊑ C":           `kb:1:5: expected a concept, found "and"`,
		"A ⊆ B":                   "kb:1:3: unexpected character '⊆'; write ⊑ or SubClassOf",
		"A SubClasOf B":           "did you mean SubClassOf?",
		"red cell ⊑ B":            "kb:1:5: expected ⊑, ≡ or an individual in parentheses, found \"cell\"; put a name of several words in 'single quotes'",
		"A ⊑ ∃r B":                `kb:1:8: expected "." after the role`,
		"A ⊑ 'red":                "kb:1:5: the label has no closing quote",
		"T(A)":                    "this is a concept, not an axiom",
		"A ⊑ B ⊑ C":               "kb:1:7: expected the end",
		"A ⊑ exx:B":               `kb:1:5: unknown prefix "exx"; did you mean ex?`,
		"A ⊑ r max many B":        "kb:1:11: expected a number",
		strings.Repeat("(", 5000): "concepts nest more than 1000 deep",
	} {
		_, _, err := read(&dl.Vocabulary{}, text)
		assert.ErrorContains(t, err, want)
	}
}

func TestExcerptPutsTheCaretUnderWideCharacters(t *testing.T) {
	pos := dl.Pos{Source: &dl.Source{Text: "one\n细胞 ⊑ ?\r\n"}, Line: 2, Column: 6}
	assert.Equal(t, "细胞 ⊑ ?\n       ^", pos.Excerpt())
}

func ontology() *dl.Vocabulary {
	const obo = "http://purl.obolibrary.org/obo/"
	v := &dl.Vocabulary{}
	for id, label := range map[dl.Name]string{"GO_1": "nucleus", "GO_2": "cell wall", "GO_3": "twin", "GO_4": "twin", "GO_5": "nucleus", "GO_6": "GO_1", "GO_7": "old"} {
		v.Declare(obo+id, dl.KindClass)
		v.AddLabel(obo+id, label)
	}
	v.MarkObsolete(obo + "GO_5")
	v.MarkObsolete(obo + "GO_7")
	v.Declare(obo+"BFO_50", dl.KindRole)
	v.AddAlias(obo+"BFO_50", "part_of")
	v.AddSynonym(obo+"GO_2", "outer wall")
	v.AddSynonym(obo+"GO_2", "nucleus")
	v.AddSynonym(obo+"GO_2", "part")
	v.AddSynonym(obo+"GO_1", "part")
	v.Declare(dl.OwnName("mary"), dl.KindIndividual)
	v.Declare(dl.OwnName("age"), dl.KindDataProperty)
	v.Declare(dl.OwnName("cup"), dl.KindContext)
	v.Declare(dl.OwnName("Student"), dl.KindClass)
	return v
}

func TestNamesInQueries(t *testing.T) {
	for _, c := range []struct{ text, printed, warning, fault string }{
		{text: "GO:1 ⊑ ∃part_of.<http://purl.obolibrary.org/obo/GO_2>", printed: "nucleus ⊑ ∃BFO_50.'cell wall'"},
		{text: "GO_1 ⊑ GO_3", printed: "GO_1 ⊑ GO_3"},
		{text: "twin ⊑ ⊤", fault: `"twin" fits 2 terms: GO:`},
		{text: "'cell wal' ⊑ ⊤", fault: "matches no term of the knowledge base; did you mean 'cell wall'?"},
		{text: "GO:99 ⊑ ⊤", fault: "matches no term"},
		{text: "part_of ⊑ ∃part_of.⊤", fault: "is a role, and is used here as a class"},
		{text: "Studnet ⊑ ⊤", printed: "Studnet ⊑ ⊤", warning: "did you mean Student?"},
		{text: "'outer wall' ⊑ 'nucleus'", printed: "'cell wall' ⊑ nucleus", warning: "is a synonym, and is read as the term 'cell wall'"},
		{text: "'outer wal' ⊑ ⊤", fault: "did you mean 'cell wall'?"},
		{text: "'part' ⊑ ⊤", fault: "fits 2 terms"},
		{text: "<http://purl.obolibrary.org/GO_2> ⊑ ⊤", printed: "<http://purl.obolibrary.org/GO_2> ⊑ ⊤", warning: "did you mean GO:2?"},
		{text: "T(mary) ⊑ Student", printed: "T(mary) ⊑ Student", warning: "kb:1:3: mary is an individual, and is used here as a class; for the class of just this individual, write {mary}"},
		{text: "Student ⊑ part_of value nucleus", printed: "Student ⊑ ∃BFO_50.{nucleus}", warning: "nucleus is a class, and is used here as an individual"},
		{text: "Student ⊑ age", fault: "age is a data property, and is used here as a class"},
		{text: "age(mary, 7)", printed: "age(mary, 7)"},
		{text: "Student ⊑ part_of some integer[> 1]", fault: "is not a data property"},
		{text: "n value 20 ⊑ n some integer[> 1]", printed: "∃n.{20} ⊑ ∃n.xsd:integer[> 1]", warning: "not in the knowledge base"},
		{text: "Transitive: part_of", printed: "BFO_50 ∘ BFO_50 ⊑ BFO_50"},
		{text: "T(Student) SubClassOf: nucleus, GO:2", printed: "T(Student) ⊑ nucleus ⊓ 'cell wall'"},
		{text: "mary Types: Student, nucleus", printed: "(Student ⊓ nucleus)(mary)"},
		{text: "Student DisjointWith: nucleus, GO:2", printed: "(Student ⊓ nucleus) ⊔ (Student ⊓ 'cell wall') ⊑ ⊥"},
		{text: "Student DisjointUnionOf: nucleus, GO_3",
			printed: "((Student ⊓ ¬(nucleus ⊔ GO_3)) ⊔ ((nucleus ⊔ GO_3) ⊓ ¬Student)) ⊔ (nucleus ⊓ GO_3) ⊑ ⊥"},
		{text: "part_of Characteristics: Symmetric, Transitive", fault: "this is 2 axioms, not one"},
		{text: "old ⊑ ⊤", printed: "old ⊑ ⊤", warning: "obsolete"},
		{text: "GO:1 rdfs:subClassOf GO:2 .", fault: "use --semantics rdfs"},
		{text: "cpu: Student ⊑ ⊤", fault: `unknown context "cpu"; did you mean cup?`},
	} {
		parser := dl.Parser{Vocabulary: ontology()}
		query, err := parser.Query(c.text, at(c.text))
		if c.fault != "" {
			assert.ErrorContains(t, err, c.fault)
			continue
		}
		require.NoError(t, err, c.text)
		assert.Equal(t, c.printed, dl.Printer{Vocabulary: parser.Vocabulary}.Axiom(query.Axiom))
		assert.Contains(t, parser.Warnings.Error(), c.warning)
		assert.Equal(t, c.warning == "", len(parser.Warnings) == 0, c.text)
	}
}

func TestQueryNamesItsContext(t *testing.T) {
	for _, text := range []string{"cup: Student(a)", "cup:Student(a)", "cup : Student(a)", "cup:¬Student(a)", "'cup': a Type Student"} {
		query, err := (&dl.Parser{Vocabulary: ontology()}).Query(text, at(text))
		require.NoError(t, err, text)
		assert.Equal(t, dl.OwnName("cup"), query.Context, text)
		assert.IsType(t, dl.ClassAssertion{}, query.Axiom, text)
	}
}

func FuzzParser(f *testing.F) {
	for _, seed := range []string{"T(A ⊓ ∃r.{a}) ⊑ ¬B", "r o inverse s SubPropertyOf t", "cup: ¬r(a, 'b c')", "eval(r, {c}) ⊑ A × ≤1s.ex:B", "a Type r exactly 2",
		`A that age some (integer[>= 1] or {"x"@en})`, "A DisjointUnionOf: B, C", "age(ann, 1.5)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = (&dl.Parser{Vocabulary: ontology()}).Query(text, at(text))
		v := &dl.Vocabulary{}
		printed, _, err := read(v, text)
		if err != nil {
			return
		}
		again, _, err := read(v, printed...)
		if strings.Contains(strings.Join(printed, ""), "(…)") {
			return // a foreign axiom
		}
		require.NoError(t, err, printed)
		require.Equal(t, printed, again)
	})
}
