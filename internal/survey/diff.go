package survey

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/sorted"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Change is a conclusion about a class that one version has and the other lacks, and that no parent of the class shares.
type Change struct {
	Class   dl.Name
	Concept dl.Concept
	// Typical is set for T(Class) ⊑ Concept, and otherwise it is Class ⊑ Concept.
	Typical bool
	// OtherwiseTypical is set for a strict conclusion that the other version has by default.
	OtherwiseTypical bool
	// Subclasses counts those with the same change.
	Subclasses int
	// Via, unless nil, is another change of the class, from whose concept this one is inherited.
	Via *Change
}

// Diff returns the conclusions that only the newer version has, and those that only the older one has.
// The classes with the fewest ancestors come first, and each change is followed by those that come via it.
func Diff(ctx context.Context, older, newer Version) (gained, lost []*Change, err error) {
	c := newConclusions()
	before, after := newIndexed(older, c), newIndexed(newer, c)
	if gained, err = (&comparison{has: after, lacks: before}).changes(ctx); err != nil {
		return nil, nil, err
	}
	lost, err = (&comparison{has: before, lacks: after}).changes(ctx)
	return gained, lost, err
}

// A comparison finds what one version has and another lacks.
type comparison struct {
	has, lacks *indexed
	// differences has a list for each class with any, sorted by conclusion.
	differences map[dl.Name][]difference
}

// A difference is a conclusion that stands higher in one version than in the other.
type difference struct {
	conclusion
	here, there standing
}

func (c *comparison) changes(ctx context.Context) ([]*Change, error) {
	c.differences = map[dl.Name][]difference{}
	var classes []dl.Name
	for node := range c.has.Nodes {
		for _, class := range c.has.Nodes[node].Classes {
			found, err := c.differencesOf(ctx, class, int32(node))
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			if found != nil {
				c.differences[class] = found
				classes = append(classes, class)
			}
		}
	}
	type group struct {
		ancestors int
		changes   []*Change
	}
	var groups []group
	for _, class := range classes {
		if changes := c.ownChanges(class); changes != nil {
			groups = append(groups, group{len(c.orderingVersion(class).above(c.orderingVersion(class).nodeOf(class))), changes})
		}
	}
	slices.SortFunc(groups, func(a, b group) int {
		return cmp.Or(a.ancestors-b.ancestors, cmp.Compare(a.changes[0].Class, b.changes[0].Class))
	})
	var all []*Change
	for _, g := range groups {
		all = append(all, g.changes...)
	}
	return all, ctx.Err()
}

// differencesOf leaves out a class that is empty in the other version, where everything holds of it.
func (c *comparison) differencesOf(ctx context.Context, class dl.Name, node int32) (found []difference, err error) {
	other := c.lacks.nodeOf(class)
	if other == engine.NothingNode || slices.Equal(c.has.strict[node], c.lacks.strict[other]) && slices.Equal(c.has.typical[node], c.lacks.typical[other]) {
		return nil, nil
	}
	itself := c.has.number(dl.NamedConcept(class, dl.Pos{}))
	for _, concluded := range sorted.Set(slices.Concat(c.has.strict[node], c.has.typical[node])) {
		here := c.has.listed(node, concluded)
		there, err := c.lacks.standing(ctx, class, concluded, here)
		if err != nil {
			return nil, err
		}
		if there < here && concluded != itself {
			found = append(found, difference{concluded, here, there})
		}
	}
	return found, nil
}

// orderingVersion returns the version whose taxonomy says what is above and below a class. An empty class has its place only in the other.
func (c *comparison) orderingVersion(class dl.Name) *indexed {
	if c.has.nodeOf(class) == engine.NothingNode {
		return c.lacks
	}
	return c.has
}

func (c *comparison) shares(class dl.Name, d difference) bool {
	list := c.differences[class]
	i, found := slices.BinarySearchFunc(list, d.conclusion, func(other difference, wanted conclusion) int { return cmp.Compare(other.conclusion, wanted) })
	return found && list[i] == d
}

// ownChanges returns the differences of a class that none of its parents has.
func (c *comparison) ownChanges(class dl.Name) []*Change {
	taxonomy := c.orderingVersion(class)
	node := taxonomy.nodeOf(class)
	_, placed := taxonomy.places[class]
	var own []difference
	var changes []*Change
	for _, d := range c.differences[class] {
		classShares := func(name dl.Name) bool { return c.shares(name, d) }
		nodeShares := func(other int32) bool { return slices.ContainsFunc(taxonomy.Nodes[other].Classes, classShares) }
		if !taxonomy.mostGeneral(node, nodeShares) {
			continue
		}
		change := &Change{Class: class, Concept: c.has.concepts[d.conclusion], Typical: d.here == byDefault, OtherwiseTypical: d.there == byDefault}
		for _, descendant := range taxonomy.below(node, func(other int32) bool { return placed && nodeShares(other) }) {
			for _, name := range taxonomy.Nodes[descendant].Classes {
				if classShares(name) {
					change.Subclasses++
				}
			}
		}
		own = append(own, d)
		changes = append(changes, change)
	}
	return c.linked(own, changes)
}

// linked sets Via, and puts each change before those that come via it.
func (c *comparison) linked(own []difference, changes []*Change) (ordered []*Change) {
	// nodeOfConcept is -1 for a restriction.
	nodeOfConcept := func(i int) int32 {
		if class, named := changes[i].Concept.(dl.Class); named {
			return c.has.nodeOf(class.Name)
		}
		return -1
	}
	passesOn := func(from, to int) bool {
		source, target := nodeOfConcept(from), nodeOfConcept(to)
		if source < 0 || source == target || own[from].there != own[to].there {
			return false
		}
		inherited := c.has.listed(source, own[to].conclusion)
		return inherited == strictly && own[from].here == own[to].here || inherited == byDefault && own[from].here > own[to].here
	}
	var sources []int
	for i := range own {
		inherited := false
		for from := 0; from < len(own) && !inherited; from++ {
			inherited = passesOn(from, i)
		}
		if !inherited {
			sources = append(sources, i)
		}
	}
	slices.SortStableFunc(sources, func(a, b int) int { return cmp.Compare(own[b].here, own[a].here) })
	taken := make([]bool, len(own))
	for _, source := range sources {
		taken[source] = true
		ordered = append(ordered, changes[source])
		for i, change := range changes {
			if !taken[i] && passesOn(source, i) {
				change.Via = changes[source]
				taken[i] = true
				ordered = append(ordered, change)
			}
		}
	}
	// A default can be inherited from a class whose own source overrides it.
	for i, change := range changes {
		if !taken[i] {
			ordered = append(ordered, change)
		}
	}
	return ordered
}
