package defeasible

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// This file finds, for a survey, what becomes of each default for one subject.

// sides are the two sides of a default as claims. A rare default can be stated but not asked about.
type sides struct {
	sub, super logic.Claim
	askable    bool
	// depth is greater for a more specific antecedent.
	depth int
}

func (e *Engine) sidesOfDefaults(ctx context.Context) []sides {
	all := make([]sides, len(e.theory.Defaults()))
	tester := e.theory.NewTester(ctx)
	defer tester.Release()
	depths := map[logic.Atom]int{}
	for i, d := range e.theory.Defaults() {
		if _, known := depths[d.If]; !known && tester.Satisfiable(d.Subject, nil) {
			depths[d.If], _ = tester.Fingerprint(d.Subject)
		}
		sub, subAskable := e.claimOf(d.Sub)
		super, superAskable := e.claimOf(d.Super)
		all[i] = sides{sub, super, subAskable && superAskable, depths[d.If]}
	}
	return all
}

func (e *Engine) claimOf(concept dl.Concept) (claim logic.Claim, askable bool) {
	questions, construct := e.logic.Questions(dl.SubClass{Sub: dl.Typical{Of: dl.Top{}}, Super: concept})
	if construct != "" {
		return nil, false
	}
	return questions[0].Claims[0], true
}

// nearestFirst returns the places of a problem's defaults, the more specific and the more important first.
// Of several that would serve as a reason, that is the one which a reader expects.
func (s *surveyor) nearestFirst(p *problem.Problem) []int {
	places, defaults := p.Places(), s.theory.Defaults()
	slices.SortStableFunc(places, func(a, b int) int {
		i, j := p.Defaults[a].Index, p.Defaults[b].Index
		return cmp.Or(s.sides[j].depth-s.sides[i].depth, defaults[j].Rank-defaults[i].Rank)
	})
	return places
}

// fates divides the defaults that can apply to a subject.
type fates struct {
	// doubtful has the indexes of those whose conclusion is not entailed. It is empty if there is no conflict.
	doubtful map[int32]bool
	// lost are those of them that apply.
	lost []engine.LostDefault
}

func (s *surveyor) fatesOfDefaults(ctx context.Context, subject dl.Concept) (fates, error) {
	if s.surelyKeepsAll(ctx, subject) {
		return fates{}, ctx.Err()
	}
	p, err := s.theory.Problem(ctx, logic.Question{Subject: subject, Typical: true})
	if err != nil || p.Empty || len(p.Defaults) == 0 {
		return fates{}, err
	}
	x := p.NewInstance()
	if x.CanKeep(p.Places()...) {
		return fates{}, ctx.Err()
	}
	askable := slices.DeleteFunc(s.nearestFirst(p), func(place int) bool { return !s.sides[p.Defaults[place].Index].askable })
	holding, doubtful, err := s.entailedAmong(ctx, subject, p, askable, func(d sides) logic.Claim { return d.super })
	if err != nil {
		return fates{}, err
	}
	lost, _, err := s.entailedAmong(ctx, subject, p, doubtful, func(d sides) logic.Claim { return d.sub })
	if err != nil {
		return fates{}, err
	}
	contested, err := s.contestedAmong(ctx, subject, p, lost)
	if err != nil {
		return fates{}, err
	}
	f := fates{doubtful: map[int32]bool{}}
	for _, place := range doubtful {
		f.doubtful[p.Defaults[place].Index] = true
	}
	for _, place := range lost {
		d := engine.LostDefault{Default: p.Defaults[place].Index, Contested: slices.Contains(contested, place), Strictly: !x.CanKeep(place)}
		for _, rival := range blockers(x, place, holding, contested) {
			d.Against = append(d.Against, p.Defaults[rival].Index)
		}
		slices.Sort(d.Against)
		f.lost = append(f.lost, d)
	}
	slices.SortFunc(f.lost, func(a, b engine.LostDefault) int { return cmp.Compare(a.Default, b.Default) })
	return f, ctx.Err()
}

