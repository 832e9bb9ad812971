package closure_test

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/eltest"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// An oracle follows the definitions over the naive reasoner of package eltest.
type oracle struct {
	strict   []dl.Axiom
	defaults []dl.SubClass
	ranks    []int
}

var delta = dl.Class{Name: "<delta>"}

func and(concepts ...dl.Concept) dl.Concept { return dl.And{Operands: concepts} }

// canonical is the same for every order and repetition of conjuncts.
func canonical(concept dl.Concept) string {
	switch c := concept.(type) {
	case dl.And:
		var parts []string
		for _, operand := range conjuncts(c) {
			parts = append(parts, canonical(operand))
		}
		if len(parts) == 1 {
			return parts[0]
		}
		slices.Sort(parts)
		text := "("
		for _, part := range parts {
			text += part + " "
		}
		return text + ")"
	case dl.Not:
		return "¬" + canonical(c.Of)
	case dl.Some:
		return "∃" + string(c.Role.Name) + "." + canonical(c.Filler)
	}
	return dl.Printer{}.Concept(concept)
}

func conjuncts(concept dl.Concept) (all []dl.Concept) {
	conjunction, ok := concept.(dl.And)
	if !ok {
		return []dl.Concept{concept}
	}
	for _, operand := range conjunction.Operands {
		for _, part := range conjuncts(operand) {
			if !slices.ContainsFunc(all, func(c dl.Concept) bool { return canonical(c) == canonical(part) }) {
				all = append(all, part)
			}
		}
	}
	return all
}

func oracleOf(kb *dl.KB) *oracle {
	strict, statements := eltest.Split(kb)
	var defaults []dl.SubClass
	for _, statement := range statements {
		d := statement.Axiom.(dl.SubClass)
		if !slices.ContainsFunc(defaults, func(e dl.SubClass) bool {
			return canonical(d.Sub) == canonical(e.Sub) && canonical(d.Super) == canonical(e.Super)
		}) {
			defaults = append(defaults, d)
		}
	}
	return computeRanking(strict, defaults)
}

// computeRanking is the procedure ComputeRanking.
func computeRanking(strict []dl.Axiom, defaults []dl.SubClass) *oracle {
	o := &oracle{slices.Clone(strict), defaults, make([]int, len(defaults))}
	for {
		var left []int
		for i := range defaults {
			if o.ranks[i] != engine.InfiniteRank {
				left = append(left, i)
			}
		}
		for level := 0; ; level++ {
			next := slices.DeleteFunc(slices.Clone(left), func(i int) bool {
				o.ranks[i] = level
				return o.least(left, defaults[i].Sub) != nil
			})
			if len(next) == len(left) {
				break
			}
			left = next
		}
		if len(left) == 0 {
			return o
		}
		for _, i := range left {
			o.ranks[i], o.strict = engine.InfiniteRank, append(o.strict, dl.SubClass{Sub: defaults[i].Sub, Super: dl.Bottom{}})
		}
	}
}

// least returns the least instance of the concepts that satisfies some defaults, or nil.
func (o *oracle) least(defaults []int, concepts ...dl.Concept) *eltest.Element {
	axioms := slices.Clone(o.strict)
	for _, i := range defaults {
		axioms = append(axioms, dl.SubClass{Sub: and(delta, o.defaults[i].Sub), Super: o.defaults[i].Super})
	}
	return eltest.Least(axioms, append(slices.Clone(concepts), delta)...)
}

func (o *oracle) follows(defaults []int, sub, super dl.Concept) bool {
	return !slices.ContainsFunc(conjuncts(super), func(conjunct dl.Concept) bool {
		if negation, ok := conjunct.(dl.Not); ok {
			return o.least(defaults, sub, negation.Of) != nil
		}
		e := o.least(defaults, sub)
		return e != nil && !e.In(conjunct)
	})
}

