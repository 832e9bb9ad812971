package rdfowl

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// triple translates what a triple states. Most triples only build an expression that another refers to.
func (m *Mapper) triple(t rdf.Triple, marks format.Marks) {
	switch w := m.word(t.P); w {
	case 0, inert:
		m.assertion(t, marks)
	case isA:
		m.typing(t, marks)
	case subClassOf, typicallySubClassOf:
		marks.Defeasible = marks.Defeasible || w == typicallySubClassOf
		m.add(dl.SubClass{Sub: m.Concept(t.S), Super: m.Concept(t.O)}, marks)
	case equivalentClass:
		switch {
		case m.isDatatype(t.O) && m.g.Kind(t.S) == rdf.Blank:
			m.define(t.O, m.dataRange(t.S), marks)
		case m.isDatatype(t.S) || m.isDatatype(t.O):
			m.define(t.S, m.dataRange(t.O), marks)
		default:
			m.add(dl.Equivalent{Concepts: []dl.Concept{m.Concept(t.S), m.Concept(t.O)}}, marks)
		}
	case disjointWith:
		m.add(dl.Disjoint{Concepts: []dl.Concept{m.Concept(t.S), m.Concept(t.O)}}, marks)
	case disjointUnionOf:
		m.addAll(format.DisjointUnion(m.Concept(t.S), format.Map(m.list(t.O), m.Concept)), marks)
	case intersectionOf, unionOf, complementOf, oneOf, onProperty, onDatatype, datatypeComplementOf:
		switch { // OWL 1 defines a name in place
		case m.g.Kind(t.S) != rdf.IRI:
		case m.isDatatype(t.S):
			m.define(t.S, m.dataExpression(t), marks)
		default:
			m.add(dl.Equivalent{Concepts: []dl.Concept{m.Concept(t.S), m.contain(func() dl.Concept { return m.expression(t) })}}, marks)
		}
	case sameAs:
		m.add(dl.Same{Individuals: []dl.Name{m.individual(t.S), m.individual(t.O)}}, marks)
	case differentFrom:
		m.add(dl.Different{Individuals: []dl.Name{m.individual(t.S), m.individual(t.O)}}, marks)
	case hasKey:
		m.add(m.keyAxiom(t), marks)
	case subPropertyOf, typicallySubPropertyOf, equivalentProperty, propertyDisjointWith, inverseOf, domain, rangeOf, propertyChainAxiom:
		marks.Defeasible = marks.Defeasible || w == typicallySubPropertyOf
		m.addAll(m.propertyAxioms(t), marks)
	}
}

// propertyAxioms returns none for a triple that is about annotations, or that builds an inverse.
func (m *Mapper) propertyAxioms(t rdf.Triple) []dl.Axiom {
	w, kind := m.word(t.P), m.propertyKind(t.S)
	if kind == 0 && w != domain && w != rangeOf && w != propertyChainAxiom {
		kind = m.propertyKind(t.O)
	}
	switch {
	case kind == anAnnotationProperty, w == inverseOf && m.g.Kind(t.S) == rdf.Blank && t.O == m.object(t.S, inverseOf):
		return nil
	case kind == aDataProperty:
		return m.dataPropertyAxioms(t)
	}
	return []dl.Axiom{m.roleAxiom(t)}
}

func (m *Mapper) chain(list, super rdf.Term) dl.Axiom {
	chain := format.Map(m.list(list), m.Role)
	if len(chain) == 0 {
		m.spoil("", "the property chain is empty")
	}
	return dl.SubRole{Chain: chain, Super: m.Role(super)}
}

func (m *Mapper) roleAxiom(t rdf.Triple) dl.Axiom {
	if list := m.draftChain(t.S); list != rdf.None && m.word(t.P) == subPropertyOf {
		return m.chain(list, t.O)
	}
	switch role := m.Role(t.S); m.word(t.P) {
	case domain:
		return dl.Domain{Role: role, Concept: m.Concept(t.O)}
	case rangeOf:
		return dl.Range{Role: role, Concept: m.Concept(t.O)}
	case equivalentProperty:
		return dl.EquivalentRoles{Roles: []dl.Role{role, m.Role(t.O)}}
	case propertyDisjointWith:
		return dl.DisjointRoles{Roles: []dl.Role{role, m.Role(t.O)}}
	case inverseOf:
		return dl.InverseRoles{First: role, Second: m.Role(t.O)}
	case propertyChainAxiom:
		return m.chain(t.O, t.S)
	default:
		return dl.SubRole{Chain: []dl.Role{role}, Super: m.Role(t.O)}
	}
}

// typing translates an rdf:type triple: a declaration, a characteristic, an axiom of several members, or a class assertion.
func (m *Mapper) typing(t rdf.Triple, marks format.Marks) {
	switch w := m.word(t.O); w {
	case 0:
		if m.isReserved(t.O) {
			m.addUnknown(t, t.O, marks)
		} else if !m.onlyAnnotated(t.S) {
			m.add(dl.ClassAssertion{Concept: m.Concept(t.O), Individual: m.individual(t.S)}, marks)
		}
	case functional, characteristic:
		switch name := m.characteristicName(t.O); {
		case w == functional && m.propertyKind(t.S) == aDataProperty:
			m.add(format.FunctionalData(m.dataProperty(t.S)), marks)
		case m.is(t.S, aDataProperty) || m.propertyKind(t.S) == aDataProperty:
			m.add(dl.ForeignAxiom{Construct: name + "DataProperty", Premise: format.DataSome(m.dataProperty(t.S), format.AnyValue)}, marks)
		default:
			m.add(format.Characteristic(name, m.Role(t.S)), marks)
		}
	case allDisjointClasses, allDisjointProperties, allDifferent, negativeAssertion, rule:
		if axiom := m.nodeAxiom(w, t.S); axiom != nil {
			m.add(axiom, m.marks(t.S))
		}
	case description, axiomNode:
		if m.object(t.S, annotatedSource) == rdf.None {
			m.reified(t.S) // which reports a default without a source
		}
	default:
		if m.g.Kind(t.S) == rdf.IRI {
			m.declare(t.S, w)
		}
	}
}

