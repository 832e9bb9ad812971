package problem

import (
	"context"
	"math"

	"github.com/multipref/multipref/prefs"
	"github.com/multipref/multipref/solver"
)

// A Reading is a set of defaults that one instance of the subject can satisfy together.
type Reading struct {
	// Kept marks them by place, and applied those of the open ones whose If holds.
	Kept, applied []bool
}

// A Wish says which of the best readings is wanted.
type Wish struct {
	// Holds and Fails ask that the claim follow, or that it not.
	Holds, Fails bool
	// Outside has sets of defaults, none of which may be kept whole.
	Outside [][]int
	// Beats, unless nil, is a reading that is not among the best. The one found beats it.
	Beats *Reading

	// goals, unless nil, are those of the claim, where the slice serves several.
	goals []Goal
	// near is a reading to stay close to, and patience, unless 0, limits the calls of the solver.
	near     *Reading
	patience int
}

// Best returns a best reading that meets a wish about the problem's first claim, or nil.
func (r *Residual) Best(ctx context.Context, wish Wish) (*Reading, error) {
	s := &search{slice: r.whole(r.Claims[0])}
	if reading, found := s.listedBest(wish); found {
		return reading, ctx.Err()
	}
	defer s.close()
	return s.find(ctx, wish)
}

// BestFor returns a reading in which the problem's first claim follows, and that no other such reading beats, or nil.
func (p *Problem) BestFor(ctx context.Context, order Order) (*Reading, error) {
	return p.Unreduced(order).bestFor(ctx)
}

func (r *Residual) bestFor(ctx context.Context) (*Reading, error) {
	s := &search{slice: r.whole(r.Claims[0]), restricted: true}
	if reading, found := s.listedBestFor(); found {
		return reading, ctx.Err()
	}
	defer s.close()
	return s.find(ctx, Wish{Holds: true})
}

// A search finds best readings of a slice. What it learns for one wish serves the next.
type search struct {
	slice
	// restricted leaves the readings that do not meet the wish out of the comparison.
	restricted bool
	program    *program
	preferred  *prefs.Search
}

func (s *search) close() {
	if s.program != nil {
		s.program.Close()
	}
}

func (s *search) find(ctx context.Context, wish Wish) (*Reading, error) {
	if s.preferred != nil {
		return s.findPreferred(ctx, wish)
	}
	scoring := s.Scoring(s.order, s.open)
	if s.isTotal(scoring) {
		return s.findOptimum(ctx, scoring, wish)
	}
	if s.Oracle != nil && !s.restricted && wish.Beats == nil {
		if levels := scoring.subsetLevels(); levels != nil {
			return s.findGreedy(ctx, levels, wish)
		}
	}
	if err := s.startPreferred(scoring); err != nil {
		return nil, err
	}
	return s.findPreferred(ctx, wish)
}

// isTotal reports whether the order has a single criterion here.
func (s *search) isTotal(scoring Scoring) bool {
	return s.order.Separable() && len(scoring.Outweighed) <= 1
}

func (s *search) goalsOf(wish Wish) []Goal {
	if wish.goals != nil {
		return wish.goals
	}
	return s.goals
}

// meets returns the atom for meeting a wish, apart from beating a reading.
func (s *search) meets(p *program, wish Wish) solver.Literal {
	p.asked, p.guessed = s.goalsOf(wish), 0
	var conditions []solver.Literal
	if wish.Holds {
		conditions = append(conditions, p.holds())
	}
	if wish.Fails {
		conditions = append(conditions, p.fails())
	}
	for _, places := range wish.Outside {
		conditions = append(conditions, -p.keepsAll(places))
	}
	p.patience = wish.patience
	met := p.all(conditions...)
	if s.restricted {
		p.Forbid(-met)
	}
	return met
}

// startPreferred prepares the search under a partial order, which #minimize cannot express.
func (s *search) startPreferred(scoring Scoring) (err error) {
	if s.program, err = s.load("--heuristic=Domain"); err != nil {
		return err
	}
	p := s.program
	order := prefs.Order{Above: scoring.Outweighed}
	for i, place := range s.open {
		order.Defaults = append(order.Defaults,
			prefs.Default{Concept: scoring.Criteria[i], Rank: scoring.Ranks[i], Violated: p.violated[i], Part: int(s.partOf(place))})
	}
	if s.preferred, err = prefs.NewSearch(p.Control, order, p.watched()); err != nil {
		return err
	}
	s.preferred.Solve = p.solve
	if s.Oracle == nil && !s.restricted {
		s.preferred.Exchangeable = p.exchangeable
	}
	return nil
}

func (s *search) findPreferred(ctx context.Context, wish Wish) (*Reading, error) {
	p := s.program
	assumptions := []solver.Literal{s.meets(p, wish)}
	if wish.Beats != nil {
		violated := make([]bool, len(s.open))
		for i, place := range s.open {
			violated[i] = !wish.Beats.Kept[place]
		}
		assumptions = append(assumptions, s.preferred.Beating(violated))
	}
	// Trying first to keep what another reading applies can slow a hard search badly, so only a bounded one does.
	s.preferred.Patience = wish.patience
	for i, place := range s.open {
		if wish.patience > 0 && wish.near.applied[place] {
			d := p.openDefault(i)
			p.Avoid(p.all(-p.all(p.atoms[d.If], p.atoms[d.Then])), math.MaxInt16)
		}
	}
	values, found, err := s.preferred.Find(ctx, assumptions...)
	if !found {
		return nil, err
	}
	return p.reading(values), nil
}

// The priorities of what clingo minimises. The wish comes after every default, so it only chooses among the best
// readings. A constraint in its place would let a worse reading through.
const (
	likenessPriority = iota
	wishPriority
	lowestRankPriority
)

// findOptimum searches under a single criterion. That order is total, so an optimum beats whatever is not best.
func (s *search) findOptimum(ctx context.Context, scoring Scoring, wish Wish) (*Reading, error) {
	// Cores prove an optimum one conflict at a time. Branch and bound takes exponential time on independent ones.
	p, err := s.load("--opt-strategy=usc")
	if err != nil {
		return nil, err
	}
	defer p.Close()
	met := s.meets(p, wish)
	p.Minimize(wishPriority, -met)
	near := wish.near
	if wish.Beats != nil {
		near = wish.Beats
	}
	for i, place := range s.open {
		p.Minimize(lowestRankPriority+scoring.Ranks[i], p.violated[i])
		if near != nil && near.Kept[place] {
			p.Minimize(likenessPriority, p.violated[i])
		}
	}
	watched := append(p.watched(), met)
	values := make([]bool, len(watched))
	found, err := p.solve(ctx, nil, func(m *solver.Model) bool {
		for i, literal := range watched {
			values[i] = m.Holds(literal)
		}
		return true
	})
	if err != nil || !found || !values[len(values)-1] {
		return nil, err
	}
	return p.reading(values), nil
}
