package multipref_test

import (
	"context"
	"fmt"
	"log"

	"github.com/multipref/multipref"
)

func Example() {
	ctx := context.Background()
	r, err := multipref.Load(ctx, []string{"examples/employees.yaml"}, multipref.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, query := range []string{"T(Employee ⊓ Student) ⊑ ∃has_boss.Employee", "T(Employee ⊓ Student) ⊑ Young"} {
		result, err := r.Check(ctx, query)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Verdict, result.Readings)
	}
	// Output:
	// entailed []
	// not-entailed [{true [Young]} {false [NotYoung]}]
}

func ExampleReasoner_Typical() {
	ctx := context.Background()
	r, err := multipref.Load(ctx, []string{"examples/employees.yaml"}, multipref.Options{})
	if err != nil {
		log.Fatal(err)
	}
	profile, err := r.Typical(ctx, "PhDStudent")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("by default:", profile.Default)
	fmt.Println("overridden:", profile.Overridden)
	// Output:
	// by default: [Bright Young ∃hasScholarship.Amount ∃has_classes.⊤]
	// overridden: [Has_no_Scholarship]
}

func ExampleKnowledgeBase_Under() {
	const birds = `
strict:
  - Penguin SubClassOf Bird
defeasible:
  - Bird SubClassOf Flies
  - Bird SubClassOf Feathered
  - Penguin SubClassOf not Flies
`
	ctx := context.Background()
	kb, err := multipref.OpenText(ctx, "birds.yaml", birds, multipref.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, semantics := range []multipref.Semantics{multipref.Multipref, multipref.RationalClosure} {
		r, err := kb.Under(ctx, semantics)
		if err != nil {
			log.Fatal(err)
		}
		result, err := r.Check(ctx, "T(Penguin) SubClassOf Feathered")
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(semantics, result.Verdict)
	}
	// Output:
	// multipref entailed
	// rational-closure not-entailed
}
