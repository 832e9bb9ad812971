package dltest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A Theme is a group of constructs. A knowledge base has few, so that they meet often and the types stay few.
type Theme uint

// The themes. Every knowledge base has ⊔, ¬, ∃ and ∀.
const (
	// Chains adds hierarchies, regular chains, and transitive and reflexive roles.
	Chains Theme = 1 << iota
	// Inverses adds inverse and symmetric roles.
	Inverses
	// Counts adds qualified counts and functional roles.
	Counts
	// Data adds data properties.
	Data
	// Individuals adds assertions.
	Individuals
	// Outside adds enumerations, values, Self, counts with inverses, disjoint and irreflexive roles, and irregular chains.
	Outside
)

var mixtures = []Theme{
	0, Inverses, Chains, Chains | Inverses, Chains | Inverses, Counts, Counts, Counts | Chains, Counts | Inverses, Data, Data | Counts,
	Individuals | Inverses, Individuals | Chains | Inverses, Individuals | Counts, Individuals | Counts, Individuals | Counts | Chains, Individuals | Data,
}

// A Generator writes small knowledge bases that are dense in conflicts, and queries about them.
//
// In its patterns K stands for a kind, V for a property, X for either, L for such a name or its complement,
// E for a restriction from the stock, F for any of these or its complement, ρ for a role, φ for a role that may be
// counted, and ι for an individual. A symbol with a digit after it is the same throughout its pattern.
type Generator struct {
	*rand.Rand
	Themes Theme
	// Scale multiplies the names, restrictions and axioms. Above 1, they are too many for a [Theory].
	Scale int
	// stock has the restrictions that axioms and queries draw on, so that they meet.
	stock    []string
	defaults [][2]string
	// hints are queries about what some of the axioms were written for.
	hints []string
}

// NewGenerator returns the generator of a seed, which also picks the themes.
func NewGenerator(seed uint64) *Generator {
	return &Generator{Rand: rand.New(rand.NewPCG(seed, 2)), Themes: mixtures[seed%uint64(len(mixtures))], Scale: 1}
}

func (g *Generator) has(themes Theme) bool { return g.Themes&themes == themes }

func (g *Generator) pick(options ...string) string { return options[g.IntN(len(options))] }

func (g *Generator) name(letters ...string) string {
	return g.pick(letters...) + strings.Repeat("x", g.IntN(g.Scale))
}

func (g *Generator) directed(role string) string {
	if g.has(Inverses) {
		return role + g.pick("", "", "⁻")
	}
	return role
}

func (g *Generator) symbol(symbol rune) string {
	switch symbol {
	case 'K':
		return g.name("A", "B", "C")
	case 'V':
		return g.name("P", "Q", "R")
	case 'X':
		return g.fill("K", "V")
	case 'L':
		return g.fill("X", "X", "¬X")
	case 'E':
		return g.pick(g.stock...)
	case 'F':
		return g.fill("V", "V", "¬V", "L", "E", "E", "¬E")
	case 'ρ':
		if g.has(Counts) && g.IntN(2) == 0 {
			return g.symbol('φ')
		}
		return g.directed(g.pick("r", "r", "s", "t"))
	case 'φ':
		return g.pick("f", "f", "g", "h")
	case 'ι':
		return g.name("a", "b", "c")
	case 'π':
		return g.pick("p", "p", "p", "q")
	case 'ν':
		return g.pick("1", "2", "3", "4")
	}
	return string(symbol)
}

// fill picks a pattern and replaces its symbols. Text in backquotes is left as it is.
func (g *Generator) fill(patterns ...string) string {
	var text strings.Builder
	bound, quoted := map[string]string{}, false
	for runes := []rune(g.pick(patterns...) + " "); len(runes) > 1; runes = runes[1:] {
		switch symbol := runes[0]; {
		case symbol == '`':
			quoted = !quoted
		case quoted:
			text.WriteRune(symbol)
		case strings.ContainsRune("KVXLEFρφιπν", symbol) && strings.ContainsRune("123", runes[1]):
			key := string(runes[:2])
			if bound[key] == "" {
				bound[key] = g.symbol(symbol)
			}
			text.WriteString(bound[key])
			runes = runes[1:]
		default:
			text.WriteString(g.symbol(symbol))
		}
	}
	return text.String()
}

