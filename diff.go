package multipref

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/survey"
)

// A Difference has the conclusions about classes that differ between two versions of a knowledge base.
type Difference struct {
	OldSemantics Semantics `json:"old_semantics"`
	Semantics    Semantics `json:"semantics"`
	// Gained and Lost have the most general classes first.
	Gained   []Change        `json:"gained"`
	Lost     []Change        `json:"lost"`
	Warnings []dl.Diagnostic `json:"warnings"`
	Exactness
}

// A Change is a conclusion about a class that only one version entails, where none of the class's parents has that change.
type Change struct {
	// Axiom is the query that tells the versions apart: Class ⊑ Conclusion, or T(Class) ⊑ Conclusion if Typical is set.
	Axiom      string `json:"axiom"`
	Class      Term   `json:"class"`
	Conclusion string `json:"conclusion"`
	Typical    bool   `json:"typical"`
	// OtherwiseTypical is set for a strict conclusion that the other version has by default.
	OtherwiseTypical bool `json:"otherwise_typical"`
	// Subclasses counts those with the same change.
	Subclasses int `json:"subclasses"`
	// Via is the conclusion of an earlier change of the same class, if this one is inherited from that.
	Via string `json:"via,omitempty"`
}

// Diff lists the strict and default conclusions about classes that a newer version has gained and lost.
// Each version is read under the semantics of its reasoner.
func (r *Reasoner) Diff(ctx context.Context, newer *Reasoner) (Difference, error) {
	return usingVersion(ctx, r, func(ctx context.Context, older *version) (Difference, error) {
		// If only one version were taken beyond EL, the limits of the reasoner would pass for changes.
		second := *newer
		if older.fellBackToEL() {
			second.router = nil
		}
		return usingVersion(ctx, &second, func(ctx context.Context, newer *version) (Difference, error) {
			if newer.fellBackToEL() && older.part.outer != nil {
				return Difference{}, errPreferEL
			}
			return compareVersions(ctx, older, newer)
		})
	})
}

// A version is one side of a comparison.
type version struct {
	// part is the reasoner to which the whole one has routed the topic of its survey.
	whole, part *Reasoner
	about       topic
	// answering has the warnings and the omissions of all the answers so far.
	answering *Reasoner
}

func usingVersion(ctx context.Context, r *Reasoner, command func(context.Context, *version) (Difference, error)) (Difference, error) {
	about := r.aboutSurvey(engine.SurveyOptions{Restrictions: true})
	return usingRouted(ctx, r, "diff", about, func(ctx context.Context, part *Reasoner, _ engine.Classifier) (Difference, error) {
		return command(ctx, &version{whole: r, part: part, about: about, answering: part})
	})
}

func (v *version) fellBackToEL() bool { return v.skipsAllBeyondEL(v.part) }

// skipsAllBeyondEL tells, of a reasoner that the whole one has routed a topic to, whether the budget was spent.
func (v *version) skipsAllBeyondEL(part *Reasoner) bool {
	omitted := len(part.omissions.statements)
	return part.router != nil && omitted > 0 && omitted == len(v.whole.omissions.statements)
}

func (v *version) survey(ctx context.Context) (survey.Version, error) {
	found, err := v.part.survey(ctx, v.about, engine.SurveyOptions{Restrictions: true})
	return survey.Version{Survey: found, Entails: v.entails}, v.part.public(err)
}

// entails routes a query afresh if the part has only a share of the statements, since the other version chose its concept.
func (v *version) entails(ctx context.Context, query dl.Query) (bool, error) {
	check := func(ctx context.Context, part *Reasoner, e engine.Engine) (bool, error) {
		if v.skipsAllBeyondEL(part) {
			v.answering = part
		}
		answer, err := e.Check(ctx, engine.Query{Query: query, VerdictOnly: true})
		return answer.Entailed, err
	}
	if v.about.everything || v.fellBackToEL() {
		return check(ctx, v.part, v.part.engine)
	}
	return routed(ctx, v.whole, aboutQuery(query.Axiom), check)
}

func compareVersions(ctx context.Context, olderVersion, newerVersion *version) (Difference, error) {
	before, err := olderVersion.survey(ctx)
	if err != nil {
		return Difference{}, err
	}
	after, err := newerVersion.survey(ctx)
	if err != nil {
		return Difference{}, err
	}
	gained, lost, err := survey.Diff(ctx, before, after)
	older, newer := olderVersion.answering, newerVersion.answering
	warnings := older.withWarnings()
	for _, warning := range newer.withWarnings() {
		if !slices.ContainsFunc(warnings, func(other dl.Diagnostic) bool { return other.Error() == warning.Error() }) {
			warnings = append(warnings, warning)
		}
	}
	exactness := newer.exactnessOfSurvey(after.Survey, nil)
	if exactness.Exact {
		exactness = older.exactnessOfSurvey(before.Survey, nil)
	}
	return Difference{older.Semantics(), newer.Semantics(), newer.changes(gained), older.changes(lost), warnings, exactness}, err
}

func (r *Reasoner) changes(found []*survey.Change) []Change {
	printer, changes := r.printer(), make([]Change, len(found))
	for i, c := range found {
		subject := dl.NamedConcept(c.Class, dl.Pos{})
		if c.Typical {
			subject = dl.Typical{Of: subject}
		}
		changes[i] = Change{
			Axiom: printer.Axiom(dl.SubClass{Sub: subject, Super: c.Concept}), Conclusion: printer.Concept(c.Concept),
			Typical: c.Typical, OtherwiseTypical: c.OtherwiseTypical, Subclasses: c.Subclasses,
		}
		if i > 0 && found[i-1].Class == c.Class {
			changes[i].Class = changes[i-1].Class
		} else {
			changes[i].Class = termOf(r.axioms.Vocabulary, c.Class)
		}
		if c.Via != nil {
			changes[i].Via = printer.Concept(c.Via.Concept)
		}
	}
	return changes
}
