package ckr_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/ckr"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// In both, x is a Rich or a Poor in all but one of its own best readings. But however the tie
// for y is decided, x can then leave that reading with a gain that outweighs what y loses, and y with one that outweighs what x does.
const trade = `
strict: [Rich ⊑ ¬Poor, Rich ⊑ ¬Old, Poor ⊑ ¬Young, Tall ⊑ ¬Short]
contexts:
  north3: {defeasible: [X ⊑ Young]}
  north2: {within: north3, defeasible: [Y ⊑ Tall]}
  north1: {within: north2, defeasible: [X ⊑ Rich]}
  south3: {defeasible: [X ⊑ Old]}
  south2: {within: south3, defeasible: [Y ⊑ Short]}
  south1: {within: south2, defeasible: [X ⊑ Poor]}
  alone: {within: [north1, south1], axioms: [X(x)]}
  both: {within: [north1, south1], axioms: [X(x), Y(y)]}`

// Each case is a knowledge base and its queries. One with a leading minus sign is not entailed.
func orderedCases() map[string][]string {
	return map[string][]string{
		"conflicts of different individuals are traded": {trade, "both: (Rich ⊔ Poor)(x)", "-alone: (Rich ⊔ Poor)(x)", "-both: Tall(y)"},
		"time decides first": {`
strict: [B ⊑ ¬E]
contexts:
  old: {persistent: [A ⊑ B]}
  wide: {defeasible: [A ⊑ E]}
  c: {after: old, within: wide, axioms: [A(x)]}`, "c: B(x)", "c: ¬E(x)"},
		"a default comes along the other relation first, and axioms by any mix": {`
contexts:
  land: {axioms: [A(x)], defeasible: [A ⊑ B]}
  town: {within: land}
  new_land: {after: land}
  new_town: {after: town}
  other_town: {within: new_land, axioms: [A(y), ¬B(y)]}`, "new_town: A(x)", "-new_town: B(x)", "new_land: B(x)", "other_town: B(x)", "-other_town: B(y)"},
		"what a context concludes by default is not handed down": {`
contexts:
  land: {axioms: [A(x)], defeasible: [A ⊑ B]}
  town: {within: land, axioms: [¬B(x)]}
  street: {within: town}`, "land: B(x)", "street: ¬B(x)"},
		"a default that comes in twice is as near as its nearest way": {`
strict: [B ⊑ ¬E]
modules: {m: {defeasible: [A ⊑ B]}}
contexts:
  top: {modules: [m]}
  middle: {within: top, defeasible: [A ⊑ E]}
  low: {within: middle, modules: [m]}
  aside: {modules: [m]}
  c: {within: low, axioms: [A(x)]}
  k: {within: middle, axioms: [A(x)]}
  d: {within: [middle, aside], axioms: [A(x)]}`, "c: B(x)", "k: E(x)", "-d: E(x)", "-d: B(x)"},
		"a local default may use eval": {`
contexts:
  census: [Resident(x), Resident(y)]
  land: {defeasible: ["eval(Resident, {census}) ⊑ Voter"]}
  town: {within: land, axioms: [¬Voter(y)]}`, "town: Voter(x)", "-town: Voter(y)", "land: Voter(y)"},
		"conjunctions on the left and role inclusions have their priority": {`
roles: [r, s, t]
strict: [B ⊑ ¬E, "Dis(s, t)"]
contexts:
  far: {defeasible: [A ⊑ E, r ⊑ t]}
  near: {within: far, defeasible: [A ⊓ F ⊑ B, r ⊑ s]}
  c: {within: near, axioms: [A(x), F(x), "r(x, y)"]}`, "c: B(x)", "c: s(x, y)", "c: ¬t(x, y)"},
		"a context that the meta-knowledge implies may lie above": {`
meta: [Land ⊑ Ctx, Land(land), "Land ⊑ ∃mod.{m}"]
modules: {m: [T(A) ⊑ B]}
contexts: {town: {within: land, axioms: [A(x), A(y), ¬B(y)]}}`, "town: B(x)", "-town: B(y)"},
	}
}

func TestOrderedContexts(t *testing.T) {
	for name, c := range orderedCases() {
		t.Run(name, func(t *testing.T) {
			kb := parse(t, c[0])
			fast, reference := prepare(t, kb, false), prepare(t, kb, true)
			for _, text := range c[1:] {
				text, refuted := strings.CutPrefix(text, "-")
				for _, e := range []*ckr.Engine{fast, reference} {
					answer, err := e.Check(t.Context(), ask(t, kb, text))
					require.NoError(t, err, text)
					require.Equal(t, !refuted, answer.Entailed, "%s, reference %v", text, e == reference)
				}
				why, err := fast.Why(t.Context(), ask(t, kb, text))
				require.NoError(t, err, text)
				require.Equal(t, !refuted, why.Entailed, text)
			}
			want, err := reference.Exceptions(t.Context())
			require.NoError(t, err)
			got, err := fast.Exceptions(t.Context())
			require.NoError(t, err)
			require.Equal(t, want, got)
		})
	}
}

