package dl

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/multipref/multipref/internal/base/spell"
)

// The grammar of data ranges, after section 2.4 of "OWL 2 Web Ontology Language: Manchester Syntax":
//
//	dataRange       = dataConjunction { ("⊔" | "or") dataConjunction }
//	dataConjunction = dataUnary { ("⊓" | "and") dataUnary }
//	dataUnary       = ("¬" | "not") dataUnary | "(" dataRange ")" | "{" literal { "," literal } "}" | "⊤"
//	                | datatype [ "[" facet literal { "," facet literal } "]" ]
//	literal         = number | "true" | "false" | string [ "@" language | "^^" datatype ]

func hasValue(at Pos, property Name, value Literal) Concept {
	return DataRestriction{Pos: at, Property: property, N: 1, Range: DataOneOf{[]Literal{value}}}
}

func onlyValues(at Pos, property Name, values DataRange) Concept {
	return DataRestriction{Pos: at, Property: property, AtMost: true, Range: DataNot{values}}
}

func dataCounts(at Pos, n int, property Name, values DataRange) (atLeast, atMost Concept) {
	return DataRestriction{at, property, false, n, values}, DataRestriction{at, property, true, n, values}
}

// isDataProperty reports whether a name is known as a data property, and not as a role too.
func (p *Parser) isDataProperty(name Name) bool {
	v := p.Vocabulary
	return slices.Contains(p.shownData, name) ||
		v.kinds&KindDataProperty != 0 && v.Kinds(name)&(KindDataProperty|KindRole) == KindDataProperty
}

// takesData reports whether what follows a property is a data range or a value. It is if the
// property is a data property, or if it can be nothing else: integer, 4 and "x" can also be names.
func (p *Parser) takesData(role Role) bool {
	if role.Named() && p.isDataProperty(role.Name) {
		return true
	}
	n := 0
	for p.ahead(n).isAny("(", "{", "¬", "not") && n <= defaultNesting {
		n++
	}
	first, second := p.ahead(n), p.ahead(n+1)
	onlyData := first.kind == tokenNumber || second.is("^^") || second.kind == tokenLanguage || second.is("[") && p.datatypeOf(first) != ""
	namesDatatype := (first.kind == tokenPrefixed || first.kind == tokenIRI) && p.datatypeOf(first).isStandardDatatype()
	if !onlyData && !namesDatatype {
		return false
	}
	switch known := p.Vocabulary.Kinds(role.Name); {
	case role.Named() && known&KindDataProperty != 0:
	case strings.HasPrefix(string(role.Name), owlNamespace):
		p.fail(p.at(first), "name a data property of the knowledge base", "OWL's own properties cannot be given values here")
	case role.Named() && known&(KindRole|KindClass) == 0:
		p.shownData = append(p.shownData, role.Name)
	case !onlyData:
		return false // RDFS vocabularies use datatypes as classes
	default:
		name := Printer{Vocabulary: p.Vocabulary}.Role(role)
		advice := "follow it with a class or an individual"
		if role.Named() && role.Name.own() {
			advice = "if it is meant to be one, let the knowledge base say so, as in " + name + " Range xsd:integer"
		}
		p.fail(p.at(first), advice, "%s is not a data property, and has no values", name)
	}
	return true
}

func (p *Parser) dataRange() DataRange {
	operands := list(p, p.dataConjunction, "⊔", "or")
	if len(operands) == 1 {
		return operands[0]
	}
	return DataOr{operands}
}

func (p *Parser) dataConjunction() DataRange {
	operands := list(p, p.dataUnary, "⊓", "and")
	if len(operands) == 1 {
		return operands[0]
	}
	return DataAnd{operands}
}

func (p *Parser) dataUnary() DataRange {
	defer p.leave()
	switch {
	case !p.enter(), p.accept("⊤", "Thing"):
		return Datatype{Name: RDFSLiteral}
	case p.accept("¬", "not"):
		return DataNot{p.dataUnary()}
	case p.accept("("):
		inner := p.dataRange()
		p.expect(")")
		return inner
	case p.accept("{"):
		values := list(p, p.literal, ",")
		p.expect("}")
		return DataOneOf{values}
	}
	datatype := Datatype{Name: p.datatype()}
	if p.accept("[") {
		datatype.Facets = list(p, func() Facet { return p.facet(datatype.Name) }, ",")
		p.expect("]")
	}
	return datatype
}

// datatypeOf returns the datatype that a token would name, or "".
func (p *Parser) datatypeOf(t *token) Name {
	if t.kind == tokenWord {
		return standardDatatypes[t.text]
	}
	name := p.meaning(t)
	misspelt := t.kind == tokenPrefixed && strings.HasPrefix(string(name), xsdNamespace) && !name.isStandardDatatype()
	if t.kind == tokenLabel || misspelt {
		return ""
	}
	return name
}

