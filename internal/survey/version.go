package survey

import (
	"context"
	"errors"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/sorted"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A conclusion is a concept, as both versions of a comparison number it.
type conclusion int32

// emptiness is the conclusion ⊥.
const emptiness conclusion = 0

// conclusions numbers concepts.
type conclusions struct {
	numbers  map[conceptKey]conclusion
	concepts []dl.Concept
}

// A conceptKey is the same for equal concepts. Nearly all are a name or ∃r.A, which need no printing.
type conceptKey struct {
	role dl.Role
	name dl.Name
	text string
}

func newConclusions() *conclusions {
	c := &conclusions{numbers: map[conceptKey]conclusion{}}
	c.number(dl.Bottom{})
	return c
}

func (c *conclusions) number(concept dl.Concept) conclusion {
	var key conceptKey
	some, _ := concept.(dl.Some)
	if class, named := concept.(dl.Class); named {
		key.name = class.Name
	} else if filler, named := some.Filler.(dl.Class); named && some.Role.In == nil {
		key.role, key.name = some.Role, filler.Name
	} else {
		key.text = dl.Printer{}.Concept(concept)
	}
	number, known := c.numbers[key]
	if !known {
		number = conclusion(len(c.concepts))
		c.numbers[key] = number
		c.concepts = append(c.concepts, concept)
	}
	return number
}

func (c *conclusions) numbered(concepts []dl.Concept) []conclusion {
	numbers := make([]conclusion, len(concepts))
	for i, concept := range concepts {
		numbers[i] = c.number(concept)
	}
	return numbers
}

// A Version is one side of a comparison.
type Version struct {
	// Survey must have the conclusions and the restrictions.
	engine.Survey
	// Entails decides a query about the version.
	Entails func(context.Context, dl.Query) (bool, error)
}

// A standing is how a conclusion holds of a class.
type standing uint8

const (
	absent standing = iota
	byDefault
	strictly
)

// An indexed is a version whose conclusions are numbered.
type indexed struct {
	Version
	*hierarchy
	*conclusions
	places map[dl.Name]int32
	// strict and typical have a sorted list for each node. A node's own classes are among the strict conclusions.
	strict, typical [][]conclusion
}

func newIndexed(v Version, c *conclusions) *indexed {
	x := &indexed{Version: v, hierarchy: newHierarchy(v.Taxonomy), conclusions: c, places: make(map[dl.Name]int32, len(v.Nodes))}
	own := make([][]conclusion, len(v.Nodes))
	for i, node := range v.Nodes {
		for _, name := range node.Classes {
			x.places[name] = int32(i)
			if name != dl.OWLThing {
				own[i] = append(own[i], c.number(dl.NamedConcept(name, dl.Pos{})))
			}
		}
	}
	x.strict, x.typical = make([][]conclusion, len(v.Nodes)), make([][]conclusion, len(v.Nodes))
	for i, outcome := range v.Outcomes {
		strict := c.numbered(outcome.Restrictions)
		for _, ancestor := range x.above(int32(i)) {
			strict = append(strict, own[ancestor]...)
		}
		x.strict[i], x.typical[i] = sorted.Set(strict), sorted.Set(c.numbered(outcome.ByDefault))
	}
	x.strict[engine.NothingNode] = []conclusion{emptiness}
	return x
}

// nodeOf places a class that the version does not have with owl:Thing, of which just as much is known.
func (x *indexed) nodeOf(class dl.Name) int32 { return x.places[class] }

// listed returns how the survey lists a conclusion for a node.
func (x *indexed) listed(node int32, c conclusion) standing {
	if _, found := slices.BinarySearch(x.strict[node], c); found {
		return strictly
	}
	if _, found := slices.BinarySearch(x.typical[node], c); found {
		return byDefault
	}
	return absent
}

// standing says how a conclusion holds of a class, as far as up to a standing that is of interest. A survey lists only the
// restrictions that its own version mentions, so one that it does not list has to be asked about.
func (x *indexed) standing(ctx context.Context, class dl.Name, c conclusion, upTo standing) (standing, error) {
	listed, concept := x.listed(x.nodeOf(class), c), x.concepts[c]
	if _, named := concept.(dl.Class); named || listed != absent || c == emptiness {
		return listed, nil
	}
	subject := dl.NamedConcept(class, dl.Pos{})
	typical, err := x.entails(ctx, dl.Typical{Of: subject}, concept)
	if !typical {
		return absent, err
	}
	if upTo == byDefault {
		return byDefault, nil
	}
	strict, err := x.entails(ctx, subject, concept)
	if !strict {
		return byDefault, err
	}
	return strictly, nil
}

// entails takes a query that is outside the version's logic as not entailed.
func (x *indexed) entails(ctx context.Context, sub, super dl.Concept) (bool, error) {
	entailed, err := x.Entails(ctx, dl.Query{Axiom: dl.SubClass{Sub: sub, Super: super}})
	if _, refused := errors.AsType[dl.Diagnostic](err); refused {
		return false, nil
	}
	return entailed, err
}
