package workload

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
)

// Wide has five distinguished concepts and 50n defaults, after test 1a of the multipreference paper.
func Wide(n int) Workload { return employees(1, 50*n-7) }

// Copies has n copies of a knowledge base of 50 defaults, after its test 1b.
func Copies(n int) Workload { return employees(n, 43) }

func employees(copies, extra int) Workload {
	var b builder
	for k := range copies {
		for _, axiom := range []string{
			"Employee%[1]d ⊑ Worker%[1]d", "Worker%[1]d ⊑ Adult%[1]d", "Adult%[1]d ⊑ ∃ssn%[1]d.⊤", "PhD%[1]d ⊑ Student%[1]d",
			"Young%[1]d ⊓ NotYoung%[1]d ⊑ ⊥", "∃grant%[1]d.⊤ ⊓ NoGrant%[1]d ⊑ ⊥",
		} {
			b.strict(axiom, k)
		}
		b.typically(0, "T(Employee%[1]d) ⊑ NotYoung%[1]d", k)
		b.typically(0, "T(Employee%[1]d) ⊑ ∃boss%[1]d.Employee%[1]d", k)
		b.typically(0, "T(Student%[1]d) ⊑ ∃classes%[1]d.⊤", k)
		b.typically(1, "T(Student%[1]d) ⊑ Young%[1]d", k)
		b.typically(1, "T(Student%[1]d) ⊑ NoGrant%[1]d", k)
		b.typically(0, "T(PhD%[1]d) ⊑ ∃grant%[1]d.Amount%[1]d", k)
		b.typically(1, "T(PhD%[1]d) ⊑ Bright%[1]d", k)
		for i := range extra {
			b.typically(i%3, "T(%s%d) ⊑ Extra%[2]d_%d", []string{"Employee", "Student", "PhD", "Adult", "Worker"}[i%5], k, i)
		}
	}
	b.ask(true, "T(Employee0 ⊓ Student0) ⊑ ∃boss0.Employee0")
	b.ask(false, "T(Employee0 ⊓ Student0) ⊑ Young0")
	return b.done()
}

// Chains has two chains of n subclasses under one root. Every class has its own P, which excludes the others. After test 2.
func Chains(n int) Workload {
	var b builder
	classes := []string{"Root"}
	for _, side := range []string{"L", "R"} {
		for i, parent := 0, "Root"; i < n; i, parent = i+1, classes[len(classes)-1] {
			classes = append(classes, fmt.Sprint(side, i))
			b.strict("%s%d ⊑ %s", side, i, parent)
		}
	}
	for i, name := range classes {
		for _, other := range classes[:i] {
			b.strict("P%s ⊓ P%s ⊑ ⊥", name, other)
		}
		for _, property := range "PQRSU" {
			b.typically(0, "T(%s) ⊑ %c%[1]s", name, property)
		}
	}
	b.ask(true, "T(L%[1]d ⊓ R%[1]d) ⊑ QRoot ⊓ UL0", n-1)
	b.ask(false, "T(L%[1]d ⊓ R%[1]d) ⊑ PL%[1]d", n-1)
	return b.done()
}

// Diamonds has n independent conflicts under one root, and so 2ⁿ preferred answer sets.
func Diamonds(n int) Workload {
	var b builder
	b.typically(0, "T(Root) ⊑ Plain")
	for i := range n {
		for _, axiom := range []string{
			"X ⊑ A%[1]d ⊓ B%[1]d", "A%d ⊑ Root", "B%d ⊑ Root", "P%[1]d ⊓ N%[1]d ⊑ ⊥", "P%[1]d ⊑ Q%[1]d", "N%[1]d ⊑ Q%[1]d",
		} {
			b.strict(axiom, i)
		}
		b.typically(0, "T(A%[1]d) ⊑ P%[1]d", i)
		b.typically(0, "T(B%[1]d) ⊑ N%[1]d", i)
	}
	b.ask(true, "T(X) ⊑ Plain ⊓ Q0")
	b.ask(false, "T(X) ⊑ P0")
	return b.done()
}

