package normal

import "github.com/multipref/multipref/dl"

// An Operator is the kind of a [Goal].
type Operator uint8

// The operators.
const (
	Member  Operator = iota // is in the class Predicate
	Is                      // equals Individual
	Related                 // has the role Predicate to Individual
	Some                    // has the role Predicate to one who meets the operand
	All                     // meets every operand
	Any                     // meets an operand
	// Refuted is met when asserting all the operands would be inconsistent. They are of the first three kinds.
	Refuted
)

// A Goal is a concept that is asked of an individual.
type Goal struct {
	Operator   Operator
	Predicate  Predicate
	Individual Individual
	Operands   []*Goal
}

// Walk visits a goal and all its parts. Those that a refutation asserts are visited as supposed.
func (g *Goal) Walk(visit func(part *Goal, supposed bool)) {
	visit(g, false)
	for _, operand := range g.Operands {
		if g.Operator == Refuted {
			visit(operand, true)
		} else {
			operand.Walk(visit)
		}
	}
}

// maxCases bounds the cases into which a negated concept may split.
const maxCases = 4096

// An asker compiles one query. It leaves the program as it is.
type asker struct {
	*Program
	at           dl.Pos
	placeholders map[dl.Name]Individual
	// unknown numbers the predicates that the program lacks, from its last one on.
	unknown map[symbolKey]Predicate
	err     error
}

func (p *Program) asker(at dl.Pos) *asker {
	return &asker{Program: p, at: at, placeholders: map[dl.Name]Individual{}, unknown: map[symbolKey]Predicate{}}
}

// An Assertion is a goal that is asked of one individual.
type Assertion struct {
	Goal    *Goal
	Subject Individual
	// Unknown holds the names that the placeholders stand for. One that is not in use is anonymous.
	Unknown [Placeholders]dl.Name
}

// Assertion compiles a query.
func (p *Program) Assertion(query dl.Query) (Assertion, error) {
	a := p.asker(query.Pos)
	concept, name := asConcept(query.Axiom)
	if concept == nil {
		a.fail("a CKR answers only assertions", "ask C(a), ¬C(a), r(a, b), ¬r(a, b), a = b or a ≠ b")
		return Assertion{}, a.err
	}
	assertion := Assertion{Subject: a.individual(name), Goal: a.goal(concept), Unknown: [Placeholders]dl.Name{"_:x", "_:y"}}
	for name, placeholder := range a.placeholders {
		assertion.Unknown[placeholder] = name
	}
	return assertion, a.err
}

// Concept compiles a concept whose instances are asked for.
func (p *Program) Concept(concept dl.Concept, at dl.Pos) (*Goal, error) {
	a := p.asker(at)
	goal := a.goal(concept)
	return goal, a.err
}

// asConcept rewrites any assertion as C(a). It returns nil for other axioms.
func asConcept(axiom dl.Axiom) (dl.Concept, dl.Name) {
	switch a := axiom.(type) {
	case dl.ClassAssertion:
		return a.Concept, a.Individual
	case dl.SubClass:
		if nominal, ok := a.Sub.(dl.Nominal); ok {
			return a.Super, nominal.Individual
		}
	case dl.RoleAssertion:
		related := dl.Some{Role: a.Role, Filler: dl.Nominal{Individual: a.Object}}
		if a.Negated {
			return dl.Not{Of: related}, a.Subject
		}
		return related, a.Subject
	case dl.Same:
		if len(a.Individuals) == 2 {
			return dl.Nominal{Individual: a.Individuals[1]}, a.Individuals[0]
		}
	case dl.Different:
		if len(a.Individuals) == 2 {
			return dl.Not{Of: dl.Nominal{Individual: a.Individuals[1]}}, a.Individuals[0]
		}
	}
	return nil, ""
}

func (a *asker) fail(message, advice string) {
	if a.err == nil {
		a.err = dl.Diagnostic{Pos: a.at, Message: message, Advice: advice}
	}
}

