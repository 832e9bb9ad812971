package ckr_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A generator writes small random CKRs. Each seed has a flavour, so that the
// few statements of one knowledge base meet each other often.
type generator struct {
	*rand.Rand
	individuals                []string
	roles, equality, eval, top bool
	// contexts has those of the last knowledge base, each as often as it should be asked about.
	contexts []string
}

func newGenerator(seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1)), individuals: []string{"a", "b"}}
	g.roles = g.IntN(3) > 0
	g.equality, g.eval, g.top = g.roles && g.IntN(2) == 0, g.IntN(3) == 0, g.IntN(6) == 0
	switch {
	case g.equality:
		g.individuals = append(g.individuals, "d")
	case !g.roles:
		g.individuals = g.individuals[:1]
	}
	return g
}

func (g *generator) pick(options ...string) string { return options[g.IntN(len(options))] }

// fill replaces each placeholder: C a class, R a role, I an individual, K a class of contexts, L and D a left and a right side.
func (g *generator) fill(template string) string {
	var text strings.Builder
	for i, piece := range strings.Split(template, "$") {
		if i > 0 {
			text.WriteString(g.placeholder(piece[0]))
			piece = piece[1:]
		}
		text.WriteString(piece)
	}
	return text.String()
}

func (g *generator) placeholder(kind byte) string {
	switch kind {
	case 'C':
		return g.pick("A", "B", "E", "F")
	case 'R':
		return g.pick("r", "r", "r", "s", "s", "r⁻")
	case 'I':
		return g.pick(g.individuals...)
	case 'K':
		return g.pick("{c}", "{k}", "K", "Wide")
	case 'L':
		return g.oneOf("$C|$C|$C|$C|$C|$C|($L ⊓ $C)|($C ⊔ $C)", "∃$R.$L|∃$R.⊤|∃$R.{$I}", "{$I}")
	}
	roles := "∀$R.$D|∀$R.$C|(≤0 $R.$C)"
	if !g.top { // with ⊤ on the left, this would bring in individuals that the oracle does not have
		roles += "|∃$R.{$I}"
	}
	return g.oneOf("$C|$C|$C|$C|$C|¬$C|¬$C|¬$L|($D ⊓ $C)", roles, "(≤1 $R.$C)|(≤1 $R.⊤)|(≤1 $R.⊤)")
}

func (g *generator) oneOf(always, withRoles, withEquality string) string {
	if g.roles {
		always += "|" + withRoles
	}
	if g.equality {
		always += "|" + withEquality
	}
	return g.fill(g.pick(strings.Split(always, "|")...))
}

func (g *generator) axiom() string {
	if g.top && g.IntN(4) == 0 {
		return g.fill("⊤ ⊑ $D")
	}
	return g.oneOf("$C ⊑ $D|$C ⊑ $D|$C ⊑ $C|$C ⊑ $C|$L ⊑ $D|$L ⊑ $D|$L ⊑ $D|$C ≡ $C ⊓ $C|$C DisjointWith $C",
		"$R ⊑ $R|$R ∘ $R ⊑ $R|Dis($R, $R)|Inv($R, $R)|Irr($R)|r Domain $D|s Range $D", "$C ⊑ ≤1 $R.⊤|⊤ ⊑ ≤1 $R.$C|⊤ ⊑ ≤1 r.⊤")
}

func (g *generator) assertion() string {
	return g.oneOf("$C($I)|$C($I)|$C($I)|$C($I)|¬$C($I)|($D)($I)", "r($I, $I)|r($I, $I)|r($I, $I)|s($I, $I)|¬r($I, $I)|¬s($I, $I)", "r(a, $I)|r(a, $I)|$I = $I|a ≠ b|b ≠ d")
}

func (g *generator) local() string {
	switch n := g.IntN(8); {
	case n < 2 && g.eval:
		return g.oneOf("eval($C, $K) ⊑ $D|eval($L, $K) ⊓ $C ⊑ $D|eval(eval($C, $K), $K) ⊑ $C", "eval(r, $K) ⊑ s|∃r.eval($C, $K) ⊑ $C", "eval(s, $K) ⊑ r")
	case n == 2:
		return g.axiom()
	}
	return g.assertion()
}

