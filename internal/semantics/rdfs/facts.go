package rdfs

import (
	"cmp"
	"slices"
	"sync"

	"github.com/multipref/multipref/internal/read/rdf"
)

// facts indexes the data triples. Each index is built when it is first needed.
type facts struct {
	*reading
	// bySubject lists a term's triples by object.
	bySubject func() *table[int32]
	// outgoing lists one triple for each type of a term and each property that
	// it is the subject of, and incoming one for each that it is the object of.
	outgoing, incoming func() *table[int32]
	// loops lists one triple for each property that relates a term to itself.
	loops func() []int32
}

func newFacts(r *reading) *facts {
	f := &facts{reading: r}
	subject := func(t rdf.Triple) rdf.Term { return t.S }
	object := func(t rdf.Triple) rdf.Term {
		if t.P == rdf.Type {
			return rdf.None
		}
		return t.O
	}
	f.bySubject = sync.OnceValue(func() *table[int32] {
		index := f.index(subject)
		for row := range int32(index.rows()) {
			slices.SortStableFunc(index.row(row), func(a, b int32) int { return cmp.Compare(r.graph.Triples[a].O, r.graph.Triples[b].O) })
		}
		return index
	})
	f.outgoing = sync.OnceValue(func() *table[int32] { return f.oneForEachUse(f.index(subject)) })
	f.incoming = sync.OnceValue(func() *table[int32] { return f.oneForEachUse(f.index(object)) })
	f.loops = sync.OnceValue(func() (loops []int32) {
		seen := map[rdf.Term]bool{rdf.Type: true}
		for _, at := range r.data {
			if t := r.graph.Triples[at]; t.S == t.O && !seen[t.P] {
				seen[t.P] = true
				loops = append(loops, at)
			}
		}
		return loops
	})
	return f
}

// index lists the data triples under a term of theirs, and leaves out those for which that is None.
func (f *facts) index(by func(rdf.Triple) rdf.Term) *table[int32] {
	return newTable(len(f.meanings), func(yield func(rdf.Term, int32) bool) {
		for _, at := range f.data {
			if term := by(f.graph.Triples[at]); term != rdf.None && !yield(term, at) {
				return
			}
		}
	})
}

func (f *facts) oneForEachUse(index *table[int32]) *table[int32] {
	lastRow := make([][2]int32, len(f.meanings))
	return index.filter(func(row, at int32) bool {
		k := f.keyOf(at)
		first := lastRow[k.term][k.sort] != row
		lastRow[k.term][k.sort] = row
		return first
	})
}

// keyOf returns the class or property that a data triple uses.
func (f *facts) keyOf(at int32) key {
	t := f.graph.Triples[at]
	if t.P == rdf.Type {
		return key{t.O, class}
	}
	return key{t.P, property}
}

func (f *facts) statementAt(at int32) statement {
	t := f.graph.Triples[at]
	return statement{t.S, t.O, f.meanings[t.P], at}
}

// about returns enough of the triples with the given subject and object, either
// of which may be anything, to have each class and property that they use.
func (f *facts) about(s, o rdf.Term) []int32 {
	switch {
	case s == anything && o == anything:
		all := make([]int32, len(f.used))
		for i, u := range f.used {
			all[i] = u.at
		}
		return all
	case o == anything:
		return f.outgoing().row(int32(s))
	case s == anything:
		return f.incoming().row(int32(o))
	}
	row := f.bySubject().row(int32(s))
	first := func(object rdf.Term) int {
		i, _ := slices.BinarySearchFunc(row, object, func(at int32, o rdf.Term) int { return cmp.Compare(f.graph.Triples[at].O, o) })
		return i
	}
	return row[first(o):first(o+1)]
}
