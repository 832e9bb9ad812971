package dl

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/base/lazy"
	"github.com/multipref/multipref/internal/base/spell"
)

// This file tells from a syntax error what the writer most likely meant.

const (
	boundAdvice  = "write a bound on values like age some integer[>= 18]"
	quotesAdvice = "put a name that holds it in 'single quotes'"
)

var bareIRI = lazy.Regexp(`<?\b(?:[A-Za-z][A-Za-z0-9+.-]*://|urn:)[^\s(){},⊑≡⊓⊔]*`)

// adviceOnIRI returns advice if the character at an offset is part of an IRI that lacks its brackets, and else "".
func adviceOnIRI(text string, offset int) string {
	for _, span := range bareIRI().FindAllStringIndex(text, -1) {
		if span[0] <= offset && offset < span[1] {
			return "write an IRI in angle brackets and without spaces, as <" + strings.Trim(text[span[0]:span[1]], "<>") + ">"
		}
	}
	return ""
}

// adviceOnNext returns advice on the next token, which the grammar does not allow.
func (p *Parser) adviceOnNext() string {
	found, before := p.peek(), &token{}
	if p.next > 0 {
		before = &p.tokens[p.next-1]
	}
	switch {
	case found.is("[") && p.ahead(1).isAny("<", "<=", ">", ">=", "≤", "≥"), found.isAny("≤", "≥") && before.isName():
		return boundAdvice
	case found.isAny("[", "]"):
		return quotesAdvice
	case found.kind == tokenNumber || found.is("^^") || found.kind == tokenLanguage:
		return "a value follows a data property, as in height value 1.75 or height(ann, 1.75)"
	case found.is(".") && before.kind == tokenPrefixed:
		return "a prefixed name cannot hold a dot, so write the whole <IRI>"
	case found.is(","):
		return "join concepts by ⊓ or and, and give each axiom by itself"
	case !found.isName() || !before.isName():
		return ""
	}
	return p.adviceOnNames(before, found)
}

// adviceOnNames returns advice on two names in a row.
func (p *Parser) adviceOnNames(before, found *token) string {
	const join = "put a name of several words in 'single quotes'"
	keyword := ""
	if found.kind == tokenWord {
		keyword = spell.Nearest(found.text, slices.Concat(keywords, sections, []string{"that"}))
	}
	switch kinds := p.Vocabulary.Kinds(p.meaning(before)); {
	case found.isAny("some", "only", "value", "min", "max", "exactly"):
		return "one property stands before " + found.text + ", and restrictions are joined by and"
	case found.says(characteristics...):
		return "write it like " + found.text + ": r"
	case before.says(characteristics...):
		return "put a colon after " + before.text
	case found.says(sections...):
		return "give each axiom by itself, with a class, a property or an individual before " + found.text + " as it needs"
	case keyword != "" && !found.says(keyword):
		if before.kind != tokenWord {
			return didYouMean(keyword, "")
		}
		return didYouMean(keyword, "") + " Otherwise " + join
	case kinds&(KindRole|KindDataProperty) != 0:
		return "follow a property with some, only, value, min, max or exactly"
	case kinds&KindIndividual != 0 && p.Vocabulary.Kinds(p.meaning(found))&(KindRole|KindDataProperty) != 0:
		return "write a fact like r(a, b), or a Facts: r b"
	case before.kind == tokenWord && found.kind == tokenWord:
		return join
	}
	return "put a keyword such as and or SubClassOf between the two names"
}

// adviceOnTriple gives the axiom that a triple would be, since only a graph can be asked about triples.
func (p *Parser) adviceOnTriple() string {
	form := "r(a, b)"
	switch Name(p.ahead(1).text).Local() {
	case "a", "type":
		form = "C(a)"
	case "subClassOf", "subPropertyOf":
		form = "C ⊑ D"
	case "typicallySubClassOf":
		form = "T(C) ⊑ D"
	case "disjointWith":
		form = "C DisjointWith D"
	case "domain":
		form = "r Domain C"
	case "range":
		form = "r Range C"
	}
	return "write it like " + form + "; or, if all files are RDF, use --semantics rdfs or rdfs-inheritance"
}

func (p *Parser) adviceOnPrefix() string {
	if p.asking {
		return "use a prefix that a file declares, or write the whole <IRI>"
	}
	return "declare it under prefixes:"
}
