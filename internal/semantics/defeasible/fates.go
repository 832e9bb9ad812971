package defeasible

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/problem/horn"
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

func (e *Engine) sidesOfDefaults(ctx context.Context) ([]sides, error) {
	defaults := e.theory.Defaults()
	all := make([]sides, len(defaults))
	firstOf := func(d logic.Default) int { return int(e.theory.DefaultsOf(d.If)[0]) }
	err := logic.Batches(ctx, e.logic, len(defaults), func(from, to int) error {
		tester := e.theory.NewTester(ctx)
		defer tester.Release()
		for i := from; i < to; i++ {
			d := defaults[i]
			sub, subAskable := e.claimOf(d.Sub)
			super, superAskable := e.claimOf(d.Super)
			all[i] = sides{sub: sub, super: super, askable: subAskable && superAskable}
			if firstOf(d) == i && tester.Satisfiable(d.Subject, nil) {
				all[i].depth, _ = tester.Fingerprint(d.Subject)
			}
		}
		return nil
	})
	for i, d := range defaults {
		all[i].depth = all[firstOf(d)].depth
	}
	return all, err
}

func (e *Engine) claimOf(concept dl.Concept) (claim logic.Claim, askable bool) {
	questions, construct := e.logic.Questions(dl.SubClass{Sub: dl.Typical{Of: dl.Top{}}, Super: concept})
	if construct != "" {
		return nil, false
	}
	return questions[0].Claims[0], true
}

// nearestFirst returns the places of a problem's defaults, the more specific, more important and earlier first.
// Of several that would serve as a reason, that is the one which a reader expects.
func (s *surveyor) nearestFirst(p *problem.Problem) []int {
	places, defaults := p.Places(), s.theory.Defaults()
	slices.SortFunc(places, func(a, b int) int {
		i, j := p.Defaults[a].Index, p.Defaults[b].Index
		return cmp.Or(s.sides[j].depth-s.sides[i].depth, defaults[j].Rank-defaults[i].Rank, int(i-j))
	})
	return places
}

// fates divides the defaults that can apply to a subject.
type fates struct {
	// doubtful has the indexes of those whose conclusion is not entailed. It is nil if there is no conflict.
	doubtful map[int32]bool
	// lost are those of them that apply.
	lost []engine.LostDefault
}

// fatesOfDefaults makes use of the subject's consequences, which may be the zero value.
func (s *surveyor) fatesOfDefaults(ctx context.Context, subject dl.Concept, found decided) (fates, error) {
	if found.problem == nil {
		if s.surelyKeepsAll(ctx, subject) {
			return fates{}, ctx.Err()
		}
		p, err := s.theory.Problem(ctx, logic.Question{Subject: subject, Typical: true})
		if err != nil || p.Empty || len(p.Defaults) == 0 {
			return fates{}, err
		}
		found = decided{problem: p, instance: p.NewInstance(), reached: len(p.Defaults)}
	}
	p, x := found.problem, found.instance
	if x.CanKeep(p.Places()[:found.reached]...) {
		return fates{}, ctx.Err()
	}
	askable := slices.DeleteFunc(s.nearestFirst(p), func(place int) bool {
		return place >= found.reached || !s.sides[p.Defaults[place].Index].askable
	})
	verdicts, err := s.verdictsOn(ctx, subject, found, askable, s.conclusionOf, problem.WithTies)
	if err != nil {
		return fates{}, err
	}
	holding := slices.DeleteFunc(slices.Clone(askable), func(place int) bool { return !verdicts[place].Entailed })
	doubtful := slices.DeleteFunc(askable, func(place int) bool { return verdicts[place].Entailed })
	applying, err := s.verdictsOn(ctx, subject, found, doubtful, s.antecedentOf, problem.VerdictOnly)
	if err != nil {
		return fates{}, err
	}
	lost := slices.DeleteFunc(slices.Clone(doubtful), func(place int) bool { return !applying[place].Entailed })
	contested, err := s.contestedAmong(ctx, subject, p, lost, verdicts)
	if err != nil {
		return fates{}, err
	}
	// A rival may also be a default that applies in some best readings only.
	f, rivals := fates{doubtful: map[int32]bool{}}, slices.Clone(contested)
	for _, place := range doubtful {
		f.doubtful[p.Defaults[place].Index] = true
		if verdicts[place].Contested && !applying[place].Entailed {
			rivals = append(rivals, place)
		}
	}
	for _, place := range lost {
		d := engine.LostDefault{Default: p.Defaults[place].Index, Contested: slices.Contains(contested, place), Strictly: !x.CanKeep(place)}
		for _, rival := range blockers(x, place, holding, rivals) {
			d.Against = append(d.Against, p.Defaults[rival].Index)
		}
		slices.Sort(d.Against)
		f.lost = append(f.lost, d)
	}
	slices.SortFunc(f.lost, func(a, b engine.LostDefault) int { return cmp.Compare(a.Default, b.Default) })
	return f, ctx.Err()
}