func (a *asker) goal(concept dl.Concept) *Goal {
	switch c := plain(concept).(type) {
	case dl.And:
		return compound(All, c.Operands, a.goal)
	case dl.Not:
		all := &Goal{Operator: All}
		for _, facts := range a.cases(a.positive(c.Of)) {
			all.Operands = append(all.Operands, &Goal{Operator: Refuted, Operands: facts})
		}
		return all
	}
	return a.positive(concept)
}

func compound(operator Operator, concepts []dl.Concept, compile func(dl.Concept) *Goal) *Goal {
	goal := &Goal{Operator: operator}
	for _, concept := range concepts {
		goal.Operands = append(goal.Operands, compile(concept))
	}
	return goal
}

func (a *asker) positive(concept dl.Concept) *Goal {
	switch c := plain(concept).(type) {
	case dl.Top:
		return &Goal{Operator: All}
	case dl.Bottom:
		return &Goal{Operator: Any}
	case dl.Class:
		return &Goal{Operator: Member, Predicate: a.predicate(c.Name, Class)}
	case dl.Nominal:
		return &Goal{Operator: Is, Individual: a.individual(c.Individual)}
	case dl.And:
		return compound(All, c.Operands, a.positive)
	case dl.Or:
		return compound(Any, c.Operands, a.positive)
	case dl.Some:
		if value, ok := plain(c.Filler).(dl.Nominal); ok {
			return &Goal{Operator: Related, Predicate: a.role(c.Role), Individual: a.individual(value.Individual)}
		}
		return &Goal{Operator: Some, Predicate: a.role(c.Role), Operands: []*Goal{a.positive(c.Filler)}}
	case dl.Eval:
		a.fail("a query cannot use eval", "ask in the other context itself")
	default:
		a.fail("a CKR cannot be asked about this concept", "use names, nominals, ⊓, ⊔ and ∃, with ¬ only outermost")
	}
	return &Goal{Operator: Any}
}

// cases lists the sets of facts of which one must be asserted to meet a goal.
func (a *asker) cases(goal *Goal) (cases [][]*Goal) {
	switch goal.Operator {
	case Some:
		a.fail("a query cannot negate ∃r.C", "name the successor, as in ¬r(a, b)")
	case Any:
		for _, operand := range goal.Operands {
			cases = append(cases, a.cases(operand)...)
		}
	case All:
		cases = [][]*Goal{nil}
		for _, operand := range goal.Operands {
			cases = a.product(cases, a.cases(operand))
		}
	default:
		cases = [][]*Goal{{goal}}
	}
	return cases
}

func (a *asker) product(left, right [][]*Goal) (cases [][]*Goal) {
	if len(left)*len(right) > maxCases {
		a.fail("the negated concept has too many cases", "split the query")
		return nil
	}
	for _, l := range left {
		for _, r := range right {
			cases = append(cases, append(l[:len(l):len(l)], r...))
		}
	}
	return cases
}

func (a *asker) role(role dl.Role) Predicate {
	if construct := (checker{eval: "eval expressions"}).leftRole(role); construct != "" {
		a.fail("a query cannot use "+construct, "")
	}
	if role.Inverse {
		return -a.predicate(role.Name, Role)
	}
	return a.predicate(role.Name, Role)
}

func (a *asker) predicate(name dl.Name, kind Kind) Predicate {
	if p, ok := a.Predicate(name, kind); ok {
		return p
	}
	key := symbolKey{name, kind}
	if _, ok := a.unknown[key]; !ok {
		a.unknown[key] = Predicate(len(a.Symbols) + len(a.unknown))
	}
	return a.unknown[key]
}

func (a *asker) individual(name dl.Name) Individual {
	if i, ok := a.Individual(name); ok {
		return i
	}
	if _, ok := a.placeholders[name]; !ok {
		if len(a.placeholders) == Placeholders {
			a.fail("the query names more than two unknown individuals", "check their spelling")
			return 0
		}
		a.placeholders[name] = Individual(len(a.placeholders))
	}
	return a.placeholders[name]
}
