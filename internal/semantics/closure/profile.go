package closure

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A byLevel is an engine that gives up whole ranks, and so also defaults that nothing contradicts.
type byLevel struct{ *Engine }

// Typical implements [engine.Profiler]. A default that was given up is overridden only if its
// conclusion is ruled out. Otherwise some typical instances have that and others do not, so it is contested.
func (e byLevel) Typical(ctx context.Context, subject engine.Subject) (engine.Profile, error) {
	profile, err := e.Engine.Typical(ctx, subject)
	if err != nil || len(profile.Overridden) == 0 {
		return profile, err
	}
	question := el.Question{Subject: conceptOf(subject), Typical: true}
	_, open, _ := e.Ranks().Theory().Conclusions(ctx, question.Subject)
	var texts []string
	for _, conclusion := range open {
		text := e.printer().Concept(conclusion.Concept)
		if _, lost := slices.BinarySearch(profile.Overridden, text); !lost {
			continue
		}
		if denial, outside := el.Questions(dl.SubClass{Sub: dl.Top{}, Super: dl.Not{Of: conclusion.Concept}}); outside == "" {
			texts, question.Claims = append(texts, text), append(question.Claims, denial[0].Claims[0])
		}
	}
	denied, _, err := e.Ask(ctx, question, defeasible.VerdictOnly)
	if err != nil {
		return engine.Profile{}, err
	}
	possible := map[string]bool{}
	for i, text := range texts {
		possible[text] = !denied[i].Entailed
	}
	lost := profile.Overridden
	profile.Overridden = nil
	for _, text := range lost {
		if possible[text] {
			profile.Contested = append(profile.Contested, text)
		} else {
			profile.Overridden = append(profile.Overridden, text)
		}
	}
	return profile, nil
}