func (g *generator) global() string {
	if g.IntN(6) == 0 {
		return g.assertion()
	}
	return g.axiom()
}

func (g *generator) list(least, most int, item func() string) string {
	items := make([]string, least+g.IntN(most-least+1))
	for i := range items {
		items[i] = fmt.Sprintf("%q", item())
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func (g *generator) knowledgeBase() string {
	g.contexts = []string{"c", "c", "c", "k"}
	return fmt.Sprintf(`roles: [r, s]
strict: %s
defeasible: %s
meta: [K ⊑ Wide, "Wide ⊑ ∃mod.{m}"]
contexts:
  c: {classes: [%s], axioms: %s}
  k: {classes: [%s], axioms: %s}
modules:
  m: %s
`, g.list(0, 2, g.global), g.list(2, 5, g.global), g.pick("", "K"), g.list(2, 7, g.local),
		g.pick("", "K", "Wide"), g.list(0, 3, g.local), g.list(0, 1, g.local))
}

// orderedKnowledgeBase has a grid of contexts or any order of them, with c last. Its defaults tend to conflict.
func (g *generator) orderedKnowledgeBase() string {
	names := append([]string{"m1", "m2", "m3", "m4"}[:1+g.IntN(4)], "k", "c")
	g.contexts = append(names[1:], "c", "c")
	width := g.IntN(4) // of a grid, unless it is below 2
	var contexts strings.Builder
	for i, name := range names {
		var within, after []string
		for j, upper := range names[:i] {
			n := g.IntN(6)
			if width < 2 && n < 3 || width >= 2 && j == i-1 && i%width > 0 {
				within = append(within, upper)
			}
			if width < 2 && n/2 == 1 && width == 0 || width >= 2 && j == i-width {
				after = append(after, upper)
			}
		}
		facts := g.list(0, g.IntN(2), g.local)
		if i == len(names)-1 || i == len(names)-2 && g.IntN(2) == 0 {
			facts = g.list(1, 3, func() string { return g.pick(g.fill("A($I)"), g.local()) })
		}
		fmt.Fprintf(&contexts, "  %s: {classes: [%s], within: [%s], after: [%s], axioms: %s, defeasible: %s, persistent: %s}\n",
			name, g.pick("", "", "", "K"), strings.Join(within, ", "), strings.Join(after, ", "),
			facts, g.list(0, 1+g.IntN(2), g.localDefault), g.list(0, min(len(after)+g.IntN(2), 1), g.localDefault))
	}
	return fmt.Sprintf(`roles: [r, s]
strict: [%s, %s]
defeasible: %s
meta: [K ⊑ Wide, "Wide ⊑ ∃mod.{m}"]
contexts:
%smodules:
  m: {axioms: %s, %s: %s}
`, g.pick("B ⊑ ¬E", "B ⊓ E ⊓ F ⊑ ⊥"), g.list(0, 1, g.global), g.list(0, 1, func() string { return g.pick(g.global(), "A ⊑ B") }),
		&contexts, g.list(0, g.IntN(2), g.local), g.pick("defeasible", "persistent"), g.list(0, 1, g.localDefault))
}

func (g *generator) localDefault() string {
	return g.pick("A ⊑ B", "A ⊑ E", "A ⊑ F", g.fill("A ⊑ $D"), g.fill("A ⊑ ¬$C"), g.axiom(), g.local())
}

func (g *generator) context() string { return g.pick(g.contexts...) }

func (g *generator) query() string {
	return g.pick(g.context()+": ", g.context()+": ", g.context()+": ", g.context()+": ", g.context()+": ", "") +
		g.oneOf("$C($I)|$C($I)|¬$C($I)|¬$C($I)|($L)($I)|($C ⊔ $C)($I)|(¬($C ⊓ $C))($I)", "r($I, $I)|s($I, $I)|¬r($I, $I)|¬s($I, $I)", "$I = $I|$I ≠ $I")
}
