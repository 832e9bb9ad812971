package load

import (
	"strings"
	"unicode"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/spell"
	"github.com/multipref/multipref/internal/read/format"
)

// A labelUse sums up how the YAML files use a quoted label that means no imported term.
type labelUse struct {
	name  dl.Name
	kind  dl.Kind
	first *dl.Statement
	last  *dl.Statement
	// defined is set if a strict axiom or an assertion is about it, and placed if that also has an imported term.
	defined, placed bool
	// repeated is set if it stands in several axioms, and needed if one has it elsewhere than on the left of a default.
	repeated, needed bool
}

// warnOfLabels warns of the quoted labels that match no imported term, since a default about one reaches no class
// of the ontology. A file may also coin a term of several words, and shows that by defining it or by building on it.
func warnOfLabels(b *format.Builder) {
	if !b.HasOntology() {
		return
	}
	v := b.KB.Vocabulary
	searches := 0
	for _, use := range quotedLabels(b) {
		if use.placed {
			continue
		}
		coined := use.defined || use.repeated && use.needed
		// A search reads every label of the ontology, so only so many are made.
		searches++
		if searches > mostListed {
			if coined {
				continue
			}
			b.Warn(use.first.Pos, "mend those above first", "more labels match no imported term, from here on")
			return
		}
		text := use.name.Local()
		nearest, label := nearestImported(v, text, use.kind)
		if coined && !isMistyped(text, label) || strings.EqualFold(text, label) {
			continue // a slip in letter case has its own warning
		}
		printer := dl.Printer{Vocabulary: v}
		advice := "if it is new, " + howToDefine(printer.Name(use.name), use.kind)
		if nearest != "" {
			advice = "did you mean " + printer.Name(nearest) + "? I" + advice[1:]
		}
		b.Warn(use.first.Pos, advice, "%s matches no imported term, and is read as a term of its own", "'"+text+"'")
	}
}

func howToDefine(name string, kind dl.Kind) string {
	switch kind {
	case dl.KindClass:
		return "put it under an imported class, with the strict axiom " + name + " ⊑ C"
	case dl.KindIndividual:
		return "assert its class, as in C(" + name + ")"
	case dl.KindRole:
		return "list it under roles:"
	}
	return "give it a domain, as in " + name + " Domain C"
}

// isMistyped reports whether a text is a long label but for a slip or two. Labels that differ in a digit are siblings.
func isMistyped(text, label string) bool {
	digits := func(s string) string {
		return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsDigit(r) }), " ")
	}
	return spell.Within(min(len(text)/8, 2), text, label) && digits(text) == digits(label)
}

func nearestImported(v *dl.Vocabulary, text string, kind dl.Kind) (nearest dl.Name, label string) {
	search := spell.NewSearch(text)
	for name := range v.Names(kind) {
		if isOwn(name) {
			continue
		}
		byLabel := v.Label(name) != "" && search.Try(v.Label(name))
		if search.Try(name.Local()) || byLabel {
			nearest = name
		}
	}
	return nearest, search.Nearest()
}

var ownNamespace = string(dl.OwnName(""))

func isOwn(name dl.Name) bool { return strings.HasPrefix(string(name), ownNamespace) }

// quotedLabels lists the terms that YAML files introduce by a quoted label, in the order of their first use.
func quotedLabels(b *format.Builder) (uses []*labelUse) {
	byName := map[dl.Name]*labelUse{}
	for s := range format.Statements(b.KB) {
		if s.Imported || s.Text != "" && !strings.ContainsAny(s.Text, `'"‘’“”„`) {
			continue
		}
		dl.WalkAxiom(s.Axiom, func(name dl.Name, kind dl.Kind) {
			if byName[name] == nil && !b.Listed[name] && isOwn(name) && isQuoted(name.Local(), s.Text) {
				byName[name] = &labelUse{name: name, kind: kind, first: s}
				uses = append(uses, byName[name])
			}
		})
	}
	if uses == nil {
		return nil
	}
	for s := range format.Statements(b.KB) {
		if !s.Imported {
			noteUses(s, byName)
		}
	}
	return uses
}

// isQuoted reports whether a name stands in quotes in a text. A keyword such as 'not' must, and is no label for that.
func isQuoted(name, text string) bool {
	if strings.Contains(name, " ") {
		return true
	}
	isKeyword := dl.Printer{}.Name(dl.OwnName(name)) != name && !strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	return !isKeyword && (strings.Contains(text, "'"+name+"'") || strings.Contains(text, "‘"+name+"’"))
}

func noteUses(s *dl.Statement, byName map[dl.Name]*labelUse) {
	hasImported := false
	dl.WalkAxiom(s.Axiom, func(name dl.Name, _ dl.Kind) {
		hasImported = hasImported || !isOwn(name)
		if use := byName[name]; use != nil {
			use.repeated, use.last = use.repeated || use.last != nil && use.last != s, s
		}
	})
	needed := s.Axiom
	if inclusion, ok := s.Axiom.(dl.SubClass); ok && s.Defeasible {
		needed = dl.SubClass{Super: inclusion.Super}
	}
	dl.WalkAxiom(needed, func(name dl.Name, _ dl.Kind) {
		if use := byName[name]; use != nil {
			use.needed = true
		}
	})
	for _, name := range subjects(s) {
		if use := byName[name]; use != nil {
			use.defined, use.placed = true, use.placed || hasImported
		}
	}
}

// subjects returns the names that a strict statement is about.
func subjects(s *dl.Statement) (names []dl.Name) {
	if s.Defeasible {
		return nil
	}
	add := func(concepts ...dl.Concept) {
		for _, concept := range concepts {
			switch c := concept.(type) {
			case dl.Class:
				names = append(names, c.Name)
			case dl.DataRestriction:
				names = append(names, c.Property)
			}
		}
	}
	switch a := s.Axiom.(type) {
	case dl.SubClass:
		add(a.Sub)
	case dl.Equivalent:
		add(a.Concepts...)
	case dl.SubRole:
		return []dl.Name{a.Chain[0].Name}
	case dl.SubDataProperty:
		return []dl.Name{a.Sub}
	case dl.Domain:
		return []dl.Name{a.Role.Name}
	case dl.Range:
		return []dl.Name{a.Role.Name}
	case dl.InverseRoles:
		return []dl.Name{a.First.Name, a.Second.Name}
	case dl.ClassAssertion:
		return []dl.Name{a.Individual}
	case dl.RoleAssertion:
		return []dl.Name{a.Subject, a.Object}
	}
	return names
}
