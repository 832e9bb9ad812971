package defeasible

import (
	"context"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Consequences has a verdict on everything that the typical instances of a subject might be.
type Consequences struct {
	Empty    bool
	Strict   []dl.Concept
	Open     []logic.Conclusion
	Verdicts []problem.Verdict // one for each of Open
}

// Consequences decides every conclusion that the defaults could give for a subject. The knowledge base must be consistent.
func (e *Engine) Consequences(ctx context.Context, subject dl.Concept, detail problem.Detail) (Consequences, error) {
	strict, open, construct := e.theory.Conclusions(ctx, subject)
	if construct != "" {
		return Consequences{}, Outside(subject.Position(), construct)
	}
	found := Consequences{Strict: strict}
	question := logic.Question{Subject: subject}
	for _, conclusion := range open {
		question.Claims = append(question.Claims, conclusion.Claim)
	}
	// A negation or an existential can hold strictly without being among the subject's atoms.
	verdicts, empty, err := e.decide(ctx, question, problem.VerdictOnly)
	if err != nil || empty {
		return Consequences{Empty: empty}, err
	}
	question = logic.Question{Subject: subject, Typical: true}
	for i, conclusion := range open {
		if verdicts[i].Entailed {
			found.Strict = append(found.Strict, conclusion.Concept)
		} else {
			found.Open = append(found.Open, conclusion)
			question.Claims = append(question.Claims, conclusion.Claim)
		}
	}
	if len(found.Open) > 0 {
		found.Verdicts, _, err = e.decide(ctx, question, detail)
	}
	return found, err
}

// Typical implements [engine.Profiler].
func (e *Engine) Typical(ctx context.Context, subject engine.Subject) (engine.Profile, error) {
	if e.inconsistent != nil {
		return engine.Profile{}, e.inconsistent
	}
	if typical, ok := subject.Concept.(dl.Typical); ok {
		subject.Concept = typical.Of
	}
	found, err := e.Consequences(ctx, subject.Concept, problem.WithTies)
	if err != nil {
		return engine.Profile{}, err
	}
	if err := e.reopenDrowned(ctx, subject.Concept, found); err != nil {
		return engine.Profile{}, err
	}
	profile := engine.Profile{Empty: found.Empty}
	itself := e.printer.Concept(subject.Concept)
	for _, concept := range found.Strict {
		if text := e.printer.Concept(concept); text != itself {
			profile.Strict = append(profile.Strict, text)
		}
	}
	for i, conclusion := range found.Open {
		switch text, verdict := e.printer.Concept(conclusion.Concept), found.Verdicts[i]; {
		case verdict.Entailed:
			profile.Default = append(profile.Default, text)
		case verdict.Contested:
			profile.Contested = append(profile.Contested, text)
		case conclusion.Stated:
			profile.Overridden = append(profile.Overridden, text)
		}
	}
	for _, list := range []*[]string{&profile.Strict, &profile.Default, &profile.Contested, &profile.Overridden} {
		*list = sorted(*list)
	}
	return profile, nil
}

// reopenDrowned marks as contested the stated conclusions that a [Selective] semantics gives up although nothing rules
// them out. Some typical instances have those, and others do not.
func (e *Engine) reopenDrowned(ctx context.Context, subject dl.Concept, found Consequences) error {
	if _, selective := e.semantics.(Selective); !selective {
		return nil
	}
	denials := logic.Question{Subject: subject, Typical: true}
	var lost []int
	for i, conclusion := range found.Open {
		if !conclusion.Stated || found.Verdicts[i].Entailed {
			continue
		}
		denial, askable := e.claimOf(Negation(conclusion.Concept))
		if askable {
			lost = append(lost, i)
			denials.Claims = append(denials.Claims, denial)
		}
	}
	if len(lost) == 0 {
		return nil
	}
	denied, _, err := e.decide(ctx, denials, problem.VerdictOnly)
	for i, verdict := range denied {
		found.Verdicts[lost[i]].Contested = !verdict.Entailed
	}
	return err
}
