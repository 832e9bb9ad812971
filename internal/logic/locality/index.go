package locality

import (
	"cmp"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/graph"
)

// An Index finds the modules of one knowledge base. It is safe for concurrent use.
// It refers to statements by their places in [Index.Statements], and lists those in ascending order.
type Index struct {
	circuit    *circuit
	statements []*dl.Statement
	// watchers lists for each node those that it turns on, and the conjunctions that watch it.
	watchers graph.Lists[node]
	// global tells which nodes are on for the empty signature.
	global   []bool
	globals  []int
	searches sync.Pool
}

// New indexes a knowledge base, in time and space that are linear in its size.
func New(kb *dl.KB) *Index { return newIndex(kb, false) }

func newIndex(kb *dl.KB, local bool) *Index {
	x := &Index{statements: allStatements(kb)}
	c := newCircuit(len(x.statements))
	c.local = local
	for i, statement := range x.statements {
		taken := firstStatement + node(i)
		needed := c.nonLocal(statement.Axiom)
		if local && IsAssertion(statement.Axiom) {
			needed = c.and(needed, c.reachesIndividuals(statement.Axiom))
		}
		c.connect(needed, taken)
		dl.WalkAxiom(statement.Axiom, func(name dl.Name, kind dl.Kind) {
			if kind == dl.KindIndividual {
				c.connect(taken, anyIndividual)
			}
			if kind != dl.KindIndividual || local {
				c.connect(taken, c.name(name))
			}
		})
	}
	c.connectMeta(kb)

	x.circuit, x.global = c, make([]bool, c.size())
	x.chooseWatchers()
	s := x.newSearch()
	s.turnOn(always)
	s.propagate(nil)
	x.global, x.globals = s.on, s.statements()
	if len(s.trail) > 1 { // a conjunction must not watch an input that no search will turn on again
		x.chooseWatchers()
	}
	c.wires = nil
	return x
}

func allStatements(kb *dl.KB) []*dl.Statement {
	groups := [][]*dl.Statement{kb.Statements, kb.Meta}
	for _, context := range kb.Contexts {
		groups = append(groups, context.Statements)
	}
	for _, module := range kb.Modules {
		groups = append(groups, module.Statements)
	}
	return slices.Concat(groups...)
}

// connectMeta makes a CKR's meta-knowledge global, with what the entries of its contexts assert: it decides which
// contexts there are, and which axioms each one has.
func (c *circuit) connectMeta(kb *dl.KB) {
	for i := range kb.Meta {
		c.connect(always, firstStatement+node(len(kb.Statements)+i))
	}
	for _, context := range kb.Contexts {
		c.connect(always, anyIndividual)
		c.connect(always, c.name(dl.OwnName("Ctx")))
		c.connect(always, c.name(dl.OwnName("mod")))
		for _, class := range context.Classes {
			c.connect(always, c.name(class.Name))
		}
	}
}

// chooseWatchers lets each conjunction watch the input that fewest others use, among those that are not global.
func (x *Index) chooseWatchers() {
	c := x.circuit
	uses := make([]int, c.size())
	for _, w := range c.wires {
		uses[w.to]++
	}
	for n, global := range x.global {
		if global {
			uses[n] = len(c.wires) + 1
		}
	}
	x.watchers = graph.NewLists(c.size(), func(yield func(node, node)) {
		for _, w := range c.wires {
			if !x.global[w.to] {
				yield(w.from, w.to)
			}
		}
		for n := range node(c.size()) {
			if inputs := c.inputsOf(n); len(inputs) > 0 && !x.global[n] {
				yield(slices.MinFunc(inputs, func(a, b node) int { return cmp.Compare(uses[a], uses[b]) }), n)
			}
		}
	})
}

// Statements returns those of the knowledge base, followed in a CKR by those of its meta-knowledge, its contexts and
// its modules. The caller must not change the list.
func (x *Index) Statements() []*dl.Statement { return x.statements }

// Globals returns the module of the empty signature, which is part of every other. The caller must not change it.
func (x *Index) Globals() []int { return x.globals }

// Module returns the module of a signature.
func (x *Index) Module(signature Signature) []int {
	return x.withGlobals(x.NonGlobals(signature))
}

func (x *Index) withGlobals(own []int) []int {
	globals := x.globals
	module := make([]int, 0, len(own)+len(globals))
	for _, place := range own {
		before, _ := slices.BinarySearch(globals, place)
		module = append(append(module, globals[:before]...), place)
		globals = globals[before:]
	}
	return append(module, globals...)
}

// NonGlobals returns the module of a signature less [Index.Globals], whose number then costs nothing.
func (x *Index) NonGlobals(signature Signature) []int {
	s := x.start(signature)
	defer x.finish(s)
	s.propagate(nil)
	return s.statements()
}

// ModuleAmong returns the module of a signature in the knowledge base of only some statements, or a little more.
// Their places must ascend. It takes time in proportion to the whole index.
func (x *Index) ModuleAmong(places []int, signature Signature) []int {
	s := x.start(signature)
	defer x.finish(s)
	// A statement that is on from the start is not followed up.
	on := s.on[firstStatement:][:len(x.statements)]
	for place := range on {
		on[place] = true
	}
	for _, place := range places {
		on[place] = x.global[firstStatement+node(place)]
	}
	s.propagate(nil)
	module := slices.DeleteFunc(slices.Clone(places), func(place int) bool { return !on[place] })
	copy(on, x.global[firstStatement:])
	return module
}

// start returns a search with the nodes of a signature on.
func (x *Index) start(signature Signature) *search {
	s, pooled := x.searches.Get().(*search)
	if !pooled {
		s = x.newSearch()
	}
	if signature.Individuals {
		s.turnOn(anyIndividual)
	}
	for _, name := range signature.Names {
		if n, known := x.circuit.names[name]; known {
			s.turnOn(n)
		}
	}
	return s
}

func (x *Index) finish(s *search) {
	s.reset()
	x.searches.Put(s)
}

// Reaching returns a test of whether the module of a single name holds one of the marked statements.
//
// One pass backwards from those rules out many names at once. It errs towards yes, by taking a conjunction to be on as
// soon as the input that it watches is. For a name that is left, a search runs until it meets a marked statement.
func (x *Index) Reaching(marked []int) func(dl.Name) bool {
	targets, wanted := make([]node, len(marked)), make([]bool, x.circuit.size())
	for i, place := range marked {
		targets[i] = firstStatement + node(place)
		wanted[targets[i]] = true
		if x.global[targets[i]] {
			return func(dl.Name) bool { return true }
		}
	}
	watched := graph.NewLists(x.circuit.size(), func(yield func(node, node)) {
		for n := range node(x.circuit.size()) {
			for _, watcher := range x.watchers.Of(int32(n)) {
				yield(watcher, n)
			}
		}
	})
	reaches := graph.Reach(watched, targets...)
	return func(name dl.Name) bool {
		n, known := x.circuit.names[name]
		if !known || !reaches[n] {
			return false
		}
		s := x.start(Signature{})
		defer x.finish(s)
		s.turnOn(n)
		return s.propagate(wanted)
	}
}
