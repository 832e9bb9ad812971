package browse

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A builder turns a survey into the page's data. Each term and each concept is stored once.
type builder struct {
	data
	printer dl.Printer
	terms   map[dl.Name]int32
	// simple and concepts have the places in Concepts, by names and by text.
	simple   map[simpleConcept]int32
	concepts map[string]int32
}

// A simpleConcept is a class, or ∃role.class. Nearly all concepts are, and they are found without printing them.
type simpleConcept struct{ role, class dl.Name }

func asSimple(concept dl.Concept) (simple simpleConcept, ok bool) {
	if some, isSome := concept.(dl.Some); isSome && !some.Role.Inverse && some.Role.In == nil {
		simple.role, concept = some.Role.Name, some.Filler
	}
	class, ok := concept.(dl.Class)
	simple.class = class.Name
	return simple, ok
}

func (p *Page) data() data {
	b := &builder{
		printer: dl.Printer{Vocabulary: p.Vocabulary},
		terms:   make(map[dl.Name]int32, len(p.Survey.Nodes)), simple: map[simpleConcept]int32{}, concepts: map[string]int32{},
	}
	b.Notes, b.Concepts, b.Defaults, b.Findings = p.Notes, []phrase{}, []rule{}, []finding{}
	outcomes := b.addEntries(p.Survey, p.Inexact)
	for name, synonym := range p.Vocabulary.Synonyms() {
		if place, listed := b.terms[name]; listed {
			b.Terms[place].Synonyms = append(b.Terms[place].Synonyms, synonym)
		}
	}
	for i, outcome := range outcomes {
		b.addOutcome(&b.Entries[i], outcome)
	}
	b.dropInherited()
	b.addDefaults(p.Survey.Defaults)
	b.addFindings(p.Findings, p.Survey.Defaults)
	return b.data
}

// addEntries gives the nodes of the taxonomy their own places, and puts the empty classes and the exceptional individuals after them.
// It returns the outcome of each entry.
func (b *builder) addEntries(survey engine.Survey, inexact func(dl.Name) bool) []engine.Outcome {
	var outcomes []engine.Outcome
	add := func(e entry, outcome engine.Outcome, names ...dl.Name) {
		for _, name := range names {
			e.Terms = append(e.Terms, b.addTerm(name))
		}
		e.Inexact = slices.ContainsFunc(names, inexact)
		b.Entries = append(b.Entries, e)
		outcomes = append(outcomes, outcome)
	}
	for i, node := range survey.Nodes {
		switch i {
		case engine.ThingNode:
			add(entry{}, survey.Outcomes[i], append([]dl.Name{dl.OWLThing}, without(node.Classes, dl.OWLThing)...)...)
		case engine.NothingNode:
			add(entry{}, engine.Outcome{}, dl.OWLNothing)
		default:
			add(entry{Parents: node.Parents}, survey.Outcomes[i], node.Classes...)
		}
	}
	for _, name := range without(survey.Nodes[engine.NothingNode].Classes, dl.OWLNothing) {
		add(entry{Parents: []int32{engine.NothingNode}}, engine.Outcome{}, name)
	}
	for _, individual := range survey.Individuals {
		if len(individual.Exceptions) > 0 {
			add(entry{Individual: true, Parents: []int32{engine.ThingNode}}, individual.Outcome, individual.Name)
			// The locality modules that tell exactness apart are those of classes.
			b.Entries[len(b.Entries)-1].Inexact = b.IgnoredCount > 0
		}
	}
	return outcomes
}

func without(names []dl.Name, name dl.Name) []dl.Name {
	return slices.DeleteFunc(slices.Clone(names), func(other dl.Name) bool { return other == name })
}

// addTerm keeps the name for the class, if an individual has it too.
func (b *builder) addTerm(name dl.Name) int32 {
	place, vocabulary := int32(len(b.Terms)), b.printer.Vocabulary
	t := term{ID: b.printer.Identifier(name), Label: vocabulary.Label(name), Obsolete: vocabulary.Obsolete(name)}
	switch {
	case name == dl.OWLThing, name == dl.OWLNothing:
		t = term{ID: name.Local()}
	case t.Label == "" && strings.ContainsAny(t.ID[:1], "<'"):
		// A full IRI or a quoted word reads badly in a list.
		t.Label = name.Local()
	}
	b.Terms = append(b.Terms, t)
	if _, taken := b.terms[name]; !taken {
		b.terms[name] = place
	}
	return place
}