// entailedAmong divides some defaults of a subject's problem by whether one of their sides is entailed.
func (s *surveyor) entailedAmong(
	ctx context.Context, subject dl.Concept, p *problem.Problem, places []int, side func(sides) logic.Claim,
) (entailed, others []int, err error) {
	if len(places) == 0 {
		return nil, nil, nil
	}
	question := logic.Question{Subject: subject, Typical: true}
	for _, place := range places {
		question.Claims = append(question.Claims, side(s.sides[p.Defaults[place].Index]))
	}
	verdicts, _, err := s.decide(ctx, question, problem.VerdictOnly)
	for i, verdict := range verdicts {
		if verdict.Entailed {
			entailed = append(entailed, places[i])
		} else {
			others = append(others, places[i])
		}
	}
	return entailed, others, err
}

// contestedAmong returns those of some lost defaults whose conclusion the command typical would call contested.
func (s *surveyor) contestedAmong(ctx context.Context, subject dl.Concept, p *problem.Problem, lost []int) (contested []int, err error) {
	if len(lost) == 0 {
		return nil, nil
	}
	var found Consequences
	question := logic.Question{Subject: subject, Typical: true}
	for _, place := range lost {
		index := p.Defaults[place].Index
		found.Open = append(found.Open, logic.Conclusion{Concept: s.theory.Defaults()[index].Super, Stated: true})
		question.Claims = append(question.Claims, s.sides[index].super)
	}
	if found.Verdicts, _, err = s.decide(ctx, question, problem.WithTies); err != nil {
		return nil, err
	}
	err = s.reopenDrowned(ctx, subject, found)
	for i, verdict := range found.Verdicts {
		if verdict.Contested {
			contested = append(contested, lost[i])
		}
	}
	return contested, err
}

// blockers returns a minimal set of defaults that can be kept together, but not with a lost one, or nil.
// It looks among those that hold, and as many of the contested ones as go with them.
func blockers(x *problem.Instance, lost int, holding, contested []int) []int {
	blocks := func(places []int) (bool, error) { return !x.CanKeep(append(slices.Clip(places), lost)...), nil }
	others := slices.Clone(holding)
	for _, place := range contested {
		if blocked, _ := blocks(others); !blocked && place != lost && x.CanKeep(append(others, place)...) {
			others = append(others, place)
		}
	}
	if blocked, _ := blocks(others); !blocked {
		return nil
	}
	minimal, _ := justify.Minimal(others, blocks)
	return minimal
}

// origins returns, for each open conclusion that is entailed or contested, the default that gives it.
// It puts the defaults that hold in force one by one, the nearest first, and then tries each of the others on top.
func (s *surveyor) origins(ctx context.Context, subject dl.Concept, found Consequences, f fates) ([]int32, error) {
	origins := slices.Repeat([]int32{engine.NoDefault}, len(found.Open))
	question := logic.Question{Subject: subject, Typical: true}
	var pending []int
	for i, conclusion := range found.Open {
		question.Claims = append(question.Claims, conclusion.Claim)
		if found.Verdicts[i].Entailed || found.Verdicts[i].Contested {
			pending = append(pending, i)
		}
	}
	if len(pending) == 0 {
		return origins, nil
	}
	p, err := s.theory.Problem(ctx, question)
	if err != nil {
		return nil, err
	}
	x := p.NewInstance()
	keep := func(place int) {
		if !x.Keep(place) {
			return
		}
		pending = slices.DeleteFunc(pending, func(i int) bool {
			if x.Follows(p.Claims[i]...) {
				origins[i] = p.Defaults[place].Index
			}
			return origins[i] != engine.NoDefault
		})
	}
	places := s.nearestFirst(p)
	for _, place := range places {
		if !f.doubtful[p.Defaults[place].Index] {
			keep(place)
		}
	}
	for _, place := range places {
		if f.doubtful[p.Defaults[place].Index] && len(pending) > 0 {
			mark := x.Mark()
			keep(place)
			x.Undo(mark)
		}
	}
	return origins, ctx.Err()
}
