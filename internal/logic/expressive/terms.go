package expressive

import (
	"encoding/binary"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/datatype"
)

// A term is a concept that is the same for every order and nesting of operands. Its lowest bit negates it, as in an
// and-inverter graph. So C ⊔ D is ¬(¬C ⊓ ¬D), ∀r.C is ¬≥1 r.¬C, and ≤n r.C is ¬≥n+1 r.C.
type term int32

const (
	topTerm term = iota
	bottomTerm
)

func (t term) not() term     { return t ^ 1 }
func (t term) negated() bool { return t&1 == 1 }

type termKind uint8

const (
	termTop termKind = iota
	termClass
	termNominal
	termSelf
	termAnd
	termAtLeast
	termValues // at least n values in a range
	// termUnknown is a concept whose meaning is unknown. Each use of one is a class of its own.
	termUnknown
)

// A shape says what a term is, apart from its sign.
type shape struct {
	kind termKind
	// name is that of a class or an individual, the key of a range, or the operands of a conjunction as bytes.
	name   dl.Name
	role   role
	n      int
	filler term
}

type termInfo struct {
	shape
	operands []term
	values   datatype.Range
	// By sign: the term's atoms and its trigger, once they are made.
	implier, recogniser [2]atom
	trigger             [2]term
	hasTrigger          [2]bool
}

func (t *Theory) info(of term) *termInfo { return t.terms[of>>1] }

func (t *Theory) intern(s shape) term {
	id, known := t.shapes[s]
	if !known {
		id = term(2 * len(t.terms))
		t.shapes[s] = id
		t.terms = append(t.terms, &termInfo{shape: s})
	}
	return id
}

// conjuncts returns the operands of a conjunction, and otherwise the term itself.
func (t *Theory) conjuncts(of term) []term {
	switch {
	case of == topTerm:
		return nil
	case t.info(of).kind == termAnd && !of.negated():
		return t.info(of).operands
	}
	return []term{of}
}

func (t *Theory) and(operands ...term) term {
	var flat []term
	for _, operand := range operands {
		flat = append(flat, t.conjuncts(operand)...)
	}
	flat = sortedSet(flat)
	switch {
	case len(flat) == 0:
		return topTerm
	case len(flat) == 1 || flat[0] == bottomTerm:
		return flat[0]
	}
	conjunction := t.intern(shape{kind: termAnd, name: dl.Name(keyOf(flat))})
	t.info(conjunction).operands = flat
	return conjunction
}

func (t *Theory) or(operands ...term) term { return t.and(negations(operands)...).not() }

func negations(terms []term) []term {
	negated := make([]term, len(terms))
	for i, operand := range terms {
		negated[i] = operand.not()
	}
	return negated
}

func (t *Theory) atLeast(n int, r role, filler term) term {
	switch {
	case n <= 0:
		return topTerm
	case filler == bottomTerm || r.name() == bottomRole:
		return bottomTerm
	case n > maxCount || n > 1 && r.name() == topRole:
		return t.unknown()
	}
	return t.intern(shape{kind: termAtLeast, n: n, role: r, filler: filler})
}

func (t *Theory) values(n int, property role, in datatype.Range) term {
	if n <= 0 {
		return topTerm
	}
	values := t.intern(shape{kind: termValues, n: n, role: property, name: dl.Name(in.Key)})
	t.info(values).values = in
	return values
}

func (t *Theory) unknown() term {
	t.doubt(t.source)
	return t.intern(shape{kind: termUnknown, n: len(t.terms)})
}

// term returns the term of a concept.
func (t *Theory) term(concept dl.Concept) term {
	switch c := concept.(type) {
	case dl.Top:
		return topTerm
	case dl.Bottom:
		return bottomTerm
	case dl.Class:
		return t.intern(shape{kind: termClass, name: c.Name})
	case dl.Nominal:
		return t.intern(shape{kind: termNominal, name: c.Individual})
	case dl.Not:
		return t.term(c.Of).not()
	case dl.And:
		return t.and(t.termsOf(c.Operands)...)
	case dl.Or:
		return t.or(t.termsOf(c.Operands)...)
	case dl.Some:
		return t.restriction(1, c.Role, t.term(c.Filler))
	case dl.Only:
		return t.restriction(1, c.Role, t.term(c.Filler).not()).not()
	case dl.AtLeast:
		return t.restriction(c.N, c.Role, t.term(c.Filler))
	case dl.AtMost:
		return t.restriction(min(c.N, maxCount)+1, c.Role, t.term(c.Filler)).not()
	case dl.Self:
		return t.self(c.Role)
	case dl.DataRestriction:
		return t.dataRestriction(c)
	}
	return t.unknown()
}

func (t *Theory) termsOf(concepts []dl.Concept) []term {
	terms := make([]term, len(concepts))
	for i, concept := range concepts {
		terms[i] = t.term(concept)
	}
	return terms
}

func (t *Theory) restriction(n int, r dl.Role, filler term) term {
	if r.In != nil {
		return t.unknown()
	}
	return t.atLeast(n, t.roles.of(r), filler)
}

func (t *Theory) self(r dl.Role) term {
	switch name := t.roles.of(r).name(); {
	case r.In != nil:
		return t.unknown()
	case name == topRole:
		return topTerm
	case name == bottomRole:
		return bottomTerm
	default:
		return t.intern(shape{kind: termSelf, role: name})
	}
}

func (t *Theory) dataRestriction(c dl.DataRestriction) term {
	if outsideData(c) != "" {
		return t.unknown()
	}
	in, _ := datatype.Compile(c.Range)
	property := t.roles.of(dl.Role{Name: c.Property})
	if c.AtMost {
		return t.values(c.N+1, property, in).not()
	}
	return t.values(c.N, property, in)
}

// trigger returns a term that a given one implies, and that Horn rules can recognise: one built from names, ⊓, ⊔ and ∃.
// A clause with it in its body rests until it could matter, which is absorption (Horrocks and Tobies 2000).
func (t *Theory) trigger(of term) term {
	info, sign := t.info(of), of&1
	if !info.hasTrigger[sign] {
		info.trigger[sign] = t.findTrigger(of)
		info.hasTrigger[sign] = true
	}
	return info.trigger[sign]
}

func (t *Theory) findTrigger(of term) term {
	triggers := func(operands []term) []term {
		all := make([]term, len(operands))
		for i, operand := range operands {
			all[i] = t.trigger(operand)
		}
		return all
	}
	switch info := t.info(of); {
	case info.kind == termTop:
		return of
	case info.kind == termAnd && of.negated():
		return t.or(triggers(negations(info.operands))...)
	case of.negated():
		return topTerm
	case info.kind == termAnd:
		return t.and(triggers(info.operands)...)
	case info.kind == termAtLeast:
		return t.atLeast(1, info.role, t.trigger(info.filler))
	case info.kind == termValues:
		return t.anyValue(info.role)
	}
	return of
}

func (t *Theory) anyValue(property role) term {
	everything, _ := datatype.Compile(dl.Datatype{Name: dl.RDFSLiteral})
	return t.values(1, property, everything)
}

func sortedSet[T ~int32](items []T) []T {
	slices.Sort(items)
	return slices.Compact(items)
}

// keyOf returns a list of numbers as the key of a map.
func keyOf[T ~int32](items []T) string {
	key := make([]byte, 0, 4*len(items))
	for _, item := range items {
		key = binary.LittleEndian.AppendUint32(key, uint32(item))
	}
	return string(key)
}

func contains[T ~int32](sorted []T, item T) bool {
	_, found := slices.BinarySearch(sorted, item)
	return found
}
