package defeasible

import (
	"context"

	"github.com/multipref/multipref/internal/semantics/engine"
)

// SurveyClassByClass is [Engine.Survey] without anything that classes or questions share.
func (e *Engine) SurveyClassByClass(ctx context.Context, options engine.SurveyOptions) (engine.Survey, error) {
	s := e.newSurveyor(options)
	s.concluder = nil
	return s.survey(ctx)
}
