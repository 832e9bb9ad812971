package ground

import (
	"iter"

	"github.com/multipref/multipref/internal/semantics/ckr/hierarchy"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
	"github.com/multipref/multipref/internal/semantics/ckr/readings"
)

type (
	atom       = readings.Atom
	individual = normal.Individual
)

// none fills the arguments that a fact does not have.
const none individual = -1

// A ContextID is the number of a context.
type ContextID = hierarchy.Context

// Global is the global context. It also holds the equalities and the tags, which all contexts share.
const Global ContextID = 0

// A fact is what an atom says. A guard has the complement of its statement's number for a predicate.
type fact struct {
	contextID ContextID
	predicate normal.Predicate
	x, y, z   individual
}

// newFact makes P(x) or P(x, y), and turns an inverse role round.
func newFact(contextID ContextID, predicate normal.Predicate, x, y individual) fact {
	switch {
	case predicate == normal.Bottom:
		return fact{}
	case predicate == normal.Equal:
		return fact{Global, predicate, min(x, y), max(x, y), none}
	case predicate < 0:
		return fact{contextID, -predicate, y, x, none}
	}
	return fact{contextID, predicate, x, y, none}
}

func guardOf(contextID ContextID, source int32, x, y, z individual) fact {
	return fact{contextID, ^normal.Predicate(source), x, y, z}
}

func (f fact) isGuard() bool { return f.predicate < 0 }

// source returns the statement of a guard.
func (f fact) source() int32 { return int32(^f.predicate) }

// Sixteen individuals in a row hash to neighbouring slots, since they are mostly
// visited in a row. Probing then takes longer strides, so that such runs do not pile up.
const (
	run    = 16
	stride = run + 1
)

func (f fact) hash() uint64 {
	const odd = 0x9E3779B97F4A7C15
	h := uint64(uint32(f.contextID))<<32 | uint64(uint32(f.predicate))
	h = (h*odd>>29 ^ h ^ uint64(uint32(f.x)/run)<<32 ^ uint64(uint32(f.y))) * odd
	return (h>>32^h^uint64(uint32(f.z)))*odd>>32 + uint64(uint32(f.x)%run)
}

// The two arguments of a fact, by which it is listed.
const (
	subject = iota
	object
)

func (f fact) argument(side int) individual {
	if side == subject {
		return f.x
	}
	return f.y
}

type edgeKey struct {
	contextID ContextID
	predicate normal.Predicate
	from      individual
	side      int32
}

// An entry is a fact with its links to the previous atom of each list that it is in.
type entry struct {
	fact
	sameEdge, sameIndividual [2]atom
}

const blockSize = 1 << 14

// A store numbers facts. One with a parent adds to it without changing it, since lists are linked from new to old.
type store struct {
	program *normal.Program
	parent  *store
	// It holds the atoms from first up to end, in blocks, so that growing copies little.
	first, end atom
	blocks     [][]entry
	// equalities is set once there is an equality.
	equalities bool
	table      []atom // open addressing; the clash, 0, is not in it
	edges      map[edgeKey]atom
	// The latest atom about each individual: dense if the store is about most of them, or else sparse.
	dense  [][2]atom
	sparse map[individual][2]atom
}

// newStore returns a store for facts about some number of the program's individuals.
func newStore(p *normal.Program, individuals int) *store {
	const sparseBelow = 64 // for each individual, a map costs about as much as this many array elements
	s := &store{program: p, end: 1, blocks: [][]entry{{{}}}, table: make([]atom, 16), edges: map[edgeKey]atom{}}
	if individuals*sparseBelow < len(p.Names) {
		s.sparse = map[individual][2]atom{}
	} else {
		s.dense = make([][2]atom, len(p.Names))
	}
	return s
}

func (s *store) child() *store {
	return &store{program: s.program, parent: s, first: s.end, end: s.end, equalities: s.equalities, table: make([]atom, 16), edges: map[edgeKey]atom{}, sparse: map[individual][2]atom{}}
}

func (s *store) size() atom { return s.end }

func (s *store) entry(a atom) *entry {
	if a < s.first {
		return s.parent.entry(a)
	}
	return &s.blocks[(a-s.first)/blockSize][(a-s.first)%blockSize]
}

func (s *store) slot(f fact) *atom {
	mask := uint64(len(s.table) - 1)
	for i := f.hash(); ; i += stride {
		if slot := &s.table[i&mask]; *slot == 0 || s.entry(*slot).fact == f {
			return slot
		}
	}
}

func (s *store) find(f fact) (atom, bool) {
	if f == (fact{}) {
		return readings.Clash, true
	}
	if a := *s.slot(f); a != 0 || s.parent == nil {
		return a, a != 0
	}
	return s.parent.find(f)
}

