package manchester

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// key parses the properties of a key. The specification puts spaces between them, and the OWL API commas.
func (p *parser) key(class dl.Concept) dl.Axiom {
	var roles []dl.Role
	var properties []dl.Name
	for more := true; more; more = p.Accept(',') || p.atName() {
		switch {
		case p.atInverse() || p.peekName().Is(dl.KindRole):
			roles = append(roles, p.role())
		case p.peekName().IsDataProperty():
			properties = append(properties, p.dataProperty())
		default:
			p.name() // of unknown kind, so the premise does without it
		}
	}
	return format.Key(class, roles, properties)
}

// rule parses a SWRL rule, which the OWL API adds to the syntax. Tools spell rules in several
// ways, so it passes over what it cannot read. The head is read only to declare the names in it.
func (p *parser) rule() dl.Axiom {
	var body, head format.RuleBody
	p.atoms(&body)
	if p.acceptArrow() {
		p.atoms(&head)
	}
	for !p.atSectionEnd() {
		p.skipGroup()
	}
	return body.Rule()
}

func (p *parser) acceptArrow() bool {
	p.Peek()
	for _, arrow := range []string{"->", "→"} {
		if strings.HasPrefix(p.Source.Text[p.Offset:], arrow) {
			p.Offset += len(arrow)
			return true
		}
	}
	return false
}

func (p *parser) atoms(atoms *format.RuleBody) {
	for more := p.Err == nil; more; more = p.Accept(',') || p.Accept('^') {
		start := p.Offset
		p.atom(atoms)
		if p.Err != nil {
			p.Offset, p.Err = start, nil
			return
		}
	}
}

// atom parses one atom. Only declarations tell a class or a property from a built-in.
func (p *parser) atom(atoms *format.RuleBody) {
	switch word := p.peekWord(); {
	case word == "-":
		p.Unexpected("an atom", "")
	case strings.EqualFold(word, "SameAs") || strings.EqualFold(word, "DifferentFrom"):
		p.Word()
		p.arguments(2)
	case p.atInverse() || p.peekName().Is(dl.KindRole):
		role, arguments := p.role(), p.arguments(2)
		if p.Err == nil {
			atoms.RoleAtom(role, arguments[0], arguments[1])
		}
	case p.peekName().IsDataProperty():
		property, arguments := p.dataProperty(), p.arguments(2)
		if p.Err == nil {
			atoms.DataAtom(property, arguments[0])
		}
	case p.peekName().Is(dl.KindClass) || p.Peek() == '(' && !p.atData(""):
		concept, arguments := p.primary(), p.arguments(1)
		if p.Err == nil {
			atoms.ClassAtom(concept, arguments[0])
		}
	default:
		p.skipGroup()
		if p.Peek() == '[' {
			p.skipGroup()
		}
		p.skipGroup()
	}
}

func (p *parser) arguments(count int) []dl.Name {
	p.Expect('(')
	arguments := listed(p, p.argument)
	if len(arguments) != count {
		p.Unexpected("another number of arguments", "")
	}
	p.Expect(')')
	return arguments
}

// argument returns the name of a variable or individual, or "" for a literal.
func (p *parser) argument() dl.Name {
	switch {
	case p.atLiteral():
		p.value()
		return ""
	case !p.Accept('?'):
		return p.individual()
	case p.Peek() == '<':
		return dl.Name("?" + p.IRI())
	}
	return dl.Name("?" + p.Word())
}