func (m *Mapper) characteristicName(class rdf.Term) string {
	if m.word(class) == functional {
		return "Functional"
	}
	name := strings.TrimSuffix(dl.Name(m.g.Value(class)).Local(), "Property")
	return cmp.Or(characteristicNames[name], name)
}

// onlyAnnotated reports whether a node stands for an axiom, and is no individual as well.
func (m *Mapper) onlyAnnotated(t rdf.Term) bool { return m.is(t, anAxiom) && !m.is(t, anIndividual) }

func (m *Mapper) declare(subject rdf.Term, as word) {
	switch as {
	case class:
		if !m.isDatatype(subject) {
			m.b.DeclareClass(m.Term(subject))
		}
	case objectProperty, anyProperty:
		if kind := m.propertyKind(subject); kind == aRole || kind == 0 {
			m.Role(subject)
		}
	case namedIndividual:
		m.individual(subject)
	case dataProperty:
		m.Term(subject).DataProperty = true
		m.dataProperty(subject)
	case annotationProperty:
		m.Term(subject).AnnotationProperty = true
	case datatype:
		m.Term(subject).Datatype = true
	case deprecated:
		m.b.KB.Vocabulary.MarkObsolete(m.Term(subject).Name)
	}
}

// nodeAxiom returns the axiom that a node of the given type stands for, or nil if it says nothing.
func (m *Mapper) nodeAxiom(kind word, node rdf.Term) dl.Axiom {
	switch kind {
	case rule:
		return m.rule(node)
	case negativeAssertion:
		subject, property := m.object(node, sourceIndividual), m.object(node, assertionProperty)
		if value := m.object(node, targetValue); value != rdf.None {
			return m.dataAssertion(property, subject, value, true)
		}
		return dl.RoleAssertion{Role: m.Role(property), Subject: m.individual(subject), Object: m.individual(m.object(node, targetIndividual)), Negated: true}
	}
	switch items := m.list(m.object(node, members)); {
	case len(items) < 2 && !m.spoilt:
		return nil
	case kind == allDisjointClasses:
		return dl.Disjoint{Concepts: format.Map(items, m.Concept)}
	case kind == allDifferent:
		return dl.Different{Individuals: format.Map(items, m.individual)}
	case len(items) > 0 && m.propertyKind(items[0]) == aDataProperty:
		return format.DisjointData(format.Map(items, m.dataProperty))
	default:
		return dl.DisjointRoles{Roles: format.Map(items, m.Role)}
	}
}

// assertion translates a triple whose predicate is the ontology's own. Where
// that is not declared, a triple between two individuals is taken for a role
// assertion, and any other for an annotation.
func (m *Mapper) assertion(t rdf.Triple, marks format.Marks) {
	if m.onlyAnnotated(t.S) {
		m.isReserved(t.P)
		return
	}
	property, literal := dl.Name(m.g.Value(t.P)), m.g.Kind(t.O) == rdf.Literal
	if !m.is(t.S, aDescription) {
		m.b.CheckMisplaced(property, m.g.Value(t.O), m.g.Pos(m.at))
	}
	if literal && m.b.Annotates(property) && m.g.Kind(t.S) == rdf.IRI {
		if !m.is(t.S, aDescription) || m.is(t.S, anIndividual) {
			m.b.Annotate(dl.Name(m.g.Value(t.S)), property, m.g.Value(t.O), m.g.Language(t.O))
		}
		return
	}
	if m.isReserved(t.P) {
		m.addUnknown(t, t.P, marks)
		return
	}
	const schema = aClass | anyKindOfProperty | aProperty | aDatatype | anExpression | aDescription
	kind := m.propertyKind(t.P)
	certain := kind != 0 && !m.is(t.P, anAnnotationProperty|guessed)
	switch {
	case kind == anAnnotationProperty, !certain && m.is(t.S, schema):
	case !literal && kind != aDataProperty:
		m.add(dl.RoleAssertion{Role: m.Role(t.P), Subject: m.individual(t.S), Object: m.individual(t.O)}, marks)
	case certain || literal && kind == aDataProperty:
		m.add(m.dataAssertion(t.P, t.S, t.O, false), marks)
	case literal && m.is(t.P, guessed) && !isUsualAnnotation(string(property)):
		// The property's axioms are read as those of a role, so they miss this value.
		m.individual(t.S)
		m.add(dl.ForeignAxiom{Construct: "DataPropertyAssertion", NamedOnly: true}, marks)
	}
}

// isReserved reports whether a term belongs to a standard vocabulary. It
// warns once of one that the standard does not have, such as rdfs:subclassOf.
func (m *Mapper) isReserved(t rdf.Term) bool {
	if m.word(t) != 0 || m.g.Kind(t) != rdf.IRI {
		return m.word(t) != 0
	}
	namespace, local, ok := reserved(m.g.Value(t))
	if ok && namespace != swrl && !strings.HasPrefix(local, "_") && !m.is(t, warnedOf) {
		m.nodes[t].is |= warnedOf
		advice := format.DidYouMean(local, slices.Collect(maps.Keys(vocabulary[namespace])), "check its prefix")
		m.b.Warn(m.g.Pos(m.at), advice, "<%s> is not in its standard vocabulary, so its triples are ignored", m.g.Value(t))
	}
	return ok
}
