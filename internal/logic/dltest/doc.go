// Package dltest is for tests: random defeasible knowledge bases beyond EL, and
// three ways of reasoning about them that share no code with the real reasoners.
//
//   - [Theory] decides SRIQ with data values by type elimination (Pratt 1979), and
//     [Oracle] reads defaults over it by the definition of each semantics.
//   - [Konclude] asks that reasoner, which takes larger inputs and all of OWL.
//   - [HasModel] searches the models of a given size, whatever the axioms are.
package dltest

import "errors"

var (
	// ErrOutside is wrapped by the errors about a construct that a procedure does not decide.
	ErrOutside = errors.New("outside the logic of the oracle")
	// ErrTooLarge means that an input would take a procedure too long. Tests pass over such inputs.
	ErrTooLarge = errors.New("too large for the oracle")
)
