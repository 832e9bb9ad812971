package workload

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// Town has n individuals in households of four, each of whose owners knows or trusts a random earlier one. Most of the birds in
// them fly, some are penguins, and of some it is open. Some dogs and cats are in each other's way.
// It returns the individuals that are presumably Informed: the owners of a flying bird or a noticed dog, and whoever
// trusts such an owner, however indirectly. Its queries ask that of a few.
func Town(n int) (w Workload, informed []string) {
	var b builder
	for _, axiom := range []string{
		"Penguin ⊑ Bird", "∃owns.Flies ⊑ Informed", "∃owns.Noticed ⊑ Informed", "∃trusts.Informed ⊑ Informed", "trusts ⊑ knows",
		"Loud ⊓ ∃livesWith.Shy ⊑ ⊥", "Loud ⊓ Big ⊑ Noticed", "Big ⊓ ∃livesWith.Shy ⊑ Noticed",
	} {
		b.strict("%s", axiom)
	}
	for _, axiom := range []string{
		"T(Bird) ⊑ Flies", "T(Bird) ⊑ Feathered", "T(Penguin) ⊑ ¬Flies", "T(Heavy) ⊑ ¬Flies",
		"T(Dog) ⊑ Loud", "T(Cat) ⊑ Shy", "T(Cat) ⊑ Furry", "T(Informed) ⊑ Careful",
	} {
		b.typically(0, "%s", axiom)
	}
	b.rest.WriteString("assertions:\n")
	assert := func(format string, args ...any) { fmt.Fprintf(&b.rest, "  - "+format+"\n", args...) }
	random := rand.New(rand.NewPCG(1, 1))
	isInformed := make([]bool, n/4)
	for i := range isInformed {
		bird := []string{"Bird", "Bird", "Bird", "Penguin", "Penguin", "(Bird ⊓ Heavy)"}[random.IntN(6)]
		dog := []string{"Dog", "Dog", "Dog", "(Dog ⊓ Big)"}[random.IntN(4)]
		assert("%s(bird%d)", bird, i)
		assert("%s(dog%d)", dog, i)
		assert("Cat(cat%d)", i)
		for _, pet := range []string{"bird", "dog", "cat"} {
			assert("owns(owner%d, %s%[1]d)", i, pet)
		}
		if random.IntN(10) == 0 {
			assert("livesWith(dog%d, cat%[1]d)", i)
		}
		isInformed[i] = bird == "Bird" || dog != "Dog"
		if i > 0 {
			role, known := []string{"knows", "trusts"}[random.IntN(2)], random.IntN(i)
			assert("%s(owner%d, owner%d)", role, i, known)
			isInformed[i] = isInformed[i] || role == "trusts" && isInformed[known]
		}
		if isInformed[i] {
			informed = append(informed, fmt.Sprint("owner", i))
		}
		if i < 100 {
			b.ask(isInformed[i], "presumably Informed(owner%d)", i)
		}
	}
	slices.Sort(informed)
	return b.done(), informed
}
