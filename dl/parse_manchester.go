package dl

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/base/spell"
)

// This file has the forms of axiom that only Manchester's syntax has, as Protégé shows them.

var (
	characteristics = []string{"Functional", "InverseFunctional", "Transitive", "Symmetric", "Asymmetric", "Reflexive", "Irreflexive"}
	// headings start an axiom, and need their colon.
	headings = append([]string{
		"DisjointClasses", "EquivalentClasses", "DisjointProperties", "EquivalentProperties", "SameIndividual", "DifferentIndividuals",
	}, characteristics...)
	// sections follow the subject of an axiom, with or without a colon.
	sections = []string{
		"SubClassOf", "EquivalentTo", "DisjointWith", "DisjointUnionOf", "SubPropertyOf", "SubPropertyChain", "InverseOf",
		"Domain", "Range", "Characteristics", "Type", "Types", "Facts", "SameAs", "DifferentFrom",
	}
	// frames start the entries of a Manchester file, which are not read here.
	frames = []string{"Class", "ObjectProperty", "DataProperty", "Individual"}
)

// dropKeywordColons makes "A SubClassOf: B" and "A SubClassOf:B" the same as "A SubClassOf B".
func (p *Parser) dropKeywordColons() {
	for i := 1; i < len(p.tokens)-1; i++ {
		t := p.tokens[i]
		prefix, local, _ := strings.Cut(t.text, ":")
		keyword := word(prefix, t.column)
		switch {
		case t.says(sections...) && p.tokens[i+1].is(":"):
			p.tokens = slices.Delete(p.tokens, i+1, i+2)
		case t.kind == tokenPrefixed && keyword.says(sections...) && p.lookUp(&t) == nil:
			p.tokens = slices.Replace(p.tokens, i, i+1, keyword, word(local, t.column+int32(len(prefix))+1))
		}
	}
}

// startsClassSection tells the keyword in "r min 1 DisjointUnionOf A, B" from a filler of that name.
func (p *Parser) startsClassSection() bool {
	next := p.ahead(1)
	return p.peek().says("DisjointUnionOf", "that") && next.isName() && (!next.isOperator() || next.isAny("not", "inverse"))
}

// headedAxioms parses "Transitive: r", "DisjointClasses: A, B, C" and the like. It returns nil if the text is none of these.
func (p *Parser) headedAxioms() []Axiom {
	heading := p.peek()
	if !p.ahead(1).is(":") {
		return nil
	}
	if heading.says(frames...) {
		p.fail(p.at(heading), "leave out "+heading.text+": and write one axiom, such as A SubClassOf: B", "this is a frame, not an axiom")
	}
	if !heading.says(headings...) {
		return nil
	}
	p.next += 2
	switch {
	case heading.says("DisjointClasses"):
		return []Axiom{Disjoint{several(p, p.concept)}}
	case heading.says("EquivalentClasses"):
		return []Axiom{Equivalent{several(p, p.concept)}}
	case heading.says("DisjointProperties"):
		return []Axiom{p.disjointProperties(several(p, p.role))}
	case heading.says("EquivalentProperties") && p.isDataProperty(p.meaning(p.peek())):
		names := several(p, p.name)
		return equivalentDataProperties(names[0], names[1:])
	case heading.says("EquivalentProperties"):
		return []Axiom{EquivalentRoles{several(p, p.role)}}
	case heading.says("SameIndividual"):
		return []Axiom{Same{several(p, p.name)}}
	case heading.says("DifferentIndividuals"):
		return []Axiom{Different{several(p, p.name)}}
	}
	return []Axiom{p.characteristic(heading, p.role())}
}

func (p *Parser) disjointProperties(roles []Role) Axiom {
	if p.isDataProperty(roles[0].Name) {
		return disjointDataProperties
	}
	return DisjointRoles{roles}
}

func (p *Parser) characteristicWord() *token {
	t := p.peek()
	if !p.acceptWord(characteristics...) {
		advice := didYouMean(spell.Nearest(t.text, characteristics), "write one of "+strings.Join(characteristics, ", "))
		p.fail(p.at(t), advice, "expected a characteristic, found %v", t)
	}
	return t
}

// characteristic returns the axiom that a property has a characteristic, as the comment on [Axiom] gives it.
func (p *Parser) characteristic(word *token, r Role) Axiom {
	at, inverse := p.start, r
	inverse.Inverse = !r.Inverse
	switch isData := p.isDataProperty(r.Name); {
	case isData && word.says("Functional"):
		_, atMostOne := dataCounts(at, 1, r.Name, Datatype{Name: RDFSLiteral})
		return SubClass{Top{at}, atMostOne}
	case isData:
		p.fail(p.at(word), "only Functional applies to one", "a data property cannot be %s", word.text)
	case word.says("Functional"):
		return SubClass{Top{at}, AtMost{at, 1, r, Top{at}}}
	case word.says("InverseFunctional"):
		return SubClass{Top{at}, AtMost{at, 1, inverse, Top{at}}}
	case word.says("Transitive"):
		return SubRole{[]Role{r, r}, r}
	case word.says("Symmetric"):
		return InverseRoles{r, r}
	case word.says("Asymmetric"):
		return DisjointRoles{[]Role{r, inverse}}
	case word.says("Reflexive"):
		return SubClass{Top{at}, Self{at, r}}
	}
	return Irreflexive{r}
}

// facts parses "ann Facts: knows bob, not age 7".
func (p *Parser) facts() []Axiom {
	subject := p.name()
	p.acceptWord("Facts")
	return list(p, func() Axiom { return p.fact(p.accept("¬", "not"), p.role(), subject) }, ",")
}

// asOne returns one axiom that says what several do.
func (p *Parser) asOne(axioms []Axiom) Axiom {
	if p.err != nil {
		return nil
	}
	if len(axioms) == 1 {
		return axioms[0]
	}
	// The axioms of a list share their subject, so those of one kind can share their right side too.
	var rightSides, counterexamples []Concept
	for _, axiom := range axioms {
		switch a := axiom.(type) {
		case SubClass:
			rightSides = append(rightSides, a.Super)
		case ClassAssertion:
			rightSides = append(rightSides, a.Concept)
		case Equivalent:
			counterexamples = append(counterexamples, pairs(a.Concepts, func(c, d Concept) Concept {
				return Or{p.start, []Concept{And{p.start, []Concept{c, Not{p.start, d}}}, And{p.start, []Concept{d, Not{p.start, c}}}}}
			})...)
		case Disjoint:
			counterexamples = append(counterexamples, pairs(a.Concepts, func(c, d Concept) Concept { return And{p.start, []Concept{c, d}} })...)
		}
	}
	switch first := axioms[0].(type) {
	case SubClass:
		if len(rightSides) == len(axioms) {
			return SubClass{first.Sub, And{p.start, rightSides}}
		}
	case ClassAssertion:
		if len(rightSides) == len(axioms) {
			return ClassAssertion{And{p.start, rightSides}, first.Individual}
		}
	case Equivalent, Disjoint:
		return SubClass{Or{p.start, counterexamples}, Bottom{p.start}}
	}
	printer := Printer{Vocabulary: p.Vocabulary}
	p.fail(p.start, "give each by itself, starting with "+printer.Axiom(axioms[0]), "this is %d axioms, not one", len(axioms))
	return nil
}

// pairs returns what join makes of each two concepts.
func pairs(concepts []Concept, join func(c, d Concept) Concept) (joined []Concept) {
	for i, c := range concepts {
		for _, d := range concepts[i+1:] {
			joined = append(joined, join(c, d))
		}
	}
	return joined
}
