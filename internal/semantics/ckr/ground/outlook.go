package ground

import (
	"cmp"
	"context"
	"iter"
	"maps"
	"slices"

	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

// An outlook says where the axioms of a repository lead to a clash or an equality.
//
// The contexts are put into a prefix tree by their sections, the most widely used first, as the transactions of an
// FP-tree are (Han, Pei and Yin 2000). A depth-first walk adds one section at each node, draws the new
// consequences, and takes them back when it leaves. So what contexts share is derived and stored once.
type outlook struct {
	// ends gives the node of each context.
	ends []*node
	// first is the first clash that was found.
	first *clashSite
	// equates marks the components in which an equality is derived, and wouldEquate
	// those in which one is derived between individuals that are stated to differ.
	equates, wouldEquate map[component]bool
}

type clashSite struct {
	contextID ContextID
	component component
}

// A node stands for the sections on the path to it.
type node struct {
	section  normal.Section
	parent   *node
	children []*node
	// through is a context whose path has the node, and ending lists those whose path ends there.
	through ContextID
	ending  []ContextID
	// clashes has the components that clash once the section is added: of twins, the first.
	clashes []component
}

// clashing yields the components that clash in a context, perhaps more than once.
func (o *outlook) clashing(contextID ContextID) iter.Seq[component] {
	return func(yield func(component) bool) {
		for n := o.ends[contextID]; n != nil; n = n.parent {
			for _, k := range n.clashes {
				if !yield(k) {
					return
				}
			}
		}
	}
}

// possibilities returns the outlook with no default overridden.
func (r *Repository) possibilities(ctx context.Context) (*outlook, error) {
	if o := r.outlook.Load(); o != nil {
		return o, nil
	}
	o, err := r.lookAhead(ctx, true)
	if err == nil {
		r.outlook.Store(o)
	}
	return o, err
}

// prefixTree returns the root of the tree, and the node of each context.
func (r *Repository) prefixTree(withDefaults bool) (root *node, ends []*node) {
	paths := make([][]normal.Section, len(r.Contexts))
	users := make([]int, r.program.Sections())
	for contextID, c := range r.Contexts {
		for _, u := range c.uses {
			if withDefaults || !u.overridable() {
				paths[contextID] = append(paths[contextID], u.section)
				users[u.section]++
			}
		}
	}
	// A clash is blamed on the global context if it has it, or else on the context with the fewest sections.
	order := r.everyContext()
	slices.SortStableFunc(order[1:], func(a, b ContextID) int { return cmp.Compare(len(paths[a]), len(paths[b])) })
	type branch struct {
		from    *node
		section normal.Section
	}
	branches := map[branch]*node{}
	root, ends = &node{}, make([]*node, len(r.Contexts))
	for _, contextID := range order {
		slices.SortStableFunc(paths[contextID], func(a, b normal.Section) int { return cmp.Compare(users[b], users[a]) })
		at := root
		for _, section := range paths[contextID] {
			next := branches[branch{at, section}]
			if next == nil {
				next = &node{section: section, parent: at, through: contextID}
				branches[branch{at, section}] = next
				at.children = append(at.children, next)
			}
			at = next
		}
		at.ending = append(at.ending, contextID)
		ends[contextID] = at
	}
	return root, ends
}

// lookAhead makes the outlook of all axioms, or of those that have no exceptions. The latter ends at its first clash.
func (r *Repository) lookAhead(ctx context.Context, withDefaults bool) (*outlook, error) {
	root, ends := r.prefixTree(withDefaults)
	w := r.newWalk(ctx, &outlook{ends: ends, equates: map[component]bool{}, wouldEquate: map[component]bool{}})
	w.endsAtClash = !withDefaults
	// Evals and equalities carry facts to nodes that the walk may have left, and then it starts over.
	for w.stale = true; w.stale && !w.ended(); w.backwards = !w.backwards {
		w.run(root)
	}
	for _, marked := range []map[component]bool{w.equates, w.wouldEquate} {
		for _, first := range slices.Collect(maps.Keys(marked)) {
			for _, twin := range r.twins.Of(int32(first)) {
				marked[twin] = true
			}
		}
	}
	return w.outlook, ctx.Err()
}
