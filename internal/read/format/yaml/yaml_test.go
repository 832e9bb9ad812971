package yaml_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/formattest"
	"github.com/multipref/multipref/internal/read/load"
)

const sample = `version: 1
prefixes: {ex: "http://example.org/"}
roles: [r]
strict:
  - Employee ⊑ ex:Adult
  - r ⊑ s
defeasible:
  - T(Employee) ⊑ ∃has_boss.Employee
  - "Student ⊑ ¬∃pays.Tax"
  - axiom: T(Student) ⊑ Young
    rank: 1
assertions:
  - friendOf(mario, mary)
`

const ckr = `meta: [Final ⊑ Match, "Match ⊑ ∃mod.{rules}"]
contexts:
  cup: {classes: [Final], modules: [extra], axioms: [Winner(reds)]}
  no:
  2013: [Loser(reds)]
modules:
  rules: &shared [Winner ⊑ Team]
  extra: [¬Winner(blues), *shared]
`

func TestSections(t *testing.T) {
	kb := formattest.Expect(t, sample, "Employee ⊑ Adult", "r ⊑ s", "default 0: Employee ⊑ ∃has_boss.Employee",
		"default 0: Student ⊑ ¬∃pays.Tax", "default 1: Student ⊑ Young", "friendOf(mario, mary)")
	require.IsType(t, dl.SubRole{}, kb.Statements[1].Axiom)
	require.Equal(t, dl.KindClass, kb.Vocabulary.Kinds("http://example.org/Adult"))
	s := kb.Statements[3]
	require.Equal(t, "absent/in:9:6 Student ⊑ ¬∃pays.Tax", s.Pos.Where()+" "+s.Text)
	require.False(t, s.Imported)
}

func TestAWordMeansAPrefixedNameThatComesLater(t *testing.T) {
	kb := formattest.Read(t, "strict: [Tit ⊑ Bird, 'ex:Bird ⊑ Animal']\nprefixes: {ex: 'http://e/'}")
	require.Equal(t, []string{"<http://e/Bird> ⊑ Animal", "Tit ⊑ <http://e/Bird>"}, formattest.Axioms(kb.Statements))
}

func TestCKR(t *testing.T) {
	kb := formattest.Read(t, ckr)
	require.Equal(t, []string{"Final ⊑ Match", "Match ⊑ ∃mod.{rules}"}, formattest.Brief(kb.Meta))
	require.Len(t, kb.Contexts, 3)
	cup := kb.Contexts[0]
	require.Equal(t, []dl.Name{dl.OwnName("cup"), dl.OwnName("Final"), dl.OwnName("extra")}, []dl.Name{cup.Name, cup.Classes[0].Name, cup.Modules[0].Name})
	require.Equal(t, []string{"Winner(reds)"}, formattest.Brief(cup.Statements))
	require.Equal(t, []string{"Loser(reds)"}, formattest.Brief(kb.Contexts[2].Statements))
	require.Equal(t, []string{"Winner ⊑ Team", "¬Winner(blues)"}, formattest.Brief(kb.Modules[1].Statements))
	require.Equal(t, dl.KindContext|dl.KindIndividual, kb.Vocabulary.Kinds(dl.OwnName("no")))
	require.Equal(t, dl.KindModule|dl.KindIndividual, kb.Vocabulary.Kinds(dl.OwnName("rules")))
}

func TestOrderedContexts(t *testing.T) {
	kb := formattest.Read(t, `contexts:
  town: {within: [land, 'the coast'], After: 2019, persistent: [A ⊑ B], axioms: [A(x), T(A) ⊑ E], defeasible: A ⊑ F}
modules:
  m: {persistent: [T(A) ⊑ B], axioms: [A(y)]}`)
	town := kb.Contexts[0]
	require.Equal(t, []dl.Name{dl.OwnName("land"), dl.OwnName("the coast"), dl.OwnName("2019")}, []dl.Name{town.Within[0].Name, town.Within[1].Name, town.After[0].Name})
	var read []string
	for _, s := range append(town.Statements, kb.Modules[0].Statements...) {
		read = append(read, fmt.Sprint(dl.Printer{}.Axiom(s.Axiom), " ", s.Defeasible, s.Persistent))
	}
	require.Equal(t, []string{"A ⊑ B true true", "A(x) false false", "A ⊑ E true false", "A ⊑ F true false", "A ⊑ B true true", "A(y) false false"}, read)

	for text, advice := range map[string]string{
		"contexts: {c: {parent: k}}":            "write within:",
		"contexts: {c: {Part_Of: k}}":           "write within:",
		"contexts: {c: {children: [k]}}":        "give the lower one within:",
		"contexts: {c: {previous: k}}":          "write after:",
		"contexts: {c: {strict: [A(x)]}}":       "stand under axioms",
		"contexts: {c: {witin: k}}":             "did you mean within?",
		"persistent: [A ⊑ B]":                   "it belongs to a context",
		"modules: {m: {axioms: [], within: k}}": "the keys here are axioms, defeasible, persistent",
	} {
		formattest.Refuses(t, text, "unknown key", advice)
	}
}

