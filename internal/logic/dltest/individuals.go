package dltest

import (
	"maps"
	"slices"

	"github.com/multipref/multipref/dl"
)

// maxSteps bounds the search for the types of the individuals.
const maxSteps = 3_000_000

// memberships returns the class assertions. Among them is ¬r(a, b), as a class that b is in and no r-successor of a.
func memberships(axioms []dl.Axiom) (all []dl.ClassAssertion) {
	for _, axiom := range axioms {
		switch a := axiom.(type) {
		case dl.ClassAssertion:
			all = append(all, a)
		case dl.RoleAssertion:
			if a.Negated {
				mark := dl.Class{Name: a.Object + "-itself"}
				all = append(all, dl.ClassAssertion{Concept: mark, Individual: a.Object},
					dl.ClassAssertion{Concept: Not(dl.Some{Role: a.Role, Filler: mark}), Individual: a.Subject})
			}
		}
	}
	return all
}

// Allows reports whether the axioms, and any more that are given, have a model.
func (t *Theory) Allows(more ...dl.Axiom) (bool, error) {
	t, err := t.with(more...)
	if err != nil || len(t.types) == 0 {
		return false, err
	}
	steps := 0
	for _, elements := range t.identifications() {
		if t.graph(elements, &steps).solve() {
			return true, nil
		}
		if steps > maxSteps {
			return false, ErrTooLarge
		}
	}
	return false, nil
}

func individualsOf(axioms []dl.Axiom) (individuals []dl.Name) {
	for _, axiom := range axioms {
		dl.WalkAxiom(axiom, func(name dl.Name, kind dl.Kind) {
			if kind == dl.KindIndividual && !slices.Contains(individuals, name) {
				individuals = append(individuals, name)
			}
		})
	}
	return individuals
}

// identifications returns the ways of numbering the individuals, with one number for those that are the same element.
func (t *Theory) identifications() []map[dl.Name]int {
	all := []map[dl.Name]int{{}}
	for _, individual := range individualsOf(t.axioms) {
		var longer []map[dl.Name]int
		for _, elements := range all {
			for element := size(elements); element >= 0; element-- {
				extended := maps.Clone(elements)
				extended[individual] = element
				longer = append(longer, extended)
			}
		}
		all = longer
	}
	return slices.DeleteFunc(all, func(elements map[dl.Name]int) bool {
		distinct := func(individuals []dl.Name) int {
			seen := map[int]bool{}
			for _, individual := range individuals {
				seen[elements[individual]] = true
			}
			return len(seen)
		}
		return slices.ContainsFunc(t.axioms, func(axiom dl.Axiom) bool {
			same, _ := axiom.(dl.Same)
			different, _ := axiom.(dl.Different)
			return distinct(same.Individuals) > 1 || distinct(different.Individuals) < len(different.Individuals)
		})
	})
}

func size(elements map[dl.Name]int) (n int) {
	for _, element := range elements {
		n = max(n, element+1)
	}
	return n
}

// A graph is the named elements, each of which needs a profile.
type graph struct {
	*Theory
	candidates [][]profile
	// links has, for each element, those to which an assertion leads from it, in either direction.
	links    [][]link
	steps    *int
	verdicts map[neighbourhood]bool
}

type link struct {
	to int
	// edges starts with the asserted roles. The others add roles, for a neighbour that is also the successor that a restriction asks for.
	edges []edge
}

type neighbourhood struct {
	centre profile
	counts tally
}

func (t *Theory) graph(elements map[dl.Name]int, steps *int) *graph {
	n := size(elements)
	g := &graph{t, make([][]profile, n), make([][]link, n), steps, map[neighbourhood]bool{}}
	asserted, roles := make([][]dl.Concept, n), map[[2]int][]role{}
	for _, membership := range memberships(t.axioms) {
		element := elements[membership.Individual]
		asserted[element] = append(asserted[element], membership.Concept)
	}
	for _, axiom := range t.axioms {
		if a, ok := axiom.(dl.RoleAssertion); ok && !a.Negated {
			there, back := [2]int{elements[a.Subject], elements[a.Object]}, [2]int{elements[a.Object], elements[a.Subject]}
			roles[there] = append(roles[there], roleOf(a.Role))
			roles[back] = append(roles[back], roleOf(a.Role).inverted())
		}
	}
	for from := range n {
		in, seen := t.compile(And(asserted[from]...)), map[profile]bool{}
		for _, candidate := range t.types {
			if !in(candidate) {
				continue
			}
			if p := t.profile(candidate); !seen[p] {
				seen[p] = true
				g.candidates[from] = append(g.candidates[from], p)
			}
		}
		for to := range n {
			if stated := roles[[2]int{from, to}]; stated != nil {
				g.links[from] = append(g.links[from], t.link(to, stated))
			}
		}
	}
	return g
}

func (t *Theory) link(to int, stated []role) link {
	l := link{to, []edge{t.edge(stated...)}}
	for _, label := range t.labels() {
		if t.counted(label[0]) {
			l.edges = append(l.edges, t.edge(slices.Concat(stated, label)...))
		}
	}
	return l
}

// solve searches each connected part by itself, so that a failure in one does not retry the others.
func (g *graph) solve() bool {
	done := map[int]bool{}
	for start := range g.candidates {
		if done[start] {
			continue
		}
		part := []int{start}
		for i := 0; i < len(part); i++ {
			done[part[i]] = true
			for _, l := range g.links[part[i]] {
				if !slices.Contains(part, l.to) {
					part = append(part, l.to)
				}
			}
		}
		if slices.ContainsFunc(part, func(element int) bool { return g.candidates[element] == nil }) || !g.choose(part, make([]*profile, len(g.links))) {
			return false
		}
	}
	return true
}

func (g *graph) choose(open []int, chosen []*profile) bool {
	if len(open) == 0 {
		return true
	}
	element := open[0]
	for i := 0; i < len(g.candidates[element]) && *g.steps <= maxSteps; i++ {
		*g.steps++
		chosen[element] = &g.candidates[element][i]
		spoils := func(l link) bool {
			return chosen[l.to] != nil && (!l.edges[0].allows(*chosen[element], *chosen[l.to]) || !g.fits(l.to, g.links[l.to], tally{}, chosen))
		}
		if !slices.ContainsFunc(g.links[element], spoils) && g.fits(element, g.links[element], tally{}, chosen) && g.choose(open[1:], chosen) {
			return true
		}
	}
	chosen[element] = nil
	return false
}

// fits reports whether the neighbours that have a profile so far, and unnamed successors, can bear out an element's restrictions.
func (g *graph) fits(element int, links []link, counts tally, chosen []*profile) bool {
	centre := *chosen[element]
	if len(links) == 0 {
		key := neighbourhood{centre, counts}
		verdict, known := g.verdicts[key]
		if !known {
			verdict = g.completes(centre, counts, options(centre, g.supplies), map[tally]bool{})
			g.verdicts[key] = verdict
		}
		return verdict
	}
	neighbour := chosen[links[0].to]
	if neighbour == nil {
		return g.fits(element, links[1:], counts, chosen)
	}
	return slices.ContainsFunc(links[0].edges, func(e edge) bool {
		return e.allows(centre, *neighbour) && g.fits(element, links[1:], g.add(counts, neighbour.fills&e.counted), chosen)
	})
}