func (g *Generator) restriction() string {
	switch {
	case g.has(Outside) && g.IntN(3) == 0:
		return g.fill("∃ρ.{ι}", "∃r.{a}", "∃ρ.Self", "∃r.Self", "≤1 ρ.⊤", "≤1 r.L", "≥2 ρ.L", "≥2 r⁻.⊤", "∃f⁻.L", "∀ρ.{a, b}", "{ι}", "∃ρ.({ι} ⊓ L)")
	case g.has(Data) && g.IntN(3) > 0:
		values := g.fill("integer[>= ν]", "integer[< ν]", "integer[> ν, <= 4]", "integer[>= 2, <= 3]", "decimal[> ν]", "decimal[<= ν]",
			"decimal[> 1, < 2]", "integer", "{ν, 2.5}", `{"x", ν}`, "(not integer[> ν])", "string", "boolean")
		return g.fill("(π some "+values+")", "(π some "+values+")", "(π only "+values+")", "(π value ν)", "(π value 2.0)",
			"(π min 2 "+values+")", "(π min 3 "+values+")", "(π max 1 "+values+")")
	case g.has(Counts) && g.IntN(4) > 0:
		return g.fill("∃φ.L", "∃φ.L", "∀φ.L", "≤1 φ.⊤", "≤1 f.L", "≤2 f.⊤", "≥2 φ.L", "≥2 φ.⊤", "≥3 φ.L", "≤2 φ.L")
	case len(g.stock) > 0 && g.IntN(4) == 0:
		return g.fill("∃ρ.E", "∀ρ.E", "∃ρ.(X ⊓ E)")
	}
	return g.fill("∃ρ.L", "∃ρ.X", "∀ρ.L", "∀ρ.X", "∃ρ.⊤", "∃ρ.(K ⊓ V)", "∀ρ.(K ⊔ V)")
}

// plant adds a group of axioms. After the ";" of a pattern come restrictions for the stock, and after a second one a query.
func (g *Generator) plant(patterns ...string) []string {
	parts := strings.Split(g.fill(patterns...), ";")
	g.stock = append(g.stock, strings.Split(parts[1], " & ")...)
	g.hints = append(g.hints, parts[2])
	return strings.Split(parts[0], " & ")
}

func (g *Generator) cycle() []string {
	return g.plant("K1 ⊑ ∃ρ1.K1;∃ρ1.K1;K1 ⊑ ∃ρ1.∃ρ1.K1",
		"K1 ⊑ ∃ρ1.K2 & K2 ⊑ ∃ρ2.K1;∃ρ1.K2 & ∃ρ2.K1;K1 ⊑ ⊥",
		"K1 ⊑ ∃ρ1.K2 & K2 ⊑ ∃ρ1.K1 ⊔ V & K1 ⊑ ∀ρ1.L1;∃ρ1.K2 & ∀ρ1.L1;K2 ⊑ V")
}

func (g *Generator) merge() []string {
	return g.plant("K1 ⊑ ≤1 f.⊤ & K2 ⊑ ∃φ1.V1 ⊓ ∃φ2.L2;≤1 f.⊤ & ∃φ1.V1 & ∃φ2.L2;K1 ⊓ K2 ⊑ ∃φ1.(V1 ⊓ L2)",
		"`Functional`: f;∃φ1.L1 & ∃φ2.V2;∃φ1.L1 ⊓ ∃φ2.V2 ⊑ ∀φ2.L1",
		"K1 ⊑ ≥2 φ1.V1 & K2 ⊑ ≤2 f.⊤;≥2 φ1.V1 & ≤2 f.⊤ & ∃φ2.L2;K1 ⊓ K2 ⊓ ∃φ2.L2 ⊑ ∃φ1.(V1 ⊓ L2)",
		"K1 ⊑ ≤1 f.V1 & K2 ⊑ V1;≤1 f.V1 & ∃φ1.K2 & ∃φ2.V1;K1 ⊓ ∃φ1.K2 ⊓ ∃φ2.V1 ⊑ ∃φ2.K2")
}

// chain returns one that is regular by the order f, g, h < r < s < t, with axioms that walk along it.
func (g *Generator) chain() []string {
	level := 1 + g.IntN(2)
	roles := []string{"r", "s", "t"}
	lower := func() string {
		if g.has(Counts) && g.IntN(2) == 0 {
			return g.symbol('φ')
		}
		return g.directed(g.pick(roles[:level]...))
	}
	super := roles[level]
	chain := [][]string{{lower(), lower()}, {super, lower()}, {lower(), super}, {super, super}, {lower(), lower(), lower()}}[g.IntN(5)]
	axiom, path := strings.Join(chain, " ∘ ")+" ⊑ "+super, "∃"+strings.Join(chain, ".∃")
	patterns := []string{
		axiom + " & K1 ⊑ " + path + ".X1;∃" + super + ".X1;K1 ⊑ ∃" + super + ".X1",
		axiom + " & " + super + " Range V1;" + path + ".¬V1;" + path + ".¬V1 ⊑ ⊥",
	}
	if g.has(Inverses) {
		patterns = append(patterns, axiom+" & K1 ⊑ "+path+".X1 & X1 ⊑ ∀"+super+"⁻.V1;∀"+super+"⁻.V1;K1 ⊑ V1")
	}
	return g.plant(patterns...)
}

