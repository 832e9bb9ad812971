package dl

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Printer writes concepts and axioms in the [Notation] of its vocabulary, in a form that a [Parser]
// with the same vocabulary reads back. Only foreign constructs cannot be read back.
type Printer struct {
	// Vocabulary supplies labels and prefixes. Without one, imported terms are written as IRIs.
	Vocabulary *Vocabulary
}

// Name returns the most readable spelling that means only this term.
func (p Printer) Name(name Name) string {
	v := p.Vocabulary
	if v == nil {
		v = &Vocabulary{}
	}
	local := norm.NFC.String(name.Local())
	if name.own() && OwnName(local) == name && printable(local) && v.imported(local) == nil {
		// In quotes, it would be taken for a synonym.
		if text := quoteIfNeeded(local); text == local || v.withSynonym(local) == nil {
			return text
		}
	}
	for _, text := range []string{plainSpaces(v.Label(name)), local} {
		if printable(text) && slices.Equal(v.imported(text), []Name{name}) {
			return quoteIfNeeded(text)
		}
	}
	return v.identifier(name)
}

// Identifier returns a spelling that does not rest on a label: a prefixed name or an IRI, or the word of an [OwnName].
func (p Printer) Identifier(name Name) string {
	if name.own() || p.Vocabulary == nil {
		return p.Name(name)
	}
	return p.Vocabulary.identifier(name)
}

func printable(text string) bool { return text != "" && !strings.ContainsFunc(text, unicode.IsControl) }

// identifier returns a prefixed name that means only this term, or else its IRI.
func (v *Vocabulary) identifier(name Name) string {
	means := func(prefix, local string) bool {
		return (prefix == "" || isWord(prefix)) && isWord(local) && slices.Equal(v.expansions(prefix, local), []Name{name})
	}
	if space, id, ok := name.oboID(); ok && means(space, id) {
		return space + ":" + id
	}
	for _, prefix := range slices.Sorted(maps.Keys(v.prefixes)) {
		for _, namespace := range v.prefixes[prefix] {
			if local, ok := strings.CutPrefix(string(name), namespace); ok && means(prefix, local) {
				return prefix + ":" + local
			}
		}
	}
	return "<" + string(name) + ">"
}

