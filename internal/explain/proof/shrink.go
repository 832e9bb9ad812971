package proof

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
)

// A Test tells whether some statements suffice.
type Test func([]*dl.Statement) (bool, error)

// Shrink is [justify.Minimal] for a test that more statements may spoil. All of
// them must pass it. So does the result, and without any one of its statements it does not.
func Shrink(statements []*dl.Statement, suffices Test) ([]*dl.Statement, error) {
	kept, err := justify.Minimal(statements, suffices)
	if err != nil {
		return nil, err
	}
	if enough, err := suffices(kept); err != nil {
		return nil, err
	} else if !enough {
		kept = statements
	}
	for run := max(len(kept)/2, 1); ; run = max(run/2, 1) {
		before := len(kept)
		kept, err = dropRuns(kept, run, suffices)
		if err != nil || run == 1 && len(kept) == before {
			return kept, err
		}
	}
}

// dropRuns drops each run of statements of one length that can be spared.
func dropRuns(kept []*dl.Statement, run int, suffices Test) ([]*dl.Statement, error) {
	for to := len(kept); to > 0; to -= run {
		rest := slices.Concat(kept[:max(to-run, 0)], kept[to:])
		enough, err := suffices(rest)
		if err != nil {
			return nil, err
		}
		if enough {
			kept = rest
		}
	}
	return kept, nil
}

// firstSufficient returns the first of some ever larger sets of statements that passes a test. Each is made only if it is needed.
func firstSufficient(suffices Test, candidates ...func() []*dl.Statement) ([]*dl.Statement, bool, error) {
	for _, candidate := range candidates {
		statements := candidate()
		if enough, err := suffices(statements); err != nil || enough {
			return statements, enough, err
		}
	}
	return nil, false, nil
}

// towards returns the statements that can help to conclude one of the names, or a
// contradiction. It is a guess, which spares the shrinking of a large module most of its work.
func towards(statements []*dl.Statement, names []dl.Name) []*dl.Statement {
	taken, concluding, seen := make([]bool, len(statements)), map[dl.Name][]int{}, map[dl.Name]bool{}
	pending := slices.Clone(names)
	need := func(name dl.Name, _ dl.Kind) { pending = append(pending, name) }
	for i, statement := range statements {
		if inclusion, ok := statement.Axiom.(dl.SubClass); ok && positive(inclusion.Super) {
			dl.WalkConcept(inclusion.Super, func(name dl.Name, _ dl.Kind) { concluding[name] = append(concluding[name], i) })
		} else {
			taken[i] = true
			dl.WalkAxiom(statement.Axiom, need)
		}
	}
	for at := 0; at < len(pending); at++ {
		if name := pending[at]; !seen[name] {
			seen[name] = true
			for _, i := range concluding[name] {
				taken[i] = true
				dl.WalkConcept(statements[i].Axiom.(dl.SubClass).Sub, need)
			}
		}
	}
	var kept []*dl.Statement
	for i, statement := range statements {
		if taken[i] {
			kept = append(kept, statement)
		}
	}
	return kept
}

// positive reports whether a concept is built from names, ⊤, ⊓ and ∃ alone.
func positive(concept dl.Concept) bool {
	switch c := concept.(type) {
	case dl.Class, dl.Top, dl.Nominal:
		return true
	case dl.Some:
		return positive(c.Filler)
	case dl.And:
		return !slices.ContainsFunc(c.Operands, func(operand dl.Concept) bool { return !positive(operand) })
	}
	return false
}

// Names returns the names in some concepts, with repetitions.
func Names(concepts ...dl.Concept) (names []dl.Name) {
	for _, concept := range concepts {
		dl.WalkConcept(concept, func(name dl.Name, _ dl.Kind) { names = append(names, name) })
	}
	return names
}

// AxiomNames returns the names in an axiom, with repetitions.
func AxiomNames(axiom dl.Axiom) (names []dl.Name) {
	dl.WalkAxiom(axiom, func(name dl.Name, _ dl.Kind) { names = append(names, name) })
	return names
}
