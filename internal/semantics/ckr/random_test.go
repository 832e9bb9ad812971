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

func (g *generator) query() string {
	return g.pick("c: ", "c: ", "c: ", "c: ", "k: ", "") +
		g.oneOf("$C($I)|$C($I)|¬$C($I)|¬$C($I)|($L)($I)|($C ⊔ $C)($I)|(¬($C ⊓ $C))($I)", "r($I, $I)|s($I, $I)|¬r($I, $I)|¬s($I, $I)", "$I = $I|$I ≠ $I")
}
