package problem

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/base/graph"
	"github.com/multipref/multipref/internal/problem/horn"
)

// A Divided is a problem about many elements, from which the share that some claims depend on can be extracted in
// time proportional to that share. It is only read, so any number of goroutines may use it.
//
// Elements whose open defaults meet in a conflict are rivals, and rivals of rivals form a group. Under a Pareto order
// a reading is best just when it is best in each group.
type Divided struct {
	whole   *Problem
	settled *Instance
	// possible marks the variables that follow from all the open defaults together, whatever the conflicts.
	possible []bool
	// index has the rules whose head does not hold yet, those of the defaults included.
	index horn.Index
	// groups gives each element the least one of its group, and conflicts gives that the rules that end in False.
	groups    []int32
	conflicts graph.Lists[horn.Rule]
}

// Divide settles what it can of a problem, whose claims it ignores, under the Pareto product of an order.
func (p *Problem) Divide(ctx context.Context, each Order) (*Divided, error) {
	if p.Oracle != nil {
		return &Divided{whole: p}, nil
	}
	r, err := p.withoutClaims().ReduceMany(ctx, p.Pareto(each))
	if err != nil {
		return nil, err
	}
	return r.divided(), nil
}

// Narrowed returns the share of a problem that its claims depend on, with no default settled.
func (p *Problem) Narrowed() *Problem {
	if p.Oracle != nil {
		return p
	}
	r := &Residual{Problem: p, settled: p.NewInstance(), Open: p.Places()}
	r.divide(nil)
	narrowed, _ := r.divided().extract(nil, p.Claims)
	return narrowed
}

func (p *Problem) withoutClaims() *Problem { return &Problem{Theory: p.Theory, Defaults: p.Defaults} }

func (r *Residual) divided() *Divided {
	x := r.settled
	size := x.theory.Vars()
	d := &Divided{whole: r.Problem, settled: x, possible: make([]bool, size)}
	d.index = horn.NewIndex(size, slices.DeleteFunc(slices.Clone(x.theory.Rules), func(rule horn.Rule) bool { return x.Holds(rule.Head) }))
	mark := x.Mark()
	x.Propagate(x.Switches(r.Open)...)
	for _, v := range x.Since(0) {
		d.possible[v] = v != horn.False
	}
	x.Undo(mark)
	if len(r.Open) > 0 {
		d.groups, d.conflicts = r.rivalGroups()
	}
	return d
}

func (r *Residual) rivalGroups() ([]int32, graph.Lists[horn.Rule]) {
	groups := graph.NewPartition(int(r.elements()))
	members := map[int32]int32{} // an element of each part
	for _, place := range r.Open {
		part, element := r.partOf(place), r.Defaults[place].Element
		if member, seen := members[part]; seen {
			groups.Join(member, element)
		}
		members[part] = element
	}
	for element := range groups {
		groups[element] = groups.Find(int32(element))
	}
	return groups, graph.NewLists(len(groups), func(yield func(int32, horn.Rule)) {
		for _, rule := range r.index.ByHead.Of(int32(horn.False)) {
			yield(groups[members[r.parts.Find(int32(max(rule.A, rule.B)))]], rule)
		}
	})
}

// NewExtension returns an empty problem whose variables come after those of the whole.
//
// An extension adds claims, and the rules that those need. Each rule must either define a variable of the extension,
// or fire only if some goal's Has holds. So it has no say in which readings are best.
func (d *Divided) NewExtension() *Problem {
	extension := &Problem{Theory: d.whole.Theory}
	if d.settled != nil {
		extension.Theory = d.settled.theory
	}
	extension.Rules = nil
	return extension
}

// Extended returns a problem together with an extension of it.
func (p *Problem) Extended(extension *Problem) *Problem {
	both := *extension
	both.Rules = slices.Concat(p.Rules, extension.Rules)
	both.Defaults = slices.Concat(p.Defaults, extension.Defaults)
	return &both
}

// Extract returns a problem in which the claims of an extension without defaults have the verdicts that they have in
// the whole. It has the causes of their goals, and the conflicts of each group that has a default among those.
func (d *Divided) Extract(extension *Problem) *Problem {
	if d.whole.Oracle != nil {
		return d.whole.Extended(extension)
	}
	share, _ := d.extract(extension.Rules, extension.Claims)
	return share
}

// An extraction copies rules into a share, under new variables.
type extraction struct {
	*Divided
	// byHead and byBody index the rules of the extension.
	byHead, byBody map[horn.Var][]horn.Rule
	// supposed marks what can follow from a goal's Has.
	supposed map[horn.Var]bool

	share  *Problem
	places []int // of its defaults, in the whole
	copies map[horn.Var]horn.Var
	// pending has the variables whose rules are still to be copied, and pendingGroups the groups whose conflicts are.
	pending         []horn.Var
	pendingGroups   []int32
	copiedGroups    map[int32]bool
	copiedConflicts map[horn.Rule]bool
}