// Taxonomy is a tree of n classes with part-of links, and 1,000 queries. One
// class in ten has a default, and half of those reverse an inherited one.
func Taxonomy(n int) Workload { return taxonomy(n, false) }

// DrownedTaxonomy is [Taxonomy] with the answers of rational closure, under
// which a class has no default of a lower rank than its own.
func DrownedTaxonomy(n int) Workload { return taxonomy(n, true) }

// A class is what the construction knows of one class of the tree.
type class struct {
	rank   int
	traits map[int]trait
}

// A trait is the most specific default that says whether a class has some feature.
type trait struct {
	present bool
	rank    int
}

func taxonomy(n int, drowning bool) Workload {
	var b builder
	random := rand.New(rand.NewPCG(uint64(n), 0))
	anyFeature := func(c class) int { return slices.Sorted(maps.Keys(c.traits))[random.IntN(len(c.traits))] }
	b.strict("partOf ∘ partOf ⊑ partOf")
	classes := []class{{traits: map[int]trait{}}}
	for i := 1; i < n; i++ {
		parent := i/4 + random.IntN(i/2+1-i/4)
		b.strict("C%d ⊑ C%d", i, parent)
		if i%3 == 0 {
			b.strict("C%d ⊑ ∃partOf.C%d", i, random.IntN(i/8+1))
		}
		c := classes[parent]
		if i%10 == 1 {
			feature := i
			if len(c.traits) > 0 && random.IntN(2) == 0 {
				feature = anyFeature(c)
				c.rank = max(c.rank, c.traits[feature].rank+1)
			} else {
				b.strict("∃has.F%[1]d ⊓ Lacks%[1]d ⊑ ⊥", i)
			}
			c.traits = maps.Clone(c.traits)
			c.traits[feature] = (trait{!c.traits[feature].present, c.rank})
			if c.traits[feature].present {
				b.typically(0, "T(C%d) ⊑ ∃has.F%d", i, feature)
			} else {
				b.typically(0, "T(C%d) ⊑ Lacks%d", i, feature)
			}
		}
		classes = append(classes, c)
	}
	for len(b.Queries) < 1000 {
		if i := random.IntN(n); len(classes[i].traits) > 0 {
			feature := anyFeature(classes[i])
			t := classes[i].traits[feature]
			b.ask(t.present && (!drowning || t.rank == classes[i].rank), "T(C%d) ⊑ ∃has.F%d", i, feature)
		}
	}
	return b.done()
}

// Tangle has n defaults that do not fall apart into groups: five to a concept,
// the concepts in a random hierarchy, and random three-way conflicts among them.
// Its query is that a typical X has the most contested property or else two that exclude it.
func Tangle(n, conflicts int) Workload { return SeededTangle(n, conflicts, 1) }

// SeededTangle is one of the many tangles of a size.
func SeededTangle(n, conflicts int, seed uint64) Workload {
	var b builder
	random := rand.New(rand.NewPCG(uint64(n), seed))
	concepts := n / 5
	for k := range concepts {
		b.strict("X ⊑ K%d", k)
		if k > 0 && random.IntN(2) == 0 {
			b.strict("K%d ⊑ K%d", k, random.IntN(k))
		}
	}
	rivals := make([][][2]int, n)
	for i := range n {
		b.typically(random.IntN(2), "T(K%d) ⊑ P%d", i%concepts, i)
	}
	for range conflicts {
		three := random.Perm(n)[:3]
		b.strict("X ⊓ P%d ⊓ P%d ⊓ P%d ⊑ ⊥", three[0], three[1], three[2])
		for j, member := range three {
			rivals[member] = append(rivals[member], [2]int{three[(j+1)%3], three[(j+2)%3]})
		}
	}
	// An element that lacks a P without a pair of its rivals is improved by adding it, so no typical one does.
	busiest := 0
	for i := range rivals {
		if len(rivals[i]) > len(rivals[busiest]) {
			busiest = i
		}
	}
	b.strict("P%d ⊑ Settled", busiest)
	for _, pair := range rivals[busiest] {
		b.strict("P%d ⊓ P%d ⊑ Settled", pair[0], pair[1])
	}
	b.ask(true, "T(X) ⊑ Settled")
	return b.done()
}
