package ckr_test

import (
	"context"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/ckr"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/workload"
)

const nixon = `
strict: [Dove ⊑ ¬Hawk, Dove ⊑ Political, Hawk ⊑ Political, Flies ⊑ Winged]
defeasible: [Quaker ⊑ Dove, Republican ⊑ Hawk, Bird ⊑ Flies]
contexts:
  us: [Quaker(nixon), Republican(nixon), Bird(kiwi), ¬Winged(kiwi)]
`

// A query with a leading minus sign is not entailed.
func TestReadings(t *testing.T) {
	for name, c := range map[string][]string{
		"the paper's Example 4": {`
defeasible: [Before ⊑ Now]
contexts:
  y2012: [Now(alice), Now(charlie)]
  y2013: ["eval(Now, {y2012}) ⊑ Before", ¬Now(charlie)]`, "y2013: Now(alice)", "-y2013: Now(charlie)", "y2013: Before(charlie)", "-Now(alice)"},
		"a clash in another context is evidence": {`
defeasible: [A ⊑ B]
contexts:
  c: [A(x), A(y)]
  k: ["eval(B, {c}) ⊑ E", ¬E(x)]`, "c: ¬B(x)", "c: B(y)", "k: E(y)"},
		"contexts share equality": {`
assertions: [A(x)]
contexts: {c: [x = y], k: []}`, "k: A(y)", "A(y)", "k: y = x"},
		"equal contexts are one": {`
meta: [c = k]
contexts: {c: [A(x)], k: [A ⊑ B]}`, "c: B(x)", "k: B(x)"},
		"contexts that the meta-knowledge implies": {`
meta: [Final ⊑ Ctx, Final(cup), "Final ⊑ ∃mod.{m}"]
modules: {m: [A(x)]}`, "cup: A(x)", "mod(cup, m)", "-cup: Final(cup)"},
		"unknown names": {`
strict: [Ghost ⊑ ⊥, Irr(r)]
defeasible: [⊤ ⊑ Mortal]
contexts: {c: [¬Mortal(zeus)]}`, "c: Mortal(new)", "-c: Mortal(zeus)", "c: ¬Ghost(new)", "c: ¬r(new, new)", "-c: ¬r(new, other)", "c: new ≠ zeus", "-c: ¬Unheard(zeus)", "-c: ¬unheard(zeus, new)"},
		"a long chain": {`
defeasible: [r ∘ s ∘ r ⊑ t]
contexts: {c: ["r(a, b)", "s(b, d)", "r(d, e)", "r(d, f)", "¬t(a, f)"]}`, "c: t(a, e)", "-c: t(a, f)"},
	} {
		t.Run(name, func(t *testing.T) {
			kb := parse(t, c[0])
			for _, reference := range []bool{false, true} {
				e := prepare(t, kb, reference)
				for _, text := range c[1:] {
					text, refuted := strings.CutPrefix(text, "-")
					answer, err := e.Check(t.Context(), ask(t, kb, text))
					require.NoError(t, err, text)
					require.Equal(t, !refuted, answer.Entailed, "%s, reference %v", text, reference)
				}
			}
		})
	}
}

func TestUnknownNames(t *testing.T) {
	const declared = "modules: {rules: []}\ncontexts:\n  cup: {classes: [Final]}\n"
	for text, want := range map[string]string{
		"  fan: {modules: [rulez]}":           "kb.yaml:4:19: unknown module rulez; did you mean rules?",
		`meta: ["Final ⊑ ∃mod.{rule}"]`:       "unknown module rule; did you mean rules?",
		`meta: ["mod(cupp, rules)"]`:          "unknown context cupp; did you mean cup?",
		`  fan: ["eval(A, {cupp}) ⊑ B"]`:      "unknown context cupp; did you mean cup?",
		`  fan: ["eval(A, Finale) ⊑ B"]`:      "unknown class of contexts Finale; did you mean Final?",
		`  fan: ["eval(A, Final ⊔ cup) ⊑ B"]`: "write {cup}",
	} {
		_, err := ckr.New(t.Context(), parse(t, declared+text), engine.Config{})
		require.ErrorContains(t, err, want)
	}
	_, err := prepare(t, parse(t, declared), false).Instances(t.Context(), engine.Subject{Concept: dl.Top{}}, dl.OwnName("cupp"))
	require.ErrorContains(t, err, "unknown context cupp; did you mean cup?")
}

func TestOutsideTheLogic(t *testing.T) {
	kb := parse(t, `
strict: [A ⊑ B ⊓ ∃r.E, A ⊑ B ⊔ E, A ⊑ ≤2 r.B, "eval(A, {c}) ⊑ B"]
defeasible: [A ⊑ F ⊓ ∃r.E, "eval(A, {c}) ⊑ F"]
meta: [T(A) ⊑ F]
contexts: {c: [A(x)]}`)
	e := prepare(t, kb, false)
	var constructs []string
	for i, skip := range e.Report().Skipped {
		constructs = append(constructs, skip.Construct)
		require.Equal(t, i == 0, skip.Partly)
		require.Equal(t, i == 3 || i >= 5, ckr.Accepts(skip.Statement), "only these three are merely in the wrong place")
	}
	require.Equal(t, []string{
		"existential restrictions on the right", "unions on the right", "cardinality restrictions other than ≤0 and ≤1 on the right",
		"eval expressions outside contexts and modules", "existential restrictions on the right", "eval expressions outside contexts and modules", "defaults in the meta-knowledge",
	}, constructs)
	for text, want := range map[string]bool{"c: B(x)": true, "c: F(x)": false} {
		answer, err := e.Check(t.Context(), ask(t, kb, text))
		require.NoError(t, err)
		require.Equal(t, want, answer.Entailed, text)
	}
	for _, text := range []string{"c: A ⊑ B", "c: (∀r.A)(x)", "c: (¬∃r.A)(x)", "c: (A ⊔ ¬A)(x)", "c: T(A)(x)"} {
		_, err := e.Check(t.Context(), ask(t, kb, text))
		require.ErrorAs(t, err, &dl.Diagnostic{}, text)
	}
}

