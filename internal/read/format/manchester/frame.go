package manchester

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// A section parses one item of the list after a keyword, and returns its axioms.
type section func() []dl.Axiom

func one(axiom dl.Axiom) []dl.Axiom { return []dl.Axiom{axiom} }

func (p *parser) frame() {
	if !frames[p.peekKeyword()] {
		p.unexpectedKeyword("a frame such as Class:")
		return
	}
	start := p.Offset
	keyword := p.keyword()
	if inHeader(keyword) {
		p.lateHeader(keyword, start)
		return
	}
	if item := p.standalone(keyword); item != nil {
		p.item(item)
		return
	}
	p.annotations(nil) // those of the declaration
	subject, sections := p.subject(keyword)
	for p.Peek(); !p.AtEnd() && !frames[p.peekKeyword()]; p.Peek() {
		if p.peekKeyword() == "annotations" {
			p.annotations(subject)
			continue
		}
		item := sections(p.peekKeyword())
		if item == nil {
			p.unexpectedKeyword("a section of this " + keywords[keyword] + " frame")
			return
		}
		p.keyword()
		for more := true; more && !p.atEmptySection(); more = p.Accept(',') {
			p.item(item)
		}
	}
}

func (p *parser) atEmptySection() bool {
	return p.atSectionEnd() && !p.AtEnd() && p.peekKeyword() != "annotations"
}

// item parses the annotations of an axiom, and the axiom.
func (p *parser) item(parse section) {
	p.marks = p.annotations(nil)
	p.Peek()
	at := p.lines.At(p.Offset)
	for _, axiom := range parse() {
		if p.Err == nil && !p.isMirror(axiom) {
			p.b.Add(axiom, at, p.marks)
		}
	}
}

// A pair is a symmetric axiom about two names.
type pair struct {
	relation      string
	first, second any // classes, roles or individuals
	marks         format.Marks
}

// isMirror reports whether an axiom has been read the other way round. Tools write a symmetric axiom in the frames of both its names.
func (p *parser) isMirror(axiom dl.Axiom) bool {
	var key pair
	switch a := axiom.(type) {
	case dl.Equivalent:
		key = pairOf("equivalent", a.Concepts)
	case dl.Disjoint:
		key = pairOf("disjoint", a.Concepts)
	case dl.EquivalentRoles:
		key = pairOf("equivalent", a.Roles)
	case dl.DisjointRoles:
		key = pairOf("disjoint", a.Roles)
	case dl.InverseRoles:
		key = pair{relation: "inverse", first: a.First, second: a.Second}
	case dl.Same:
		key = pairOf("equivalent", a.Individuals)
	case dl.Different:
		key = pairOf("disjoint", a.Individuals)
	}
	key.marks = p.marks
	return isNamed(key.first) && isNamed(key.second) && p.hasMirror(key)
}

// hasMirror notes a pair, and reports whether it has been noted the other way round.
func (p *parser) hasMirror(key pair) bool {
	mirror := p.pairs[pair{key.relation, key.second, key.first, key.marks}]
	p.pairs[key] = true
	return mirror
}

func pairOf[T any](relation string, operands []T) pair {
	if len(operands) != 2 {
		return pair{}
	}
	return pair{relation: relation, first: operands[0], second: operands[1]}
}

func isNamed(operand any) bool {
	switch operand.(type) {
	case dl.Class, dl.Role, dl.Name:
		return true
	}
	return false
}

// annotations parses a list of annotations, if one is next. They are about subject or, if that is nil, about what follows.
func (p *parser) annotations(subject *format.Term) (marks format.Marks) {
	if p.peekKeyword() != "annotations" {
		return marks
	}
	p.keyword()
	p.enter()
	defer p.leave()
	for more := true; more && !p.atEmptySection(); more = p.Accept(',') {
		nested := p.annotations(nil)
		property, at := p.name().Name, p.lines.At(p.Offset)
		text, language, object := p.value()
		if marks.Note(property, text); subject == nil {
			continue
		}
		p.b.CheckMisplaced(property, text, at)
		if axiom := p.b.Typically(property, subject, object); axiom != nil {
			nested.Defeasible = true
			p.b.Add(axiom, at, nested)
		} else if object == nil {
			p.b.Annotate(subject.Name, property, text, language)
		}
	}
	return marks
}