func (o *oracle) from(level int) (defaults []int) {
	for i, rank := range o.ranks {
		if rank >= level {
			defaults = append(defaults, i)
		}
	}
	return defaults
}

func (o *oracle) rank(concept dl.Concept) int {
	for level := 0; ; level++ {
		if o.least(o.from(level), concept) != nil {
			return level
		}
		if o.from(level) == nil {
			return engine.InfiniteRank
		}
	}
}

func (o *oracle) rational(sub, super dl.Concept) bool {
	rank := o.rank(sub)
	return rank == engine.InfiniteRank || o.follows(o.from(rank), sub, super)
}

// bestSets tries every set of defaults.
func (o *oracle) bestSets(subject dl.Concept) (best [][]int) {
	finite := o.from(0)
	var bestScore []int
	for mask := 1<<len(finite) - 1; mask >= 0; mask-- {
		var set []int
		score := make([]int, len(finite))
		for bit, i := range finite {
			if mask>>bit&1 == 1 {
				set = append(set, i)
				score[len(finite)-1-o.ranks[i]]++
			}
		}
		order := slices.Compare(score, bestScore)
		if best != nil && order < 0 || o.least(set, subject) == nil {
			continue
		}
		if order > 0 {
			best, bestScore = nil, score
		}
		best = append(best, set)
	}
	return best
}

// A netOracle builds the inheritance net by classifying every node and every pair of nodes.
type netOracle struct {
	stated *oracle
	// nodes has a name of its own for each negation, and negated marks the nodes that hold one.
	nodes   []dl.Concept
	negated map[int]bool
	clashes [][]int
	links   []oracleLink
	added   []dl.SubClass
}

type oracleLink struct {
	tails      []int
	head, from int // from is a default, or -1
}

func newNetOracle(kb *dl.KB) *netOracle {
	n := &netOracle{negated: map[int]bool{}}
	plain := oracleOf(kb)
	strict, _ := eltest.Split(kb)
	n.node(dl.Top{})
	for _, axiom := range strict {
		switch a := axiom.(type) {
		case dl.SubClass:
			n.within(a.Sub)
			n.within(a.Super)
			if _, clash := a.Super.(dl.Bottom); clash {
				n.clash(conjuncts(a.Sub))
			}
		case dl.Domain:
			n.within(dl.Some{Pos: dl.Pos{Source: &dl.Source{}}, Role: a.Role, Filler: dl.Top{}})
			n.within(a.Concept)
		case dl.Range:
			n.within(a.Concept)
		}
	}
	for i, d := range plain.defaults {
		super := n.named(d.Super, &strict)
		plain.defaults[i].Super = super
		n.within(d.Sub)
		n.within(super)
		n.links = append(n.links, oracleLink{[]int{n.node(d.Sub)}, n.node(super), i})
	}
	n.stated = computeRanking(strict, plain.defaults)
	n.classify()
	for i, source := range n.nodes {
		if !n.negated[i] {
			n.added = append(n.added, n.inherits(source)...)
		}
	}
	return n
}

func (n *netOracle) node(concept dl.Concept) int {
	place := slices.IndexFunc(n.nodes, func(c dl.Concept) bool { return canonical(c) == canonical(concept) })
	if place < 0 {
		place, n.nodes = len(n.nodes), append(n.nodes, concept)
	}
	return place
}

// within makes nodes of the names and existentials in a concept.
func (n *netOracle) within(concept dl.Concept) {
	switch c := concept.(type) {
	case dl.Class:
		n.node(c)
	case dl.Some:
		n.node(c)
		n.within(c.Filler)
	case dl.And:
		for _, operand := range c.Operands {
			n.within(operand)
		}
	case dl.Or:
		for _, operand := range c.Operands {
			n.within(operand)
		}
	}
}