// A side gives one side of a default, as a claim and as a variable of its problem.
type side func(problem.Default) (logic.Claim, horn.Var)

func (s *surveyor) antecedentOf(d problem.Default) (logic.Claim, horn.Var) {
	return s.sides[d.Index].sub, d.If
}

func (s *surveyor) conclusionOf(d problem.Default) (logic.Claim, horn.Var) {
	return s.sides[d.Index].super, d.Then
}

// verdictsOn decides one side of some defaults of a subject's problem, where that has not been done. The verdicts are by place.
func (s *surveyor) verdictsOn(ctx context.Context, subject dl.Concept, found decided, places []int, of side, detail problem.Detail) ([]problem.Verdict, error) {
	byPlace := make([]problem.Verdict, len(found.problem.Defaults))
	question := logic.Question{Subject: subject, Typical: true}
	var asked []int
	for _, place := range places {
		claim, v := of(found.problem.Defaults[place])
		if known := found.verdictOn(v); known != nil {
			byPlace[place] = *known
		} else {
			asked = append(asked, place)
			question.Claims = append(question.Claims, claim)
		}
	}
	if len(asked) == 0 {
		return byPlace, nil
	}
	verdicts, _, err := s.decide(ctx, question, detail)
	for i, verdict := range verdicts {
		byPlace[asked[i]] = verdict
	}
	return byPlace, err
}

// contestedAmong returns those of some lost defaults whose conclusion the command typical would call contested.
func (s *surveyor) contestedAmong(ctx context.Context, subject dl.Concept, p *problem.Problem, lost []int, byPlace []problem.Verdict) (contested []int, err error) {
	var found Consequences
	for _, place := range lost {
		found.Open = append(found.Open, logic.Conclusion{Concept: s.theory.Defaults()[p.Defaults[place].Index].Super, Stated: true})
		found.Verdicts = append(found.Verdicts, byPlace[place])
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
// It looks among those that hold, and as many of the contested ones as go with them. An early one of those can keep out
// the rivals, so it tries again from the other end.
func blockers(x *problem.Instance, lost int, holding, contested []int) []int {
	if found := blockersInOrder(x, lost, holding, contested); found != nil {
		return found
	}
	reversed := slices.Clone(contested)
	slices.Reverse(reversed)
	return blockersInOrder(x, lost, holding, reversed)
}

func blockersInOrder(x *problem.Instance, lost int, holding, contested []int) []int {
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
func (s *surveyor) origins(ctx context.Context, subject dl.Concept, found decided, f fates) ([]int32, error) {
	origins := slices.Repeat([]int32{engine.NoDefault}, len(found.Open))
	pending := make([]int, 0, len(found.Open))
	for i, verdict := range found.Verdicts {
		if verdict.Entailed || verdict.Contested {
			pending = append(pending, i)
		}
	}
	if len(pending) == 0 {
		return origins, nil
	}
	p, x, err := s.problemOf(ctx, subject, found)
	if err != nil {
		return nil, err
	}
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

// problemOf returns the problem with a claim for each open conclusion, and an instance of it that keeps no default.
func (s *surveyor) problemOf(ctx context.Context, subject dl.Concept, found decided) (*problem.Problem, *problem.Instance, error) {
	if found.problem != nil {
		return found.problem, found.instance, nil
	}
	question := logic.Question{Subject: subject, Typical: true}
	for _, conclusion := range found.Open {
		question.Claims = append(question.Claims, conclusion.Claim)
	}
	p, err := s.theory.Problem(ctx, question)
	if err != nil {
		return nil, nil, err
	}
	return p, p.NewInstance(), nil
}
