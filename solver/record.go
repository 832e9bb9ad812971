package solver

// #include "bridge.h"
import "C"

import "unsafe"

// A GroundRule is Head :- Body, or a constraint if Head is 0.
type GroundRule struct {
	Head Literal
	Body []Literal
}

// Record has the control keep the normal rules and constraints that Ground makes from now on.
// Choices, disjunctions and aggregates are not kept.
func (c *Control) Record() {
	if c.c != nil {
		var length C.size_t
		C.mp_record(c.c, true, &length)
	}
}

// Recorded ends the recording, and returns the rules. An atom for which Lookup has been called has the literal that it returned.
func (c *Control) Recorded() (rules []GroundRule) {
	if c.c == nil {
		return nil
	}
	known := make(map[C.int32_t]Literal, len(c.atoms))
	for literal, atom := range c.atoms {
		known[atom] = Literal(literal)
	}
	known[0] = 0
	literalOf := func(native C.int32_t) Literal {
		atom := max(native, -native)
		literal, ok := known[atom]
		if !ok {
			literal = c.NewAtom()
			c.atoms[literal], known[atom] = atom, literal
		}
		if native < 0 {
			return -literal
		}
		return literal
	}
	var length C.size_t
	start := C.mp_record(c.c, false, &length)
	for code := unsafe.Slice(start, length); len(code) > 0; code = code[2+code[1]:] {
		rule := GroundRule{Head: literalOf(code[0]), Body: make([]Literal, code[1])}
		for i := range rule.Body {
			rule.Body[i] = literalOf(code[2+i])
		}
		rules = append(rules, rule)
	}
	return rules
}
