package expressive

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// An assertion C(a) is {a} ⊑ C, and every root calls for each individual through the universal role. The tableau may
// then find several nodes for one individual. They are one element if they agree on all atoms but impliers. Where two do
// not, the individual's having that atom becomes a global atom, and the search starts again.

type individual struct {
	name dl.Name
	// itself is being the individual. Like is its nominal read as a class name, which its prototype has too.
	itself, like atom
}

// A world is the node that calls for all the individuals, and the first node that it has for each.
type world struct {
	root  *node
	nodes map[dl.Name]*node
}

func (t *Theory) individual(name dl.Name) individual {
	i, known := t.individualsByName[name]
	if !known {
		i = individual{name, t.newAtom(atomInfo{kind: atomIndividual, name: name}), t.newAtom(atomInfo{kind: atomLike, name: name})}
		t.add([]atom{i.itself}, i.like)
		t.individualsByName[name] = i
		t.individuals = append(t.individuals, i)
		t.everyone = 0
	}
	return i
}

// prototype returns an atom that implies a term, with the nominals among its conjuncts read as class names.
func (t *Theory) prototype(of term) atom {
	isNominal := func(part term) bool { return t.info(part).kind == termNominal && !part.negated() }
	if !slices.ContainsFunc(t.conjuncts(of), isNominal) {
		return t.implier(of)
	}
	if t.prototypes[of] == 0 {
		t.prototypes[of] = t.newAtom(atomInfo{kind: atomImplier})
		for _, part := range t.conjuncts(of) {
			if isNominal(part) {
				t.add([]atom{t.prototypes[of]}, t.recogniser(part))
			} else {
				t.add([]atom{t.prototypes[of]}, t.implier(part))
			}
		}
	}
	return t.prototypes[of]
}

// individualsExist returns the atoms by which a root calls for all the individuals.
func (t *Theory) individualsExist() []atom {
	if len(t.individuals) == 0 {
		return nil
	}
	if t.everyone == 0 {
		all := t.newAtom(atomInfo{kind: atomImplier})
		for _, i := range t.individuals {
			t.add([]atom{all}, t.exists(i))
		}
		t.everyone = t.newAtom(atomInfo{kind: atomAtLeast, role: topRole, n: 1, filler: all})
		t.shareCertainFacts()
	}
	return []atom{t.everyone}
}

func (t *Theory) exists(i individual) atom {
	return t.implier(t.atLeast(1, topRole, t.term(dl.Nominal{Individual: i.name})))
}

// shared reports whether all the nodes of an individual must agree on an atom.
func (t *Theory) shared(a atom) bool {
	info := t.atoms[a]
	return a != topAtom && info.kind != atomImplier && info.kind != atomGlobal && (info.kind != atomAtLeast || info.role != topRole)
}

// personal reports whether an atom of an individual is not one of its prototype. That is another element, so where the
// individual has a loop, the prototype only has a link to it.
func (t *Theory) personal(a atom) bool {
	return t.atoms[a].kind == atomIndividual || t.atoms[a].kind == atomSelf
}

// inherit adds the clause that an individual has an atom under some conditions. So does its prototype, unless the atom is personal.
func (t *Theory) inherit(i individual, a atom, conditions ...atom) {
	holder := i.like
	if t.personal(a) {
		holder = i.itself
	}
	t.add(append(conditions, holder), a)
}

// individualsAgree reports whether all the nodes of each individual in a model agree. If not, it adds clauses that make them.
func (t *Theory) individualsAgree(root *node) bool {
	if len(t.individuals) == 0 {
		return true
	}
	everyone := root.edges[slices.IndexFunc(root.edges, func(e edge) bool { return e.demands[0] == t.everyone })].to
	if t.world == nil || t.world.root != everyone {
		t.world = &world{everyone, map[dl.Name]*node{}}
		for _, e := range everyone.edges {
			if filler := t.atoms[e.fillers[0]]; filler.kind == atomIndividual && e.roles[0] == topRole {
				t.world.nodes[filler.name] = e.to
			}
		}
	}
	w := t.world
	var disputes []dispute
	visited := t.visit(root, func(n *node) bool {
		if n.agreesWith == w {
			return false
		}
		n.agreesWith = w
		disputes = append(disputes, t.disputesOf(n, w)...)
		return true
	})
	if len(disputes) == 0 {
		t.auditIndividuals(visited)
		return true
	}
	if !t.shareCertainFacts() {
		for _, d := range disputes {
			t.makeGlobal(d)
		}
	}
	t.forgetNodes()
	return false
}

// A dispute is an atom that some nodes of an individual have, and others lack.
type dispute struct {
	individual individual
	atom       atom
}

func (t *Theory) disputesOf(n *node, w *world) (disputes []dispute) {
	for _, like := range t.ofKind(n, atomLike) {
		i := t.individualsByName[t.atoms[like].name]
		first, isPrototype := w.nodes[i.name], !n.has(i.itself)
		t.spend(len(n.atoms) + len(first.atoms))
		for _, a := range first.atoms {
			if t.shared(a) && !n.has(a) && (!isPrototype || !t.personal(a)) {
				disputes = append(disputes, dispute{i, a})
			}
		}
		for _, a := range n.atoms {
			if t.shared(a) && !first.has(a) && !isPrototype {
				disputes = append(disputes, dispute{i, a})
			}
		}
	}
	return disputes
}

func (t *Theory) makeGlobal(d dispute) {
	if t.globals[d] {
		return
	}
	t.globals[d] = true
	global := t.newAtom(atomInfo{kind: atomGlobal})
	t.add([]atom{d.individual.itself, d.atom}, global)
	t.inherit(d.individual, d.atom, global)
}

// shareCertainFacts gives each individual what propagation alone passes to it along links that surely exist, and reports
// whether that was anything new. Every node carries every global atom, so most facts had better not become one.
func (t *Theory) shareCertainFacts() (news bool) {
	forced := func(given ...atom) *node {
		t.restart(given)
		if t.force() != nil {
			return &node{}
		}
		return &node{atoms: slices.Sorted(slices.Values(t.trail))}
	}
	var pending [][]atom
	for _, i := range slices.Backward(t.individuals) {
		pending = append(pending, []atom{i.itself})
	}
	seen := map[string]bool{}
	for len(pending) > 0 && t.spend(mapCost) {
		n := forced(pending[len(pending)-1]...)
		pending = pending[:len(pending)-1]
		if key := keyOf(n.atoms); !seen[key] {
			seen[key] = true
		} else {
			continue
		}
		for _, itself := range t.ofKind(n, atomIndividual) {
			known := forced(itself)
			for _, a := range n.atoms {
				if t.shared(a) && !known.has(a) && len(known.atoms) > 0 {
					t.inherit(t.individualsByName[t.atoms[itself].name], a)
					news = true
				}
			}
		}
		for _, demand := range t.ofKind(n, atomAtLeast) {
			given := []atom{t.atoms[demand].filler}
			for _, step := range t.stepsOf(n, t.atoms[demand].role) {
				given = append(given, step.to)
			}
			pending = append(pending, given)
		}
	}
	return news
}

// visit returns the nodes that a root leads to, going on only from those that enter accepts.
func (t *Theory) visit(root *node, enter func(*node) bool) (entered []*node) {
	for pending := []*node{root}; len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !enter(n) {
			continue
		}
		t.spend(len(n.atoms) + len(n.edges))
		entered = append(entered, n)
		for _, e := range n.edges {
			pending = append(pending, e.to)
		}
	}
	return entered
}