// intern returns the atom of a fact, and whether it is new.
func (s *store) intern(f fact) (atom, bool) {
	if a, ok := s.find(f); ok {
		return a, false
	}
	a := s.end
	block := int(a-s.first) / blockSize
	if block == len(s.blocks) {
		s.blocks = append(s.blocks, make([]entry, 0, min(block*blockSize, blockSize)))
	}
	s.blocks[block] = append(s.blocks[block], entry{fact: f})
	s.end++
	s.equalities = s.equalities || f.predicate == normal.Equal
	*s.slot(f) = a
	if 2*int(s.end-s.first) > len(s.table) {
		s.rehash()
	}
	for side := range s.sides(f) {
		s.link(a, side)
	}
	return a, true
}

// sides returns by how many of its arguments a fact is listed.
func (s *store) sides(f fact) int {
	switch {
	case f.isGuard() || f.predicate == normal.Top:
		return 0
	case f.y == none || s.program.Kind(f.predicate) == normal.Tag:
		return 1
	}
	return 2
}

// removeLast takes back the latest fact. No other was probed past its slot, so that can simply be emptied.
func (s *store) removeLast() {
	e := s.entry(s.end - 1)
	for side := range s.sides(e.fact) {
		s.unlink(e, side)
	}
	*s.slot(e.fact) = 0
	s.end--
	block := &s.blocks[(s.end-s.first)/blockSize]
	*block = (*block)[:len(*block)-1]
}

func (s *store) rehash() {
	s.table = make([]atom, 2*len(s.table))
	mask := uint64(len(s.table) - 1)
	for a := max(s.first, 1); a < s.size(); a++ {
		i := s.entry(a).hash()
		for s.table[i&mask] != 0 {
			i += stride
		}
		s.table[i&mask] = a
	}
}

func (s *store) link(a atom, side int) {
	e := s.entry(a)
	who := e.argument(side)
	if e.y != none {
		key := edgeKey{e.contextID, e.predicate, who, int32(side)}
		e.sameEdge[side], s.edges[key] = s.latestEdge(key), a
	}
	if e.predicate == normal.Equal {
		return
	}
	e.sameIndividual[side] = s.latestAbout(who)[side]
	s.setLatestAbout(who, side, a)
}

func (s *store) unlink(e *entry, side int) {
	who := e.argument(side)
	key := edgeKey{e.contextID, e.predicate, who, int32(side)}
	if e.sameEdge[side] != 0 {
		s.edges[key] = e.sameEdge[side]
	} else if e.y != none {
		delete(s.edges, key)
	}
	if e.predicate != normal.Equal {
		s.setLatestAbout(who, side, e.sameIndividual[side])
	}
}

func (s *store) setLatestAbout(who individual, side int, a atom) {
	latest := s.latestAbout(who)
	latest[side] = a
	if s.dense != nil {
		s.dense[who] = latest
	} else {
		s.sparse[who] = latest
	}
}

func (s *store) latestEdge(key edgeKey) atom {
	if a, ok := s.edges[key]; ok || s.parent == nil {
		return a
	}
	return s.parent.latestEdge(key)
}

func (s *store) latestAbout(who individual) [2]atom {
	if s.dense != nil {
		return s.dense[who]
	}
	if latest, ok := s.sparse[who]; ok || s.parent == nil {
		return latest
	}
	return s.parent.latestAbout(who)
}

// successors yields the atoms P(from, y), each with its y.
func (s *store) successors(contextID ContextID, predicate normal.Predicate, from individual) iter.Seq2[atom, individual] {
	side := subject
	if predicate < 0 {
		predicate, side = -predicate, object
	}
	return func(yield func(atom, individual) bool) {
		a := s.latestEdge(edgeKey{contextID, predicate, from, int32(side)})
		for a != 0 && yield(a, s.entry(a).argument(1-side)) {
			a = s.entry(a).sameEdge[side]
		}
	}
}

// equals yields the equalities that name an individual, each with the other one.
func (s *store) equals(who individual) iter.Seq2[atom, individual] {
	return func(yield func(atom, individual) bool) {
		for _, direction := range [...]normal.Predicate{normal.Equal, -normal.Equal} {
			for a, other := range s.successors(Global, direction, who) {
				if !yield(a, other) {
					return
				}
			}
		}
	}
}

// about yields the atoms, other than equalities, that have an individual on the given side.
func (s *store) about(who individual, side int) iter.Seq[atom] {
	return func(yield func(atom) bool) {
		for a := s.latestAbout(who)[side]; a != 0 && yield(a); {
			a = s.entry(a).sameIndividual[side]
		}
	}
}
