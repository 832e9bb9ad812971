package workload

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Contexts is a CKR of 20 contexts with n individuals each. One in ten is an exception that only contraposition reveals.
func Contexts(n int) Workload {
	var b builder
	for k := 1; k < 5; k++ {
		b.strict("K%d ⊑ K%d", k, k+1)
	}
	b.typically(0, "K0 ⊑ K1")
	b.rest.WriteString("contexts:\n")
	for c := range 20 {
		fmt.Fprintf(&b.rest, "  c%d:\n    axioms:\n", c)
		for i := range n {
			fmt.Fprintf(&b.rest, "      - K0(i%d_%d)\n", c, i)
			if i%10 == 0 {
				fmt.Fprintf(&b.rest, "      - ¬K5(i%d_%d)\n", c, i)
			}
		}
		b.ask(false, "c%[1]d: K3(i%[1]d_0)", c)
		b.ask(true, "c%[1]d: K3(i%[1]d_1)", c)
	}
	return b.done()
}

// A Shape is a family of flat CKRs with n individuals in each context.
// In its axioms @ is individual i, @0 and @n the first and last, @+ and @++ the next ones, and ^ the previous context.
type Shape struct {
	Name, strict, defeasible string
	// global is stated in the global knowledge, for every individual of every context.
	global string
	// once is stated in each context, each for every individual, and tenth for every tenth from the first.
	once, each, tenth string
	// concept is asked about, and holds says of whom it is entailed.
	concept string
	holds   func(i int) bool
}

// Shapes returns the families. Some are hard for a search, and some for sharing.
func Shapes() []Shape {
	const nixon, poles = "Quaker ⊑ Dove; Republican ⊑ Hawk", "Dove ⊑ ¬Hawk; Dove ⊔ Hawk ⊑ Political"
	usually, all, nobody := func(i int) bool { return i%10 != 0 }, func(int) bool { return true }, func(int) bool { return false }
	return []Shape{
		{"contraposition", "K1 ⊑ K2; K2 ⊑ K3; K3 ⊑ K4; K4 ⊑ K5", "K0 ⊑ K1", "", "", "K0(@)", "¬K5(@)", "K3", usually},
		{"negative", "K1 ⊑ K2; K2 ⊑ K3", "K0 ⊑ K1", "", "", "K0(@)", "¬K3(@)", "¬K1", func(i int) bool { return i%10 == 0 }},
		{"two-way clash", "B ⊑ E; B ⊑ F; E ⊓ F ⊓ Odd ⊑ ⊥", "A ⊑ B", "", "", "A(@)", "Odd(@)", "B", usually},
		{"roles", "s SubPropertyOf t; Dis(t, u)", "r SubPropertyOf s", "", "", "r(@, @+)", "u(@, @+)", "∃t.⊤", usually},
		{"star", "B ⊑ E", "A ⊑ ∀r.B", "", "A(hub)", "r(hub, @)", "¬E(@)", "E", usually},
		{"strict chain", "B ⊑ ∀r.B", "A ⊑ B", "", "¬B(@n)", "A(@); r(@, @+)", "", "B", nobody},
		{"one long conflict", "", "A ⊑ ∀r.A", "", "A(@0); ¬A(@n)", "r(@, @+)", "", "A", func(i int) bool { return i == 0 }},
		{"broken chain", "", "A ⊑ ∀r.A; B ⊑ A", "", "¬A(@n)", "B(@); r(@, @+)", "¬A(@)", "A", nobody},
		{"diamonds", poles, nixon, "", "", "Quaker(@); Republican(@)", "", "Political", all},
		{"diamonds, one side", poles, nixon, "", "", "Quaker(@)", "Republican(@)", "Dove", usually},
		{"linked diamonds", poles + "; Dove ⊑ ∀r.¬Hawk", nixon, "", "", "Quaker(@); Republican(@); r(@, @+)", "", "Dove", nobody},
		{"diamonds in a star", poles + "; ∃r.Political ⊑ Party; Party ⊑ ∀r.Member", nixon, "", "", "Quaker(@); Republican(@); r(hub, @)", "", "Member", all},
		{"diamonds in a chain", poles + "; Political ⊓ ∃r⁻.Reached ⊑ Reached", nixon, "", "Reached(@0)", "Quaker(@); Republican(@); r(@, @+)", "", "Reached", all},
		{"diamonds that spread", poles + "; Dove ⊑ ∀r.Dove", nixon, "", "", "Quaker(@); Republican(@); r(@, @+)", "", "Political", all},
		{"eval", "", "Before ⊑ Now", "", "eval(Now, {^}) ⊑ Before", "Before(@)", "¬Now(@)", "Now", usually},
		{"distinct successors", "", "⊤ ⊑ ≤1 r.⊤; A ⊑ B", "", "", "A(@); r(@, @+); r(@, @++); @+ ≠ @++", "¬B(@)", "B", usually},
		{"equal pairs", "", "⊤ ⊑ ≤1 r.⊤", "", "", "r(@, @a); r(@, @b); A(@a); B(@b)", "¬B(@a)", "∃r.(A ⊓ B)", usually},
		{"global facts", "K1 ⊑ K2; K2 ⊑ K3", "K0 ⊑ K1", "K0(@); Serial@(@)", "", "", "¬K3(@)", "K2", usually},
		{"global links", "∃r.B ⊑ E", "A ⊑ B", "A(@); r(@+, @)", "", "", "¬B(@)", "B", usually},
	}
}