func (b *builder) addOutcome(e *entry, outcome engine.Outcome) {
	for _, concept := range outcome.Restrictions {
		e.Strict = append(e.Strict, b.concept(concept))
	}
	slices.Sort(e.Strict)
	e.Strict = slices.Compact(e.Strict)
	for i, concept := range outcome.ByDefault {
		e.ByDefault = append(e.ByDefault, conclusion{b.concept(concept), outcome.ByDefaultFrom[i]})
	}
	for i, concept := range outcome.Contested {
		e.Contested = append(e.Contested, conclusion{b.concept(concept), outcome.ContestedFrom[i]})
	}
	for _, lost := range outcome.Exceptions {
		e.Lost = append(e.Lost, loss(lost))
	}
}

// dropInherited leaves each strict concept with the most general entries that have it. The script collects them again.
func (b *builder) dropInherited() {
	own := make([][]int32, len(b.Entries))
	for i, e := range b.Entries {
		own[i] = slices.DeleteFunc(slices.Clone(e.Strict), func(concept int32) bool {
			return slices.ContainsFunc(e.Parents, func(parent int32) bool {
				_, inherited := slices.BinarySearch(b.Entries[parent].Strict, concept)
				return inherited
			})
		})
	}
	for i := range b.Entries {
		b.Entries[i].Strict = own[i]
	}
}

func (b *builder) concept(concept dl.Concept) int32 {
	simple, isSimple := asSimple(concept)
	if place, known := b.simple[simple]; known {
		return place
	}
	text := b.printer.Concept(concept)
	place, known := b.concepts[text]
	if !known {
		place = int32(len(b.Concepts))
		b.concepts[text] = place
		b.Concepts = append(b.Concepts, b.phrase(text, func(visit func(dl.Name, dl.Kind)) { dl.WalkConcept(concept, visit) }))
	}
	if isSimple {
		b.simple[simple] = place
	}
	return place
}

// phrase cuts a printed text at the names in it, which a walk visits in the same order.
func (b *builder) phrase(text string, walk func(visit func(dl.Name, dl.Kind))) (pieces phrase) {
	// The text before searched has been looked through, and that before cut is among the pieces.
	cut, searched := 0, 0
	walk(func(name dl.Name, kind dl.Kind) {
		written := b.printer.Name(name)
		at := indexOfWord(text, written, searched)
		if at < 0 {
			return
		}
		searched = at + len(written)
		place, listed := b.terms[name]
		if !listed || kind&(dl.KindClass|dl.KindIndividual) == 0 {
			return
		}
		if at > cut {
			pieces = append(pieces, text[cut:at])
		}
		pieces = append(pieces, place)
		cut = searched
	})
	if cut < len(text) {
		pieces = append(pieces, text[cut:])
	}
	return pieces
}

// indexOfWord returns where a word next stands in a text, other than as a part of a longer one, or -1.
func indexOfWord(text, word string, from int) int {
	inWord := func(r rune, _ int) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	for ; from < len(text); from++ {
		offset := strings.Index(text[from:], word)
		if offset < 0 {
			break
		}
		from += offset
		after := text[from+len(word):]
		// A parenthesis follows the T of a default, and never a name.
		if !inWord(utf8.DecodeLastRuneInString(text[:from])) && !inWord(utf8.DecodeRuneInString(after)) && !strings.HasPrefix(after, "(") {
			return from
		}
	}
	return -1
}

func (b *builder) addDefaults(defaults []engine.Default) {
	for _, d := range defaults {
		axiom := dl.SubClass{Sub: dl.Typical{Of: d.Sub}, Super: d.Super}
		b.Defaults = append(b.Defaults, rule{
			Phrase:  b.phrase(b.printer.Axiom(axiom), func(visit func(dl.Name, dl.Kind)) { dl.WalkAxiom(axiom, visit) }),
			Written: d.Statement.Text, Where: dl.Pos{Source: d.Statement.Pos.Source, Line: d.Statement.Pos.Line}.Where(), Rank: d.Statement.Rank,
		})
	}
}

// addFindings links each to the defaults that it stands at or cites.
func (b *builder) addFindings(findings []Finding, defaults []engine.Default) {
	onLine := map[string][]int32{}
	for i, d := range b.Defaults {
		onLine[d.Where] = append(onLine[d.Where], int32(i))
	}
	for _, f := range findings {
		linked, at := finding{Finding: f}, onLine[f.Where]
		if len(at) > 0 && defaults[at[0]].Statement == defaults[at[len(at)-1]].Statement {
			linked.At = at
		}
		for _, axiom := range f.Axioms {
			candidates := onLine[axiom.Where]
			found := slices.IndexFunc(candidates, func(d int32) bool { return b.printer.Statement(defaults[d].Statement) == axiom.Text })
			place := int32(engine.NoDefault)
			if found >= 0 {
				place = candidates[found]
			}
			linked.Defaults = append(linked.Defaults, place)
		}
		b.Findings = append(b.Findings, linked)
	}
}