// extract also returns the places that the defaults of the share have in the whole.
func (d *Divided) extract(rules []horn.Rule, claims [][]Goal) (*Problem, []int) {
	e := extraction{
		Divided: d, share: &Problem{Claims: make([][]Goal, len(claims))},
		byHead: map[horn.Var][]horn.Rule{}, byBody: map[horn.Var][]horn.Rule{}, supposed: map[horn.Var]bool{},
		copies: map[horn.Var]horn.Var{}, copiedGroups: map[int32]bool{}, copiedConflicts: map[horn.Rule]bool{},
	}
	for _, rule := range rules {
		e.byHead[rule.Head] = append(e.byHead[rule.Head], rule)
		for _, v := range [...]horn.Var{rule.A, rule.B} {
			if v != horn.True {
				e.byBody[v] = append(e.byBody[v], rule)
			}
		}
	}
	for _, conflict := range e.suppose((&Problem{Claims: claims}).supposed()) {
		e.copyConflict(conflict)
	}
	for i, goals := range claims {
		for _, goal := range goals {
			e.share.Claims[i] = append(e.share.Claims[i], Goal{e.copyOf(goal.Has), e.copyOf(goal.Lacks)})
		}
	}
	e.copyPending()
	return e.share, e.places
}

func (d *Divided) inWhole(v horn.Var) bool { return int(v) < len(d.possible) }

func (d *Divided) holds(v horn.Var) bool { return d.inWhole(v) && d.settled.Holds(v) }

func (e *extraction) mayHold(v horn.Var) bool { return !e.inWhole(v) || e.possible[v] || e.supposed[v] }

// rulesOf returns the rules of a variable in the whole and in the extension.
func (e *extraction) rulesOf(v horn.Var, whole graph.Lists[horn.Rule], added map[horn.Var][]horn.Rule) []horn.Rule {
	if !e.inWhole(v) {
		return added[v]
	}
	return append(slices.Clip(whole.Of(int32(v))), added[v]...)
}

// suppose marks what can follow from some variables, and returns the conflicts that they can help to bring about.
func (e *extraction) suppose(queue []horn.Var) (conflicts []horn.Rule) {
	for _, v := range queue {
		e.supposed[v] = true
	}
	for i := 0; i < len(queue); i++ {
		for _, rule := range e.rulesOf(queue[i], e.index.ByBody, e.byBody) {
			switch {
			case !e.mayHold(rule.A) || !e.mayHold(rule.B):
			case rule.Head == horn.False:
				conflicts = append(conflicts, rule)
			case !e.supposed[rule.Head] && !e.holds(rule.Head):
				e.supposed[rule.Head] = true
				queue = append(queue, rule.Head)
			}
		}
	}
	return conflicts
}

func (e *extraction) copyOf(v horn.Var) horn.Var {
	switch {
	case e.holds(v):
		return horn.True
	case !e.mayHold(v):
		return horn.False
	}
	if _, copied := e.copies[v]; !copied {
		e.copies[v] = e.share.NewVar()
		e.pending = append(e.pending, v)
	}
	return e.copies[v]
}

func (e *extraction) copyPending() {
	for len(e.pending)+len(e.pendingGroups) > 0 {
		vars, groups := e.pending, e.pendingGroups
		e.pending, e.pendingGroups = nil, nil
		for _, v := range vars {
			for _, rule := range e.rulesOf(v, e.index.ByHead, e.byHead) {
				e.copyRule(rule)
			}
		}
		for _, group := range groups {
			for _, conflict := range e.conflicts.Of(group) {
				e.copyConflict(conflict)
			}
		}
	}
}

func (e *extraction) copyConflict(rule horn.Rule) {
	// A conflict of a group has True for what holds already, and the same one may be met by supposing.
	key := rule
	for _, v := range [...]*horn.Var{&key.A, &key.B} {
		if e.holds(*v) {
			*v = horn.True
		}
	}
	if !e.copiedConflicts[key] {
		e.copiedConflicts[key] = true
		e.copyRule(rule)
	}
}

// copyRule copies a rule that can fire. That of an open default becomes the default again.
func (e *extraction) copyRule(rule horn.Rule) {
	if !e.mayHold(rule.A) || !e.mayHold(rule.B) {
		return
	}
	place := int(rule.B - e.settled.firstSwitch)
	if place < 0 || !e.inWhole(rule.B) || e.holds(rule.B) {
		e.share.Add(e.copyOf(rule.Head), e.copyOf(rule.A), e.copyOf(rule.B))
		return
	}
	d := e.whole.Defaults[place]
	d.If, d.Then = e.copyOf(d.If), e.copyOf(d.Then)
	e.share.Defaults = append(e.share.Defaults, d)
	e.places = append(e.places, place)
	if group := e.groups[d.Element]; !e.copiedGroups[group] {
		e.copiedGroups[group] = true
		e.pendingGroups = append(e.pendingGroups, group)
	}
}
