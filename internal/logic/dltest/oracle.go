package dltest

import (
	"slices"

	"github.com/multipref/multipref/dl"
)

// Infinite is the rank of an empty concept, and of its defaults.
const Infinite = -1

// A Default is T(If) ⊑ Then.
type Default struct {
	If, Then dl.Concept
	// Rank is the stated one under [Multipref], and that of rational closure under a [Closure].
	Rank int
}

// Violation returns the concept of the elements that violate the default.
func (d Default) Violation() dl.Concept { return And(d.If, Not(d.Then)) }

// An Order tells whether one element beats another, from which of an oracle's defaults each violates.
type Order func(x, y []bool) bool

// An Oracle answers queries under one semantics, by comparing all the types of their subject.
type Oracle struct {
	// Theory has the strict axioms, and that the concepts which the defaults force to be empty are empty.
	*Theory
	// Defaults has each default once.
	Defaults   []Default
	Beats      Order
	Consistent bool
}

// A Semantics makes the oracle of some statements. It is quickest about the concepts that it is given.
type Semantics func(statements []*dl.Statement, concepts ...dl.Concept) (*Oracle, error)

func newOracle(statements []*dl.Statement, concepts []dl.Concept, keepRanks bool) (*Oracle, error) {
	o := &Oracle{}
	var strict []dl.Axiom
	for _, statement := range statements {
		if !statement.Defeasible {
			strict = append(strict, statement.Axiom)
			continue
		}
		inclusion, ok := statement.Axiom.(dl.SubClass)
		if !ok {
			return nil, ErrOutside
		}
		d := Default{If: inclusion.Sub, Then: inclusion.Super}
		if keepRanks {
			d.Rank = statement.Rank
		}
		if !slices.ContainsFunc(o.Defaults, func(e Default) bool {
			return d.Rank == e.Rank && d.sameSubject(e) && spelling(d.Then) == spelling(e.Then)
		}) {
			o.Defaults = append(o.Defaults, d)
		}
	}
	var err error
	o.Theory, err = NewTheory(strict, slices.Concat(concepts, o.violations())...)
	return o, err
}

func (d Default) sameSubject(other Default) bool { return spelling(d.If) == spelling(other.If) }

func (o *Oracle) violations() (concepts []dl.Concept) {
	for _, d := range o.Defaults {
		concepts = append(concepts, d.Violation())
	}
	return concepts
}

// conforms reports whether an instance of a concept, made of the oracle's own, can satisfy all the defaults that pass a test.
func (o *Oracle) conforms(concept dl.Concept, test func(Default) bool) bool {
	for _, d := range o.Defaults {
		if test(d) {
			concept = And(concept, Not(d.Violation()))
		}
	}
	return o.inhabited(concept)
}

func (o *Oracle) inhabited(concept dl.Concept) bool {
	return slices.ContainsFunc(o.types, o.compile(concept))
}

// settle empties the subject of a default that is doomed, and starts again, until no subject with instances is.
func (o *Oracle) settle(start func(), doomed func(Default) bool) (err error) {
	for {
		start()
		i := slices.IndexFunc(o.Defaults, func(d Default) bool { return doomed(d) && o.inhabited(d.If) })
		if i < 0 {
			o.Consistent, err = o.Allows()
			return err
		}
		o.Theory, err = o.with(dl.SubClass{Sub: o.Defaults[i].If, Super: dl.Bottom{}})
		if err != nil {
			return err
		}
	}
}

// Typically reports whether some of the instances of a concept that no other beats are in a second concept, and whether some are not.
func (o *Oracle) Typically(subject, property dl.Concept) (someAre, someAreNot bool, err error) {
	cases, err := o.Cases(subject, append(o.violations(), property)...)
	last := len(o.Defaults)
	for _, y := range cases {
		if !slices.ContainsFunc(cases, func(x []bool) bool { return o.Beats(x[:last], y[:last]) }) {
			someAre, someAreNot = someAre || y[last], someAreNot || !y[last]
		}
	}
	return someAre, someAreNot, err
}

// Entails decides a query, strict or about T(C). The oracle must be consistent.
func (o *Oracle) Entails(query dl.Axiom) (bool, error) {
	inclusion, _ := query.(dl.SubClass)
	typical, ok := inclusion.Sub.(dl.Typical)
	if !ok {
		return o.Theory.Entails(query)
	}
	_, refuted, err := o.Typically(typical.Of, inclusion.Super)
	return !refuted, err
}

// Rank returns the rational-closure rank of a concept. The oracle must be that of a [Closure].
func (o *Oracle) Rank(concept dl.Concept) (int, error) {
	cases, err := o.Cases(concept, o.violations()...)
	if len(cases) == 0 {
		return Infinite, err
	}
	rank := len(o.Defaults)
	for _, violated := range cases {
		rank = min(rank, level(o.Defaults, violated))
	}
	return rank, nil
}
