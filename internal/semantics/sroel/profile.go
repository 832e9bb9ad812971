package sroel

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A hypothesis says what is assumed of a fresh individual, and which defaults are in force.
type hypothesis struct {
	assume  []assertion
	setting setting
	// empty is set if the assumptions are already known to be contradictory.
	empty bool
}

func (h hypothesis) sequents(goal dl.Concept) []sequent {
	return prove(h.assume, assertion{fresh(0), goal})
}

// A semantics says under which hypotheses to reason about any instance of a concept, and about a typical one.
type semantics interface {
	strictSetting() setting
	// typicalHypotheses returns hypotheses such that the typical instances have what holds in any of them.
	typicalHypotheses(ctx context.Context, c dl.Concept) ([]hypothesis, error)
}

// A realization is what the calculus derives of the individual under some hypotheses.
type realization struct {
	hypotheses []hypothesis
	empty      bool
	// has holds symbols of the knowledge base, and classes the class names, which may be the question's own.
	has     map[symbol]bool
	classes []dl.Name
	// defaults are the rules T(B) ⊑ D that can matter.
	defaults []*rule
}

func (r *reasoner) realize(ctx context.Context, hypotheses ...hypothesis) (realization, error) {
	p := realization{hypotheses: hypotheses, has: map[symbol]bool{}}
	for _, h := range hypotheses {
		q := r.theory.ask(refute(h.assume))
		q.classesOf = []symbol{q.individual(fresh(0))}
		open, shown, err := r.consequences(ctx, q, h.setting)
		if !open {
			return realization{empty: true}, err
		}
		for _, m := range shown {
			if m.class < q.firstSymbol {
				p.has[m.class] = true
			}
			if n := q.node(m.class); n.kind == kindClass {
				p.classes = append(p.classes, n.name)
			}
		}
		p.defaults = slices.DeleteFunc(r.module(q, h.setting).ofForm(subTyp), func(d *rule) bool { return d.origin == nil })
	}
	p.classes = sortedSet(p.classes)
	return p, nil
}

// shows reports whether the individual of a realization is an instance of a concept of the knowledge base.
func (r *reasoner) shows(ctx context.Context, p realization, s symbol) (bool, error) {
	if p.has[s] || r.theory.node(s).kind <= kindNominal {
		return p.has[s], nil
	}
	return r.underSomeHypothesis(ctx, p, r.theory.expression(s))
}

func (r *reasoner) underSomeHypothesis(ctx context.Context, p realization, goal dl.Concept) (bool, error) {
	for _, h := range p.hypotheses {
		if sequents := h.sequents(goal); r.logic.askable(sequents) == nil {
			if holds, err := r.follows(ctx, sequents, h.setting); holds || err != nil {
				return holds, err
			}
		}
	}
	return false, nil
}

// conclusions returns the conjuncts of the defaults whose subjects a realization has.
func (r *reasoner) conclusions(p realization) []symbol {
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
	typical realization
	// lacking are the conclusions of inherited defaults that typical instances need not have.
	strict, byDefault, lacking []dl.Concept
}

func (r *reasoner) describe(ctx context.Context, s semantics, c dl.Concept) (d description, err error) {
	hypotheses, err := s.typicalHypotheses(ctx, c)
	if err != nil {
		return d, err
	}
	d.typical, err = r.realize(ctx, hypotheses...)
	if err != nil || d.typical.empty {
		return d, err
	}
	strictSetting := s.strictSetting()
	strictSetting.prototype = hypotheses[0].setting.prototype
	strict, err := r.realize(ctx, hypothesis{assume: suppose(c), setting: strictSetting})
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

func (r *reasoner) sortConclusion(ctx context.Context, d *description, strict realization, s symbol) error {
	list := &d.lacking
	holds, err := r.shows(ctx, d.typical, s)
	if holds {
		list = &d.byDefault
		holds, err = r.shows(ctx, strict, s)
		if holds {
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
		refuted, err := r.underSomeHypothesis(ctx, d.typical, dl.Not{Of: conclusion})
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
