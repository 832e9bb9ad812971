package sroel

import "github.com/multipref/multipref/dl"

// A form is a kind of axiom in the normal form of Krötzsch (2010), which the paper
// extends by typicality. lp/sroel.lp says what each means.
type form uint8

const (
	subClass form = iota
	subConj
	subEx
	supEx
	subSelf
	supSelf
	subRole
	subRChain
	subRConj
	subProd
	roleRange
	typicalOf
	subTyp
	caseOf
	// backLink(b, a, r) is no axiom. It records the assertion r(a, b), or a = b if r is ⊤.
	backLink
)

// A shape gives a form's predicate, and says that its arguments start with so
// many premises, followed by so many conclusions.
type shape struct {
	predicate                    string
	arity, premises, conclusions int
}

var shapes = [...]shape{
	subClass:  {"subClass", 2, 1, 1},
	subConj:   {"subConj", 3, 2, 1},
	subEx:     {"subEx", 3, 2, 1},
	supEx:     {"supEx", 4, 1, 2},
	subSelf:   {"subSelf", 2, 1, 1},
	supSelf:   {"supSelf", 2, 1, 1},
	subRole:   {"subRole", 2, 1, 1},
	subRChain: {"subRChain", 3, 2, 1},
	subRConj:  {"subRConj", 3, 2, 1},
	subProd:   {"subProd", 3, 2, 1},
	roleRange: {"range", 2, 1, 1},
	typicalOf: {"typical", 2, 1, 1},
	subTyp:    {"subTyp", 2, 1, 1},
	caseOf:    {"case", 2, 1, 1},
	backLink:  {"", 3, 1, 1},
}

// A rule is an axiom in normal form.
type rule struct {
	// origin is nil for a rule that only defines a symbol.
	origin *dl.Statement
	args   [4]symbol
	form   form
}

func (r *rule) premises() []symbol { return r.args[:shapes[r.form].premises] }

func (r *rule) conclusions() []symbol {
	s := shapes[r.form]
	return r.args[s.premises : s.premises+s.conclusions]
}

// A theory is a set of rules with their symbols. It may be a layer over a base, which it only reads.
type theory struct {
	base        *theory
	firstSymbol symbol
	firstRule   int32

	nodes    []node
	symbols  map[node]symbol
	nominals []symbol
	defined  map[definition]bool
	// firstMention holds the first statement in which each T(B) stands. A layer has none.
	firstMention map[symbol]*dl.Statement

	rules     []rule
	byPremise map[symbol][]int32
	// hasProduct is set if this layer or its base has a concept product.
	hasProduct bool
}

// A definition ties a symbol to its expression, in the direction that a polarity needs.
type definition struct {
	symbol   symbol
	polarity polarity
}

func newTheory(statements int) *theory {
	t := &theory{
		nodes:        make([]node, 0, statements+2),
		symbols:      make(map[node]symbol, statements),
		defined:      map[definition]bool{},
		firstMention: map[symbol]*dl.Statement{},
		rules:        make([]rule, 0, statements),
		byPremise:    make(map[symbol][]int32, statements),
	}
	t.intern(node{kind: kindTop})
	t.intern(node{kind: kindBottom})
	return t
}

// layer returns an empty theory over t.
func (t *theory) layer() *theory {
	return &theory{
		base: t, firstSymbol: symbol(t.size()), firstRule: t.ruleCount(), hasProduct: t.hasProduct,
		symbols: map[node]symbol{}, defined: map[definition]bool{}, byPremise: map[symbol][]int32{},
	}
}

func (t *theory) ruleCount() int32 { return t.firstRule + int32(len(t.rules)) }

func (t *theory) rule(i int32) *rule {
	if i < t.firstRule {
		return t.base.rule(i)
	}
	return &t.rules[i-t.firstRule]
}

func (t *theory) add(origin *dl.Statement, f form, args ...symbol) {
	r := rule{origin: origin, form: f}
	copy(r.args[:], args)
	for i, premise := range r.premises() {
		if i == 0 || premise != r.args[0] {
			t.byPremise[premise] = append(t.byPremise[premise], t.ruleCount())
		}
	}
	t.rules = append(t.rules, r)
	t.hasProduct = t.hasProduct || f == subProd
}

