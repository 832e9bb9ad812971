package dl

import (
	"slices"
	"strings"
)

// DeclareDataProperties declares the names that statements from a [Parser] show
// to be data properties, and reports whether any is new. If so, parse the
// statements again before [Vocabulary.Adopt]: the 4 of "doors value 4" is a
// value only where doors is known as a data property, and else an individual.
func (v *Vocabulary) DeclareDataProperties(statements []*Statement) (found bool) {
	declare := func(name Name) bool {
		isNew := v.Kinds(name)&KindDataProperty == 0 && (name.own() || v.Kinds(name) == 0)
		if isNew {
			v.Declare(name, KindDataProperty)
			found = true
		}
		return isNew
	}
	bounds := false
	for _, s := range statements {
		eachConcept(s.Axiom, func(concept Concept) {
			switch c := concept.(type) {
			case DataRestriction:
				declare(c.Property)
			case AtMost:
				bounds = true
			}
		})
	}
	if bounds && v.kinds&KindContext == 0 {
		for _, name := range v.boundedByValues(statements) {
			declare(name)
		}
	}
	// What a data property includes, or is included in, is one too.
	for spreading := v.kinds&KindDataProperty != 0; spreading; {
		spreading = false
		for _, s := range statements {
			names := comparedNames(s.Axiom)
			if slices.ContainsFunc(names, func(name Name) bool { return v.Kinds(name) == KindDataProperty }) {
				for _, name := range names {
					spreading = declare(name) || spreading
				}
			}
		}
	}
	return found
}

// comparedNames returns the names of an axiom that is written like an inclusion, equivalence or disjointness of properties.
func comparedNames(axiom Axiom) (names []Name) {
	if mayBeAboutRoles(axiom) {
		axiom = roleReading(axiom)
	}
	var roles []Role
	switch a := axiom.(type) {
	case SubDataProperty:
		return []Name{a.Sub, a.Super}
	case SubRole:
		if len(a.Chain) == 1 {
			roles = []Role{a.Chain[0], a.Super}
		}
	case EquivalentRoles:
		roles = a.Roles
	case DisjointRoles:
		roles = a.Roles
	}
	for _, role := range roles {
		names = append(names, role.Name)
	}
	return names
}

// boundedByValues returns the properties that have an upper bound, and whose fillers are all written like values and
// are nothing else. Read as individuals, 2 and 4 might be the same, and a car with "doors max 1" could have both.
func (v *Vocabulary) boundedByValues(statements []*Statement) (properties []Name) {
	// unexplained counts the uses of each name that a data property or a value could not have.
	unexplained, values := map[Name]int{}, map[Name][]Name{}
	var bounded []Name
	for _, s := range statements {
		WalkAxiom(s.Axiom, func(name Name, _ Kind) { unexplained[name]++ })
		note := func(role Role, filler Concept) {
			if names, ok := asValues(filler, s.Text); ok && role.Named() {
				unexplained[role.Name]--
				values[role.Name] = append(values[role.Name], names...)
				for _, name := range names {
					unexplained[name]--
				}
			}
		}
		switch a := s.Axiom.(type) {
		case RoleAssertion:
			// In next(1, 2), numbers name individuals.
			if _, numbered := bareLiteral(a.Subject.Local()); !numbered {
				note(a.Role, Nominal{Individual: a.Object})
			}
		case Domain:
			note(a.Role, Top{})
		case Range:
			note(a.Role, a.Concept)
		}
		eachConcept(s.Axiom, func(concept Concept) {
			switch c := concept.(type) {
			case Some:
				note(c.Role, c.Filler)
			case Only:
				note(c.Role, c.Filler)
			case AtLeast:
				note(c.Role, c.Filler)
			case AtMost:
				note(c.Role, c.Filler)
				bounded = append(bounded, c.Role.Name)
			}
		})
	}
	isMore := func(name Name) bool { return unexplained[name] > 0 || v.Kinds(name) != 0 }
	for _, name := range bounded {
		if len(values[name]) > 0 && !isMore(name) && !slices.ContainsFunc(values[name], isMore) {
			properties = append(properties, name)
		}
		delete(values, name)
	}
	return properties
}

// asValues reports whether a concept is written, in a text, just as a data range would be, and returns the names in it.
func asValues(concept Concept, text string) (names []Name, ok bool) {
	switch c := concept.(type) {
	case Top:
		return nil, true
	case Class:
		return []Name{c.Name}, c.Name.own() && standardDatatypes[c.Name.Local()] != ""
	case Nominal:
		local := c.Individual.Local()
		_, isBare := bareLiteral(local)
		return []Name{c.Individual}, c.Individual.own() && (isBare || strings.Contains(text, `"`+local+`"`))
	case Or:
		for _, operand := range c.Operands {
			more, ok := asValues(operand, text)
			if !ok {
				return nil, false
			}
			names = append(names, more...)
		}
		return names, true
	}
	return nil, false
}
