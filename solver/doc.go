// Package solver binds libclingo 5, the answer set solver. It is the only
// package that uses cgo.
//
// A [Control] is one multi-shot solving process. Give it rules as text with
// [Control.Add] and [Control.Ground], or, much faster, as ground rules over
// numbered atoms with [Control.NewAtom], [Control.Rule] and their kin. Then
// call [Control.Solve], add more, and solve again.
//
// The library is opened when first needed, so a program starts without it and
// pays for it only if it solves. MULTIPREF_LIBCLINGO names its file, if that is
// not on the system's library path.
//
// clingo never frees a symbol. A long-lived process should hand it small
// integers, not names.
package solver
