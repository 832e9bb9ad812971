package lint

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// defeasible makes the checks of a semantics of typical elements.
func (l *linter) defeasible() error {
	for _, member := range l.team {
		if err := member.Defeasible.Consistent(); err != nil {
			return err
		}
	}
	var groupings []*grouping
	var empty []dl.Concept
	for _, member := range l.team {
		g, err := member.groupConcepts()
		if err != nil {
			return err
		}
		groupings = append(groupings, &g)
		empty = append(empty, g.empty...)
	}
	err := l.empties(empty, defeasibleJustifier{l})
	for i := 0; i < len(groupings) && err == nil; i++ {
		groupings[i].failed, err = groupings[i].notEntailed()
	}
	if err != nil {
		return err
	}
	if err := l.ties(groupings); err != nil {
		return err
	}
	return redundant(groupings)
}

// A grouping sorts the named classes and the subjects of defaults that a linter covers.
type grouping struct {
	*linter
	empty []dl.Concept
	// conflicted has the families whose defaults cannot all be satisfied, the more general first.
	conflicted []family
	// inConflict has the atoms of all their members.
	inConflict map[logic.Atom]bool
	// reachedBy has for each default the places of those that it can apply to. It is built when first needed.
	reachedBy map[*dl.Statement][]int
	// failed has the places of the defaults that are not entailed.
	failed map[int32]bool
}

// A family is a set of concepts that have the same fingerprint, and so the
// same conflicts. Most classes of a large taxonomy add nothing decisive to their parents.
type family struct {
	// head is a most general member, and atom stands for it.
	head dl.Concept
	atom logic.Atom
	// depth is that of the head, and size the number of the members.
	depth, size int
	// defaults are the places in the theory's Defaults of those that can come to apply.
	defaults []int32
}

func (l *linter) groupConcepts() (c grouping, err error) {
	c.linter, c.inConflict = l, map[logic.Atom]bool{}
	theory := l.Defeasible.Theory()
	members := l.subjects(theory)
	harmless, keys := make([]bool, len(members)), make([]string, len(members))
	err = logic.Batches(l.ctx, l.Defeasible.Logic(), len(members), func(from, to int) error {
		tester := theory.NewTester(l.ctx)
		defer tester.Release()
		for i := from; i < to; i++ {
			harmless[i] = l.surveyed.outcome(members[i].head) == withoutConflict || tester.Satisfiable(members[i].atom, allInForce)
			if !harmless[i] && tester.Satisfiable(members[i].atom, nil) {
				members[i].depth, keys[i] = tester.Fingerprint(members[i].atom)
			}
		}
		return nil
	})
	if err != nil {
		return c, err
	}
	var families []family
	places := map[string]int{}
	for i, member := range members {
		if member.depth > 0 {
			c.inConflict[member.atom] = true
		}
		switch place, seen := places[keys[i]]; {
		case harmless[i]:
		case member.depth == 0:
			c.empty = append(c.empty, member.head)
		case !seen:
			places[keys[i]] = len(families)
			families = append(families, member)
		case member.depth < families[place].depth:
			member.size += families[place].size
			families[place] = member
		default:
			families[place].size += member.size
		}
	}
	slices.SortStableFunc(families, func(a, b family) int { return a.depth - b.depth })
	c.conflicted, err = each(l, families, l.withDefaults)
	return c, err
}

// subjects returns a family of one for each class, and for each other subject of a default.
func (l *linter) subjects(theory logic.Theory) []family {
	classes := defeasible.Classes(l.KB)
	members, seen := make([]family, 0, len(classes)), make(map[logic.Atom]bool, len(classes))
	add := func(concept dl.Concept, atom logic.Atom) {
		if _, bottom := concept.(dl.Bottom); !seen[atom] && !bottom && l.covers(concept) {
			seen[atom] = true
			members = append(members, family{head: concept, atom: atom, size: 1})
		}
	}
	for _, name := range classes {
		if atom, known := theory.ClassAtom(name); known {
			add(dl.Class{Name: name}, atom)
		}
	}
	for _, d := range theory.Defaults() {
		add(d.Sub, d.Subject)
	}
	return members
}

// withDefaults returns a family with the defaults that it can reach.
func (l *linter) withDefaults(f family) (family, error) {
	p, err := l.Defeasible.Theory().Problem(l.ctx, logic.Question{Subject: f.head, Typical: true})
	if err != nil {
		return f, err
	}
	for _, d := range p.Defaults {
		f.defaults = append(f.defaults, d.Index)
	}
	return f, nil
}

// A defeasibleJustifier says why concepts are empty under a semantics of typical elements.
type defeasibleJustifier struct{ *linter }

func (j defeasibleJustifier) causes(concept dl.Concept) ([]*dl.Statement, error) {
	return j.proverOf(concept).Alone(j.ctx, proof.Names(concept), proof.Emptiness(j.ctx, concept, false))
}

func (j defeasibleJustifier) test(concept dl.Concept) proof.Test {
	return j.proverOf(concept).Over(j.ctx, proof.Emptiness(j.ctx, concept, false))
}

func (j defeasibleJustifier) proverOf(concept dl.Concept) *proof.Prover {
	return j.team[slices.IndexFunc(j.team, func(l *linter) bool { return l.covers(concept) })].Prover
}

func allInForce(int32) bool { return true }

// questionOf returns the question whether a default is entailed. A rare one can be stated but not asked.
func (l *linter) questionOf(d logic.Default) (logic.Question, bool) {
	questions, construct := l.Defeasible.Logic().Questions(typically(d.Sub, d.Super))
	return questions[0], construct == ""
}
