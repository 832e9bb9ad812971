package el

import (
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
)

// A forest puts each class below one that it is told to imply, or below ⊤. A class has all the atoms of its parent, so
// a walk in preorder need only find the few that each class adds.
type forest struct {
	parent []Atom // by atom
	// preorder has ⊤ and the classes.
	preorder []Atom
}

func (t *Theory) newForest() forest {
	f := forest{parent: make([]Atom, t.Size()), preorder: make([]Atom, 0, len(t.classes.entries)+1)}
	for _, class := range t.classes.entries {
		f.parent[class.atom] = Top
		for _, super := range t.rules.supers.Of(int32(class.atom)) {
			if t.nodes[super].kind == kindClass {
				f.parent[class.atom] = super
			}
		}
	}
	children := graph.NewLists(t.Size(), func(yield func(Atom, Atom)) {
		for _, class := range t.classes.entries {
			yield(f.parent[class.atom], class.atom)
		}
	})
	visited := make([]bool, t.Size())
	visit := func(root Atom) {
		for pending := []Atom{root}; len(pending) > 0; {
			atom := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if !visited[atom] {
				visited[atom] = true
				f.preorder = append(f.preorder, atom)
				pending = append(pending, children.Of(int32(atom))...)
			}
		}
	}
	visit(Top)
	for _, class := range t.classes.entries {
		if !visited[class.atom] { // it is in a cycle, or below one
			f.parent[class.atom] = Top
			visit(class.atom)
		}
	}
	return f
}

// A descent is an element that moves from class to class of a forest, and keeps what they have in common.
type descent struct {
	Element
	forest forest
	// path leads from ⊤ to the class that the element is of.
	path []level
}

// A level is a class on a path, with the numbers of its atoms and of its classes, ⊤ included. The latter is 0 if it is empty.
type level struct {
	atom          Atom
	size, classes int32
}

// moveTo returns the level of a class, and the atoms that it has beyond those of its parent.
func (d *descent) moveTo(atom Atom) (level, []Atom) {
	parent := d.forest.parent[atom]
	for len(d.path) > 0 && d.path[len(d.path)-1].atom != parent {
		d.path = d.path[:len(d.path)-1]
	}
	if len(d.path) == 0 {
		var ancestors []Atom
		for above := parent; above != Bottom; above = d.forest.parent[above] {
			ancestors = append(ancestors, above)
		}
		for _, ancestor := range slices.Backward(ancestors) {
			d.descend(ancestor)
		}
	}
	return d.descend(atom)
}

// descend goes from the end of the path to a child.
func (d *descent) descend(atom Atom) (level, []Atom) {
	above := level{classes: 1}
	if len(d.path) > 0 {
		above = d.path[len(d.path)-1]
	}
	d.closure.truncate(int(above.size))
	here := level{atom: atom}
	if above.classes > 0 && d.Assume(atom) {
		here.classes = above.classes
	}
	added := d.Atoms()[above.size:]
	for _, super := range added {
		if here.classes > 0 && d.theory.nodes[super].kind == kindClass {
			here.classes++
		}
	}
	here.size = int32(len(d.Atoms()))
	d.path = append(d.path, here)
	return here, added
}