// Workload asks about five individuals of each context.
func (s Shape) Workload(contexts, n int) Workload {
	var b builder
	list := func(to *strings.Builder, indent, axioms string, c, i int) {
		if axioms == "" {
			return
		}
		who := func(i int) string { return fmt.Sprintf("i%d_%d", c, i) }
		axioms = strings.NewReplacer("@++", who(i+2), "@+", who(i+1), "@0", who(0), "@n", who(n), "@", who(i), "^", fmt.Sprint("c", max(c-1, 0))).Replace(axioms)
		to.WriteString(indent + strings.ReplaceAll(axioms, "; ", "\n"+indent) + "\n")
	}
	list(&b.axioms, "  - ", s.strict, 0, 0)
	list(&b.defaults, "  - ", s.defeasible, 0, 0)
	b.rest.WriteString("contexts:\n")
	for c := range contexts {
		fmt.Fprintf(&b.rest, "  c%d:\n    axioms:\n", c)
		list(&b.rest, "      - ", s.once, c, 0)
		for i := range n {
			list(&b.axioms, "  - ", s.global, c, i)
			list(&b.rest, "      - ", s.each, c, i)
			if i%10 == 0 {
				list(&b.rest, "      - ", s.tenth, c, i)
			}
		}
		for _, i := range []int{0, 1, n / 3, n / 2, n - 1} {
			b.ask(s.holds(i), "c%[1]d: (%[2]s)(i%[1]d_%[3]d)", c, s.concept, i)
		}
	}
	return b.done()
}

// ContextTree is a tree of contexts, six deep, with a hundred individuals for each. They are drivers, who know
// each other, and their licences; a third are asserted globally. Drivers keep right by a global default,
// and each inner context has a default for one side. Each leaf knows of an exception.
func ContextTree(contexts int) Workload {
	const depth, perContext = 6, 100
	r := rand.New(rand.NewPCG(1, 1))
	// The first contexts are a path from the root. Each other goes below any that is not yet at the bottom.
	parents, depths, isInner := []int{-1}, []int{1}, make([]bool, contexts)
	for c := 1; c < contexts; c++ {
		parent := c - 1
		for c >= depth && (parent == c-1 || depths[parent] == depth) {
			parent = r.IntN(c)
		}
		parents = append(parents, parent)
		depths = append(depths, depths[parent]+1)
		isInner[parent] = true
	}
	sides := [2]string{"Left", "Right"}
	var b builder
	b.strict("Left ⊑ ¬Right")
	b.strict("∃holds.Licence ⊑ Driver")
	b.strict("∃knows.Driver ⊑ Passenger")
	b.typically(0, "Driver ⊑ Right")
	driver := func(to *strings.Builder, indent, name string) {
		fmt.Fprintf(to, "%[1]s- holds(%[2]s, l%[2]s)\n%[1]s- Licence(l%[2]s)\n%[1]s- Kind%[3]d(%[2]s)\n", indent, name, r.IntN(contexts*perContext))
		fmt.Fprintf(to, "%s- knows(%s, d%d_%d)\n", indent, name, r.IntN(contexts), r.IntN(perContext/2))
	}
	b.rest.WriteString("contexts:\n")
	for c, parent := range parents {
		fmt.Fprintf(&b.rest, "  c%d:\n", c)
		if parent >= 0 {
			fmt.Fprintf(&b.rest, "    within: c%d\n", parent)
		}
		deciding := parent
		if isInner[c] {
			deciding = c
			fmt.Fprintf(&b.rest, "    defeasible: [Driver ⊑ %s]\n", sides[c%2])
		}
		b.rest.WriteString("    axioms:\n")
		for i := range perContext / 2 {
			if i%3 == 0 {
				driver(&b.axioms, "  ", fmt.Sprintf("d%d_%d", c, i))
			} else {
				driver(&b.rest, "      ", fmt.Sprintf("d%d_%d", c, i))
			}
		}
		side := sides[deciding%2]
		if !isInner[c] {
			fmt.Fprintf(&b.rest, "      - ¬%s(d%d_3)\n", side, c)
		}
		b.ask(true, "c%[1]d: %[2]s(d%[1]d_1)", c, side)
		b.ask(isInner[c], "c%[1]d: %[2]s(d%[1]d_3)", c, side)
		b.ask(true, "c%d: %s(d%d_0)", c, side, r.IntN(contexts))
		b.ask(false, "c%d: %s(d0_2)", c, sides[1-deciding%2])
	}
	return b.done()
}
