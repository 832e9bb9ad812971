package workload

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

const (
	namePattern    = `<[^>]*>|[\w.-]*:[\w.-]+`
	defeasibleMark = `Annotation(<urn:multipref:defeasible> "true")`
	// loosenedQueries is how many queries ask about exceptions, and how many about any class.
	loosenedQueries = 100
)

// An inclusion is a SubClassOf axiom whose right side is a class, or else an existential with that class as its filler.
type inclusion struct {
	line              int
	sub, role, target string
}

// A loosening has the links of an ontology, each from a class.
type loosening struct {
	*rand.Rand
	inclusions        []inclusion
	parents, children map[string][]string
	// stated has right sides, as a query writes them.
	stated map[string][]string
	// strict and defeasible have the classes that right sides mention.
	strict, defeasible map[string][]string
	defined            map[string]bool
}

// Loosen makes a real ontology defeasible, so that its defaults are as many, and as interwoven, as its own axioms.
// The ontology is in functional syntax with one axiom to a line, as OWL API writes it.
//
// A percentage of the inclusions become defaults, after the "CI-to-DI" benchmark of Bonatti, Faella, Petrova and Sauro
// (2015). Where the strict axioms seem to allow it, a class further down then gets the opposite default. Half of the
// queries ask about those classes and their subclasses, and half about any class. No answer is known, so Entailed is nil.
func Loosen(ontology string, percent float64, seed uint64) Workload {
	lines := strings.Split(ontology, "\n")
	l := readLinks(lines)
	l.Rand = rand.New(rand.NewPCG(seed, 0))
	var opposites, exceptional []string
	for _, d := range l.chooseDefaults(percent) {
		lines[d.line] = strings.Replace(lines[d.line], "SubClassOf(", "SubClassOf("+defeasibleMark+" ", 1)
		below := l.walk(d.sub, l.children, 1+l.IntN(3))
		if d.role == "" && l.defined[d.target] || l.leadsTo(below, d.target) {
			continue
		}
		denied := d.target
		if d.role != "" {
			denied = fmt.Sprintf("ObjectSomeValuesFrom(%s %s)", d.role, d.target)
		}
		opposites = append(opposites, fmt.Sprintf("SubClassOf(%s %s ObjectComplementOf(%s))\n", defeasibleMark, below, denied))
		exceptional = append(exceptional, below)
	}
	text := strings.Join(lines, "\n")
	end := max(strings.LastIndex(text, "\n)"), 0) + 1
	return Workload{File: "kb.ofn", Text: text[:end] + strings.Join(opposites, "") + text[end:], Queries: l.queries(exceptional)}
}

func readLinks(lines []string) *loosening {
	names := regexp.MustCompile(namePattern)
	axiom := regexp.MustCompile(fmt.Sprintf(`^SubClassOf\((%[1]s) (?:(%[1]s)|ObjectSomeValuesFrom\((%[1]s) (%[1]s)\))\)$`, namePattern))
	l := &loosening{
		parents: map[string][]string{}, children: map[string][]string{}, stated: map[string][]string{},
		strict: map[string][]string{}, defeasible: map[string][]string{}, defined: map[string]bool{},
	}
	for i, line := range lines {
		if strings.HasPrefix(line, "EquivalentClasses(") {
			parts := names.FindAllString(line, -1)
			l.strict[parts[0]] = append(l.strict[parts[0]], parts[1:]...)
			l.defined[parts[0]] = true
		}
		match := axiom.FindStringSubmatch(line)
		if match == nil {
			continue
		}
		sub, parent, role, filler := match[1], match[2], match[3], match[4]
		l.inclusions = append(l.inclusions, inclusion{i, sub, role, parent + filler})
		if parent == "" {
			l.stated[sub] = append(l.stated[sub], role+" some "+filler)
			continue
		}
		l.stated[sub] = append(l.stated[sub], parent)
		l.parents[sub] = append(l.parents[sub], parent)
		l.children[parent] = append(l.children[parent], sub)
	}
	return l
}

// chooseDefaults returns some of the inclusions, in file order, and sorts the links of all into strict and defeasible.
func (l *loosening) chooseDefaults(percent float64) (defaults []inclusion) {
	count := int(math.Round(float64(len(l.inclusions)) * percent / 100))
	for i, lot := range l.Perm(len(l.inclusions)) {
		axiom, links := l.inclusions[i], l.strict
		if lot < count {
			defaults = append(defaults, axiom)
			links = l.defeasible
		}
		links[axiom.sub] = append(links[axiom.sub], axiom.target)
	}
	return defaults
}

func (l *loosening) pick(options []string) string { return options[l.IntN(len(options))] }

// walk follows links at random, and stops early where there is none.
func (l *loosening) walk(class string, links map[string][]string, steps int) string {
	for ; steps > 0 && len(links[class]) > 0; steps-- {
		class = l.pick(links[class])
	}
	return class
}

// leadsTo reports whether strict links lead to a target from a class, or from what its own defaults conclude.
func (l *loosening) leadsTo(class, target string) bool {
	seen := map[string]bool{}
	for todo := append([]string{class}, l.defeasible[class]...); len(todo) > 0; todo = todo[1:] {
		if !seen[todo[0]] {
			seen[todo[0]] = true
			todo = append(todo, l.strict[todo[0]]...)
		}
	}
	return seen[target]
}

// queries asks whether classes typically have what is stated of an ancestor.
func (l *loosening) queries(exceptional []string) (queries []string) {
	classes := slices.Sorted(maps.Keys(l.parents))
	if len(classes) == 0 {
		return nil
	}
	if len(exceptional) == 0 {
		exceptional = classes
	}
	for i := range 2 * loosenedQueries {
		subject := l.pick(classes)
		if i < loosenedQueries {
			subject = l.walk(l.pick(exceptional), l.children, l.IntN(3))
		}
		stated := l.stated[l.walk(subject, l.parents, l.IntN(4))]
		if len(stated) == 0 {
			stated = l.stated[subject]
		}
		queries = append(queries, fmt.Sprintf("T(%s) SubClassOf %s", subject, l.pick(stated)))
	}
	return queries
}
