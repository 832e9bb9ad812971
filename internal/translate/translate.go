// Package translate writes an EL knowledge base in normal form as facts, and joins them with rule files into programs.
package translate

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/el"
)

// A Naming gives the atoms and roles of a normal form their terms.
type Naming func(*el.NormalForm) (atoms, roles []asp.Term)

// Numbers is the naming for programs that we solve, since clingo never frees a name.
func Numbers(form *el.NormalForm) (atoms, roles []asp.Term) {
	numbers := make([]asp.Term, max(form.Size, len(form.Roles)))
	for i := range numbers {
		numbers[i] = asp.Number(i)
	}
	return numbers, numbers
}

// readable returns the naming for programs that people read: each atom is the text of its concept, respelt.
func readable(printer dl.Printer, respell *strings.Replacer) Naming {
	return func(form *el.NormalForm) (atoms, roles []asp.Term) {
		uses := map[string]int{}
		// A complex concept can have an atom for each side of an inclusion.
		distinct := func(text string) asp.Term {
			text = respell.Replace(text)
			uses[text]++
			if uses[text] > 1 {
				return asp.Function("copy", asp.String(text), asp.Number(uses[text]))
			}
			return asp.String(text)
		}
		for atom := range form.Size {
			atoms = append(atoms, distinct(printer.Concept(form.Concept(el.Atom(atom)))))
		}
		for role, name := range form.Roles {
			if name == "" {
				roles = append(roles, asp.Function("chain", asp.Number(role)))
			} else {
				roles = append(roles, distinct(printer.Name(name)))
			}
		}
		return atoms, roles
	}
}

type writer struct {
	*asp.Program
	form         *el.NormalForm
	atoms, roles []asp.Term
}

func newWriter(form *el.NormalForm, naming Naming) writer {
	atoms, roles := naming(form)
	return writer{&asp.Program{}, form, atoms, roles}
}

// query adds the subject and the counterexamples, and with markTypical the fact that lets lp/multipref.lp choose defaults.
func (w writer) query(markTypical bool) {
	w.section("The query.")
	w.Fact("subject", w.atoms[w.form.Subject])
	if markTypical {
		w.Fact("typicalQuery")
	}
	for _, goal := range slices.Concat(w.form.Claims...) {
		w.Fact("objection", w.atoms[goal.Has], w.atoms[goal.Lacks])
	}
}

func (w writer) section(title string) {
	w.Rules("")
	w.Comment(title)
}

func (w writer) strict() {
	w.Comment("The strict axioms.")
	w.Fact("top", w.atoms[el.Top])
	w.Fact("bot", w.atoms[el.Bottom])
	for _, i := range w.form.Inclusions {
		w.Fact("subClass", w.atoms[i.Sub], w.atoms[i.Super])
	}
	for _, c := range w.form.Conjunctions {
		w.Fact("subConj", w.atoms[c.A], w.atoms[c.B], w.atoms[c.Super])
	}
	for _, e := range w.form.Recognised {
		w.Fact("subEx", w.roles[e.Role], w.atoms[e.Filler], w.atoms[e.Atom])
	}
	for i, e := range w.form.Required {
		w.Fact("supEx", w.atoms[e.Atom], w.roles[e.Role], w.atoms[e.Filler], asp.Function("aux", asp.Number(i+1)))
	}
	for _, i := range w.form.RoleInclusions {
		w.Fact("subRole", w.roles[i.Sub], w.roles[i.Super])
	}
	for _, c := range w.form.Chains {
		w.Fact("subRChain", w.roles[c.First], w.roles[c.Second], w.roles[c.Super])
	}
	for _, individual := range w.form.Individuals {
		w.Fact("nom", w.atoms[individual])
	}
}

// defaults numbers the ranks densely, since only their order counts and clingo's integers are small.
func (w writer) defaults() {
	ranks := make([]int, len(w.form.Defaults))
	for i, d := range w.form.Defaults {
		ranks[i] = d.Rank
	}
	slices.Sort(ranks)
	ranks = slices.Compact(ranks)
	named := map[el.Atom]bool{}
	for _, d := range w.form.Defaults {
		if d.If != d.Subject && !named[d.If] {
			named[d.If] = true
			w.Fact("subClass", w.atoms[d.If], w.atoms[d.Subject])
		}
		rank, _ := slices.BinarySearch(ranks, d.Rank)
		w.Fact("subTyp", w.atoms[d.If], w.atoms[d.Then], asp.Number(rank))
	}
}