func (g *Generator) roleAxiom() string {
	options := []string{"ρ Domain X", "ρ Range L"}
	if g.has(Chains) {
		options = append(options, g.directed("r")+" ⊑ s", g.directed("s")+" ⊑ t", g.directed("r")+" ⊑ t",
			"Transitive: "+g.pick("r", "s", "t"), "Transitive: r", "Reflexive: "+g.pick("r", "s", "t"))
	}
	if g.has(Inverses) {
		options = append(options, "Symmetric: "+g.pick("r", "s", "t"), g.directed("r")+" ⊑ s")
	}
	if g.has(Inverses) && !g.has(Chains) {
		options = append(options, "Inv(r, s)", "Inv(s, t)", "r ≡ t")
	}
	if g.has(Counts) && !g.has(Inverses) {
		options = append(options, "φ ⊑ r", "`Functional`: φ", "h ⊑ g")
	}
	if g.has(Data) {
		options = append(options, "`Functional`: π", "`Functional`: p", "q ⊑ p", "q ⊑ p", "π Domain X", "π Range integer[>= 2, <= 3]", "π Range integer")
	}
	return g.fill(options...)
}

func (g *Generator) assertion() string {
	if g.has(Data) && g.IntN(3) == 0 {
		return g.fill("π(ι, ν)", "π(ι, ν)", "¬π(ι, ν)")
	}
	if g.has(Counts) && g.IntN(3) == 0 {
		return g.fill("φ(a, ι)", "φ(a, b)", "φ(a, c)")
	}
	link := strings.TrimSuffix(g.symbol('ρ'), "⁻") + "(ι, ι)"
	return g.fill("K(ι)", "K(ι)", "K(a)", "(F)(ι)", "(E)(ι)", "(F ⊔ F)(ι)", link, link, link, link, g.pick("¬"+link, "b ≠ c", "a ≠ b", "b = c"))
}

func (g *Generator) outside() string {
	return g.fill("K ⊑ {ι, ι}", "X ≡ {a, b}", "X ⊑ {ι}", "X ⊑ ∃ρ.{ι}", "X ⊑ ∃ρ.{ι}", "∃ρ.{ι} ⊑ F", "X ⊑ ∀ρ.{ι}", "X ⊑ ¬{ι}", "⊤ ⊑ {a, b, c}",
		"X ⊑ ∃ρ.Self", "∃ρ.Self ⊑ F", "X ⊑ ¬∃ρ.Self", "Irr(ρ)", "Dis(ρ, ρ)", "Asymmetric: r", "`InverseFunctional`: "+g.pick("r", "f"),
		"X ⊑ ≤1 ρ.⊤", "`Functional`: r", "X ⊑ ≤1 r⁻.L", "X ⊑ ≥2 ρ.L", "Inv(f, r)", "f ⊑ s", "X ⊑ ∀f⁻.L", "Reflexive: φ",
		"ρ ∘ ρ ⊑ ρ", "t ∘ s ⊑ r", "r ∘ s ∘ r ⊑ s", "s ∘ s⁻ ⊑ s")
}

// Subject returns a concept to ask about.
func (g *Generator) Subject() string {
	return g.fill("K", "K", "K ⊓ K", "K ⊓ K", "A ⊓ B ⊓ C", "K ⊓ F", "K ⊓ K ⊓ F", "K ⊔ K", "K ⊓ (F ⊔ F)", "F", "⊤")
}

// Conclusion returns a right side for a default or a query.
func (g *Generator) Conclusion() string {
	return g.fill("F", "F", "F", "F", "F", "V", "V ⊔ E", "¬V ⊔ K", "V ⊓ ¬E", "¬(V ⊓ E)")
}