// value parses a literal or a name, whose text is its IRI.
func (p *parser) value() (text, language string, object *format.Term) {
	switch word := p.peekWord(); {
	case p.AtQuote():
		text, language = p.Literal()
		return text, language, nil
	case p.atLiteral() || strings.EqualFold(word, "true") || strings.EqualFold(word, "false"):
		return p.Word(), "", nil
	}
	object = p.name()
	return string(object.Name), "", object
}

// subject parses what a frame is about. It returns its name, if it has one, and the sections that it may have.
func (p *parser) subject(frame string) (*format.Term, func(keyword string) section) {
	switch frame {
	case "class":
		class := p.description()
		var name *format.Term
		if named, ok := class.(dl.Class); ok {
			name = p.b.Term(string(named.Name))
		}
		return name, func(keyword string) section { return p.classSection(keyword, class) }
	case "objectproperty":
		role := p.role()
		return p.b.Term(string(role.Name)), func(keyword string) section { return p.roleSection(keyword, role) }
	case "individual":
		name := p.name()
		if !strings.HasPrefix(string(name.Name), "_:") { // an anonymous one may only carry annotations
			p.b.Individual(name)
		}
		return name, func(keyword string) section { return p.individualSection(keyword, p.b.Individual(name)) }
	case "dataproperty":
		property := p.dataProperty()
		return p.b.Term(string(property)), func(keyword string) section { return p.dataSection(keyword, property) }
	case "datatype":
		name := p.name()
		return name, func(keyword string) section { return p.datatypeSection(keyword, name) }
	}
	return p.name(), p.annotationPropertySection
}

func (p *parser) datatypeSection(keyword string, datatype *format.Term) section {
	if keyword != "equivalentto" {
		return nil
	}
	return func() []dl.Axiom { return p.definition(datatype) }
}

// annotationPropertySection returns a section that passes over one item, since none is logical.
func (p *parser) annotationPropertySection(keyword string) section {
	if keyword != "domain" && keyword != "range" && keyword != "subpropertyof" {
		return nil
	}
	return func() []dl.Axiom {
		for p.skipGroup(); p.Peek() != ',' && !p.atSectionEnd(); {
			p.skipGroup()
		}
		return nil
	}
}

func (p *parser) classSection(keyword string, class dl.Concept) section {
	switch keyword {
	case "subclassof":
		return func() []dl.Axiom { return one(dl.SubClass{Sub: class, Super: p.description()}) }
	case "superclassof":
		return func() []dl.Axiom { return one(dl.SubClass{Sub: p.description(), Super: class}) }
	case "equivalentto":
		return func() []dl.Axiom { return one(dl.Equivalent{Concepts: []dl.Concept{class, p.description()}}) }
	case "disjointwith":
		return func() []dl.Axiom { return one(dl.Disjoint{Concepts: []dl.Concept{class, p.description()}}) }
	case "disjointunionof":
		return func() []dl.Axiom { return format.DisjointUnion(class, listed(p, p.description)) }
	case "individuals":
		p.warn(p.Offset, "give each individual a frame with Types:", "Individuals: is not part of Manchester syntax, and is read as the OWL API reads it")
		return func() []dl.Axiom { return one(dl.ClassAssertion{Concept: class, Individual: p.individual()}) }
	case "haskey":
		return func() []dl.Axiom { return one(p.key(class)) }
	}
	return nil
}

