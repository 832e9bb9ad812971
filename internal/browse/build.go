package browse

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A builder turns a survey into the page's data. Each term and each concept is stored once.
type builder struct {
	surveyData
	printer      dl.Printer
	terms, roles map[dl.Name]int32
	// simple and concepts have the places in Concepts, by form and by text.
	simple       map[simpleConcept]int32
	concepts     map[string]int32
	conceptForms map[form]phrase
	defaultForms map[[2]form]phrase
}

func newBuilder(vocabulary *dl.Vocabulary, size int) *builder {
	return &builder{
		surveyData: surveyData{Terms: make([]term, 0, size), Entries: make([]entry, 0, size)},
		printer:    dl.Printer{Vocabulary: vocabulary},
		terms:      make(map[dl.Name]int32, size), roles: map[dl.Name]int32{},
		simple: map[simpleConcept]int32{}, concepts: map[string]int32{},
		conceptForms: map[form]phrase{}, defaultForms: map[[2]form]phrase{},
	}
}

func (b *builder) addSurvey(survey engine.Survey, inexact Inexact) {
	outcomes := b.addEntries(survey, inexact)
	for name, synonym := range b.printer.Vocabulary.Synonyms() {
		if place, listed := b.terms[name]; listed {
			b.Terms[place].Synonyms = append(b.Terms[place].Synonyms, synonym)
		}
	}
	for i, outcome := range outcomes {
		b.addOutcome(&b.Entries[i], outcome)
	}
	b.dropInherited()
	b.addDefaults(survey.Defaults)
}

// addEntries gives the nodes of the taxonomy their own places, and puts the empty classes and the exceptional individuals after them.
// It returns the outcome of each entry.
func (b *builder) addEntries(survey engine.Survey, inexact Inexact) []*engine.Outcome {
	outcomes, none := make([]*engine.Outcome, 0, len(survey.Nodes)), &engine.Outcome{}
	add := func(e entry, outcome *engine.Outcome, names ...dl.Name) {
		for _, name := range names {
			e.Terms = append(e.Terms, b.addTerm(name))
		}
		e.Inexact = e.Individual && inexact.Individuals || !e.Individual && slices.ContainsFunc(names, inexact.Class)
		b.Entries = append(b.Entries, e)
		outcomes = append(outcomes, outcome)
	}
	for i, node := range survey.Nodes {
		switch i {
		case engine.ThingNode:
			add(entry{}, &survey.Outcomes[i], append([]dl.Name{dl.OWLThing}, without(node.Classes, dl.OWLThing)...)...)
		case engine.NothingNode:
			add(entry{}, none, dl.OWLNothing)
		default:
			add(entry{Parents: node.Parents}, &survey.Outcomes[i], node.Classes...)
		}
	}
	for _, name := range without(survey.Nodes[engine.NothingNode].Classes, dl.OWLNothing) {
		add(entry{Parents: []int32{engine.NothingNode}}, none, name)
	}
	for _, individual := range survey.Individuals {
		if len(individual.Exceptions) > 0 {
			add(entry{Individual: true, Parents: []int32{engine.ThingNode}}, &individual.Outcome, individual.Name)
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

func (b *builder) addOutcome(e *entry, outcome *engine.Outcome) {
	e.Strict, e.ByDefault = make([]int32, 0, len(outcome.Restrictions)), make([]conclusion, 0, len(outcome.ByDefault))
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

func (b *builder) addDefaults(defaults []engine.Default) {
	b.Defaults = make([]rule, 0, len(defaults))
	for _, d := range defaults {
		b.Defaults = append(b.Defaults, rule{
			Phrase:  b.defaultPhrase(d.Sub, d.Super),
			Written: d.Statement.Text, Where: dl.Pos{Source: d.Statement.Pos.Source, Line: d.Statement.Pos.Line}.Where(), Rank: d.Statement.Rank,
		})
	}
}

// linked gives each finding the defaults that it stands at or cites.
func (b *builder) linked(findings []Finding, defaults []engine.Default) []finding {
	all, onLine := make([]finding, 0, len(findings)), make(map[string][]int32, len(defaults))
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
		all = append(all, linked)
	}
	return all
}
