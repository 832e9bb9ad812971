package obo

import (
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// restriction returns the concept of a relation and its filler, by the first rule of 5.3 that fits. It is nil if 5.10 removes it.
func (r *reader) restriction(c *clause) dl.Concept {
	term := r.term(c.ids[0], c.at)
	role, relation := r.b.Role(term), r.relation(term)
	least, most := r.bounds(c)
	only := r.isSet(c, "all_only")
	filler := r.class(c.ids[1], c.at)
	some := dl.Some{Role: role, Filler: filler}
	switch {
	case most == 0:
		return dl.Not{Of: some}
	case relation.transitive && (least > 0 || most > 0):
		return r.uncounted(c, some, least, most)
	case least != unbounded && most != unbounded:
		return dl.And{Operands: []dl.Concept{format.Cardinality("Min", least, role, filler), format.Cardinality("Max", most, role, filler)}}
	case least != unbounded:
		return format.Cardinality("Min", least, role, filler)
	case most != unbounded:
		return format.Cardinality("Max", most, role, filler)
	case only && r.isSet(c, "all_some"):
		return dl.And{Operands: []dl.Concept{some, dl.Only{Role: role, Filler: filler}}}
	case only:
		return dl.Only{Role: role, Filler: filler}
	case relation.classLevel:
		r.b.DeclareClass(r.term(c.ids[1], c.at)) // it is meant to be a class and an individual
		return format.HasValue(role, r.individual(c.ids[1], c.at))
	}
	return some
}

// uncounted returns what is left of a count along a transitive relation, which OWL forbids (5.10).
func (r *reader) uncounted(c *clause, some dl.Some, least, most int) dl.Concept {
	const advice = "count along a relation that is not transitive"
	if least <= 0 {
		r.b.Warn(c.at, advice, "%s is transitive, so OBO leaves out this line with its maxCardinality", c.ids[0])
		return nil
	}
	if least > 1 || most != unbounded {
		r.b.Warn(c.at, advice, "%s is transitive, so OBO reads this cardinality as at least one", c.ids[0])
	}
	return some
}

const unbounded = -1

// bounds returns how many fillers a clause's qualifiers ask for, at least and at most.
func (r *reader) bounds(c *clause) (least, most int) {
	if exactly := r.number(c, "cardinality"); exactly != unbounded {
		return exactly, exactly
	}
	return r.number(c, "minCardinality"), r.number(c, "maxCardinality")
}

func (r *reader) number(c *clause, key string) int {
	text := c.qualifier(key)
	if text == "" {
		return unbounded
	}
	n, ok := format.WholeNumber(text)
	if !ok {
		r.b.Fail(c.valuePos(), "", "%s must be a whole number", key)
	}
	return n
}

func (r *reader) isSet(c *clause, key string) bool {
	text := c.qualifier(key)
	if text == "" {
		return false
	}
	truth, ok := format.ParseTruth(text)
	if !ok {
		r.b.Warn(c.at, "write true or false", "%s is %q, which is read as false", key, text)
	}
	return truth
}
