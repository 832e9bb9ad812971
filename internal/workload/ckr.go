package workload

import "fmt"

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