// named returns a class that implies a right side with a negation, and any other right side as it is.
func (n *netOracle) named(concept dl.Concept, strict *[]dl.Axiom) dl.Concept {
	name := dl.Class{Name: dl.Name("<" + canonical(concept) + ">")}
	if negation, ok := concept.(dl.Not); ok {
		n.within(negation.Of)
		n.clash(append(conjuncts(negation.Of), name))
		*strict = append(*strict, dl.SubClass{Sub: and(name, negation.Of), Super: dl.Bottom{}})
	} else if parts := conjuncts(concept); slices.ContainsFunc(parts, func(c dl.Concept) bool { _, ok := c.(dl.Not); return ok }) {
		for _, part := range parts {
			part = n.named(part, strict)
			n.within(part)
			*strict = append(*strict, dl.SubClass{Sub: name, Super: part})
		}
	} else {
		return concept
	}
	n.negated[n.node(name)] = true
	return name
}

func (n *netOracle) clash(concepts []dl.Concept) {
	var members []int
	for _, concept := range concepts {
		members = append(members, n.node(concept))
	}
	n.clashes = append(n.clashes, members)
}

func (n *netOracle) classify() {
	least := make([]*eltest.Element, len(n.nodes))
	for i, node := range n.nodes {
		least[i] = n.stated.least(nil, node)
	}
	for c := range n.nodes {
		for d := 0; d <= c && least[c] != nil; d++ {
			both := n.stated.least(nil, n.nodes[c], n.nodes[d])
			for e, target := range n.nodes {
				if both != nil && both.In(target) && (c == d || !least[c].In(target) && !least[d].In(target)) {
					n.links = append(n.links, oracleLink{[]int{c, d}, e, -1})
				}
			}
		}
	}
	for _, members := range n.clashes {
		for i, member := range members {
			n.links = append(n.links, oracleLink{slices.Concat(members[:i], members[i+1:]), member, -1})
		}
	}
	empty := func(node int) bool { return least[node] == nil }
	n.links = slices.DeleteFunc(n.links, func(l oracleLink) bool {
		return empty(l.head) || slices.ContainsFunc(l.tails, empty) || least[0].In(n.nodes[l.head])
	})
}

// inherits returns the defaults that steps 7 to 12 add for a concept.
func (n *netOracle) inherits(source dl.Concept) (added []dl.SubClass) {
	least := n.stated.least(nil, source)
	if least == nil {
		return nil
	}
	reached := make([]bool, len(n.nodes))
	for i, node := range n.nodes {
		reached[i] = least.In(node)
	}
	open := func(l oracleLink) bool {
		return !slices.ContainsFunc(l.tails, func(tail int) bool { return !reached[tail] })
	}
	for range n.nodes {
		for _, l := range n.links {
			reached[l.head] = reached[l.head] || open(l)
		}
	}
	for target, super := range n.nodes {
		behind := make([]bool, len(n.nodes))
		behind[target] = true
		for range n.nodes {
			for _, l := range n.links {
				for _, tail := range l.tails {
					behind[tail] = behind[tail] || behind[l.head] && open(l)
				}
			}
		}
		var ways []dl.SubClass
		for _, l := range n.links {
			if l.from >= 0 && behind[l.head] && open(l) {
				ways = append(ways, n.stated.defaults[l.from])
			}
		}
		if ways != nil && !least.In(super) && computeRanking(n.stated.strict, ways).rational(source, super) {
			added = append(added, dl.SubClass{Sub: source, Super: super})
		}
	}
	return added
}

// about returns the completed knowledge base with a new class below a subject, and that class.
func (n *netOracle) about(subject dl.Concept) (*oracle, dl.Concept) {
	class := dl.Class{Name: "<subject>"}
	defaults := slices.Concat(n.stated.defaults, n.added)
	for _, d := range n.inherits(subject) {
		defaults = append(defaults, dl.SubClass{Sub: class, Super: d.Super})
	}
	return computeRanking(append(slices.Clone(n.stated.strict), dl.SubClass{Sub: class, Super: subject}), defaults), class
}
