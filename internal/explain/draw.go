package explain

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/picture"
	"github.com/multipref/multipref/internal/logic"
)

// A sketch is a picture in which each node and each edge is drawn once.
type sketch struct {
	picture.Graph
	places map[string]int
}

func (s *sketch) node(label string) int {
	if s.places == nil {
		s.places = map[string]int{}
	}
	if _, drawn := s.places[label]; !drawn {
		s.places[label] = len(s.Nodes)
		s.Nodes = append(s.Nodes, picture.Node{Label: label})
	}
	return s.places[label]
}

// edge adds an edge. A default that is cited twice is drawn with what went wrong for it.
func (s *sketch) edge(e picture.Edge) {
	at := slices.IndexFunc(s.Edges, func(old picture.Edge) bool {
		sameWay := old.From == e.From && old.To == e.To
		return sameWay && (old == e || old.Style.Dashed() && e.Style.Dashed()) || old.Style == picture.Clash && e.Style == picture.Clash && old.From == e.To && old.To == e.From
	})
	switch {
	case e.From == e.To:
	case at < 0:
		s.Edges = append(s.Edges, e)
	case s.Edges[at].Style == picture.Default:
		s.Edges[at] = e
	}
}

func (s *sketch) finish() *picture.Graph {
	if len(s.Edges) == 0 || len(s.Edges) > 2*maxDrawn {
		return nil
	}
	return &s.Graph
}

func edgeOf(from, to int, status Status) picture.Edge {
	e := picture.Edge{From: from, To: to}
	switch status {
	case Strict:
		e.Style = picture.Strict
	case Applies:
		e.Style = picture.Default
	case Tied:
		e.Style, e.Label = picture.Tied, "tie"
	default:
		e.Style, e.Label = picture.Lost, strings.ReplaceAll(string(status), "-", " ")
	}
	return e
}

// maxDrawn is how many cited axioms still make a picture that can be read.
const maxDrawn = 200

// An axiomDrawer draws cited axioms: a node for each concept, and edges from the more specific to the more general.
type axiomDrawer struct {
	sketch
	printer  dl.Printer
	concepts []dl.Concept // by node
}

// draw returns the picture of the axioms about concepts and individuals that the steps cite.
func (w *writer) draw() *picture.Graph {
	a, cited := &axiomDrawer{printer: w.printer}, 0
	for _, step := range w.Steps {
		cited += len(step.Axioms)
	}
	if cited == 0 || cited > maxDrawn {
		return nil
	}
	if w.root != nil {
		root := a.conceptNode(w.root)
		a.Nodes[root].Role = picture.Subject
		for _, part := range logic.Conjuncts(w.root) {
			a.edge(picture.Edge{From: root, To: a.conceptNode(part), Style: picture.Implied})
		}
	}
	var goals []dl.Concept
	for _, step := range w.Steps {
		for _, c := range step.Axioms {
			for _, axiom := range c.usedAxioms() {
				a.axiom(axiom, c.Status)
			}
		}
		if step.goal != nil && step.Kind != MoreSpecific {
			goals = append(goals, logic.Conjuncts(step.goal)...)
		}
	}
	for _, goal := range goals {
		if node := a.conceptNode(goal); a.Nodes[node].Role == picture.Plain {
			a.Nodes[node].Role = picture.Goal
		}
	}
	a.joinNegations()
	a.joinExistentials()
	return a.finish()
}

func (a *axiomDrawer) conceptNode(concept dl.Concept) int {
	label := a.printer.Concept(concept)
	if individual, ok := concept.(dl.Nominal); ok {
		label = a.printer.Name(individual.Individual)
	}
	node := a.node(label)
	if node == len(a.concepts) {
		a.concepts = append(a.concepts, concept)
		if _, ok := concept.(dl.Bottom); ok {
			a.Nodes[node].Role = picture.Nothing
		}
	}
	return node
}

// premise returns the node of a left side, and joins a new conjunction or union to its operands.
func (a *axiomDrawer) premise(concept dl.Concept) int {
	known := len(a.Nodes)
	node, operands := a.conceptNode(concept), logic.Conjuncts(concept)
	if union, ok := concept.(dl.Or); ok {
		operands = union.Operands
	}
	if node >= known && len(operands) > 1 {
		for _, operand := range operands {
			a.edge(picture.Edge{From: a.premise(operand), To: node, Style: picture.Implied})
		}
	}
	return node
}

