package dltest

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
)

// A role is a role name or its inverse.
type role struct {
	name    dl.Name
	inverse bool
}

func roleOf(r dl.Role) role { return role{r.Name, r.Inverse} }

func (r role) inverted() role { return role{r.name, !r.inverse} }

type roleInclusion struct {
	chain []role
	super role
}

// An rbox holds the axioms about roles.
type rbox struct {
	// roles has every name in both directions, and inclusions every axiom with its mirror image.
	roles      []role
	inclusions []roleInclusion
	reflexive  []role
}

func (b *rbox) declare(name dl.Name) {
	if !slices.Contains(b.roles, role{name: name}) {
		b.roles = append(b.roles, role{name, false}, role{name, true})
	}
}

func (b *rbox) include(super role, chain ...role) {
	var mirrored []role
	for _, r := range slices.Backward(chain) {
		mirrored = append(mirrored, r.inverted())
	}
	b.inclusions = append(b.inclusions, roleInclusion{chain, super}, roleInclusion{mirrored, super.inverted()})
}

// below reports whether inclusions without chains lead from one role to another.
func (b *rbox) below(sub, super role) bool {
	reached := []role{sub}
	for i := 0; i < len(reached); i++ {
		for _, inclusion := range b.inclusions {
			if slices.Equal(inclusion.chain, reached[i:i+1]) && !slices.Contains(reached, inclusion.super) {
				reached = append(reached, inclusion.super)
			}
		}
	}
	return slices.Contains(reached, super)
}

func (b *rbox) equivalent(r, s role) bool { return b.below(r, s) && b.below(s, r) }

// simple reports whether no chain implies a role.
func (b *rbox) simple(r role) bool {
	return !slices.ContainsFunc(b.inclusions, func(i roleInclusion) bool { return len(i.chain) > 1 && b.below(i.super, r) })
}

// An automaton reads the paths that imply a role, from state 0. It has a step, or none, for each state and role.
// Acceptance belongs to the steps, so that a transitive role needs only one state.
type automaton []map[role]step

type step struct {
	accepts bool
	// next is -1 if no longer path is accepted.
	next int
}

// An nfa has the edges of a nondeterministic automaton by their source. The zero role labels an empty step.
type nfa [][]nfaEdge

type nfaEdge struct {
	label role
	to    int
}

func (n *nfa) state() int {
	*n = append(*n, nil)
	return len(*n) - 1
}

func (n nfa) link(from int, label role, to int) { n[from] = append(n[from], nfaEdge{label, to}) }

// after returns the sorted states that one role, and then any empty steps, lead to.
func (n nfa) after(states []int, label role) (reached []int) {
	follow := func(from int, label role) {
		for _, edge := range n[from] {
			if edge.label == label && !slices.Contains(reached, edge.to) {
				reached = append(reached, edge.to)
			}
		}
	}
	for _, state := range states {
		follow(state, label)
	}
	for i := 0; i < len(reached); i++ {
		follow(reached[i], role{})
	}
	slices.Sort(reached)
	return reached
}

// spell joins two states by the paths that imply a chain (Horrocks and Sattler 2004). Open are the roles being spelt.
func (b *rbox) spell(n *nfa, from int, chain []role, to int, open []role) error {
	for _, r := range chain {
		same := func(s role) bool { return b.equivalent(r, s) }
		if slices.ContainsFunc(open, same) {
			return fmt.Errorf("irregular chains: %w", ErrOutside)
		}
		start, end, inner := n.state(), n.state(), append(slices.Clip(open), r)
		n.link(from, role{}, start)
		for _, s := range b.roles {
			if same(s) {
				n.link(start, s, end)
			}
		}
		for _, inclusion := range b.inclusions {
			var err error
			switch w, last := inclusion.chain, len(inclusion.chain)-1; {
			case !same(inclusion.super), last == 0 && same(w[0]):
			case last == 1 && same(w[0]) && same(w[1]):
				n.link(end, role{}, start)
			case same(w[0]):
				err = b.spell(n, end, w[1:], end, inner)
			case same(w[last]):
				err = b.spell(n, start, w[:last], start, inner)
			default:
				err = b.spell(n, start, w, end, inner)
			}
			if err != nil {
				return err
			}
		}
		from = n.state()
		n.link(end, role{}, from)
	}
	n.link(from, role{}, to)
	return nil
}

// automaton returns the least deterministic automaton of a role.
func (b *rbox) automaton(r role) (automaton, error) {
	var n nfa
	start, end := n.state(), n.state()
	if err := b.spell(&n, start, []role{r}, end, nil); err != nil {
		return nil, err
	}
	var a automaton
	subsets := [][]int{n.after([]int{start}, role{})}
	for i := 0; i < len(subsets); i++ {
		a = append(a, map[role]step{})
		for _, label := range b.roles {
			reached := n.after(subsets[i], label)
			if reached == nil {
				continue
			}
			next := slices.IndexFunc(subsets, func(subset []int) bool { return slices.Equal(subset, reached) })
			if next < 0 {
				next = len(subsets)
				subsets = append(subsets, reached)
			}
			a[i][label] = step{slices.Contains(reached, end), next}
		}
	}
	return a.minimised(b.roles), nil
}

// minimised merges the states that no path tells apart (Moore 1956), and drops those without steps.
func (a automaton) minimised(roles []role) automaton {
	blocks := make([]int, len(a))
	for {
		var merged automaton
		refined, numbers := make([]int, len(a)), map[string]int{}
		for state, steps := range a {
			if len(steps) == 0 {
				refined[state] = -1
				continue
			}
			key, renamed := "", map[role]step{}
			for _, label := range roles {
				if s, ok := steps[label]; ok {
					renamed[label] = step{s.accepts, blocks[s.next]}
					key += fmt.Sprint(label, renamed[label])
				}
			}
			if _, known := numbers[key]; !known {
				numbers[key] = len(merged)
				merged = append(merged, renamed)
			}
			refined[state] = numbers[key]
		}
		if slices.Equal(refined, blocks) {
			return merged
		}
		blocks = refined
	}
}