var labelEscapes = strings.NewReplacer(`\`, `\\`, `'`, `\'`)

func quoteIfNeeded(text string) string {
	if isWord(text) && (word(text, 0).key == "" || text == "t" || strings.EqualFold(text, "o")) {
		return text
	}
	return "'" + labelEscapes.Replace(text) + "'"
}

// Role returns the text of a role.
func (p Printer) Role(role Role) string {
	text := p.Name(role.Name)
	if role.Inverse && p.inWords() {
		text = "inverse (" + text + ")"
	} else if role.Inverse {
		text += "⁻"
	}
	if role.In != nil {
		return "eval(" + text + ", " + p.Concept(role.In) + ")"
	}
	return text
}

// Concept returns the text of a concept.
func (p Printer) Concept(concept Concept) string {
	if p.inWords() {
		return p.conceptInWords(concept)
	}
	return p.conceptInSymbols(concept)
}

func (p Printer) conceptInSymbols(concept Concept) string {
	switch c := concept.(type) {
	case Class:
		return p.Name(c.Name)
	case Top:
		return "⊤"
	case Bottom:
		return "⊥"
	case And:
		return joined(c.Operands, p.operand, " ⊓ ")
	case Or:
		return joined(c.Operands, p.operand, " ⊔ ")
	case Not:
		return "¬" + p.operand(c.Of)
	case Some:
		return "∃" + p.Role(c.Role) + "." + p.operand(c.Filler)
	case Only:
		return "∀" + p.Role(c.Role) + "." + p.operand(c.Filler)
	case AtMost:
		return fmt.Sprintf("≤%d %s.%s", c.N, p.Role(c.Role), p.operand(c.Filler))
	case AtLeast:
		return fmt.Sprintf("≥%d %s.%s", c.N, p.Role(c.Role), p.operand(c.Filler))
	case Self:
		return "∃" + p.Role(c.Role) + ".Self"
	case Nominal:
		return "{" + p.Name(c.Individual) + "}"
	case Typical:
		return "T(" + p.Concept(c.Of) + ")"
	case Eval:
		return "eval(" + p.Concept(c.Of) + ", " + p.Concept(c.In) + ")"
	case DataRestriction:
		return p.dataRestriction(c)
	case ForeignConcept:
		return c.Construct + "(…)"
	}
	return "?"
}

func (p Printer) operand(concept Concept) string {
	switch concept.(type) {
	case And, Or:
		return "(" + p.Concept(concept) + ")"
	}
	return p.Concept(concept)
}

// Axiom returns the text of an axiom.
func (p Printer) Axiom(axiom Axiom) string {
	if p.inWords() {
		return p.axiomInWords(axiom)
	}
	return p.axiomInSymbols(axiom)
}

func (p Printer) axiomInSymbols(axiom Axiom) string {
	switch a := axiom.(type) {
	case SubClass:
		return p.Concept(a.Sub) + " ⊑ " + p.Concept(a.Super)
	case Equivalent:
		return joined(a.Concepts, p.Concept, " ≡ ")
	case Disjoint:
		return joined(a.Concepts, p.Concept, " DisjointWith ")
	case SubRole:
		return joined(a.Chain, p.Role, " ∘ ") + " ⊑ " + p.Role(a.Super)
	case RoleConjunction:
		return joined(a.Roles, p.Role, " ⊓ ") + " ⊑ " + p.Role(a.Super)
	case EquivalentRoles:
		return joined(a.Roles, p.Role, " ≡ ")
	case DisjointRoles:
		return "Dis(" + joined(a.Roles, p.Role, ", ") + ")"
	case InverseRoles:
		return "Inv(" + p.Role(a.First) + ", " + p.Role(a.Second) + ")"
	case Irreflexive:
		return "Irr(" + p.Role(a.Role) + ")"
	case Domain:
		return p.Role(a.Role) + " Domain " + p.Concept(a.Concept)
	case Range:
		return p.Role(a.Role) + " Range " + p.Concept(a.Concept)
	case ProductInRole:
		return p.operand(a.From) + " × " + p.operand(a.To) + " ⊑ " + p.Role(a.Role)
	case RoleInProduct:
		return p.Role(a.Role) + " ⊑ " + p.operand(a.From) + " × " + p.operand(a.To)
	case SubDataProperty:
		return p.Name(a.Sub) + " ⊑ " + p.Name(a.Super)
	case ClassAssertion:
		if text, ok := p.dataAssertion(a); ok {
			return text
		}
		return p.predicate(a.Concept) + "(" + p.Name(a.Individual) + ")"
	case RoleAssertion:
		text := p.Role(a.Role) + "(" + p.Name(a.Subject) + ", " + p.Name(a.Object) + ")"
		if a.Negated {
			return "¬" + text
		}
		return text
	case Same:
		return joined(a.Individuals, p.Name, " = ")
	case Different:
		return joined(a.Individuals, p.Name, " ≠ ")
	case ForeignAxiom:
		return a.Construct + "(…)"
	}
	return "?"
}

// predicate returns a concept as it stands before an individual.
func (p Printer) predicate(concept Concept) string {
	switch c := concept.(type) {
	case Class, Typical:
		return p.Concept(c)
	case Not:
		return "¬" + p.predicate(c.Of)
	}
	return "(" + p.Concept(concept) + ")"
}

// Statement returns a statement as the user wrote it, unless another notation was asked for, or else as it would be written here.
func (p Printer) Statement(s *Statement) string {
	if s.Text != "" && p.notation().admits(s.Text) {
		return s.Text
	}
	withTypical := s.Text == "" || strings.HasPrefix(strings.ReplaceAll(s.Text, " ", ""), "T(")
	if inclusion, ok := s.Axiom.(SubClass); ok && s.Defeasible && withTypical {
		return p.Axiom(SubClass{Typical{Of: inclusion.Sub}, inclusion.Super})
	}
	return p.Axiom(s.Axiom)
}

func joined[T any](items []T, text func(T) string, separator string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, separator)
}
