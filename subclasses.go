package multipref

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A ClassList has the classes whose instances, or typical instances, are entailed to be in a concept.
type ClassList struct {
	Concept   string    `json:"concept"`
	Typical   bool      `json:"typical"`
	Semantics Semantics `json:"semantics"`
	// Subclasses is sorted by label, or by name where there is none.
	Subclasses []Term          `json:"subclasses"`
	Warnings   []dl.Diagnostic `json:"warnings"`
	Exactness
}

// Subclasses lists the non-empty classes C for which C ⊑ concept is entailed or, if typical is set, T(C) ⊑ concept.
func (r *Reasoner) Subclasses(ctx context.Context, concept string, typical bool) (ClassList, error) {
	return using(r, "subclasses", func(engine.Classifier) (ClassList, error) {
		claim, warnings, err := r.parseSubject(concept)
		if err != nil {
			return ClassList{}, err
		}
		return routedSurvey(ctx, r, engine.SurveyOptions{Claim: &claim, ClaimOfTypical: typical}, func(r *Reasoner, found engine.Survey) ClassList {
			return ClassList{concept, typical, r.Semantics(), r.classesThatMeet(found), r.withWarnings(warnings), r.exactnessOfSurvey(found, claim.Concept)}
		})
	})
}

func (r *Reasoner) classesThatMeet(found engine.Survey) []Term {
	terms := []Term{}
	for i, node := range found.Nodes {
		for _, class := range node.Classes {
			if found.Outcomes[i].Meets && class != dl.OWLThing {
				terms = append(terms, termOf(r.axioms.Vocabulary, class))
			}
		}
	}
	slices.SortFunc(terms, func(a, b Term) int {
		return cmp.Or(cmp.Compare(cmp.Or(a.Label, a.Name), cmp.Or(b.Label, b.Name)), cmp.Compare(a.IRI, b.IRI))
	})
	return terms
}

// exactnessOfSurvey is that of an answer about all the classes and individuals of a survey, and a concept unless that is nil.
func (r *Reasoner) exactnessOfSurvey(found engine.Survey, concept dl.Concept) Exactness {
	asked := locality.Signature{Individuals: len(found.Individuals) > 0}
	if concept != nil {
		dl.WalkConcept(concept, asked.Add)
	}
	omitted := r.omitted()
	if len(omitted.statements) == 0 {
		return r.exactness(asked, nil)
	}
	everything := asked
	for _, node := range found.Nodes {
		everything.Names = append(everything.Names, node.Classes...)
	}
	return r.exactness(asked, omitted.bearingOn(everything))
}