func TestFormsThatPeopleWrite(t *testing.T) {
	for _, text := range []string{
		"Defeasible:\n- Axiom: A subclassof B\n  RANK: \"1\"\n-\n- ~\nstrict:\nassertions: []\ncontexts: {}\nimports:\n",
		"defeasible:\n\u00a0\u00a0-\u00a0{rank: 1.0, axiom: “A\u00a0⊑ B”}",
		"defeasible:\n  axiom: >\n    A ⊑\n    B\n  rank: “1”",
		"{\n\t\"defeasible\": [null, {\"axiom\": \"A \\u2291 B\", \"rank\": 1}]\n}",
		"---\nstrict:\n---\ndefeasible:\n- <<: {rank: 1, axiom: C ⊑ D}\n  axiom: A ⊑ B\n",
	} {
		formattest.Expect(t, text, "default 1: A ⊑ B")
	}
	formattest.Expect(t, "assertions: [r(a, b), C(a)]", "r(a, b)", "C(a)")
	kb := formattest.Read(t, "roles: [no, 1e3, null, 007, 'part of']")
	for _, word := range []string{"no", "1e3", "null", "007", "part of"} {
		require.Equal(t, dl.KindRole, kb.Vocabulary.Kinds(dl.OwnName(word)), word)
	}
	kb = formattest.Warns(t, "strict:\n- T(A) ⊑ B", "in:2:3", "move it under defeasible:")
	require.True(t, kb.Statements[0].Defeasible)
}

func TestManchesterNeedsNoQuotes(t *testing.T) {
	formattest.Expect(t, `strict:
  - Van SubClassOf: Vehicle that has some Door
  - Van SubClassOf: 'big thing'
  - Transitive: has
  - Vehicle DisjointUnionOf: Van, Car
`, "Van ⊑ Vehicle ⊓ ∃has.Door", "Van ⊑ 'big thing'", "has ∘ has ⊑ has", "Car ⊔ Van ≡ Vehicle", "Car DisjointWith Van")
	formattest.Refuses(t, "strict:\n- A SubClassOf: \"B and C\"", "double quotes")
}

func TestALaterAxiomShowsADataProperty(t *testing.T) {
	kb := formattest.Warns(t, "assertions: [age(ann, 7)]\nstrict:\n- T(A) ⊑ age some integer[>= -1]", "move it under defeasible:")
	require.Len(t, kb.Statements, 2)
	require.IsType(t, dl.ClassAssertion{}, kb.Statements[0].Axiom)
	require.Zero(t, kb.Vocabulary.Kinds(dl.OwnName("7")))
}

