package sroel

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A view is a way of looking at a made-up individual: what is assumed of it, and which defaults are in force.
type view struct {
	assume []claim
	stage  stage
	// empty is set if the assumptions are already known to be contradictory.
	empty bool
}

func (v view) trials(goal dl.Concept) []trial { return prove(v.assume, claim{fresh(0), goal}) }

// A semantics says how to look at any instance of a concept, and at a typical one.
type semantics interface {
	strictStage() stage
	// typicalViews returns views such that the typical instances have what holds in any of them.
	typicalViews(ctx context.Context, c dl.Concept) ([]view, error)
}

// A portrait is what the calculus derives of the individual in some views.
type portrait struct {
	views []view
	empty bool
	// has holds symbols of the knowledge base, and classes the class names, which may be the question's own.
	has     map[symbol]bool
	classes []dl.Name
	// defaults are the rules T(B) ⊑ D that can matter.
	defaults []*rule
}

func (r *reasoner) portray(ctx context.Context, views ...view) (portrait, error) {
	p := portrait{views: views, has: map[symbol]bool{}}
	for _, v := range views {
		q := r.theory.ask(refute(v.assume))
		q.classesOf = []symbol{q.individual(fresh(0))}
		open, shown, err := r.consequences(ctx, q, v.stage)
		if !open {
			return portrait{empty: true}, err
		}
		for _, m := range shown {
			if m.class < q.firstSymbol {
				p.has[m.class] = true
			}
			if n := q.node(m.class); n.kind == kindClass {
				p.classes = append(p.classes, n.name)
			}
		}
		p.defaults = slices.DeleteFunc(r.module(q, v.stage).ofForm(subTyp), func(d *rule) bool { return d.origin == nil })
	}
	p.classes = sortedSet(p.classes)
	return p, nil
}

// shows reports whether the individual of a portrait is an instance of a concept of the knowledge base.
func (r *reasoner) shows(ctx context.Context, p portrait, s symbol) (bool, error) {
	if p.has[s] || r.theory.node(s).kind <= kindNominal {
		return p.has[s], nil
	}
	return r.inSomeView(ctx, p, r.theory.expression(s))
}

func (r *reasoner) inSomeView(ctx context.Context, p portrait, goal dl.Concept) (bool, error) {
	for _, v := range p.views {
		if trials := v.trials(goal); r.logic.askable(trials) == nil {
			if holds, err := r.follows(ctx, trials, v.stage); holds || err != nil {
				return holds, err
			}
		}
	}
	return false, nil
}

// conclusions returns the conjuncts of the defaults whose subjects a portrait has.
func (r *reasoner) conclusions(p portrait) []symbol {
	var found []symbol
	for _, d := range p.defaults {
		if p.has[r.theory.node(d.args[0]).a] {
			found = append(found, r.theory.conjuncts(d.args[1])...)
		}
	}
	return sortedSet(found)
}

// A description sorts the properties of a concept as [engine.Profile] does.
type description struct {
	typical portrait
	// lacking are the conclusions of inherited defaults that typical instances need not have.
	strict, byDefault, lacking []dl.Concept
}

func (r *reasoner) describe(ctx context.Context, s semantics, c dl.Concept) (d description, err error) {
	views, err := s.typicalViews(ctx, c)
	if err != nil {
		return d, err
	}
	if d.typical, err = r.portray(ctx, views...); err != nil || d.typical.empty {
		return d, err
	}
	strictStage := s.strictStage()
	strictStage.prototype = views[0].stage.prototype
	strict, err := r.portray(ctx, view{assume: suppose(c), stage: strictStage})
	if err != nil {
		return d, err
	}
	for _, name := range d.typical.classes {
		if self, ok := c.(dl.Class); ok && self.Name == name {
			continue
		}
		if _, always := slices.BinarySearch(strict.classes, name); always {
			d.strict = append(d.strict, dl.Class{Name: name})
		} else {
			d.byDefault = append(d.byDefault, dl.Class{Name: name})
		}
	}
	for _, conclusion := range r.conclusions(d.typical) {
		if r.theory.node(conclusion).kind == kindClass && d.typical.has[conclusion] {
			continue
		}
		if err := r.sortConclusion(ctx, &d, strict, conclusion); err != nil {
			return d, err
		}
	}
	return d, nil
}

func (r *reasoner) sortConclusion(ctx context.Context, d *description, strict portrait, s symbol) error {
	list := &d.lacking
	holds, err := r.shows(ctx, d.typical, s)
	if holds {
		list = &d.byDefault
		if holds, err = r.shows(ctx, strict, s); holds {
			list = &d.strict
		}
	}
	*list = append(*list, r.theory.expression(s))
	return err
}

// profile describes a concept. An inherited conclusion that typical instances
// need not have is overridden if they cannot have it, and otherwise contested.
func (r *reasoner) profile(ctx context.Context, s semantics, c dl.Concept) (engine.Profile, error) {
	d, err := r.describe(ctx, s, c)
	if err != nil || d.typical.empty {
		return engine.Profile{Empty: err == nil}, err
	}
	var contested, overridden []dl.Concept
	for _, conclusion := range d.lacking {
		refuted, err := r.inSomeView(ctx, d.typical, dl.Not{Of: conclusion})
		switch {
		case err != nil:
			return engine.Profile{}, err
		case refuted:
			overridden = append(overridden, conclusion)
		default:
			contested = append(contested, conclusion)
		}
	}
	return engine.Profile{
		Strict: r.printed(d.strict), Default: r.printed(d.byDefault),
		Contested: r.printed(contested), Overridden: r.printed(overridden),
	}, nil
}

func (r *reasoner) printed(concepts []dl.Concept) []string {
	var texts []string
	for _, c := range concepts {
		texts = append(texts, r.logic.printer.Concept(c))
	}
	slices.Sort(texts)
	return texts
}
