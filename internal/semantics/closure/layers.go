package closure

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/horn"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// An option is a default of a problem that can be switched on, by assuming a variable of its own.
type option struct {
	el.Reached
	on   horn.Var
	rank int
}

// optionsOf adds the rule If ∧ on → Then for each default of finite rank, and returns them from the highest rank down.
func (r *ranking) optionsOf(problem *el.Problem) []option {
	options := make([]option, 0, len(problem.Defaults))
	for _, d := range problem.Defaults {
		if rank := r.ranks[d.Index]; rank != infinite {
			o := option{d, problem.NewVar(), rank}
			problem.Add(d.Then, d.If, o.on)
			options = append(options, o)
		}
	}
	highestFirst(options)
	return options
}

func highestFirst(options []option) {
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(b.rank, a.rank) })
}

// layers yields each run of options of one rank, with the place at which it starts.
func layers(options []option) iter.Seq2[int, []option] {
	return func(yield func(int, []option) bool) {
		for from, to := 0, 0; from < len(options); from = to {
			for to < len(options) && options[to].rank == options[from].rank {
				to++
			}
			if !yield(from, options[from:to]) {
				return
			}
		}
	}
}

// keep switches on all the options if the state allows that, and otherwise none.
func keep(state *horn.State, options []option) bool {
	mark := state.Mark()
	for _, o := range options {
		if !state.Assume(o.on) {
			state.Undo(mark)
			return false
		}
	}
	return true
}

// keepLayers switches on whole layers until one does not fit, and returns the rank
// of the state's subject. If the highest does not fit, that is the level with no defaults.
func keepLayers(state *horn.State, options []option) int {
	for _, layer := range layers(options) {
		if !keep(state, layer) {
			return layer[0].rank + 1
		}
	}
	return 0
}

// typical returns the least instance of a problem's subject at the level of its rank, and the rank.
func (r *ranking) typical(problem *el.Problem) (*horn.State, int) {
	options := r.optionsOf(problem)
	state := horn.NewState(&problem.Theory)
	return state, keepLayers(state, options)
}

// Decide implements [defeasible.Semantics] as rational closure.
func (r *ranking) Decide(_ context.Context, problem *el.Problem, _ defeasible.Detail) ([]defeasible.Ruling, error) {
	state, _ := r.typical(problem)
	rulings := make([]defeasible.Ruling, len(problem.Claims))
	for i, goals := range problem.Claims {
		rulings[i].Entailed = el.Follows(state, goals)
	}
	return rulings, nil
}

// Theory implements [defeasible.Semantics].
func (r *ranking) Theory() *el.Theory { return r.theory }

// DefaultRank implements [Ranks].
func (r *ranking) DefaultRank(index int32) int { return r.ranks[index] }

// ConceptRank implements [Ranks].
func (r *ranking) ConceptRank(ctx context.Context, concept dl.Concept) (int, error) {
	problem, err := r.theory.Problem(ctx, el.Question{Subject: concept, Typical: true})
	if err != nil || problem.Empty {
		return infinite, err
	}
	_, rank := r.typical(problem)
	return rank, nil
}

// Warnings implements [defeasible.Semantics].
func (r *ranking) Warnings(printer dl.Printer) (warnings dl.Diagnostics) {
	for _, c := range r.clashes {
		d := r.theory.Defaults[c.subject]
		warnings = append(warnings, dl.Diagnostic{
			Pos:     d.Statement.Pos,
			Message: fmt.Sprintf("%s is empty, because no instance can satisfy %s", printer.Concept(d.Sub), r.causes(printer, c)),
			Advice:  "these defaults have infinite rank, so none of them can give way",
		})
	}
	return warnings
}

func (r *ranking) causes(printer dl.Printer, c clash) string {
	texts := make([]string, len(c.causes))
	for i, index := range c.causes {
		texts[i] = defaultText(printer, r.theory.Defaults[index])
	}
	return strings.Join(texts, " together with ")
}

// defaultText prints a default as it was written, unless it was added or is only a part of its statement.
func defaultText(printer dl.Printer, d el.Default) string {
	if d.Statement != nil {
		if _, whole := d.Statement.Axiom.(dl.SubClass); whole {
			return printer.Statement(d.Statement)
		}
	}
	return printer.Axiom(dl.SubClass{Sub: dl.Typical{Of: d.Sub}, Super: d.Super})
}
