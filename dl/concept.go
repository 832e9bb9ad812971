package dl

// A Concept describes a set of elements.
type Concept interface {
	// Position is where the node was written. It is zero for nodes that were
	// built by a program, and for most nodes read from OWL, whose
	// [Statement] has the position.
	Position() Pos
	concept()
}

type (
	// Class is a named concept.
	Class struct {
		Pos
		Name Name
	}

	// Top is ⊤, the concept of everything.
	Top struct{ Pos }

	// Bottom is ⊥, the empty concept.
	Bottom struct{ Pos }

	// And is C ⊓ D ⊓ ….
	And struct {
		Pos
		Operands []Concept
	}

	// Or is C ⊔ D ⊔ ….
	Or struct {
		Pos
		Operands []Concept
	}

	// Not is ¬C.
	Not struct {
		Pos
		Of Concept
	}

	// Some is ∃r.C.
	Some struct {
		Pos
		Role   Role
		Filler Concept
	}

	// Only is ∀r.C.
	Only struct {
		Pos
		Role   Role
		Filler Concept
	}

	// AtMost is ≤n r.C.
	AtMost struct {
		Pos
		N      int
		Role   Role
		Filler Concept
	}

	// AtLeast is ≥n r.C.
	AtLeast struct {
		Pos
		N      int
		Role   Role
		Filler Concept
	}

	// Self is ∃r.Self.
	Self struct {
		Pos
		Role Role
	}

	// Nominal is {a}. A longer enumeration is an [Or] of nominals.
	Nominal struct {
		Pos
		Individual Name
	}

	// Typical is T(C), the most typical elements of C.
	Typical struct {
		Pos
		Of Concept
	}

	// Eval is eval(C, In): the elements that are Cs in some context of the class In.
	Eval struct {
		Pos
		Of Concept
		In Concept
	}

	// ForeignConcept stands for an OWL construct that this model cannot
	// express, so that the rest of its axiom can still be used.
	ForeignConcept struct {
		Pos
		// Construct is its name in OWL's functional syntax, such as "DataSomeValuesFrom".
		Construct string
	}
)

// A Role describes a binary relation.
type Role struct {
	Name    Name
	Inverse bool
	// In, unless nil, makes the role eval(r, In).
	In Concept
}

// Named reports whether r is a role name, neither inverted nor evaluated elsewhere.
func (r Role) Named() bool { return !r.Inverse && r.In == nil }

func (Class) concept()          {}
func (Top) concept()            {}
func (Bottom) concept()         {}
func (And) concept()            {}
func (Or) concept()             {}
func (Not) concept()            {}
func (Some) concept()           {}
func (Only) concept()           {}
func (AtMost) concept()         {}
func (AtLeast) concept()        {}
func (Self) concept()           {}
func (Nominal) concept()        {}
func (Typical) concept()        {}
func (Eval) concept()           {}
func (ForeignConcept) concept() {}