func TestFaults(t *testing.T) {
	for text, parts := range map[string][]string{
		"strct:\n- A ⊑ B\nstrict:\n- A ⊑\n- B C":           {"in:1:1", "did you mean strict?", "in:4:6", "in:5:5"},
		"version: 2\nrules: []":                            {"version 2"},
		"strict:\n- A ⊑ B\nSTRICT:\n- C ⊑ D":               {"in:3:1", "given twice, first on line 1"},
		"contexts:\n  a: {}\n  a: {}":                      {"in:3:3", "given twice"},
		"strict:\n  - {a} ⊑ B":                             {"in:2:5", "starts with {", "double quotes"},
		"strict:\n  - A ⊑ B\n  - 'red cell' ⊑ B\n":         {"in:3:5", "double quotes"},
		"meta: [A ⊑ ∃mod.{m}]":                             {"double quotes"},
		"strict:\n- A SubClassOf: 'part of' some B":        {"in:2:3", "leave out the colon"},
		"strict: [A ⊑ age some integer[>= 1]]":             {"in:1:30", "double quotes"},
		"strict:\n\t- A ⊑ B":                               {"in:2:1", "tab"},
		"strict:\n  - A ⊑ B\n\t- C ⊑ D":                    {"in:3:1", "tab"},
		"strict:\n  - A ⊑ B\n    - C ⊑ D":                  {"dash"},
		"strict:\n- cup: A(b)":                             {"unknown key"},
		"strict:\n- !A ⊑ B":                                {"¬ or not"},
		"strict: [A ⊑ B,":                                  {"cut short"},
		`{"strict": ["A ⊑`:                                 {"cut short"},
		"strict:\n- A \x07 B":                              {"in:2:5", "control character"},
		"defeasible:\n- {axiom: A ⊑ B, rank: -1}":          {"in:2:24", "not a rank"},
		"defeasible:\n- {axiom: A ⊑ B, rank: 1.5}":         {"not a rank"},
		"defeasible:\n- A ⊑ B\n- rank: 1":                  {"belongs to no axiom"},
		"strict:\n- {axiom: A ⊑ B, rank: 1}":               {"only a default has a rank"},
		"strict:\n- ex:A ⊑ B":                              {"in:2:3", "unknown prefix"},
		"{\n// note\n\"strict\": []}":                      {"in:2:1", "no comment"},
		"defeasible:\n- A ⊑ B\n  rank: 1":                  {"in:3:3", "- axiom:"},
		"strict:\n  - A ⊑ B\n  -C ⊑ D\n":                   {"in:3:3", "no space"},
		"strict:\n  A ⊑ B\n  C ⊑ D":                        {"dash"},
		"roles: r, s":                                      {"brackets"},
		"strict: &a [*a]":                                  {"its own value"},
		"contexts:\n  c: {axiom: [A(b)]}\nprefixes: nope ": {"did you mean axioms?", "key: value"},
	} {
		formattest.Refuses(t, text, parts...)
	}
}

func TestAliasExpansionIsLimited(t *testing.T) {
	bomb := func(levels int) string {
		text := "strict:\n- &a0 [A ⊑ B]\n"
		for i := range levels {
			text += fmt.Sprintf("- &a%d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 10))
		}
		return text
	}
	formattest.Refuses(t, bomb(30), "more than 256 MiB", "--max-expansion")
	require.Len(t, formattest.Read(t, bomb(2)).Statements, 111)
	_, _, err := formattest.Load(t, bomb(2), load.Options{MaxExpansion: 1024})
	require.ErrorContains(t, err, "1 KiB")
}

func FuzzYAML(f *testing.F) { formattest.Fuzz(f, "yaml", sample, ckr, `{"strict": ["A ⊑ B"]}`) }

// A long list is parsed on every core. Two shorter ones, nested, have the same items on the same lines, and are not.
func TestLongListsReadLikeShortOnes(t *testing.T) {
	good := []string{"A%d ⊑ B", `"A%d ⊑ ∃r.ex:B"`, "r%d Characteristics: Symmetric, Transitive", "A%d SubClassOf B, C", "T(A%d) ⊑ B", "~ # %d", "B ⊑ 'a %d'"}
	bad := []string{"A%d ⊑", "no:A%d ⊑ B", "{axiom: A%d ⊑ B, rank: 1}"}
	read := func(text string) (lines []string) {
		kb, warnings, err := formattest.Load(t, text, load.Options{})
		if err != nil {
			return []string{err.Error()}
		}
		for i, axiom := range formattest.Brief(kb.Statements) {
			lines = append(lines, fmt.Sprint(kb.Statements[i].Pos.Where(), kb.Statements[i].Text, axiom))
		}
		return append(lines, fmt.Sprint(warnings))
	}
	for seed, oneIn := range []int{1 << 30, 1000, 10} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		flat, nested := []string{"prefixes: {ex: 'http://e/'}\nstrict:"}, []string{"prefixes: {ex: 'http://e/'}\nstrict:"}
		for i := range 5000 {
			form := good[random.IntN(len(good))]
			if random.IntN(oneIn) == 0 {
				form = bad[random.IntN(len(bad))]
			}
			item, outer := fmt.Sprintf(form, random.IntN(1000)), "  "
			if i%2500 == 0 {
				outer = "- "
			}
			flat, nested = append(flat, "  - "+item), append(nested, outer+"- "+item)
		}
		want := read(strings.Join(nested, "\n"))
		require.Equal(t, seed > 0, len(want) == 1)
		require.True(t, slices.Equal(want, read(strings.Join(flat, "\n"))), "seed %d", seed)
	}
}