// state adds an axiom that has been rewritten and admitted.
func (t *theory) state(origin *dl.Statement, axiom dl.Axiom) {
	known := symbol(t.size())
	switch a := axiom.(type) {
	case dl.SubClass:
		sub, super := t.concept(a.Sub), t.concept(a.Super)
		if t.node(sub).kind == kindTypical {
			t.add(origin, subTyp, t.conclusion(sub), t.conclusion(super))
		} else {
			t.include(origin, t.premise(sub), super)
		}
	case dl.Range:
		t.add(origin, roleRange, t.role(a.Role), t.conclusion(t.concept(a.Concept)))
	case dl.SubRole:
		t.includeRoles(origin, subRChain, kindRoleChain, a.Chain, a.Super)
	case dl.RoleConjunction:
		t.includeRoles(origin, subRConj, kindRoleAnd, a.Roles, a.Super)
	case dl.ProductInRole:
		t.add(origin, subProd, t.premise(t.concept(a.From)), t.premise(t.concept(a.To)), t.role(a.Role))
	}
	for s := known; int(s) < t.size(); s++ {
		if t.node(s).kind == kindTypical {
			t.firstMention[s] = origin
		}
	}
}

// include adds sub ⊑ super, where sub is already defined.
func (t *theory) include(origin *dl.Statement, sub, super symbol) {
	target, role := super, top
	switch n := t.node(super); n.kind {
	case kindAnd:
		t.include(origin, sub, n.a)
		t.include(origin, sub, n.b)
	case kindSome:
		witness := super
		target, role = n.b, n.a
		if t.node(n.b).kind == kindNominal {
			witness = n.b
		}
		t.add(origin, supEx, sub, n.a, t.conclusion(n.b), witness)
	case kindSelf:
		t.add(origin, supSelf, sub, n.a)
	default:
		t.add(origin, subClass, sub, t.conclusion(super))
	}
	if t.node(sub).kind == kindNominal && t.node(target).kind == kindNominal {
		t.add(nil, backLink, target, sub, role)
	}
}

// includeRoles adds a chain or conjunction of any length as binary ones.
func (t *theory) includeRoles(origin *dl.Statement, f form, k kind, roles []dl.Role, super dl.Role) {
	if len(roles) == 0 {
		return
	}
	prefix, last := t.role(roles[0]), len(roles)-1
	if last == 0 {
		t.add(origin, subRole, prefix, t.role(super))
		return
	}
	for _, r := range roles[1:last] {
		longer := t.intern(node{kind: k, a: prefix, b: t.role(r)})
		t.add(nil, f, prefix, t.role(r), longer)
		prefix = longer
	}
	t.add(origin, f, prefix, t.role(roles[last]), t.role(super))
}

// define reports whether a definition is still to be made, and notes it as made.
func (t *theory) define(s symbol, p polarity) bool {
	if t.node(s).kind <= kindNominal {
		return false
	}
	d := definition{s, p}
	for layer := t; layer != nil; layer = layer.base {
		if layer.defined[d] {
			return false
		}
	}
	t.defined[d] = true
	return true
}

// premise returns a symbol that is derived for every instance of the concept s.
func (t *theory) premise(s symbol) symbol {
	n := t.node(s)
	if n.kind == kindTypical {
		s = t.intern(node{kind: kindInForce, a: t.conclusion(s)})
		n = t.node(s)
	}
	if !t.define(s, premise) {
		return s
	}
	switch n.kind {
	case kindAnd:
		t.add(nil, subConj, t.premise(n.a), t.premise(n.b), s)
	case kindOr:
		t.add(nil, subClass, t.premise(n.a), s)
		t.add(nil, subClass, t.premise(n.b), s)
	case kindSome:
		t.add(nil, subEx, n.a, t.premise(n.b), s)
	case kindSelf:
		t.add(nil, subSelf, n.a, s)
	case kindInForce:
		t.add(nil, subTyp, n.a, s)
	}
	return s
}

// conclusion makes everything that s is derived for an instance of the concept, and returns s.
func (t *theory) conclusion(s symbol) symbol {
	if !t.define(s, conclusion) {
		return s
	}
	switch n := t.node(s); n.kind {
	case kindAnd:
		t.add(nil, subClass, s, t.conclusion(n.a))
		t.add(nil, subClass, s, t.conclusion(n.b))
	case kindSome, kindSelf:
		t.include(nil, s, s)
	case kindNot:
		t.add(nil, subConj, s, t.premise(n.a), bottom)
	case kindTypical:
		t.add(nil, typicalOf, t.premise(n.a), s)
		t.add(nil, subClass, s, t.assumption(n.a))
	}
	return s
}

// assumption is conclusion for a concept that may hold unions, which are left to a choice among cases.
func (t *theory) assumption(s symbol) symbol {
	if !t.define(s, assumption) {
		return s
	}
	cases := t.disjuncts(s)
	if len(cases) == 1 {
		return t.conclusion(s)
	}
	for _, c := range cases {
		t.add(nil, caseOf, s, t.conclusion(c))
	}
	return s
}
