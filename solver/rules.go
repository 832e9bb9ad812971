package solver

// #include "bridge.h"
import "C"

import (
	"fmt"
	"unsafe"
)

// A Literal is an atom of one control, or, with a minus sign, its default negation.
//
// All the rules that derive an atom must be given between the same two calls of
// [Control.Solve]; later rules may only use it in their bodies. The methods that
// add rules collect them, and the next Solve reports any fault.
type Literal int32

// NewAtom returns a fresh atom, which is false unless a rule derives it.
func (c *Control) NewAtom() Literal {
	c.atoms = append(c.atoms, 0)
	return Literal(len(c.atoms) - 1)
}

// Rule adds head :- body.
func (c *Control) Rule(head Literal, body ...Literal) { c.collect(C.MP_RULE, 1, []Literal{head}, body) }

// Forbid adds the constraint :- body.
func (c *Control) Forbid(body ...Literal) { c.collect(C.MP_RULE, 0, nil, body) }

// Choice adds {head} :- body.
func (c *Control) Choice(head Literal, body ...Literal) {
	c.collect(C.MP_CHOICE, 1, []Literal{head}, body)
}

// AtLeast adds head :- bound {body}. A literal that is listed twice counts twice.
func (c *Control) AtLeast(head Literal, bound int, body ...Literal) {
	c.collect(C.MP_AT_LEAST, bound, []Literal{head}, body)
}

// Minimize asks for as few of the literals as possible. Higher priorities come first.
func (c *Control) Minimize(priority int, literals ...Literal) {
	c.collect(C.MP_MINIMIZE, priority, nil, literals)
}

// External leaves an atom open, for the assumptions of each Solve to fix.
func (c *Control) External(atom Literal) { c.collect(C.MP_EXTERNAL, 0, []Literal{atom}, nil) }

// Avoid has the search try to make an atom false, and decide atoms of higher
// levels first. It changes the order of the answer sets only, and needs the option "--heuristic=Domain".
func (c *Control) Avoid(atom Literal, level int16) {
	c.collect(C.MP_AVOID, int(level), []Literal{atom}, nil)
}

func (c *Control) collect(operation C.int32_t, argument int, head, body []Literal) {
	c.pending = append(c.pending, operation, C.int32_t(argument), C.int32_t(len(head)+len(body)))
	for _, literal := range head {
		if literal < 0 && c.misuse == nil {
			c.misuse = fmt.Errorf("clingo: the head %d is negated", literal)
		}
	}
	for _, literals := range [][]Literal{head, body} {
		for _, literal := range literals {
			if c.misuse == nil {
				c.misuse = c.validate(literal)
			}
			c.pending = append(c.pending, C.int32_t(literal))
		}
	}
}

func (c *Control) validate(literal Literal) error {
	if size := Literal(len(c.atoms)); literal == 0 || literal >= size || literal <= -size {
		return fmt.Errorf("clingo: %d is not a literal of this control", literal)
	}
	return nil
}

// load hands clingo the collected rules.
func (c *Control) load() error {
	if c.misuse != nil || len(c.pending) == 0 && c.loaded == len(c.atoms) {
		return c.misuse
	}
	c.misuse = check(C.mp_load(c.c, &c.atoms[0], C.size_t(len(c.atoms)), C.size_t(c.loaded),
		unsafe.SliceData(c.pending), C.size_t(len(c.pending))))
	c.loaded, c.pending = len(c.atoms), c.pending[:0]
	return c.misuse
}

func (c *Control) native(literal Literal) C.int32_t {
	if literal < 0 {
		return -c.atoms[-literal]
	}
	return c.atoms[literal]
}
