package multipref

import (
	"context"
	"strconv"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Rank says how exceptional something is under rational closure, from 0 upwards.
type Rank int

// Infinite is the rank of an empty concept, and of its defaults.
const Infinite Rank = engine.InfiniteRank

func (r Rank) String() string {
	if r == Infinite {
		return "infinite"
	}
	return strconv.Itoa(int(r))
}

// MarshalJSON writes a number, or the string "infinite".
func (r Rank) MarshalJSON() ([]byte, error) {
	if r == Infinite {
		return []byte(strconv.Quote(r.String())), nil
	}
	return []byte(r.String()), nil
}

// A Ranking has the rank of every default.
type Ranking struct {
	Semantics Semantics `json:"semantics"`
	// Defaults is sorted by rank, with the infinite ones last.
	Defaults []RankedDefault `json:"defaults"`
	Warnings []dl.Diagnostic `json:"warnings"`
	Exactness
}

// A RankedDefault is a default with its rank.
type RankedDefault struct {
	Citation
	Rank Rank `json:"rank"`
}

// Ranking returns the rational-closure rank of each default, under a semantics that is built on those ranks.
func (r *Reasoner) Ranking(ctx context.Context) (Ranking, error) {
	return usingRouted(ctx, r, "rank", aboutEverything(), func(ctx context.Context, r *Reasoner, e engine.Ranker) (Ranking, error) {
		defaults, err := e.Ranking(ctx)
		ranking := Ranking{r.Semantics(), make([]RankedDefault, len(defaults)), r.withWarnings(), r.exactnessOfDefaults(false)}
		for i, d := range defaults {
			ranking.Defaults[i] = RankedDefault{citation(d.Text, d.Pos), Rank(d.Rank)}
		}
		return ranking, err
	})
}

// A RankedConcept is a concept with its rank.
type RankedConcept struct {
	Concept   string          `json:"concept"`
	Semantics Semantics       `json:"semantics"`
	Rank      Rank            `json:"rank"`
	Warnings  []dl.Diagnostic `json:"warnings"`
	Exactness
}

// Rank returns the rational-closure rank of a concept, under a semantics that is built on those ranks.
func (r *Reasoner) Rank(ctx context.Context, concept string) (RankedConcept, error) {
	return using(r, "rank", func(engine.Ranker) (RankedConcept, error) {
		subject, warnings, err := r.parseSubject(concept)
		if err != nil {
			return RankedConcept{}, err
		}
		return routed(ctx, r, aboutTypical(subject.Concept), func(ctx context.Context, r *Reasoner, e engine.Ranker) (RankedConcept, error) {
			rank, err := e.Rank(ctx, subject)
			exactness := r.exactnessOfTypical(subject.Concept, locality.OfConcept(subject.Concept))
			return RankedConcept{concept, r.Semantics(), Rank(rank), r.withWarnings(warnings), exactness}, err
		})
	})
}