// KB returns a knowledge base with one axiom a line, in the form that [Parse] reads. It comes before any query.
func (g *Generator) KB() string {
	var lines []string
	some := func(least, most int, line func() string) {
		for range g.Scale * (least + g.IntN(most-least+1)) {
			lines = append(lines, line())
		}
	}
	if g.has(Counts) {
		lines = append(lines, "g ⊑ f", g.pick("h ⊑ f", "h ⊑ f", "h ⊑ g", "h Domain A"))
	}
	for range g.Scale {
		switch {
		case g.has(Chains) && (!g.has(Counts) || g.IntN(2) == 0):
			lines = append(lines, g.chain()...)
		case g.has(Counts) && g.IntN(3) > 0:
			lines = append(lines, g.merge()...)
		case !g.has(Data) || g.IntN(3) == 0:
			lines = append(lines, g.cycle()...)
		}
	}
	for least := len(g.stock) + g.Scale; len(g.stock) < max(least, 4*g.Scale); {
		g.stock = append(g.stock, g.restriction())
	}
	some(0, 2, func() string { return g.fill("K ⊑ K", "B ⊑ A", "C ⊑ A", "C ⊑ B") })
	some(1, 3, func() string {
		return g.fill("K ⊑ F", "K ⊑ E", "K ⊑ F ⊔ F", "E ⊑ F", "K ⊓ F ⊑ F", "K ⊓ F ⊑ F", "V ⊓ F ⊑ ⊥", "V ≡ E", "V ≡ K ⊓ E", "¬V ⊑ F",
			"K DisjointWith E", "V DisjointUnionOf K, E")
	})
	some(0, 3, g.roleAxiom)
	if g.has(Individuals) {
		some(2, 6, g.assertion)
	}
	if g.has(Outside) {
		some(1, 4, g.outside)
	}
	if g.IntN(4) == 0 {
		lines = append(lines, g.exceptionToAnException()...)
	}
	some(3, 6, g.defeasible)
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")
}

func (g *Generator) exceptionToAnException() []string {
	property := g.fill("V", "E")
	g.defaults = append(g.defaults, [2]string{"A", property}, [2]string{"B", "¬" + property}, [2]string{"C", property})
	return []string{"B ⊑ A", "C ⊑ B", "T(A) ⊑ " + property, "T(B) ⊑ ¬" + property, "T(C) ⊑ " + property}
}

// defeasible returns a default, often against an earlier one. Most that would leave their subject without a prototype are left out.
func (g *Generator) defeasible() string {
	subject, conclusion := g.fill("K", "K", "K", "K", "K", "K", "A ⊓ B", "B ⊔ C", "K ⊓ ¬V", "K ⊓ E", "E", "V", "⊤"), g.Conclusion()
	if len(g.defaults) > 0 && g.IntN(3) == 0 {
		rival := g.defaults[g.IntN(len(g.defaults))]
		if rival[0] == subject {
			return ""
		}
		conclusion = "¬(" + rival[1] + ")"
	}
	conclusion = strings.ReplaceAll(conclusion, "¬¬", "")
	g.defaults = append(g.defaults, [2]string{subject, conclusion})
	return fmt.Sprintf("T(%s) ⊑ %s @%s", subject, conclusion, g.pick("0", "0", "0", "1", "2"))
}

// TypicalQuery returns one of the form T(C) ⊑ D. Nothing leads to most conclusions, so many are that of a default.
func (g *Generator) TypicalQuery() string {
	subject, conclusion := g.Subject(), g.Conclusion()
	if d := g.defaults[g.IntN(len(g.defaults))]; g.IntN(3) > 0 {
		subject, conclusion = g.pick(d[0], "("+d[0]+") ⊓ "+g.fill("K", "K", "K ⊓ K", "F")), g.pick(d[1], d[1], d[1], conclusion)
	}
	return "T(" + subject + ") ⊑ " + conclusion
}

// StrictQuery returns an inclusion, an equivalence, a disjointness, a domain, a range or an assertion.
func (g *Generator) StrictQuery() string {
	switch {
	case g.has(Individuals) && g.IntN(3) > 0:
		return g.pick(g.assertion(), g.assertion(), g.fill("X(ι)", "(F)(ι)", "b = c", "a ≠ c"))
	case len(g.hints) > 0 && g.IntN(5) == 0:
		return g.pick(g.hints...)
	}
	inclusion := g.Subject() + " ⊑ " + g.Conclusion()
	return g.pick(inclusion, inclusion, g.fill("K ⊑ F", "E ⊓ F ⊑ F", "E ⊓ E ⊑ E", "K ⊓ E ⊑ ⊥"), g.Subject()+" ⊑ "+g.restriction(),
		g.fill("X ≡ F", "K DisjointWith E", "ρ Domain F", "ρ Range F"))
}

// RoleQuery returns an inclusion of a role or a chain in a role, or a characteristic that amounts to one.
func (g *Generator) RoleQuery() string {
	return g.fill("ρ ⊑ ρ", "ρ ⊑ ρ", "ρ ∘ ρ ⊑ ρ", "ρ ∘ ρ ⊑ t", "ρ ∘ ρ ∘ ρ ⊑ t", "Transitive: t", "Transitive: s", "r⁻ ⊑ r", "`Functional`: φ")
}