func TestInconsistent(t *testing.T) {
	for text, want := range map[string][]string{
		"strict: [A ⊑ B]\ndefeasible: [A ⊑ B]\ncontexts: {k: [A(y)], c: [A(x), ¬B(x)]}": {"context c clash", "A ⊑ B", "A(x)", "¬B(x)"},
		"defeasible: [A ⊑ B]\nassertions: [A(x), ¬B(x)]\ncontexts: {c: []}":             {"belong in a context; without contexts, ask presumably C(a) under another semantics", "A ⊑ B", "A(x)", "¬B(x)"},
		"defeasible: [x = y]\ncontexts: {c: [x ≠ y]}":                                   {"share its equalities", "x = y", "x ≠ y"},
		"meta: [\"K ⊑ ∃mod.{m}\"]\ncontexts: {c: {classes: [K]}}\nmodules: {m: [⊥(x)]}": {"context c clash", "K ⊑ ∃mod.{m}", "⊥(x)"},
	} {
		_, err := prepare(t, parse(t, text), false).Exceptions(t.Context())
		var inconsistent *engine.Inconsistent
		require.ErrorAs(t, err, &inconsistent)
		require.Contains(t, inconsistent.Reason, want[0])
		require.Equal(t, want[1:], texts(inconsistent.Causes))
	}
}

func TestWhy(t *testing.T) {
	kb := parse(t, nixon)
	e := prepare(t, kb, false)
	why := func(text string) ckr.Explanation {
		explanation, err := e.Why(t.Context(), ask(t, kb, text))
		require.NoError(t, err)
		return explanation
	}
	var cases [][]string
	for _, c := range why("us: Political(nixon)").Cases {
		cases = append(cases, texts(c.Statements))
	}
	require.ElementsMatch(t, [][]string{{"Dove ⊑ Political", "Quaker ⊑ Dove", "Quaker(nixon)"}, {"Hawk ⊑ Political", "Republican ⊑ Hawk", "Republican(nixon)"}}, cases)
	require.Zero(t, why("us: Bird(nixon)"))

	for query, want := range map[string][]string{
		"us: Flies(kiwi)":  {"Bird ⊑ Flies", "Flies ⊑ Winged", "Bird(kiwi)", "¬Winged(kiwi)"},
		"us: Dove(nixon)":  {"Quaker ⊑ Dove", "Dove ⊑ ¬Hawk", "Republican ⊑ Hawk", "Quaker(nixon)", "Republican(nixon)"},
		"us: ¬Hawk(nixon)": {"Quaker ⊑ Dove", "Dove ⊑ ¬Hawk", "Republican ⊑ Hawk", "Quaker(nixon)", "Republican(nixon)"},
	} {
		blocks := why(query).Blocks
		require.Len(t, blocks, 1, query)
		require.Equal(t, want, slices.Insert(texts(blocks[0].Evidence), 0, blocks[0].Statement.Text))
		require.Equal(t, strings.Contains(query, "kiwi"), blocks[0].Always)
	}
}

// One case reaches the body of its default only through the supposed A(a), and must not pass for both.
func TestWhyKeepsEveryCase(t *testing.T) {
	kb := parse(t, "strict: [A ⊑ E]\ndefeasible: [E ⊑ ¬A ⊓ B, F ⊑ ¬B]\ncontexts: {c: [E(a), F(a)]}")
	why, err := prepare(t, kb, false).Why(t.Context(), ask(t, kb, "c: (¬(B ⊓ A))(a)"))
	require.NoError(t, err)
	require.Len(t, why.Cases, 2)
}

func TestEmittedProgramRunsInClingo(t *testing.T) {
	if _, err := exec.LookPath("clingo"); err != nil {
		t.Skip("clingo is not on the path")
	}
	kb := parse(t, nixon+`  odd: ["'a\". b'(x)"]`)
	for text, want := range map[string]bool{"us: Political(nixon)": true, "us: Dove(nixon)": false, "us: ¬Flies(kiwi)": true, `odd: 'a". b'(x)`: true} {
		var program, complaints strings.Builder
		require.NoError(t, prepare(t, kb, false).Emit(t.Context(), &program, ask(t, kb, text), engine.Clingo))
		clingo := exec.CommandContext(t.Context(), "clingo", "--enum-mode=cautious", "--quiet=1", "0")
		clingo.Stdin, clingo.Stderr = strings.NewReader(program.String()), &complaints
		out, _ := clingo.Output() // its exit code tells the result, and is never 0
		require.Empty(t, complaints.String())
		require.Contains(t, string(out), "\nSATISFIABLE")
		require.Equal(t, want, strings.Contains(string(out), "meets("), text)
	}
}

func TestConcurrentUseAndCancellation(t *testing.T) {
	shapes := workload.Shapes()
	s := shapes[slices.IndexFunc(shapes, func(s workload.Shape) bool { return s.Name == "diamonds in a star" })]
	kb := parse(t, s.Workload(1, 100).Text)
	e, q := prepare(t, kb, false), ask(t, kb, "c0: Member(i0_7)")

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := e.Check(cancelled, q)
	require.ErrorIs(t, err, context.Canceled)
	_, err = ckr.New(cancelled, kb, engine.Config{})
	require.ErrorIs(t, err, context.Canceled)

	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			answer, err := e.Check(t.Context(), q)
			assert.NoError(t, err)
			assert.True(t, answer.Entailed)
		})
	}
	group.Wait()
}
