package dl

// A Statement is an axiom as it stands in a file.
type Statement struct {
	Axiom Axiom
	Pos   Pos
	// Text is the axiom as the user wrote it, if that was in this package's syntax.
	Text string
	// Rank orders the defaults of one concept; higher is more important.
	Rank int
	// Defeasible marks a default. The default T(C) ⊑ D is stored as the
	// defeasible C ⊑ D, without the T.
	Defeasible bool
	// Persistent marks a default of a context or module to which the contexts
	// after it may make exceptions. To any other, those within it may.
	Persistent bool
	// Imported marks a statement from an ontology format. Outside the logic of
	// a semantics it is skipped with a warning, where any other is an error.
	Imported bool
}

// A KB is a knowledge base. Once loaded it is only read, and may be shared.
type KB struct {
	Vocabulary *Vocabulary
	// Statements are in file order. In a CKR they are the global knowledge.
	Statements []*Statement

	// Meta holds a CKR's axioms about its contexts and modules.
	Meta     []*Statement
	Contexts []Context
	Modules  []Module
}

// A Context is a local context of a CKR.
type Context struct {
	Name Name
	Pos  Pos
	// Classes and Modules are those stated for it. The meta-knowledge may imply more.
	Classes []Class
	Modules []Class
	// Statements are its own axioms and defaults.
	Statements []*Statement
	// Within and After name the contexts that it lies directly below, by coverage and by time.
	Within []Class
	After  []Class
}

// A Module is a named set of axioms that contexts can share.
type Module struct {
	Name       Name
	Pos        Pos
	Statements []*Statement
}

// A Query asks whether an axiom is entailed. T(C) ⊑ D is a [SubClass] whose
// left side is a [Typical].
type Query struct {
	Axiom Axiom
	Pos   Pos
	// Context is the CKR context that it names first, if any.
	Context Name
	// Presumably is set for an assertion that is to be judged with the defaults applied to the named individuals.
	Presumably bool
}

// NewStatement makes the statement of an axiom. It is a default if defeasible
// is set or if the axiom has the form T(C) ⊑ D.
func NewStatement(axiom Axiom, pos Pos, defeasible bool) *Statement {
	if inclusion, ok := axiom.(SubClass); ok {
		if typical, ok := inclusion.Sub.(Typical); ok {
			axiom, defeasible = SubClass{Sub: typical.Of, Super: inclusion.Super}, true
		}
	}
	return &Statement{Axiom: axiom, Pos: pos, Defeasible: defeasible}
}
