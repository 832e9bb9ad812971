package multipref

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/beyond"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/survey"
)

// The commands about the defaults of all classes divide them as the strict classification does: the tableau takes those
// whose module is beyond EL, and saturation the rest.

// aboutSurvey is the topic of the share of a survey for which EL may not be enough.
func (r *Reasoner) aboutSurvey(options engine.SurveyOptions) topic {
	everything := aboutEverything()
	var claim dl.Concept
	if options.Claim != nil {
		claim = options.Claim.Concept
		everything.query = dl.SubClass{Sub: dl.Class{Name: dl.OwnName("Anything")}, Super: claim}
	}
	if r.router == nil || len(r.omissions.statements) == 0 {
		return everything
	}
	var claimed beyond.Topic
	if claim != nil {
		dl.WalkConcept(claim, claimed.Add)
		_, construct := r.engine.(defeasible.Provider).Defeasible().Logic().Questions(everything.query)
		if construct != "" || claimed.Individuals {
			return everything
		}
	}
	all, needsMore := defeasible.Classes(r.axioms), r.router.modules().ConclusionsNeedMore(claim)
	classes := slices.DeleteFunc(slices.Clone(all), func(class dl.Name) bool { return !needsMore(class) })
	if 2*len(classes) > len(all) {
		return everything // a second pass would cost more than it saves
	}
	about := aboutClasses(append(classes, claimed.Names...))
	about.query, about.conclusions = everything.query, true
	if options.Individuals {
		about.Individuals = len(slices.Collect(r.axioms.Vocabulary.Names(dl.KindIndividual))) > 0
	}
	if options.Details {
		about.Names = append(about.Names, r.namesOfDefaultsBeyondEL()...)
	}
	return about
}

// namesOfDefaultsBeyondEL puts those in a module, so that a survey lists even the ones that no class falls under.
func (r *Reasoner) namesOfDefaultsBeyondEL() []dl.Name {
	var mentioned beyond.Topic
	for _, statement := range r.omissions.statements {
		if statement.Defeasible {
			dl.WalkAxiom(statement.Axiom, mentioned.Add)
		}
	}
	return slices.Concat(mentioned.Names, mentioned.Named)
}

// isShare tells, of the reasoner that a topic has been routed to, whether it is over a module that leaves some classes to EL.
func (r *Reasoner) isShare(about topic) bool { return r.outer != nil && !about.everything }

// survey makes the survey of all classes, on the reasoner that its topic has been routed to.
func (r *Reasoner) survey(ctx context.Context, about topic, options engine.SurveyOptions) (engine.Survey, error) {
	if !r.isShare(about) {
		return survey.Of(ctx, r.engine, r.axioms, options)
	}
	needsMore := make(map[dl.Name]bool, len(about.Names))
	for _, name := range about.Names {
		needsMore[name] = true
	}
	ofModule := options
	ofModule.Among, ofModule.Skip = r.classesOfModule(about), func(class dl.Name) bool { return !needsMore[class] }
	module, err := survey.Of(ctx, r.engine, r.axioms, ofModule)
	if err != nil {
		return engine.Survey{}, err
	}
	options.Individuals = false
	whole, err := survey.Of(ctx, r.outer.engine, r.axioms, options)
	if err != nil {
		return engine.Survey{}, err
	}
	return survey.Merge(module, whole, ofModule.Skip, r.axioms.Statements), nil
}

// usingSurvey is [usingRouted] for a command that needs only a survey.
func usingSurvey[T any](ctx context.Context, r *Reasoner, name string, options engine.SurveyOptions, command func(*Reasoner, engine.Survey) T) (T, error) {
	return using(r, name, func(engine.Classifier) (T, error) { return routedSurvey(ctx, r, options, command) })
}

// routedSurvey is [routed] for a command that needs only a survey.
func routedSurvey[T any](ctx context.Context, r *Reasoner, options engine.SurveyOptions, command func(*Reasoner, engine.Survey) T) (T, error) {
	about := r.aboutSurvey(options)
	return routed(ctx, r, about, func(ctx context.Context, r *Reasoner, _ engine.Engine) (result T, err error) {
		found, err := r.survey(ctx, about, options)
		if err != nil {
			return result, err
		}
		return command(r, found), nil
	})
}
