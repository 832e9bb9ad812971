package obographs

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

var (
	equivalenceShape = &shape{"a set of equivalent nodes", []string{"nodeIds", "representativeNodeId", "meta"}}
	definitionShape  = &shape{"a logical definition", []string{"definedClassId", "genusIds", "restrictions", "meta"}}
	restrictionShape = &shape{"a restriction", []string{"propertyId", "fillerId"}}
	domainRangeShape = &shape{"a domain and range axiom", []string{"predicateId", "domainClassIds", "rangeClassIds", "allValuesFromEdges", "meta"}}
	chainShape       = &shape{"a property chain", []string{"predicateId", "chainPredicateIds", "meta"}}
)

// axioms translates what a graph has besides nodes and edges.
func (r *reader) axioms(g *graph) {
	for item := range r.items(g, "logicalDefinitionAxioms") {
		r.definition(item)
	}
	for item := range r.items(g, "domainRangeAxioms") {
		r.domainRange(item)
	}
	for item := range r.items(g, "propertyChainAxioms") {
		r.chain(item)
	}
	// These come last, when most is known of the kinds of their nodes.
	for item := range r.items(g, "equivalentNodesSets") {
		r.equivalence(item)
	}
	for _, item := range g.unread {
		r.skip("owl-axioms", item, "the axioms in owl-axioms are skipped")
	}
	// Other tools add their own lists of axioms. Each has drawn a warning, and its items count as skipped.
	for _, member := range g.unknown {
		if member.isList() {
			for item := range member.parts() {
				r.add(dl.ForeignAxiom{Construct: "OBO Graphs extension"}, item, format.Marks{})
			}
		}
	}
}

func (r *reader) terms(o *object, key string) []*format.Term {
	return format.Map(slices.Collect(r.list(o, key)), r.term)
}

func (r *reader) equivalence(v value) {
	o := r.object(v, equivalenceShape)
	r.required(&o, "nodeIds")
	terms := r.terms(&o, "nodeIds")
	if representative := o.get("representativeNodeId"); !representative.isAbsent() && !slices.Contains(terms, r.term(representative)) {
		terms = append(terms, r.term(representative))
	}
	marks, _ := r.marks(&o)
	if len(terms) > 1 {
		r.add(r.equate(terms), v, marks)
	}
}

func (r *reader) equate(terms []*format.Term) dl.Axiom {
	has := func(kind dl.Kind) bool {
		return slices.ContainsFunc(terms, func(t *format.Term) bool { return r.is(t, kind) })
	}
	switch {
	case has(dl.KindClass):
	case has(dl.KindRole):
		return dl.EquivalentRoles{Roles: format.Map(terms, r.b.Role)}
	case has(dl.KindIndividual):
		return dl.Same{Individuals: format.Map(terms, r.b.Individual)}
	}
	return dl.Equivalent{Concepts: format.Map(terms, r.b.Class)}
}

func (r *reader) definition(v value) {
	o := r.object(v, definitionShape)
	class := r.b.Class(r.term(r.required(&o, "definedClassId")))
	operands := format.Map(r.terms(&o, "genusIds"), r.b.Class)
	whole := len(o.unknown) == 0
	for item := range r.list(&o, "restrictions") {
		// For a restriction that the format cannot hold, converters have written null, or left out a part.
		restriction := r.object(item, restrictionShape)
		property, filler := restriction.get("propertyId"), restriction.get("fillerId")
		if property.isAbsent() || filler.isAbsent() || len(restriction.unknown) > 0 {
			whole = false
			continue
		}
		operands = append(operands, r.some(r.term(property), r.term(filler)))
	}
	marks, _ := r.marks(&o)
	if whole && len(operands) > 0 {
		r.add(dl.Equivalent{Concepts: []dl.Concept{class, format.Intersection(operands)}}, v, marks)
		return
	}
	// The parts that are left are necessary, but not sufficient.
	if len(operands) > 0 {
		r.add(dl.SubClass{Sub: class, Super: format.Intersection(operands)}, v, marks)
	}
	r.skip("EquivalentClasses", v, "a logical definition that lacks a part is read only as ⊑")
}

func (r *reader) some(property, filler *format.Term) dl.Concept {
	if r.is(filler, dl.KindIndividual) {
		return format.HasValue(r.b.Role(property), r.b.Individual(filler))
	}
	return dl.Some{Role: r.b.Role(property), Filler: r.b.Class(filler)}
}

func (r *reader) domainRange(v value) {
	o := r.object(v, domainRangeShape)
	property := r.term(r.required(&o, "predicateId"))
	marks, _ := r.marks(&o)
	for _, class := range r.terms(&o, "domainClassIds") {
		r.addEdge(edge{at: v, subject: property, relation: domain, object: class, marks: marks})
	}
	for _, class := range r.terms(&o, "rangeClassIds") {
		r.addEdge(edge{at: v, subject: property, relation: rangeOf, object: class, marks: marks})
	}
	for item := range r.list(&o, "allValuesFromEdges") {
		switch e, ok := r.edge(item); {
		case !ok:
		case e.relation != 0 || e.property.DataProperty:
			r.skip("SubClassOf", item, "an item of allValuesFromEdges that has no object property is skipped")
		default:
			r.add(dl.SubClass{Sub: r.b.Class(e.subject), Super: dl.Only{Role: r.b.Role(e.property), Filler: r.b.Class(e.object)}}, item, e.marks)
		}
	}
}

func (r *reader) chain(v value) {
	o := r.object(v, chainShape)
	super := r.b.Role(r.term(r.required(&o, "predicateId")))
	chain := format.Map(r.terms(&o, "chainPredicateIds"), r.b.Role)
	if len(chain) == 0 {
		r.fail(v, "", "a property chain needs at least one of chainPredicateIds")
		return
	}
	marks, _ := r.marks(&o)
	r.add(dl.SubRole{Chain: chain, Super: super}, v, marks)
}