func (p *parser) roleSection(keyword string, role dl.Role) section {
	switch keyword {
	case "domain":
		return func() []dl.Axiom { return one(dl.Domain{Role: role, Concept: p.description()}) }
	case "range":
		return func() []dl.Axiom { return one(dl.Range{Role: role, Concept: p.description()}) }
	case "subpropertyof":
		return func() []dl.Axiom { return one(dl.SubRole{Chain: []dl.Role{role}, Super: p.role()}) }
	case "superpropertyof":
		return func() []dl.Axiom { return one(dl.SubRole{Chain: []dl.Role{p.role()}, Super: role}) }
	case "subpropertychain":
		return func() []dl.Axiom { return one(dl.SubRole{Chain: separated(p, p.role, "o"), Super: role}) }
	case "equivalentto":
		return func() []dl.Axiom { return one(dl.EquivalentRoles{Roles: []dl.Role{role, p.role()}}) }
	case "disjointwith":
		return func() []dl.Axiom { return one(dl.DisjointRoles{Roles: []dl.Role{role, p.role()}}) }
	case "inverseof":
		return func() []dl.Axiom { return one(dl.InverseRoles{First: role, Second: p.role()}) }
	case "characteristics":
		return func() []dl.Axiom { return one(p.characteristic(role)) }
	}
	return nil
}

func (p *parser) characteristic(role dl.Role) dl.Axiom {
	words := []string{"Functional", "InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive"}
	for _, word := range words {
		if p.acceptWord(word) {
			return format.Characteristic(word, role)
		}
	}
	if word := p.peekWord(); strings.EqualFold(word, "Antisymmetric") {
		p.warn(p.Offset, "write Asymmetric", "%s is older than OWL 2, and is read as Asymmetric", word)
		p.Word()
		return format.Characteristic("Asymmetric", role)
	}
	p.Unexpected("a characteristic such as Transitive", format.DidYouMean(p.peekWord(), words, ""))
	return nil
}

func (p *parser) individualSection(keyword string, individual dl.Name) section {
	switch keyword {
	case "types":
		return func() []dl.Axiom { return one(dl.ClassAssertion{Concept: p.description(), Individual: individual}) }
	case "sameas":
		return func() []dl.Axiom { return one(dl.Same{Individuals: []dl.Name{individual, p.individual()}}) }
	case "differentfrom":
		return func() []dl.Axiom { return one(dl.Different{Individuals: []dl.Name{individual, p.individual()}}) }
	case "facts":
		return func() []dl.Axiom { return one(p.fact(individual)) }
	}
	return nil
}

func (p *parser) fact(subject dl.Name) dl.Axiom {
	negated := p.acceptOperator("not")
	if p.atInverse() {
		return dl.RoleAssertion{Role: p.role(), Subject: subject, Object: p.individual(), Negated: negated}
	}
	property := p.name()
	if !property.IsDataProperty() && (!p.atLiteral() || p.atNumberedIndividual(property)) {
		return dl.RoleAssertion{Role: p.b.Role(property), Subject: subject, Object: p.individual(), Negated: negated}
	}
	return format.DataAssertion(p.b.DataProperty(property), subject, p.literal(), negated)
}

// standalone returns the section of a frame that is one axiom, or nil for a frame that is about an entity.
func (p *parser) standalone(keyword string) section {
	switch keyword {
	case "equivalentclasses":
		return func() []dl.Axiom { return one(dl.Equivalent{Concepts: listed(p, p.description)}) }
	case "disjointclasses":
		return func() []dl.Axiom { return one(dl.Disjoint{Concepts: listed(p, p.description)}) }
	case "sameindividual":
		return func() []dl.Axiom { return one(dl.Same{Individuals: listed(p, p.individual)}) }
	case "differentindividuals":
		return func() []dl.Axiom { return one(dl.Different{Individuals: listed(p, p.individual)}) }
	case "equivalentproperties", "disjointproperties":
		return func() []dl.Axiom { return p.properties(strings.TrimSuffix(keywords[keyword], "Properties")) }
	case "rule":
		return func() []dl.Axiom { return one(p.rule()) }
	}
	return nil
}

// properties parses a list of properties that are Equivalent or Disjoint.
func (p *parser) properties(relation string) []dl.Axiom {
	switch data := p.peekName().IsDataProperty(); {
	case data && relation == "Disjoint":
		return one(format.DisjointData(listed(p, p.dataProperty)))
	case data:
		return format.EquivalentData(listed(p, p.dataProperty))
	case relation == "Disjoint":
		return one(dl.DisjointRoles{Roles: listed(p, p.role)})
	}
	return one(dl.EquivalentRoles{Roles: listed(p, p.role)})
}
