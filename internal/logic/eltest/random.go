package eltest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Generator writes small knowledge bases that are dense in conflicts, and concepts to ask about.
// Its defaults mostly lead from the kinds A to D to the properties P to U, and sometimes from or to the other sort.
type Generator struct {
	*rand.Rand
	// Individuals lets it write assertions and nominals.
	Individuals bool
	// existentials is the stock that defaults and questions draw on, so that they meet.
	existentials []string
}

// NewGenerator returns the generator of a seed.
func NewGenerator(seed uint64) *Generator {
	g := &Generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	for range 3 {
		filler := g.pick(g.Name(), g.Name(), "⊤", "∃"+g.role()+"."+g.Name(), "("+g.Name()+" ⊓ "+g.Name()+")")
		g.existentials = append(g.existentials, "∃"+g.role()+"."+filler)
	}
	return g
}

func (g *Generator) pick(options ...string) string { return options[g.IntN(len(options))] }
func (g *Generator) kind() string                  { return g.pick("A", "B", "C", "D") }
func (g *Generator) role() string                  { return g.pick("r", "r", "s", "t") }
func (g *Generator) individual() string            { return g.pick("a", "b", "c") }

// Name returns a class name.
func (g *Generator) Name() string { return g.pick("A", "B", "C", "D", "P", "Q", "R", "S", "U") }

// Features returns every name and existential that a default or a question can have as a conjunct.
func (g *Generator) Features() []string {
	return append(strings.Fields("A B C D P Q R S U"), g.existentials...)
}

// Property returns a name or an existential.
func (g *Generator) Property() string {
	switch g.IntN(10) {
	case 0:
		return g.kind()
	case 1, 2:
		return g.pick(g.existentials...)
	}
	return g.pick("P", "Q", "R", "S", "U")
}

// Subject returns a concept to ask about.
func (g *Generator) Subject() string {
	parts := []string{g.kind()}
	for range g.IntN(4) {
		parts = append(parts, g.pick(g.kind(), g.kind(), g.kind(), g.kind(), g.Property(), "¬"+g.Property()))
	}
	return strings.Join(parts, " ⊓ ")
}

// Conclusion returns a right side for a default or a query.
func (g *Generator) Conclusion() string {
	p, q := g.Property(), g.Property()
	return g.pick(p, p, p, p, p, p, "¬"+p, "¬"+p, p+" ⊓ "+q, p+" ⊓ ¬"+q, "¬("+p+" ⊓ "+q+")")
}

// KB returns a knowledge base in the form that [KB] reads.
func (g *Generator) KB() string {
	var lines []string
	some := func(least, most int, line func() string) {
		for range least + g.IntN(most-least+1) {
			lines = append(lines, line())
		}
	}
	some(0, 3, func() string { return g.kind() + " ⊑ " + g.kind() })
	some(2, 5, g.conflict)
	some(0, 3, g.inclusion)
	lines = append(lines, g.roleAxioms()...)
	some(4, 10, func() string {
		subject := g.pick(g.kind(), g.kind(), g.kind(), g.kind(), g.kind(), g.kind()+" ⊓ "+g.kind(), g.Property(), g.pick("⊤", g.kind()))
		return fmt.Sprintf("T(%s) ⊑ %s @%s", subject, g.Conclusion(), g.pick("0", "0", "0", "1", "2"))
	})
	if g.Individuals {
		some(1, 5, g.assertion)
	}
	return strings.Join(lines, "\n")
}

func (g *Generator) conflict() string {
	parts := []string{g.Property(), g.Property()}
	for parts[0] == parts[1] {
		parts[1] = g.Property()
	}
	if third := g.pick("", "", g.kind(), g.kind(), g.Property()); third != "" {
		parts = append(parts, third)
	}
	return strings.Join(parts, " ⊓ ") + " ⊑ ⊥"
}

func (g *Generator) inclusion() string {
	some := "∃" + g.role() + "." + g.Name()
	left := g.pick(g.Property(), g.Property(), g.Name()+" ⊓ "+g.Property(), g.Property()+" ⊔ "+g.Property(), some)
	return left + g.pick(" ⊑ "+g.Property(), " ⊑ "+g.Property(), " ⊑ ∃"+g.role()+"."+g.Name())
}

// roleAxioms gives either any chains, or ranges with the chains that keep them.
func (g *Generator) roleAxioms() (lines []string) {
	ranges := g.IntN(2) == 0
	for range g.IntN(4) {
		r, s, t := g.role(), g.role(), g.role()
		if ranges {
			lines = append(lines, g.pick(r+" Range "+g.Name(), r+" Range "+g.Property(), r+" ∘ "+s+" ⊑ "+s, r+" Domain "+g.Name()))
		} else {
			lines = append(lines, g.pick(r+" ⊑ "+s, r+" ∘ "+r+" ⊑ "+r, r+" ∘ "+s+" ⊑ "+t, r+" ∘ "+s+" ∘ "+t+" ⊑ "+g.role()))
		}
	}
	if ranges && g.IntN(3) == 0 {
		lines = append(lines, "t ⊑ s")
	}
	return lines
}

func (g *Generator) assertion() string {
	a, b := g.individual(), g.individual()
	link := g.role() + "(" + a + ", " + b + ")"
	return g.pick("("+g.Name()+")("+a+")", g.kind()+"("+a+")", "("+g.Conclusion()+")("+a+")", link, link, link, "¬"+link,
		g.Name()+" ⊑ ∃"+g.role()+".{"+a+"}", "∃"+g.role()+".{"+a+"} ⊑ "+g.Name())
}
