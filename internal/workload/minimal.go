package workload

import (
	"fmt"
	"math/rand/v2"
)

// Society has n individuals, and a tenth as many kinds in a tree, each with a default. One kind in ten is an exception
// to the default of the root. Each individual knows the next, in one cycle, and another at random. Two in a hundred
// are pairs of rivals, of which only one can be typical. The answers are those of minimal entailment.
func Society(n int) Workload {
	var b builder
	kinds := n / 10
	exceptional := make([]bool, kinds)
	for k := range kinds {
		b.typically(0, "T(K%d) ⊑ P%[1]d", k)
		if k > 0 {
			parent := (k - 1) / 3
			b.strict("K%d ⊑ K%d", k, parent)
			exceptional[k] = exceptional[parent] || k%10 == 9
		}
		if k%10 == 9 {
			b.typically(0, "T(K%d) ⊑ ¬P0", k)
		}
	}
	b.strict("∃knows.P0 ⊑ Connected")
	b.strict("Loud ⊓ ∃livesWith.Shy ⊑ ⊥")
	b.strict("Loud ⊔ ∃livesWith.Shy ⊑ Noticed")
	b.typically(0, "T(Dog) ⊑ Loud")
	b.typically(0, "T(Cat) ⊑ Shy")

	b.rest.WriteString("assertions:\n")
	assert := func(format string, args ...any) { fmt.Fprintf(&b.rest, "  - "+format+"\n", args...) }
	random := rand.New(rand.NewPCG(1, 1))
	for i := range n {
		assert("knows(i%d, i%d)", i, (i+1)%n)
		assert("knows(i%d, i%d)", i, random.IntN(n))
		switch kind := random.IntN(kinds); i % 100 {
		case 0:
			assert("Dog(i%d)", i)
			assert("livesWith(i%d, i%d)", i, i+1)
			b.ask(true, "Noticed(i%d)", i)
			b.ask(false, "Loud(i%d)", i)
		case 1:
			assert("Cat(i%d)", i)
		case 2:
			assert("K%d(i%d)", kind, i)
			b.ask(!exceptional[kind], "P0(i%d)", i)
			b.ask(true, "T(K%d ⊓ Connected) ⊑ P%[1]d", kind)
		default:
			assert("K%d(i%d)", kind, i)
		}
	}
	return b.done()
}
