package dl

// WalkAxiom calls visit for each use of a name in an axiom, from left to right.
func WalkAxiom(axiom Axiom, visit func(Name, Kind)) {
	w := walker(visit)
	switch a := axiom.(type) {
	case SubClass:
		w.concepts(a.Sub, a.Super)
	case Equivalent:
		w.concepts(a.Concepts...)
	case Disjoint:
		w.concepts(a.Concepts...)
	case SubRole:
		w.roles(a.Chain...)
		w.roles(a.Super)
	case RoleConjunction:
		w.roles(a.Roles...)
		w.roles(a.Super)
	case EquivalentRoles:
		w.roles(a.Roles...)
	case DisjointRoles:
		w.roles(a.Roles...)
	case InverseRoles:
		w.roles(a.First, a.Second)
	case Irreflexive:
		w.roles(a.Role)
	case Domain:
		w.restriction(a.Role, a.Concept)
	case Range:
		w.restriction(a.Role, a.Concept)
	case ProductInRole:
		w.concepts(a.From, a.To)
		w.roles(a.Role)
	case RoleInProduct:
		w.roles(a.Role)
		w.concepts(a.From, a.To)
	case ClassAssertion:
		w.concepts(a.Concept)
		w.individuals(a.Individual)
	case RoleAssertion:
		w.roles(a.Role)
		w.individuals(a.Subject, a.Object)
	case Same:
		w.individuals(a.Individuals...)
	case Different:
		w.individuals(a.Individuals...)
	case SubDataProperty:
		w(a.Sub, KindDataProperty)
		w(a.Super, KindDataProperty)
	case ForeignAxiom:
		w.concepts(a.Premise)
	}
}

// WalkConcept calls visit for each use of a name in a concept, from left to right.
func WalkConcept(concept Concept, visit func(Name, Kind)) { walker(visit).concepts(concept) }

type walker func(Name, Kind)

func (w walker) concepts(concepts ...Concept) {
	for _, concept := range concepts {
		switch c := concept.(type) {
		case Class:
			w(c.Name, KindClass)
		case And:
			w.concepts(c.Operands...)
		case Or:
			w.concepts(c.Operands...)
		case Not:
			w.concepts(c.Of)
		case Some:
			w.restriction(c.Role, c.Filler)
		case Only:
			w.restriction(c.Role, c.Filler)
		case AtMost:
			w.restriction(c.Role, c.Filler)
		case AtLeast:
			w.restriction(c.Role, c.Filler)
		case Self:
			w.roles(c.Role)
		case Nominal:
			w(c.Individual, KindIndividual)
		case Typical:
			w.concepts(c.Of)
		case Eval:
			w.concepts(c.Of, c.In)
		case DataRestriction:
			w(c.Property, KindDataProperty)
		}
	}
}

func (w walker) restriction(role Role, filler Concept) {
	w.roles(role)
	w.concepts(filler)
}

func (w walker) roles(roles ...Role) {
	for _, role := range roles {
		w(role.Name, KindRole)
		w.concepts(role.In)
	}
}

func (w walker) individuals(names ...Name) {
	for _, name := range names {
		w(name, KindIndividual)
	}
}

// eachConcept calls visit for each concept of an axiom, and for each that is part of one.
func eachConcept(axiom Axiom, visit func(Concept)) {
	switch a := axiom.(type) {
	case SubClass:
		eachPart(visit, a.Sub, a.Super)
	case Equivalent:
		eachPart(visit, a.Concepts...)
	case Disjoint:
		eachPart(visit, a.Concepts...)
	case Domain:
		eachPart(visit, a.Concept)
	case Range:
		eachPart(visit, a.Concept)
	case ProductInRole:
		eachPart(visit, a.From, a.To)
	case RoleInProduct:
		eachPart(visit, a.From, a.To)
	case ClassAssertion:
		eachPart(visit, a.Concept)
	}
}

func eachPart(visit func(Concept), concepts ...Concept) {
	for _, concept := range concepts {
		visit(concept)
		switch c := concept.(type) {
		case And:
			eachPart(visit, c.Operands...)
		case Or:
			eachPart(visit, c.Operands...)
		case Not:
			eachPart(visit, c.Of)
		case Some:
			eachPart(visit, c.Filler)
		case Only:
			eachPart(visit, c.Filler)
		case AtMost:
			eachPart(visit, c.Filler)
		case AtLeast:
			eachPart(visit, c.Filler)
		case Typical:
			eachPart(visit, c.Of)
		case Eval:
			eachPart(visit, c.Of)
		}
	}
}
