package taxonomy

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/base/sorted"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/write/functional"
)

// subjects are the classes that inclusions start with. There can be many times as many lines, so it is these that are
// sorted, and then the lines of one at a time.
type subjects struct {
	nodes []engine.Node
	// iris has the class that stands for each node, and then the others that have default conclusions.
	iris []string
	// conclusions has the sorted ones of each of those.
	conclusions [][]string
	order       []sortedIRI
	// ranks has, for each, the first place in order that has the same IRI. Two names can, where one has an escape.
	ranks []int32
	// sorted has the IRIs in their order.
	sorted []string
	// mark starts a default.
	mark string
}

func newSubjects(nodes []engine.Node) (*subjects, error) {
	s := &subjects{nodes: nodes, iris: make([]string, len(nodes)), mark: "SubClassOf(" + new(functional.Writer).Mark() + " <"}
	err := parallel.Batches(context.Background(), len(nodes), func(from, to int) error {
		for i := from; i < to; i++ {
			s.iris[i] = functional.Escaped(s.leader(i))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	others := s.addOthers()
	return s, parallel.Both(context.Background(), func(context.Context) error {
		s.sort()
		return nil
	}, func(context.Context) error {
		s.findConclusions(others)
		return nil
	})
}

func (s *subjects) leader(node int) dl.Name {
	if node == engine.ThingNode {
		return dl.OWLThing
	}
	return s.nodes[node].Classes[0]
}

// addOthers returns the conclusions of the classes that it adds.
func (s *subjects) addOthers() (concluded [][]dl.Concept) {
	for i, node := range s.nodes {
		for j, concepts := range node.Typically {
			if len(concepts) > 0 && node.Classes[j] != s.leader(i) {
				s.iris = append(s.iris, functional.Escaped(node.Classes[j]))
				concluded = append(concluded, concepts)
			}
		}
	}
	return concluded
}

func (s *subjects) sort() {
	s.order, s.ranks = inOrder(s.iris), make([]int32, len(s.iris))
	s.sorted = make([]string, len(s.iris))
	rank := 0
	for i, subject := range s.order {
		if !subject.repeated {
			rank = i
		}
		s.ranks[subject.place], s.sorted[i] = int32(rank), s.iris[subject.place]
	}
}

func (s *subjects) findConclusions(ofOthers [][]dl.Concept) {
	// Classes of which the same holds by default share one list.
	type list struct {
		first *dl.Concept
		size  int
	}
	written := map[list][]string{}
	set := func(subject int, concepts []dl.Concept) {
		if s.conclusions == nil {
			s.conclusions = make([][]string, len(s.iris))
		}
		key := list{&concepts[0], len(concepts)}
		expressions, known := written[key]
		if !known {
			expressions = expressionsOf(concepts)
			written[key] = expressions
		}
		s.conclusions[subject] = expressions
	}
	for i, node := range s.nodes {
		for j, concepts := range node.Typically {
			if len(concepts) > 0 && node.Classes[j] == s.leader(i) {
				set(i, concepts)
			}
		}
	}
	for i, concepts := range ofOthers {
		set(len(s.nodes)+i, concepts)
	}
}

// expressionsOf leaves out the concepts that OWL cannot express.
func expressionsOf(concepts []dl.Concept) []string {
	expressions := make([]string, 0, len(concepts))
	for _, concept := range concepts {
		var owl functional.Writer
		expression := owl.Concept(concept)
		if owl.Inexpressible == "" {
			expressions = append(expressions, expression)
		}
	}
	return sorted.Set(expressions)
}

// alike returns the subjects that have the IRI at a place in order, if that is their first, and otherwise none.
func (s *subjects) alike(at int) []sortedIRI {
	if s.order[at].repeated {
		return nil
	}
	end := at + 1
	for end < len(s.order) && s.order[end].repeated {
		end++
	}
	return s.order[at:end]
}

func (s *subjects) appendInclusions(to []byte, at int) []byte {
	parents := make([]int32, 0, 16)
	for _, subject := range s.alike(at) {
		if int(subject.place) < len(s.nodes) {
			for _, parent := range s.nodes[subject.place].Parents {
				parents = append(parents, s.ranks[parent])
			}
		}
	}
	for _, parent := range sorted.Set(parents) {
		to = appendAll(to, "SubClassOf(<", s.sorted[at], "> <", s.sorted[parent], ">)\n")
	}
	return to
}

func (s *subjects) appendDefaults(to []byte, at int) []byte {
	if s.conclusions == nil {
		return to
	}
	alike, expressions := s.alike(at), make([]string, 0, 32)
	for _, subject := range alike {
		expressions = append(expressions, s.conclusions[subject.place]...)
	}
	if len(alike) > 1 {
		expressions = sorted.Set(expressions)
	}
	for _, expression := range expressions {
		to = appendAll(to, s.mark, s.sorted[at], "> ", expression, ")\n")
	}
	return to
}

func appendAll(to []byte, parts ...string) []byte {
	for _, part := range parts {
		to = append(to, part...)
	}
	return to
}
