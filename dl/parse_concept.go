package dl

import (
	"strconv"
)

// The grammar of concepts, loosest first:
//
//	concept     = conjunction { ("⊔" | "or") conjunction }
//	conjunction = unary { ("⊓" | "and" | "that") unary }
//	unary       = ("¬" | "not") unary
//	            | ("∃" | "∀") role "." unary | "∃" role "." "Self" | ("≤" | "≥") number role [ "." unary ]
//	            | role ("some" | "only") unary | role "value" name | role "Self"
//	            | role ("max" | "min" | "exactly") number [ unary ]
//	            | "⊤" | "⊥" | "T(" concept ")" | "eval(" concept "," concept ")"
//	            | "{" name { "," name } "}" | "(" concept ")" | name
//	role        = name [ "⁻" ] | "inverse" role | "(" role ")" | "eval(" role "," concept ")"
//
// After a data property, a data range stands for the filler and a value for the name.

func (p *Parser) concept() Concept {
	first := p.conjunction()
	if !p.accept("⊔", "or") {
		return first
	}
	return Or{first.Position(), append([]Concept{first}, list(p, p.conjunction, "⊔", "or")...)}
}

func (p *Parser) conjunction() Concept {
	first := p.unary()
	if !p.acceptAnd() {
		return first
	}
	operands := []Concept{first, p.unary()}
	for p.acceptAnd() {
		operands = append(operands, p.unary())
	}
	return And{first.Position(), operands}
}

func (p *Parser) acceptAnd() bool { return p.accept("⊓", "and") || p.acceptWord("that") }

func (p *Parser) unary() Concept {
	at := p.at(p.peek())
	defer p.leave()
	switch {
	case !p.enter():
		return Top{at}
	case p.accept("¬", "not"):
		return Not{at, p.unary()}
	case p.accept("∃"):
		return p.some(at, p.dottedRole())
	case p.accept("∀"):
		return p.only(at, p.dottedRole())
	case p.accept("≤"):
		n, role := p.number(), p.role()
		_, atMost := p.counts(at, n, role, p.accept("."))
		return atMost
	case p.accept("≥"):
		n, role := p.number(), p.role()
		atLeast, _ := p.counts(at, n, role, p.accept("."))
		return atLeast
	case p.startsWordRestriction():
		return p.wordRestriction(at, p.role())
	}
	return p.primary(at)
}

func (p *Parser) primary(at Pos) Concept {
	switch {
	case p.accept("⊤", "Thing"):
		return Top{at}
	case p.accept("⊥", "Nothing"):
		return Bottom{at}
	case p.accept("("):
		inner := p.concept()
		p.expect(")")
		return inner
	case p.accept("{"):
		members := list(p, func() Concept { return Nominal{p.at(p.peek()), p.name()} }, ",")
		p.expect("}")
		if len(members) == 1 {
			return members[0]
		}
		return Or{at, members}
	case p.startsTypical():
		p.next += 2
		of := p.concept()
		p.expect(")")
		return Typical{at, of}
	case p.acceptCall("eval"):
		of := p.concept()
		return Eval{at, of, p.evalContexts()}
	case p.peek().isName() && !p.startsOperator():
		return NamedConcept(p.name(), at)
	}
	p.unexpected("a concept")
	return Top{at}
}

// startsOperator catches a missing operand, which would otherwise be read as a class called "and".
func (p *Parser) startsOperator() bool {
	return p.peek().isAny("and", "or", "SubClassOf", "EquivalentTo", "DisjointWith")
}

// startsTypical tells T(C) from an assertion about a class called t.
func (p *Parser) startsTypical() bool {
	if !p.peek().is("T") || !p.ahead(1).is("(") {
		return false
	}
	after := p.afterGroup(1)
	return p.peek().text == "T" || after.kind != tokenEnd
}

// acceptCall consumes a keyword with its opening parenthesis.
func (p *Parser) acceptCall(keyword string) bool {
	found := p.peek().is(keyword) && p.ahead(1).is("(")
	if found {
		p.next += 2
	}
	return found
}

func (p *Parser) evalContexts() Concept {
	p.expect(",")
	contexts := p.concept()
	p.expect(")")
	return contexts
}

// afterRole returns the token that would follow if a role started n tokens
// ahead, and whether that role would be an inverse.
func (p *Parser) afterRole(n int) (after *token, inverse bool) {
	switch first, second := p.ahead(n), p.ahead(n+1); {
	case first.is("(") && (second.is("inverse") || p.ahead(n+2).is("⁻")) && p.isInverseInParentheses(n):
		return p.afterGroup(n), true
	case !first.isName():
		return p.ahead(len(p.tokens)), false
	case second.is("⁻"):
		return p.ahead(n + 2), true
	case second.is("(") && (first.is("eval") || first.is("inverse")):
		after = p.afterGroup(n + 1)
		return after, first.is("inverse") && (n > 0 || after.kind != tokenEnd) || p.ahead(n+3).is("⁻")
	case first.is("inverse") && second.isName() && !second.isOperator():
		return p.ahead(n + 2), true
	default:
		return second, false
	}
}

