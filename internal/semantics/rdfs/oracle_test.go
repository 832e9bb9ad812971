package rdfs_test

import (
	"maps"
	"slices"
	"strings"
)

// This file is the paper's definitions to the letter, on strings, with no thought of speed.

const (
	typ   = "a"
	sc    = "rdfs:subClassOf"
	sp    = "rdfs:subPropertyOf"
	dom   = "rdfs:domain"
	rng   = "rdfs:range"
	disC  = "owl:disjointWith"
	disP  = "owl:propertyDisjointWith"
	typSC = "mp:typicallySubClassOf"
	typSP = "mp:typicallySubPropertyOf"
)

type triple struct{ s, p, o string }

func (t triple) String() string   { return t.s + " " + t.p + " " + t.o }
func (t triple) defeasible() bool { return t.p == typSC || t.p == typSP }

// strict returns the strict counterpart of a triple.
func (t triple) strict() triple {
	t.p = strings.Replace(t.p, "mp:typicallySub", "rdfs:sub", 1)
	return t
}

// emptiness returns the triple that says that the subject of a default is empty.
func (t triple) emptiness() triple {
	if t.p == typSC {
		return triple{t.s, disC, t.s}
	}
	return triple{t.s, disP, t.s}
}

type set map[triple]bool

// closure applies rules 2 to 8 until nothing changes, with defaults read as
// strict. Letting any term be a predicate in rule 2b does the work of rule 8.
func closure(universe []string, parts ...[]triple) set {
	all, byPredicate := set{}, map[string][]triple{}
	add := func(s, p, o string) {
		if t := (triple{s, p, o}); !all[t] {
			all[t], byPredicate[p] = true, append(byPredicate[p], t)
		}
	}
	join := func(p, q string, rule func(a, b triple)) {
		for _, a := range byPredicate[p] {
			for _, b := range byPredicate[q] {
				rule(a, b)
			}
		}
	}
	when := func(condition bool, s, p, o string) {
		if condition {
			add(s, p, o)
		}
	}
	for _, t := range slices.Concat(parts...) {
		add(t.s, t.strict().p, t.o)
	}
	for size := 0; size != len(all); {
		size = len(all)
		for sub, dis := range map[string]string{sc: disC, sp: disP} {
			join(sub, sub, func(a, b triple) { when(a.o == b.s, a.s, sub, b.o) })
			join(dis, sub, func(a, b triple) { when(b.o == a.s, b.s, dis, a.o) })
			for _, a := range byPredicate[dis] {
				add(a.o, dis, a.s)
				for _, term := range universe {
					when(a.s == a.o, a.s, dis, term)
				}
			}
		}
		join(sc, typ, func(a, b triple) { when(a.s == b.o, b.s, typ, a.o) })
		for _, a := range slices.Concat(byPredicate[sp], byPredicate[dom], byPredicate[rng]) {
			for _, b := range byPredicate[a.s] {
				when(a.p == sp, b.s, a.o, b.o)
				when(a.p == dom, b.s, typ, a.o)
				when(a.p == rng, b.o, typ, a.o)
			}
		}
		for _, side := range []string{dom, rng} {
			join(side, side, func(a, b triple) { when(all[triple{a.o, disC, b.o}], a.s, disP, b.s) })
		}
	}
	return all
}

// An oracle is a ranked graph.
type oracle struct {
	universe []string
	strict   []triple
	// levels holds D₀ to Dₙ and then D∞, and closures the closure of each with the strict triples.
	levels   [][]triple
	closures []set
	// certain is what StrictMinEntailment gives.
	certain set
	// typicals remembers the results of typical.
	typicals map[int]set
}

func newOracle(universe []string, graph []triple) *oracle {
	o := &oracle{universe: universe, typicals: map[int]set{}, strict: slices.DeleteFunc(slices.Clone(graph), triple.defeasible)}
	defaults := slices.DeleteFunc(slices.Clone(graph), func(t triple) bool { return !t.defeasible() })
	for {
		closed := closure(universe, o.strict, defaults)
		o.levels, o.closures = append(o.levels, defaults), append(o.closures, closed)
		next := slices.DeleteFunc(slices.Clone(defaults), func(t triple) bool { return !closed[t.emptiness()] })
		if len(next) == len(defaults) {
			break
		}
		defaults = next
	}
	var empties []triple
	for _, d := range defaults {
		empties = append(empties, d.emptiness())
	}
	o.certain = closure(universe, o.strict, empties)
	return o
}

// rank returns the rank of a default's subject, or -1.
func (o *oracle) rank(d triple) int {
	return slices.IndexFunc(o.closures, func(closed set) bool { return !closed[d.emptiness()] })
}

// typical returns what follows from the strict triples and the defaults of one rank.
func (o *oracle) typical(rank int) set {
	if o.typicals[rank] == nil {
		defaults := slices.DeleteFunc(slices.Clone(o.levels[rank]), func(d triple) bool { return o.rank(d) != rank })
		o.typicals[rank] = closure(o.universe, o.strict, defaults)
	}
	return o.typicals[rank]
}

func (o *oracle) entails(q triple) bool {
	if !q.defeasible() {
		return o.certain.matches(q)
	}
	return o.rank(q) < 0 || o.typical(o.rank(q))[q.strict()]
}

func blank(term string) bool { return strings.HasPrefix(term, "_:") }

// matches reports whether the blank nodes of a query can be mapped into the set.
func (s set) matches(q triple) bool {
	if !blank(q.s) && !blank(q.o) {
		return s[q]
	}
	for t := range s {
		if t.p == q.p && (blank(q.s) || q.s == t.s) && (blank(q.o) || q.o == t.o) && (q.s != q.o || t.s == t.o) {
			return true
		}
	}
	return false
}

// vacuous reports whether a triple says that an empty term is disjoint from another.
func (o *oracle) vacuous(t triple) bool {
	return (t.p == disC || t.p == disP) && t.s != t.o && (o.certain[triple{t.s, t.p, t.s}] || o.certain[triple{t.o, t.p, t.o}])
}

// completed is InheritanceCompletion.
func (o *oracle) completed() *oracle {
	strict, defaults := slices.Collect(maps.Keys(o.certain)), o.levels[0]
	reaches := map[[2]string]bool{}
	for _, t := range slices.Concat(strict, defaults) {
		reaches[[2]string{t.s, t.o}] = reaches[[2]string{t.s, t.o}] || !o.vacuous(t)
	}
	for _, via := range o.universe {
		reaches[[2]string{via, via}] = true
		for _, p := range o.universe {
			for _, q := range o.universe {
				reaches[[2]string{p, q}] = reaches[[2]string{p, q}] || reaches[[2]string{p, via}] && reaches[[2]string{via, q}]
			}
		}
	}
	graph, locals := slices.Concat(strict, defaults), map[string]*oracle{}
	for _, p := range o.universe {
		for _, q := range o.universe {
			onPaths := slices.DeleteFunc(slices.Clone(defaults), func(d triple) bool { return !reaches[[2]string{p, d.s}] || !reaches[[2]string{d.o, q}] })
			key := text(onPaths)
			if locals[key] == nil {
				locals[key] = newOracle(o.universe, slices.Concat(strict, onPaths))
			}
			for _, d := range []triple{{p, typSC, q}, {p, typSP, q}} {
				if locals[key].entails(d) {
					graph = append(graph, d)
				}
			}
		}
	}
	return newOracle(o.universe, graph)
}

func text(graph []triple) string {
	var out strings.Builder
	for _, t := range graph {
		out.WriteString(t.String() + " .\n")
	}
	return out.String()
}
