package el

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/datatype"
)

// Having a given value, or any value, needs no arithmetic. The data property becomes a role, and the value a successor
// in two classes that no knowledge base can mention: that of all values, and that of itself.

const anyValue dl.Name = "<value>"

// lower is [simplify], but also rewrites such a data restriction into an existential. The result is not for users' eyes.
func lower(concept dl.Concept) dl.Concept {
	concept = simplify(concept)
	restriction, ok := concept.(dl.DataRestriction)
	if !ok || restriction.AtMost || restriction.N != 1 || restriction.Property == datatype.TopProperty {
		return concept
	}
	some := dl.Some{Pos: restriction.Pos, Role: dl.Role{Name: restriction.Property}, Filler: dl.Class{Name: anyValue}}
	switch in := restriction.Range.(type) {
	case dl.Datatype:
		if in.Name == dl.RDFSLiteral && len(in.Facets) == 0 {
			return some
		}
	case dl.DataOneOf:
		if len(in.Values) != 1 {
			break
		}
		if value, known := datatype.Parse(in.Values[0]); known {
			some.Filler = dl.And{Operands: []dl.Concept{some.Filler, valueClass(value.Literal())}}
			return some
		}
	}
	return concept
}

func valueClass(l dl.Literal) dl.Class {
	return dl.Class{Name: anyValue + l.Datatype + dl.Name(" "+l.Language+" "+l.Text)}
}

// raise undoes lower.
func raise(some dl.Some) dl.Concept {
	var in dl.DataRange
	for _, part := range conjuncts(nil, some.Filler) {
		class, _ := part.(dl.Class)
		written, isValue := strings.CutPrefix(string(class.Name), string(anyValue))
		if fields := strings.SplitN(written, " ", 3); isValue && len(fields) == 3 {
			in = dl.DataOneOf{Values: []dl.Literal{{Datatype: dl.Name(fields[0]), Language: fields[1], Text: fields[2]}}}
		} else if isValue && in == nil {
			in = dl.Datatype{Name: dl.RDFSLiteral}
		}
	}
	if in == nil {
		return some
	}
	return dl.DataRestriction{Property: some.Role.Name, N: 1, Range: in}
}
