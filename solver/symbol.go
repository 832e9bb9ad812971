package solver

// #include "bridge.h"
import "C"

import (
	"errors"
	"fmt"
	"math"
	"unsafe"

	"github.com/multipref/multipref/asp"
)

func toSymbol(term asp.Term) (C.mp_symbol, error) {
	if n, ok := term.Int(); ok {
		if n < math.MinInt32 || n > math.MaxInt32 {
			return 0, fmt.Errorf("clingo: %d does not fit in 32 bits", n)
		}
		return C.mp_number(C.int(n)), nil
	}
	var strings cStrings
	defer strings.free()
	var symbol C.mp_symbol
	if term.IsString() {
		err := check(C.mp_string(strings.add(term.Name()), &symbol))
		return symbol, err
	}
	args, err := toSymbols(term.Args())
	if err == nil {
		err = check(C.mp_function(strings.add(term.Name()), unsafe.SliceData(args), C.size_t(len(args)), &symbol))
	}
	return symbol, err
}

func toSymbols(terms []asp.Term) ([]C.mp_symbol, error) { return convert(terms, toSymbol) }

// toTerm names a classically negated atom with its minus sign.
func toTerm(symbol C.mp_symbol) (asp.Term, error) {
	var parts C.mp_parts
	if err := check(C.mp_split(symbol, &parts)); err != nil {
		return asp.Term{}, err
	}
	switch name := C.GoString(parts.text); parts.kind {
	case C.MP_NUMBER:
		return asp.Number(int(parts.number)), nil
	case C.MP_STRING:
		return asp.String(name), nil
	case C.MP_FUNCTION:
		if parts.negative {
			name = "-" + name
		}
		args, err := toTerms(unsafe.Slice(parts.args, parts.arity))
		return asp.Function(name, args...), err
	}
	return asp.Term{}, errors.New("clingo: #inf and #sup cannot be read")
}

func toTerms(symbols []C.mp_symbol) ([]asp.Term, error) { return convert(symbols, toTerm) }

func convert[From, To any](items []From, one func(From) (To, error)) (converted []To, err error) {
	if len(items) > 0 {
		converted = make([]To, len(items))
	}
	for i, item := range items {
		if converted[i], err = one(item); err != nil {
			return nil, err
		}
	}
	return converted, nil
}
