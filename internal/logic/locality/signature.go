package locality

import "github.com/multipref/multipref/dl"

// A Signature is what a question speaks of. The zero value is empty.
type Signature struct {
	// Names are its classes, roles and data properties. They may repeat.
	Names []dl.Name
	// Individuals is set if it speaks of any named individual.
	Individuals bool
}

// OfAxiom returns the signature of an axiom.
func OfAxiom(axiom dl.Axiom) (s Signature) {
	dl.WalkAxiom(axiom, s.Add)
	return s
}

// OfConcept returns the signature of a concept.
func OfConcept(concept dl.Concept) (s Signature) {
	dl.WalkConcept(concept, s.Add)
	return s
}

// Add records the use of a name. It suits [dl.WalkAxiom].
func (s *Signature) Add(name dl.Name, kind dl.Kind) {
	if kind == dl.KindIndividual {
		s.Individuals = true
	} else {
		s.Names = append(s.Names, name)
	}
}
