package sroel

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/multipref/multipref/dl"
)

var effort = flag.Int("effort", 1, "multiplies the number of random knowledge bases")

// A generator writes random axioms over so few names that they interact.
type generator struct {
	*rand.Rand
	// simple keeps T to defaults, and anonymous leaves out individuals and products.
	simple, anonymous bool
}

// forSeeds runs a test on so many generators, each as a subtest that is named for its seed.
func forSeeds(t *testing.T, count int, test func(t *testing.T, g generator)) {
	t.Parallel()
	seeds := count * *effort
	if testing.Short() {
		seeds = (seeds + 2) / 3
	}
	for seed := range seeds {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			test(t, generator{Rand: rand.New(rand.NewPCG(uint64(seed), uint64(count)))})
		})
	}
}

func (g generator) pick(options ...string) string { return options[g.IntN(len(options))] }

// fill expands a template. c is a class, i an individual and p a role; b is any
// concept without T, e any with it, and l and h those for the left and the right of ⊑.
func (g generator) fill(template string) string {
	var text strings.Builder
	for i := 0; i < len(template); i++ {
		if template[i] != '$' {
			text.WriteByte(template[i])
			continue
		}
		i++
		text.WriteString(g.fill(g.expand(template[i])))
	}
	return text.String()
}

func (g generator) expand(letter byte) string {
	switch letter {
	case 'c':
		return g.pick("A", "B", "C", "D")
	case 'i':
		return g.pick("a", "b", "c")
	case 'p':
		return g.pick("r", "r", "s", "u")
	case 'n':
		if g.anonymous {
			return "$c"
		}
		return "{$i}"
	case 'b':
		return g.pick("$c", "$c", "$c", "$c", "$c", "$c", "$c", "$c", "⊤", "$n", "∃$p.$n", "∃$p.Self", "∃$p.$b", "∃$p.$c", "($c ⊓ $b)")
	case 'e':
		if g.simple {
			return "$b"
		}
		return g.pick("$b", "$b", "$b", "$b", "T($b)", "T($c)", "∃$p.$e", "($e ⊓ $c)")
	case 'l':
		return g.pick("$e", "$e", "$e", "$c", "$c", "($e ⊔ $e)")
	case 's':
		return g.pick("$c", "$c", "$c", "$b", "$b", "$c ⊓ $c", "$c ⊔ $b")
	}
	return g.pick("$e", "$e", "$e", "$c", "¬$c", "¬$l", "($e ⊓ ¬$c)")
}

func (g generator) axiom() string {
	switch n := g.IntN(20); {
	case n < 6:
		return g.fill("T($s) ⊑ $h")
	case n < 12:
		return g.fill(g.pick("$l ⊑ $h", "$l ⊑ $h", "$c ⊑ $c", "$c ⊑ ∃$p.$c", "$c ≡ $e"))
	case n < 15:
		return g.fill(g.pick("$p ⊑ $p", "$p ∘ $p ⊑ $p", "$p ∘ $p ∘ $p ⊑ $p", "$p ⊓ $p ⊑ $p", "$p ⊑ $c × $e", "$p ⊑ ⊤ × $c", "Dis(r, s)", "Irr($p)"))
	case g.anonymous:
		return g.fill("$c ⊑ $c")
	}
	return g.fill(g.pick("($h)($i)", "($h)($i)", "$c($i)", "$c($i)", "$p($i, $i)", "$p($i, $i)", "¬$p($i, $i)", "a = b", "b ≠ c", "$e × $e ⊑ $p"))
}

// exceptions writes a hierarchy with defaults that contradict one another, so that ranks rise.
func (g generator) exceptions() string {
	property := g.fill(g.pick("P", "∃$p.$c", "∃$p.Self"))
	return fmt.Sprintf("B ⊑ A\nC ⊑ %s\nT(A) ⊑ %s\nT(B) ⊑ ¬%[2]s\nT(C) ⊑ %s\n", g.pick("A", "B"), property, g.pick(property, "D"))
}

// bystander writes an axiom by which one individual may bear on another.
func (g generator) bystander() string {
	return g.fill(g.pick("$c($i)", "$c($i)", "$p($i, $i)", "$p($i, $i)", "$c ⊑ ∃$p.{$i}", "$c ⊑ ¬∃$p.$c", "(¬∃$p.$c)($i)",
		"∃$p.$c ⊑ $c", "$p ⊑ ⊤ × $c", "T($c) ⊑ $c", "$c ⊑ $e", "($e)($i)"))
}

// kb returns a knowledge base of which the engine skips nothing, and logs it for a failure.
func (g generator) kb(t *testing.T, build builder, size int) *dl.KB {
	var text string
	if g.IntN(2) == 0 {
		text, size = g.exceptions(), size-3
	}
	axiom := g.axiom
	if !g.anonymous && g.IntN(3) == 0 {
		axiom = g.bystander
	}
	for range size {
		text += axiom() + "\n"
	}
	return withoutSkipped(t, build, text)
}

func withoutSkipped(t *testing.T, build builder, text string) *dl.KB {
	kb := read(t, text)
	for skipped := true; skipped; {
		skips := build(t, kb, false).Report().Skipped
		for _, skip := range skips {
			kb.Statements = slices.DeleteFunc(kb.Statements, func(s *dl.Statement) bool { return s == skip.Statement })
		}
		skipped = len(skips) > 0
	}
	t.Log("\n" + strings.Join(texts(kb.Statements), "\n"))
	return kb
}

func (g generator) query() string {
	if g.IntN(3) == 0 {
		return g.axiom()
	}
	return g.fill(g.pick("T($s) ⊑ $h", "T($c) ⊑ $c", "$c ⊑ $l", "$c($i)", "¬$c($i)", "($l)($i)", "T($c) ⊑ ¬$c ⊔ $h", "(¬$l ⊔ $c)($i)"))
}