func (p *Parser) datatype() Name {
	t := p.peek()
	name := p.datatypeOf(t)
	if name != "" && (name.isStandardDatatype() || p.Vocabulary.Kinds(name) == 0) {
		p.next++
		return name
	}
	advice := "a data property is followed by a datatype such as integer, string or one given by its IRI"
	if _, isValue := bareLiteral(t.text); isValue || t.quoted != "" {
		advice = "for one value, write it like age value 7, or in braces"
	} else if nearest := spell.Nearest(Name(t.text).Local(), slices.Collect(maps.Keys(standardDatatypes))); nearest != "" {
		advice = didYouMean(Printer{Vocabulary: p.Vocabulary}.datatype(standardDatatypes[nearest]), "")
	}
	p.fail(p.at(t), advice, "expected a datatype, found %v", t)
	return ""
}

func (p *Parser) facet(datatype Name) Facet {
	facet := Facet{Name: p.facetName()}
	isBare := p.peek().quoted == ""
	facet.Value = p.literal()
	if isBare && boundsFloats(datatype) && facet.Value.Datatype != xsdBoolean {
		facet.Value.Datatype = datatype
	}
	return facet
}

func (p *Parser) facetName() Name {
	t := p.peek()
	spelling := strings.NewReplacer("≥", ">=", "≤", "<=").Replace(t.text)
	for name, known := range facetSpellings {
		if t.kind != tokenLabel && (strings.EqualFold(known, spelling) || strings.EqualFold(name.Local(), spelling)) {
			p.next++
			return name
		}
	}
	if name := p.meaning(t); t.kind == tokenIRI || t.kind == tokenPrefixed && facetSpellings[name] != "" {
		p.next++
		return name
	}
	p.fail(p.at(t), "write <, <=, >, >=, length, minLength, maxLength, pattern or langRange, and then a value", "expected a facet, found %v", t)
	return ""
}

var literalUnescapes = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\'`, `'`, `\n`, "\n", `\r`, "\r", `\t`, "\t")

func (p *Parser) literal() Literal {
	t := p.peek()
	if value, ok := bareLiteral(t.text); ok && (t.kind == tokenWord || t.kind == tokenNumber) {
		p.next++
		return value
	}
	if t.quoted == "" {
		p.fail(p.at(t), `write a number, true, false, or text in "double quotes"`, "expected a value, found %v", t)
		return Literal{}
	}
	p.next++
	_, opening := utf8.DecodeRuneInString(t.quoted)
	_, closing := utf8.DecodeLastRuneInString(t.quoted)
	value := Literal{Text: literalUnescapes.Replace(t.quoted[opening : len(t.quoted)-closing]), Datatype: xsdString}
	if next := p.peek(); next.kind == tokenLanguage {
		p.next++
		value.Datatype, value.Language = rdfLangString, strings.ToLower(next.text)
	} else if p.accept("^^") {
		value.Datatype = p.datatype()
	}
	return value
}

func (p *Parser) startsDataPropertyAxiom() bool {
	if p.Vocabulary.kinds&KindDataProperty == 0 || !p.ahead(1).isAny("⊑", "SubPropertyOf", "≡", "EquivalentTo", "DisjointWith", "Domain") {
		return false
	}
	name := p.meaning(p.peek())
	return p.isDataProperty(name) && p.Vocabulary.Kinds(name)&KindClass == 0
}

func (p *Parser) dataPropertyAxioms(property Name) []Axiom {
	switch {
	case p.accept("Domain"):
		hasAny, _ := dataCounts(p.start, 1, property, Datatype{Name: RDFSLiteral})
		return each(p, p.concept, func(c Concept) Axiom { return SubClass{hasAny, c} })
	case p.accept("⊑", "SubPropertyOf"):
		return each(p, p.name, func(super Name) Axiom { return SubDataProperty{property, super} })
	case p.accept("DisjointWith"):
		return each(p, p.name, func(Name) Axiom { return disjointDataProperties })
	}
	p.accept("≡", "EquivalentTo")
	return equivalentDataProperties(property, list(p, p.name, "≡", "EquivalentTo", ","))
}

var disjointDataProperties = ForeignAxiom{Construct: "DisjointDataProperties"}

func equivalentDataProperties(first Name, others []Name) (axioms []Axiom) {
	for _, other := range others {
		axioms = append(axioms, SubDataProperty{first, other}, SubDataProperty{other, first})
	}
	return axioms
}

func (p *Parser) dataRanges(property Name) []Axiom {
	return each(p, p.dataRange, func(values DataRange) Axiom { return SubClass{Top{p.start}, onlyValues(p.start, property, values)} })
}
