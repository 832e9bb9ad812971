package owl

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// key translates HasKey, whose roles and data properties stand in two groups without a name.
func (t *Translator) key(args []Node) dl.Axiom {
	class := t.concept(args[0])
	if len(args) != 3 {
		return format.Key(class, nil, nil)
	}
	return format.Key(class, format.Map(args[1].Args, t.role), format.Map(args[2].Args, t.dataProperty))
}

// rule translates DLSafeRule. Its head is read only to declare the names in it.
func (t *Translator) rule(args []Node) dl.Axiom {
	var body, head format.RuleBody
	for _, part := range args {
		atoms := &head
		if strings.EqualFold(part.Construct, "Body") {
			atoms = &body
		}
		for _, atom := range part.Args {
			t.atom(atoms, strings.ToLower(atom.Construct), atom.Args)
		}
	}
	return body.Rule()
}

func (t *Translator) atom(atoms *format.RuleBody, construct string, args []Node) {
	switch {
	case construct == "classatom" && len(args) == 2:
		atoms.ClassAtom(t.concept(args[0]), t.argument(args[1]))
	case construct == "objectpropertyatom" && len(args) == 3:
		atoms.RoleAtom(t.role(args[0]), t.argument(args[1]), t.argument(args[2]))
	case construct == "datapropertyatom" && len(args) == 3:
		atoms.DataAtom(t.dataProperty(args[0]), t.argument(args[1]))
	case construct == "sameindividualatom" || construct == "differentindividualsatom":
		format.Map(args, t.argument)
	}
}

func (t *Translator) argument(n Node) dl.Name {
	if n.Term == nil && len(n.Args) == 1 {
		return "?" + t.term(n.Args[0], "a variable").Name
	}
	return t.individual(n)
}
