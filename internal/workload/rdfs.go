package workload

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// RDFS returns a graph in Turtle with about the given numbers of triples,
// classes and defaults, and queries with their answers under rational closure.
//
// The classes form a random tree. A class has at most one default, which gives
// it a new trait or denies the last trait that it inherits, so its rank is the
// number of denials above it. Individuals, each with a type, a label and two
// links, make up the rest. The queries are defeasible, about subclasses, about
// types and about links, in turn.
func RDFS(triples, classes, defaults, queries int) (turtle string, texts []string, entailed []bool) {
	g := &rdfsGraph{random: rand.New(rand.NewPCG(1, 2))}
	g.text.WriteString("@prefix : <http://example.org/> .\n@prefix mp: <urn:multipref:> .\n" +
		"@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n")
	g.addClasses(max(classes, defaults, 2), defaults)
	g.addProperties()
	g.addIndividuals(max((triples-g.triples)/4, 1))
	for i := range queries {
		text, holds := [...]func() (string, bool){g.askTypical, g.askSubclass, g.askType, g.askLink}[i%4]()
		texts, entailed = append(texts, text), append(entailed, holds)
	}
	return g.text.String(), texts, entailed
}

// rdfsProperties is the number of link properties. Each has a superproperty with a domain and a range of its own.
const rdfsProperties = 50

type rdfsGraph struct {
	random      *rand.Rand
	text        strings.Builder
	triples     int
	classes     []rdfsClass
	individuals []rdfsIndividual
}

type rdfsClass struct {
	parent, rank int
	// trait is the conclusion of its own default, or else of the nearest one above.
	// Traits 2k and 2k+1 are disjoint, and 0 is none.
	trait int
	own   bool
}

type rdfsIndividual struct {
	class            int
	property, target [2]int
}

func (g *rdfsGraph) add(format string, args ...any) {
	fmt.Fprintf(&g.text, format+" .\n", args...)
	g.triples++
}

func (g *rdfsGraph) addClasses(classes, defaults int) {
	g.classes = make([]rdfsClass, classes)
	for i := range g.classes {
		c := &g.classes[i]
		if c.parent = -1; i > 0 {
			c.parent = g.random.IntN(i)
			c.rank, c.trait = g.classes[c.parent].rank, g.classes[c.parent].trait
			g.add(":C%d rdfs:subClassOf :C%d", i, c.parent)
		}
		// Each class left is as likely to have one of the defaults left, but the root is sure to.
		if c.own = defaults > 0 && (i == 0 || g.random.IntN(classes-i) < defaults); !c.own {
			continue
		}
		if defaults--; c.trait != 0 && g.random.IntN(2) == 0 {
			c.trait, c.rank = c.trait^1, c.rank+1
		} else {
			c.trait = 2 * (i + 1)
			g.add(":Trait%d owl:disjointWith :Trait%d", c.trait, c.trait+1)
		}
		g.add(":C%d mp:typicallySubClassOf :Trait%d", i, c.trait)
	}
}

func (g *rdfsGraph) addProperties() {
	for p := range rdfsProperties {
		g.add(":link%d rdfs:subPropertyOf :relation%[1]d", p)
		g.add(":relation%d rdfs:domain :Source%[1]d", p)
		g.add(":relation%d rdfs:range :Target%[1]d", p)
	}
}

func (g *rdfsGraph) addIndividuals(count int) {
	g.individuals = make([]rdfsIndividual, count)
	for i := range g.individuals {
		x := &g.individuals[i]
		x.class = g.random.IntN(len(g.classes))
		g.add(":x%d a :C%d", i, x.class)
		g.add(`:x%d rdfs:label "individual %[1]d"`, i)
		for j := range x.target {
			x.property[j], x.target[j] = g.random.IntN(rdfsProperties), g.random.IntN(count)
			g.add(":x%d :link%d :x%d", i, x.property[j], x.target[j])
		}
	}
}

// lineage lists a class and those above it.
func (g *rdfsGraph) lineage(class int) (lineage []int) {
	for ; class >= 0; class = g.classes[class].parent {
		lineage = append(lineage, class)
	}
	return lineage
}

// pick returns one of some classes or, half of the time, any class, and whether it is among them.
func (g *rdfsGraph) pick(among []int) (class int, found bool) {
	if class = g.random.IntN(len(g.classes)); len(among) > 0 && g.random.IntN(2) == 0 {
		class = among[g.random.IntN(len(among))]
	}
	return class, slices.Contains(among, class)
}

func (g *rdfsGraph) askTypical() (string, bool) {
	class := g.random.IntN(len(g.classes))
	lineage := g.lineage(class)
	trait, holds := g.classes[lineage[g.random.IntN(len(lineage))]].trait, false
	if trait == 0 {
		return g.askSubclass()
	}
	for _, above := range lineage {
		c := g.classes[above]
		holds = holds || c.own && c.trait == trait && c.rank == g.classes[class].rank
	}
	return fmt.Sprintf(":C%d mp:typicallySubClassOf :Trait%d", class, trait), holds
}

func (g *rdfsGraph) askSubclass() (string, bool) {
	class := g.random.IntN(len(g.classes))
	super, holds := g.pick(g.lineage(class)[1:])
	return fmt.Sprintf(":C%d rdfs:subClassOf :C%d", class, super), holds
}

func (g *rdfsGraph) askType() (string, bool) {
	i := g.random.IntN(len(g.individuals))
	x := g.individuals[i]
	switch p := g.random.IntN(rdfsProperties); g.random.IntN(4) {
	case 0:
		return fmt.Sprintf(":x%d a :Source%d", i, p), p == x.property[0] || p == x.property[1]
	case 1:
		return fmt.Sprintf(":x%d a :Target%d", x.target[0], x.property[0]), true
	}
	class, holds := g.pick(g.lineage(x.class))
	return fmt.Sprintf(":x%d a :C%d", i, class), holds
}

func (g *rdfsGraph) askLink() (string, bool) {
	i := g.random.IntN(len(g.individuals))
	x := g.individuals[i]
	p, target := x.property[g.random.IntN(2)], x.target[0]
	return fmt.Sprintf(":x%d :relation%d :x%d", i, p, target), p == x.property[0] || target == x.target[1]
}
