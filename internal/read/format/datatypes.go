package format

import (
	"reflect"
	"slices"

	"github.com/multipref/multipref/dl"
)

// maxDefinitionSize bounds the nodes that a datatype's name is replaced by, since
// definitions that use one another can double in size at each step.
const maxDefinitionSize = 10_000

// A definition is a DatatypeDefinition axiom.
type definition struct {
	datatype  dl.Name
	values    dl.DataRange
	statement *dl.Statement
}

// DefineDatatype adds the axiom that a datatype has just the values of a range. It is foreign until [Builder.ExpandDatatypes].
func (b *Builder) DefineDatatype(t *Term, values dl.DataRange, at dl.Pos, marks Marks) {
	b.Add(dl.ForeignAxiom{Construct: "DatatypeDefinition"}, at, marks)
	b.definitions = append(b.definitions, definition{t.Name, values, b.KB.Statements[len(b.KB.Statements)-1]})
}

// ExpandDatatypes replaces each defined datatype by its definition, which then has no more to say and is removed.
// A definition stays foreign if it is a default or too large, or if OWL 2 forbids it: it is cyclic, differs from
// another of the same name, redefines a standard datatype, or is narrowed by facets. Call it after the last file.
func (b *Builder) ExpandDatatypes() {
	if len(b.definitions) == 0 {
		return
	}
	e := expander{defined: map[dl.Name]*expansion{}}
	for _, d := range b.definitions {
		if e.defined[d.datatype] == nil {
			e.defined[d.datatype] = &expansion{values: d.values}
		}
		x, standard := e.defined[d.datatype], (&Term{Name: d.datatype}).IsDatatype()
		x.kept = x.kept || standard || d.statement.Defeasible || !reflect.DeepEqual(x.values, d.values)
	}
	for _, d := range b.definitions {
		e.datatype(dl.Datatype{Name: d.datatype})
	}
	for s := range Statements(b.KB) {
		s.Axiom = e.axiom(s.Axiom)
	}
	expanded := map[*dl.Statement]bool{}
	for _, d := range b.definitions {
		expanded[d.statement] = !e.defined[d.datatype].kept
	}
	isExpanded := func(s *dl.Statement) bool { return expanded[s] }
	b.KB.Statements = slices.DeleteFunc(b.KB.Statements, isExpanded)
	for i, module := range b.KB.Modules {
		b.KB.Modules[i].Statements = slices.DeleteFunc(module.Statements, isExpanded)
	}
}

type expander struct {
	defined map[dl.Name]*expansion
	size    int // of all the ranges that have been returned
}

// An expansion is what a defined datatype stands for.
type expansion struct {
	values            dl.DataRange
	size              int
	started, finished bool
	kept              bool // its name stays in use
}

func (e *expander) datatype(named dl.Datatype) dl.DataRange {
	x := e.defined[named.Name]
	if x == nil {
		return named
	}
	if !x.started {
		x.started = true
		before := e.size
		x.values = e.values(x.values)
		x.size, e.size = e.size-before, before
		x.finished = true
	}
	x.kept = x.kept || !x.finished || x.size > maxDefinitionSize || len(named.Facets) > 0
	if x.kept {
		return named
	}
	e.size += x.size
	return x.values
}

func (e *expander) values(values dl.DataRange) dl.DataRange {
	e.size++
	switch r := values.(type) {
	case dl.Datatype:
		return e.datatype(r)
	case dl.DataNot:
		return dl.DataNot{Of: e.values(r.Of)}
	case dl.DataAnd:
		return dl.DataAnd{Operands: Map(r.Operands, e.values)}
	case dl.DataOr:
		return dl.DataOr{Operands: Map(r.Operands, e.values)}
	}
	return values
}

func (e *expander) concept(concept dl.Concept) dl.Concept {
	switch c := concept.(type) {
	case dl.DataRestriction:
		c.Range = e.values(c.Range)
		return c
	case dl.And:
		c.Operands = Map(c.Operands, e.concept)
		return c
	case dl.Or:
		c.Operands = Map(c.Operands, e.concept)
		return c
	case dl.Not:
		c.Of = e.concept(c.Of)
		return c
	case dl.Some:
		c.Filler = e.concept(c.Filler)
		return c
	case dl.Only:
		c.Filler = e.concept(c.Filler)
		return c
	case dl.AtMost:
		c.Filler = e.concept(c.Filler)
		return c
	case dl.AtLeast:
		c.Filler = e.concept(c.Filler)
		return c
	case dl.Typical:
		c.Of = e.concept(c.Of)
		return c
	case dl.Eval:
		c.Of = e.concept(c.Of)
		return c
	}
	return concept
}

func (e *expander) axiom(axiom dl.Axiom) dl.Axiom {
	switch a := axiom.(type) {
	case dl.SubClass:
		return dl.SubClass{Sub: e.concept(a.Sub), Super: e.concept(a.Super)}
	case dl.Equivalent:
		return dl.Equivalent{Concepts: Map(a.Concepts, e.concept)}
	case dl.Disjoint:
		return dl.Disjoint{Concepts: Map(a.Concepts, e.concept)}
	case dl.Domain:
		return dl.Domain{Role: a.Role, Concept: e.concept(a.Concept)}
	case dl.Range:
		return dl.Range{Role: a.Role, Concept: e.concept(a.Concept)}
	case dl.ClassAssertion:
		return dl.ClassAssertion{Concept: e.concept(a.Concept), Individual: a.Individual}
	case dl.ForeignAxiom:
		a.Premise = e.concept(a.Premise)
		return a
	}
	return axiom
}