func TestEmittedProgramRunsInAsprin(t *testing.T) {
	if _, err := exec.LookPath("asprin"); err != nil {
		t.Skip("asprin is not on PATH")
	}
	cases := orderedCases()
	cases["flat"] = []string{nixon, "us: Political(nixon)", "-us: Dove(nixon)"}
	path := filepath.Join(t.TempDir(), "program.lp")
	for _, c := range cases {
		kb := parse(t, c[0])
		for _, text := range c[1:3] {
			text, refuted := strings.CutPrefix(text, "-")
			var program strings.Builder
			require.NoError(t, prepare(t, kb, false).Emit(t.Context(), &program, ask(t, kb, text), engine.Asprin))
			require.NoError(t, os.WriteFile(path, []byte(program.String()), 0o600))
			out, _ := exec.CommandContext(t.Context(), "asprin", path, "0", "--quiet=1").Output()
			optimal := strings.Count(string(out), "OPTIMUM FOUND")
			require.Positive(t, optimal, "%s", out)
			require.Equal(t, !refuted, strings.Count(string(out), "meets(") == optimal, text)
		}
	}
}

func TestProgramForAsprinIsASCII(t *testing.T) {
	kb := parse(t, trade)
	var program strings.Builder
	require.NoError(t, prepare(t, kb, false).Emit(t.Context(), &program, ask(t, kb, "both: ¬Rich(x)"), engine.Asprin))
	require.Contains(t, program.String(), "#preference(p,ckr)")
	require.NotRegexp(t, `[^[:ascii:]]`, program.String())
}

func TestFaultsOfTheOrder(t *testing.T) {
	for text, want := range map[string]string{
		"  town: {within: lnad}":                         "kb.yaml:3:18: unknown context lnad; did you mean land?",
		"  town: {after: [land, town]}":                  "kb.yaml:3:24: the contexts form a cycle: town is after town",
		"  a: {within: [land, b]}\n  b: {after: a}":      "kb.yaml:4:14: the contexts form a cycle: a is within b, b is after a",
		"  town: {within: land}\nmeta: [town = land]":    "the contexts form a cycle: town is within land",
		"  town: {within: m}\nmodules: {m: [Bird(owl)]}": "unknown context m",
	} {
		_, err := ckr.New(t.Context(), parse(t, "contexts:\n  land: []\n"+text), engine.Config{})
		require.ErrorContains(t, err, want)
	}
}

func TestContextAgainstItsOwnDefault(t *testing.T) {
	const facts = "axioms: [A(x), ¬B(x)]"
	for text, want := range map[string]string{
		"{c: {defeasible: [A ⊑ B], " + facts + "}, k: {within: c}}": "context c clash; the defeasible axioms of c have no exceptions there, so the facts about an exception belong in a context below it, with within: [c]",
		"{c: {persistent: [A ⊑ B]}, k: {within: c, " + facts + "}}": "context k clash; the persistent axioms of c have no exceptions in a context that is only within it, so the facts about an exception belong in a context below it, with after: [k]",
	} {
		_, err := prepare(t, parse(t, "contexts: "+text), false).Exceptions(t.Context())
		var inconsistent *engine.Inconsistent
		require.ErrorAs(t, err, &inconsistent)
		require.Contains(t, inconsistent.Reason, want)
		require.ElementsMatch(t, []string{"A ⊑ B", "A(x)", "¬B(x)"}, texts(inconsistent.Causes))
	}
}

func TestWhyADefaultWins(t *testing.T) {
	kb := parse(t, orderedCases()["a default that comes in twice is as near as its nearest way"][0])
	why, err := prepare(t, kb, false).Why(t.Context(), ask(t, kb, "c: B(x)"))
	require.NoError(t, err)
	require.Len(t, why.Defeated, 1)
	lost, low, middle := why.Defeated[0], dl.OwnName("low"), dl.OwnName("middle")
	require.Equal(t, ckr.Origin{Owner: middle, Through: []dl.Name{middle}}, lost.Origin)
	require.Len(t, lost.Rivals, 1)
	require.Equal(t, ckr.Outweighs, lost.Rivals[0].Standing)
	require.Equal(t, ckr.Origin{Owner: low, Through: []dl.Name{low}}, lost.Rivals[0].Origin)
}
