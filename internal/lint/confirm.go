package lint

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// This file confirms that suspected defaults are redundant. One is not if it changes what is typical of a family
// that has conflicts: restating an inherited default for a subclass is how one makes it win there.

// confirm reports some suspects if all of them can be spared, and otherwise tries each half.
func (p redundancy) confirm(suspects []logic.Default, groupings []*grouping) error {
	rest, err := p.spare(suspects, groupings)
	if err != nil || rest == nil && len(suspects) == 1 {
		return err
	}
	if rest == nil {
		if err := p.confirm(suspects[:len(suspects)/2], groupings); err != nil {
			return err
		}
		return p.confirm(suspects[len(suspects)/2:], groupings)
	}
	// Only its statements are kept, since an engine for each finding could fill the memory.
	others := rest.KB().Statements
	for _, d := range suspects {
		module := p.without(p.Prover.Modules().Of(proof.Names(d.Sub, d.Super)), d.Statement)
		findCauses := func() ([]*dl.Statement, error) { return p.causesOf(d, module, others) }
		p.reportUnjustified(d.Statement, "follows from the other axioms"+changesNothing, findCauses)
	}
	return nil
}

// spare returns an engine without some suspects, or nil if they cannot all be spared.
func (p redundancy) spare(suspects []logic.Default, groupings []*grouping) (own *defeasible.Engine, err error) {
	spared := map[*dl.Statement]bool{}
	var names []dl.Name
	for _, d := range suspects {
		spared[d.Statement] = true
		names = append(names, proof.Names(d.Sub, d.Super)...)
	}
	for _, g := range groupings {
		affected := g.affectedBy(spared)
		if g.linter != p.linter && len(affected) == 0 {
			continue
		}
		relevant := slices.Clone(g.Relevant(slices.Concat(names, proof.Names(affected...))))
		rest, err := g.Defeasible.Over(p.ctx, slices.DeleteFunc(relevant, func(s *dl.Statement) bool { return spared[s] || p.removed[s] }))
		if err != nil || rest.Consistent() != nil {
			return nil, err
		}
		if g.linter == p.linter {
			own = rest
			if entailed, err := p.entailsAll(rest, suspects); !entailed {
				return nil, err
			}
		}
		for _, concept := range affected {
			if same, err := g.agree(rest, concept); !same {
				return nil, err
			}
		}
	}
	return own, nil
}

// affectedBy returns the heads of the families with conflicts to which any of some defaults can apply.
func (g *grouping) affectedBy(statements map[*dl.Statement]bool) (heads []dl.Concept) {
	if g.reachedBy == nil {
		g.reachedBy = map[*dl.Statement][]int{}
		defaults := g.Defeasible.Theory().Defaults()
		for place, f := range g.conflicted {
			for _, index := range f.defaults {
				g.reachedBy[defaults[index].Statement] = append(g.reachedBy[defaults[index].Statement], place)
			}
		}
	}
	var places []int
	for statement := range statements {
		places = append(places, g.reachedBy[statement]...)
	}
	slices.Sort(places)
	for _, place := range slices.Compact(places) {
		heads = append(heads, g.conflicted[place].head)
	}
	return heads
}

func (l *linter) entailsAll(e *defeasible.Engine, defaults []logic.Default) (bool, error) {
	for _, d := range defaults {
		question, _ := l.questionOf(d)
		if entailed, err := l.entails(question)(e); !entailed {
			return false, err
		}
	}
	return true, nil
}

// agree reports whether another engine has the same typical properties for a concept.
func (l *linter) agree(other *defeasible.Engine, concept dl.Concept) (bool, error) {
	for _, pair := range [][2]*defeasible.Engine{{l.Defeasible, other}, {other, l.Defeasible}} {
		found, err := pair[0].Consequences(l.ctx, concept, problem.VerdictOnly)
		if err != nil {
			return false, err
		}
		question := logic.Question{Subject: concept, Typical: true, Claims: []logic.Claim{nil}}
		for i, verdict := range found.Verdicts {
			if verdict.Entailed {
				question.Claims[0] = append(question.Claims[0], found.Open[i].Claim...)
			}
		}
		if entailed, err := l.entails(question)(pair[1]); !entailed {
			return false, err
		}
	}
	return true, nil
}

// causesOf justifies a default that some other statements entail. Its own module is far smaller, and nearly always enough.
func (l *linter) causesOf(d logic.Default, module, others []*dl.Statement) ([]*dl.Statement, error) {
	question, _ := l.questionOf(d)
	entails := l.entails(question)
	part, err := l.Defeasible.Over(l.ctx, module)
	if err != nil {
		return nil, err
	}
	enough, err := entails(part)
	if err == nil && !enough {
		part, err = l.Defeasible.Over(l.ctx, others)
	}
	if err != nil {
		return nil, err
	}
	return proof.New(part).Alone(l.ctx, proof.Names(d.Sub, d.Super), entails)
}