// isInverseInParentheses reports whether (inverse r), (inverse (r)) or (r⁻) starts n tokens ahead, before a word.
func (p *Parser) isInverseInParentheses(n int) bool {
	closes := p.ahead(n+3).is(")") || p.ahead(n+2).is("(") && p.ahead(n+4).is(")") && p.ahead(n+5).is(")")
	return closes && p.afterGroup(n).isAny("some", "only", "value", "Self", "max", "min", "exactly")
}

func (p *Parser) startsWordRestriction() bool {
	after, _ := p.afterRole(0)
	return after.kind == tokenWord &&
		after.isAny("some", "only", "value", "Self", "max", "min", "exactly")
}

func (p *Parser) wordRestriction(at Pos, role Role) Concept {
	switch {
	case p.accept("some"):
		return p.some(at, role)
	case p.accept("only"):
		return p.only(at, role)
	case p.accept("value"):
		if p.takesData(role) {
			return hasValue(at, role.Name, p.literal())
		}
		return Some{at, role, Nominal{p.at(p.peek()), p.name()}}
	case p.accept("Self"):
		return Self{at, role}
	}
	bound := p.peek()
	p.next++
	n := p.number()
	next := p.peek()
	atLeast, atMost := p.counts(at, n, role, next.isName() && !p.startsOperator() && !p.startsClassSection() ||
		next.isAny("(", "{", "¬", "∃", "∀", "≤", "≥", "⊤", "⊥"))
	switch {
	case bound.is("max"):
		return atMost
	case bound.is("min"):
		return atLeast
	}
	return And{at, []Concept{atLeast, atMost}}
}

func (p *Parser) some(at Pos, role Role) Concept {
	switch {
	case p.takesData(role):
		return DataRestriction{Pos: at, Property: role.Name, N: 1, Range: p.dataUnary()}
	case p.accept("Self"):
		return Self{at, role}
	}
	return Some{at, role, p.unary()}
}

func (p *Parser) only(at Pos, role Role) Concept {
	if p.takesData(role) {
		return onlyValues(at, role.Name, p.dataUnary())
	}
	return Only{at, role, p.unary()}
}

// counts parses the filler of a cardinality restriction, if it has one, and returns both bounds.
func (p *Parser) counts(at Pos, n int, role Role, hasFiller bool) (atLeast, atMost Concept) {
	if hasFiller && p.takesData(role) {
		return dataCounts(at, n, role.Name, p.dataUnary())
	}
	if !hasFiller && role.Named() && p.isDataProperty(role.Name) {
		return dataCounts(at, n, role.Name, Datatype{Name: RDFSLiteral})
	}
	var filler Concept = Top{p.at(p.peek())}
	if hasFiller {
		filler = p.unary()
	}
	return AtLeast{at, n, role, filler}, AtMost{at, n, role, filler}
}

// number parses a cardinality. In ≤1r.C it is scanned as one word with the role.
func (p *Parser) number() int {
	t := p.peek()
	digits := 0
	for digits < len(t.text) && '0' <= t.text[digits] && t.text[digits] <= '9' {
		digits++
	}
	n, err := strconv.Atoi(t.text[:digits])
	switch {
	case err != nil || t.kind != tokenWord && t.kind != tokenPrefixed:
		p.unexpected("a number")
	case digits == len(t.text):
		p.next++
	default:
		t.text, t.column = t.text[digits:], t.column+int32(digits)
	}
	return n
}

func (p *Parser) dottedRole() Role {
	role := p.role()
	if !p.accept(".") {
		p.fail(p.at(p.peek()), "write ∃r.C, or ∃r.⊤ for any value", `expected "." after the role, found %v`, p.peek())
	}
	return role
}

func (p *Parser) role() Role {
	defer p.leave()
	var role Role
	switch next := p.ahead(1); {
	case !p.enter():
	case p.peek().is("inverse") && (next.is("(") || next.isName() && !next.isOperator()):
		p.next++
		role = p.role()
		role.Inverse = !role.Inverse
	case p.accept("("):
		role = p.role()
		p.expect(")")
	case p.acceptCall("eval"):
		at := p.at(p.peek())
		role = p.role()
		if role.In != nil {
			p.fail(at, "", "eval cannot be nested")
		}
		role.In = p.evalContexts()
	default:
		role.Name = p.name()
	}
	if p.accept("⁻") {
		role.Inverse = !role.Inverse
	}
	return role
}
