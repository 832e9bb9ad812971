package problem

import (
	"context"
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"github.com/multipref/multipref/internal/problem/horn"
)

// DecideEach tells which claims of a problem about many elements are entailed under the Pareto product of an order.
// Unlike [Decide] it takes, for each claim, only the time of the share that this depends on.
func DecideEach(ctx context.Context, p *Problem, each Order) ([]bool, error) {
	if p.Oracle != nil {
		return decideTogether(ctx, p, p.Pareto(each))
	}
	entailed := slices.Repeat([]bool{true}, len(p.Claims))
	divided, err := p.Divide(ctx, each)
	if err != nil {
		return nil, err
	}
	s := survey{Divided: divided, each: each, entailed: entailed, known: map[string]bool{}, givenUp: make([]bool, len(p.Defaults))}
	for claim, goals := range p.Claims {
		for _, goal := range goals {
			s.pending = append(s.pending, claimGoal{goal, claim})
		}
	}
	s.sweep()
	// Along a chain of links, a verdict on a goal in the middle settles half of the others. One at the end may settle none.
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(s.pending), func(i, j int) { s.pending[i], s.pending[j] = s.pending[j], s.pending[i] })
	for len(s.pending) > 0 && err == nil {
		err = s.decideNext(ctx)
	}
	return entailed, err
}

// decideTogether is for a problem that has no shares. A best reading that refutes one claim refutes most others too.
func decideTogether(ctx context.Context, p *Problem, order Order) ([]bool, error) {
	r, err := p.Reduce(ctx, order)
	if err != nil {
		return nil, err
	}
	entailed := slices.Repeat([]bool{true}, len(p.Claims))
	for claim, goals := range p.Claims {
		if !entailed[claim] || r.Settles(claim) {
			continue
		}
		if len(r.Open) == 0 {
			entailed[claim] = false
			continue
		}
		s := &search{slice: r.whole(goals)}
		against, err := s.find(ctx, Wish{Fails: true})
		s.close()
		if err != nil {
			return nil, err
		}
		if against != nil {
			r.refuteBy(against, entailed, claim)
		}
	}
	return entailed, ctx.Err()
}

// refuteBy unmarks the claims, from one on, that fail in a reading.
func (r *Residual) refuteBy(reading *Reading, entailed []bool, from int) {
	x := r.settled
	defer x.Undo(x.Mark())
	for _, place := range r.Open {
		if reading.Kept[place] {
			x.Propagate(x.Switch(place))
		}
	}
	for claim := from; claim < len(entailed); claim++ {
		entailed[claim] = entailed[claim] && x.Follows(r.Claims[claim]...)
	}
}

type claimGoal struct {
	Goal
	claim int
}

// A survey decides many goals. Small shares recur, since individuals are much alike, so their verdicts are remembered.
// Large ones overlap, so what is found for one is tried on all the goals that are left.
type survey struct {
	*Divided
	each     Order
	pending  []claimGoal
	entailed []bool // by claim: no goal has been met yet
	known    map[string]bool

	// proved has variables that hold in every best reading.
	proved []horn.Var
	// givenUp marks, for each group that has been searched, the defaults that one best reading lacks.
	givenUp []bool
	// work is the size of the large shares since the last sweep.
	work int
}

// largeShare is the number of variables from which a share counts as large.
const largeShare = 128

func (s *survey) decideNext(ctx context.Context) error {
	goal := s.pending[0]
	s.pending = s.pending[1:]
	if !s.entailed[goal.claim] {
		return nil
	}
	share, places := s.extract(nil, [][]Goal{{goal.Goal}})
	var err error
	if share.Vars() < largeShare {
		s.entailed[goal.claim], err = s.decideSmall(ctx, share)
		return err
	}
	s.entailed[goal.claim], err = s.decideLarge(ctx, share, places)
	if s.entailed[goal.claim] && goal.Has == horn.True {
		s.proved = append(s.proved, goal.Lacks)
	}
	s.work += share.Vars()
	if s.work >= s.whole.Vars()/4 {
		s.work = 0
		s.sweep()
	}
	return err
}

func (s *survey) decideSmall(ctx context.Context, share *Problem) (entailed bool, err error) {
	key := share.shape()
	if entailed, known := s.known[key]; known {
		return entailed, ctx.Err()
	}
	verdicts, err := Decide(ctx, share, share.Pareto(s.each), VerdictOnly)
	if err != nil {
		return false, err
	}
	s.known[key] = verdicts[0].Entailed
	return verdicts[0].Entailed, nil
}

func (s *survey) decideLarge(ctx context.Context, share *Problem, places []int) (entailed bool, err error) {
	r, err := share.ReduceMany(ctx, share.Pareto(s.each))
	if err != nil {
		return false, err
	}
	against, err := r.Best(ctx, Wish{Fails: true})
	if against == nil {
		return err == nil, err
	}
	for i, place := range places {
		s.givenUp[place] = !against.Kept[i]
	}
	return false, nil
}

// sweep takes out the goals that what is proved rules out, and those that are met in some best reading.
func (s *survey) sweep() {
	x := s.settled
	defer x.Undo(x.Mark())
	x.Propagate(s.proved...)
	s.pending = slices.DeleteFunc(s.pending, func(goal claimGoal) bool { return x.Follows(goal.Goal) })
	// Groups that have not been searched keep all their defaults, which is more than any reading of them does.
	for place, givenUp := range s.givenUp {
		if !givenUp && s.possible[x.Switch(place)] {
			x.Propagate(x.Switch(place))
		}
	}
	s.pending = slices.DeleteFunc(s.pending, func(goal claimGoal) bool {
		met := goal.Has == horn.True && (goal.Lacks == horn.False || !x.Holds(goal.Lacks))
		if met {
			s.entailed[goal.claim] = false
		}
		return met
	})
}

// shape returns a key that two problems with one goal share only if they differ in nothing but the names of their elements.
func (p *Problem) shape() string {
	var key []byte
	write := func(numbers ...horn.Var) {
		for _, number := range numbers {
			key = binary.AppendUvarint(key, uint64(number))
		}
	}
	goal := p.Claims[0][0]
	write(goal.Has, goal.Lacks, horn.Var(len(p.Rules)))
	for _, rule := range p.Rules {
		write(rule.Head, rule.A, rule.B)
	}
	for _, d := range p.Defaults {
		first := slices.IndexFunc(p.Defaults, func(other Default) bool { return other.Element == d.Element })
		write(horn.Var(first), horn.Var(d.Index), d.If, d.Then)
	}
	return string(key)
}

// Settles reports whether a claim follows from the defaults that are settled.
func (r *Residual) Settles(claim int) bool { return r.settled.Follows(r.Claims[claim]...) }
