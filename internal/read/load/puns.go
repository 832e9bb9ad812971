package load

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/spell"
	"github.com/multipref/multipref/internal/read/format"
)

// warnOfPuns warns where an individual stands for a class, as in "tweety ⊑ ¬Flies", which says nothing about tweety.
// OWL lets one name be both, so a name is spared if anything shows that its class is meant.
func warnOfPuns(b *format.Builder) {
	v := b.KB.Vocabulary
	puns, roles := map[dl.Name]bool{}, map[dl.Name]bool{}
	lowerCase, upperCase := 0, 0 // of the other individuals
	for name := range v.Names(dl.KindIndividual) {
		switch kinds := v.Kinds(name); {
		case kinds&(dl.KindContext|dl.KindModule) != 0:
		case kinds&dl.KindClass != 0:
			puns[name] = isOwn(name) || !b.Term(string(name)).DeclaredClass
		case kinds&(dl.KindRole|dl.KindDataProperty) != 0:
			roles[name] = true
		case isCapitalised(name):
			upperCase++
		default:
			lowerCase++
		}
	}
	if len(puns)+len(roles) == 0 {
		return
	}
	for s := range format.Statements(b.KB) {
		delete(puns, populated(s))
	}
	printer, limit := dl.Printer{Vocabulary: v}, len(b.Warnings)+mostListed
	for s := range format.Statements(b.KB) {
		// An ontology is not the user's to mend, save for its defaults.
		if s.Imported && !s.Defeasible || len(b.Warnings) >= limit {
			continue
		}
		warnOfCharacteristic(b, s, roles)
		dl.WalkAxiom(s.Axiom, func(name dl.Name, kind dl.Kind) {
			speltAsClass := isCapitalised(name) && lowerCase > 0 && upperCase == 0
			if kind == dl.KindClass && puns[name] && !speltAsClass {
				delete(puns, name)
				text := printer.Name(name)
				advice := "for just this individual, write {" + text + "}; to say what it is, assert C(" + text + ")"
				if s.Imported {
					advice = "state the default of a class that it belongs to; if it is a class too, declare it as one"
				}
				b.Warn(s.Pos, advice, "%s is an individual, and is used here as a class", text)
			}
		})
	}
}

func isCapitalised(name dl.Name) bool {
	first, _ := utf8.DecodeRuneInString(name.Local())
	return unicode.IsUpper(first)
}

// populated returns the class to which a statement gives an instance or a subclass, or "".
func populated(s *dl.Statement) dl.Name {
	var class dl.Class
	switch a := s.Axiom.(type) {
	case dl.ClassAssertion:
		class, _ = a.Concept.(dl.Class)
	case dl.SubClass:
		class, _ = a.Super.(dl.Class)
	}
	return class.Name
}

var characteristics = strings.Fields("Functional InverseFunctional Transitive Symmetric Asymmetric Reflexive Irreflexive")

// warnOfCharacteristic warns of Transitive(r), which puts an individual r into a class Transitive.
func warnOfCharacteristic(b *format.Builder, s *dl.Statement, roles map[dl.Name]bool) {
	assertion, _ := s.Axiom.(dl.ClassAssertion)
	class, isClass := assertion.Concept.(dl.Class)
	if !isClass || !roles[assertion.Individual] {
		return
	}
	word := strings.TrimSuffix(strings.TrimSuffix(class.Name.Local(), "Property"), "Object")
	if i := slices.IndexFunc(characteristics, func(c string) bool { return spell.Within(0, c, word) }); i >= 0 {
		role := dl.Printer{Vocabulary: b.KB.Vocabulary}.Name(assertion.Individual)
		b.Warn(s.Pos, "write "+characteristics[i]+": "+role, "this is about an individual %s, and says nothing of the property", role)
	}
}
