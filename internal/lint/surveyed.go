package lint

import (
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A surveyed has the outcomes of the classes that are empty or have a conflict. It is nil if there has been no survey.
type surveyed map[dl.Name]*engine.Outcome

func newSurveyed(survey *engine.Survey) surveyed {
	if survey == nil {
		return nil
	}
	s := surveyed{}
	for i, node := range survey.Nodes {
		if outcome := &survey.Outcomes[i]; outcome.Empty || outcome.Conflict {
			for _, class := range node.Classes {
				s[class] = outcome
			}
		}
	}
	return s
}

var withoutConflict = &engine.Outcome{}

// outcome returns what the survey tells of the conflicts of a concept, or nil if it tells nothing.
func (s surveyed) outcome(concept dl.Concept) *engine.Outcome {
	class, named := concept.(dl.Class)
	switch {
	case s == nil || !named:
		return nil
	case s[class.Name] == nil:
		return withoutConflict
	}
	return s[class.Name]
}
