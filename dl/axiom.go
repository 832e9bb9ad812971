package dl

// An Axiom is a sentence about concepts, roles or individuals.
//
// OWL's role characteristics have no nodes of their own: transitivity is a
// [SubRole] chain, symmetry is Inv(r, r), asymmetry Dis(r, r⁻), reflexivity
// ⊤ ⊑ ∃r.Self and functionality ⊤ ⊑ ≤1 r.⊤.
type Axiom interface{ axiom() }

type (
	// SubClass is C ⊑ D.
	SubClass struct{ Sub, Super Concept }

	// Equivalent is C ≡ D ≡ ….
	Equivalent struct{ Concepts []Concept }

	// Disjoint says that no two of its concepts share an element.
	Disjoint struct{ Concepts []Concept }

	// SubRole is r ⊑ s, or r ∘ s ∘ … ⊑ t when the chain is longer than one.
	SubRole struct {
		Chain []Role
		Super Role
	}

	// RoleConjunction is r ⊓ s ⊓ … ⊑ t.
	RoleConjunction struct {
		Roles []Role
		Super Role
	}

	// EquivalentRoles is r ≡ s ≡ ….
	EquivalentRoles struct{ Roles []Role }

	// DisjointRoles is Dis(r, s, …).
	DisjointRoles struct{ Roles []Role }

	// InverseRoles is Inv(r, s).
	InverseRoles struct{ First, Second Role }

	// Irreflexive is Irr(r).
	Irreflexive struct{ Role Role }

	// Domain is r Domain C.
	Domain struct {
		Role    Role
		Concept Concept
	}

	// Range is r Range C.
	Range struct {
		Role    Role
		Concept Concept
	}

	// ProductInRole is C × D ⊑ r.
	ProductInRole struct {
		From, To Concept
		Role     Role
	}

	// RoleInProduct is r ⊑ C × D.
	RoleInProduct struct {
		Role     Role
		From, To Concept
	}

	// ClassAssertion is C(a).
	ClassAssertion struct {
		Concept    Concept
		Individual Name
	}

	// RoleAssertion is r(a, b), or ¬r(a, b).
	RoleAssertion struct {
		Role            Role
		Subject, Object Name
		Negated         bool
	}

	// Same is a = b = ….
	Same struct{ Individuals []Name }

	// Different says that no two of its individuals are equal.
	Different struct{ Individuals []Name }

	// ForeignAxiom stands for a logical OWL axiom that this model cannot
	// express, so that it is counted instead of being dropped in silence.
	ForeignAxiom struct {
		// Construct is its name in OWL's functional syntax, such as "HasKey".
		Construct string
		// Premise, unless nil, is a concept without whose instances the axiom says nothing.
		Premise Concept
		// NamedOnly is set if it speaks of named individuals alone, as keys and rules do. One of those must then be in the premise.
		NamedOnly bool
	}
)

func (SubClass) axiom()        {}
func (Equivalent) axiom()      {}
func (Disjoint) axiom()        {}
func (SubRole) axiom()         {}
func (RoleConjunction) axiom() {}
func (EquivalentRoles) axiom() {}
func (DisjointRoles) axiom()   {}
func (InverseRoles) axiom()    {}
func (Irreflexive) axiom()     {}
func (Domain) axiom()          {}
func (Range) axiom()           {}
func (ProductInRole) axiom()   {}
func (RoleInProduct) axiom()   {}
func (ClassAssertion) axiom()  {}
func (RoleAssertion) axiom()   {}
func (Same) axiom()            {}
func (Different) axiom()       {}
func (ForeignAxiom) axiom()    {}