func (a *axiomDrawer) axiom(axiom dl.Axiom, status Status) {
	switch x := axiom.(type) {
	case dl.SubClass:
		a.inclusion(x.Sub, x.Super, status)
	case dl.Equivalent:
		a.equivalence(x.Concepts, status)
	case dl.Disjoint:
		// Of a long list, only those concepts matter that something else has drawn.
		members := slices.DeleteFunc(slices.Clone(x.Concepts), func(c dl.Concept) bool {
			_, drawn := a.places[a.printer.Concept(c)]
			return !drawn && len(x.Concepts) > 2
		})
		for i, first := range members {
			for _, second := range members[:i] {
				a.clash(first, second)
			}
		}
	case dl.Domain:
		a.inclusion(dl.Some{Role: x.Role, Filler: dl.Top{}}, x.Concept, status)
	case dl.ClassAssertion:
		a.inclusion(dl.Nominal{Individual: x.Individual}, x.Concept, status)
	case dl.RoleAssertion:
		from, to := a.conceptNode(dl.Nominal{Individual: x.Subject}), a.conceptNode(dl.Nominal{Individual: x.Object})
		label := a.printer.Role(x.Role)
		if x.Negated {
			label = "¬" + label
		}
		a.edge(picture.Edge{From: from, To: to, Style: picture.Strict, Label: label})
	}
}

func (a *axiomDrawer) inclusion(sub, super dl.Concept, status Status) {
	for _, part := range logic.Conjuncts(super) {
		negation, negated := part.(dl.Not)
		_, absurd := part.(dl.Bottom)
		switch {
		case status == Strict && absurd:
			a.clash(logic.Conjuncts(sub)...)
		case status == Strict && negated:
			a.clash(append(logic.Conjuncts(sub), logic.Conjuncts(negation.Of)...)...)
		default:
			a.edge(edgeOf(a.premise(sub), a.conceptNode(part), status))
		}
	}
}

// equivalence draws the direction in which an equivalence is used: from a side that has been reached to the others.
func (a *axiomDrawer) equivalence(concepts []dl.Concept, status Status) {
	from := slices.IndexFunc(concepts, func(c dl.Concept) bool {
		_, drawn := a.places[a.printer.Concept(c)]
		return drawn
	})
	if from < 0 {
		from = len(concepts) - 1
	}
	for i, concept := range concepts {
		if i != from {
			a.inclusion(concepts[from], concept, status)
		}
	}
}

// clash joins two concepts that exclude each other. Any other number meet in ⊥.
func (a *axiomDrawer) clash(concepts ...dl.Concept) {
	if len(concepts) == 2 {
		a.edge(picture.Edge{From: a.premise(concepts[0]), To: a.premise(concepts[1]), Style: picture.Clash})
		return
	}
	// Each clash has a ⊥ of its own, or two would look like one.
	bottom := a.node(a.printer.Axiom(dl.SubClass{Sub: conjunction(concepts), Super: dl.Bottom{}}))
	if bottom == len(a.concepts) {
		a.concepts = append(a.concepts, dl.Bottom{})
		a.Nodes[bottom] = picture.Node{Label: "⊥", Role: picture.Nothing}
	}
	for _, concept := range concepts {
		a.edge(picture.Edge{From: a.premise(concept), To: bottom, Style: picture.Clash})
	}
}

func (a *axiomDrawer) joinNegations() {
	for node, concept := range a.concepts {
		if negation, ok := concept.(dl.Not); ok {
			a.edge(picture.Edge{From: node, To: a.premise(negation.Of), Style: picture.Clash})
		}
	}
}

// joinExistentials draws what goes without saying: that ∃r.C leads to a C, and is an ∃r.D if every C is a D.
func (a *axiomDrawer) joinExistentials() {
	entered := func(node int) bool {
		return slices.ContainsFunc(a.Edges, func(e picture.Edge) bool { return e.To == node && e.Style != picture.Clash })
	}
	for from, concept := range a.concepts {
		some, ok := concept.(dl.Some)
		if !ok {
			continue
		}
		filler, drawn := a.places[a.printer.Concept(some.Filler)]
		for to, other := range a.concepts {
			wider, ok := other.(dl.Some)
			if !ok || to == from || wider.Role.Name != some.Role.Name || entered(to) {
				continue
			}
			if _, anything := wider.Filler.(dl.Top); anything || drawn && a.strictlyReaches(filler, a.printer.Concept(wider.Filler)) {
				a.edge(picture.Edge{From: from, To: to, Style: picture.Implied})
			}
		}
		if drawn && !entered(filler) && a.Nodes[filler].Role != picture.Subject {
			a.edge(picture.Edge{From: from, To: filler, Style: picture.Implied, Label: a.printer.Role(some.Role)})
		}
	}
}

func (a *axiomDrawer) strictlyReaches(from int, label string) bool {
	reached := []int{from}
	for i := 0; i < len(reached); i++ {
		for _, e := range a.Edges {
			if e.From == reached[i] && e.Style == picture.Strict && e.Label == "" && !slices.Contains(reached, e.To) {
				reached = append(reached, e.To)
			}
		}
	}
	return slices.ContainsFunc(reached, func(node int) bool { return a.Nodes[node].Label == label })
}
