package lint

import (
	"encoding/binary"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/proof"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/multipref"
)

// el makes the checks of a semantics over EL.
func (l *linter) el() error {
	if err := l.EL.Consistent(); err != nil {
		return err
	}
	c, err := l.takeCensus()
	if err != nil {
		return err
	}
	if err := l.empties(c.empty, elJudge{l}); err != nil {
		return err
	}
	failed, err := l.notEntailed()
	if err != nil {
		return err
	}
	if err := l.ties(c.troubled, failed); err != nil {
		return err
	}
	return l.redundant(c.troubled, failed)
}

// A census sorts the named classes and the subjects of defaults.
type census struct {
	empty []dl.Concept
	// troubled has the families whose defaults cannot all be satisfied, the more general first.
	troubled []family
}

// A family is a set of concepts that have the same decisive atoms, and so the
// same conflicts. Most classes of a large taxonomy add nothing decisive to their parents.
type family struct {
	// head is a most general member, and atom stands for it.
	head dl.Concept
	atom el.Atom
	// depth is the number of the head's atoms, and size that of the members.
	depth, size int
	// defaults are the places in the theory's Defaults of those that can come to apply.
	defaults []int32
}

func (l *linter) takeCensus() (c census, err error) {
	theory := l.EL.Semantics().Theory()
	members := l.subjects(theory)
	keys := make([]string, len(members))
	err = parallel.Batches(l.ctx, len(members), func(from, to int) error {
		element := theory.NewElement()
		defer element.Release()
		for i := from; i < to; i++ {
			if element.Reset(members[i].atom) {
				members[i].depth, keys[i] = len(element.Atoms()), signature(theory, element)
			}
		}
		return nil
	})
	var families []family
	places := map[string]int{}
	for i, member := range members {
		switch place, seen := places[keys[i]]; {
		case member.depth == 0:
			c.empty = append(c.empty, member.head)
		case !seen:
			places[keys[i]], families = len(families), append(families, member)
		case member.depth < families[place].depth:
			member.size += families[place].size
			families[place] = member
		default:
			families[place].size += member.size
		}
	}
	c.troubled = troubled(theory, families)
	return c, err
}

// subjects returns a family of one for each class, and for each other subject of a default.
func (l *linter) subjects(theory *el.Theory) (members []family) {
	seen := make([]bool, theory.Size())
	add := func(concept dl.Concept, atom el.Atom) {
		if !seen[atom] && atom != el.Bottom {
			seen[atom], members = true, append(members, family{head: concept, atom: atom, size: 1})
		}
	}
	for name := range l.KB.Vocabulary.Names(dl.KindClass) {
		if atom, known := theory.ClassAtom(name); known {
			add(dl.Class{Name: name}, atom)
		}
	}
	for _, d := range theory.Defaults {
		add(d.Sub, d.Subject)
	}
	return members
}

func signature(theory *el.Theory, element el.Element) string {
	decisive := make([]el.Atom, 0, 32)
	for _, atom := range element.Atoms() {
		if theory.Decisive(atom) {
			decisive = append(decisive, atom)
		}
	}
	slices.Sort(decisive)
	key := make([]byte, 0, 128)
	for _, atom := range decisive {
		key = binary.LittleEndian.AppendUint32(key, uint32(atom))
	}
	return string(key)
}

// troubled applies all the defaults to each family, and returns those for which that ends in a clash.
func troubled(theory *el.Theory, families []family) (kept []family) {
	element := theory.NewElement()
	defer element.Release()
	for _, f := range families {
		consistent := element.Reset(f.atom)
		for i := 0; i < len(element.Atoms()); i++ {
			for _, index := range theory.DefaultsOf(element.Atoms()[i]) {
				f.defaults = append(f.defaults, index)
				consistent = element.Assume(theory.Defaults[index].Then) && consistent
			}
		}
		if !consistent {
			kept = append(kept, f)
		}
	}
	slices.SortStableFunc(kept, func(a, b family) int { return a.depth - b.depth })
	return kept
}

// An elJudge says why concepts are empty under a semantics over EL.
type elJudge struct{ *linter }

func (j elJudge) causes(concept dl.Concept) ([]*dl.Statement, error) {
	return j.Prover.Alone(j.ctx, proof.Names(concept), proof.Emptiness(j.ctx, concept, false))
}

func (j elJudge) test(concept dl.Concept) proof.Test {
	return j.Prover.Over(j.ctx, proof.Emptiness(j.ctx, concept, false))
}

// notEntailed reports the stated defaults that do not hold, and returns their
// places. That takes multipreference: every closure entails the defaults that it is given.
func (l *linter) notEntailed() (map[int32]bool, error) {
	defaults := l.EL.Semantics().Theory().Defaults
	if _, ok := l.Engine.(*multipref.Engine); !ok {
		return nil, nil
	}
	findings := make([]*Finding, len(defaults))
	err := parallel.Batches(l.ctx, len(defaults), func(from, to int) (err error) {
		for i := from; i < to && err == nil; i++ {
			findings[i], err = l.tryDefault(defaults[i])
		}
		return err
	})
	failed := map[int32]bool{}
	for i, finding := range findings {
		if finding != nil {
			failed[int32(i)], l.Findings = true, append(l.Findings, *finding)
		}
	}
	return failed, err
}

func (l *linter) tryDefault(d el.Default) (*Finding, error) {
	question, askable := questionOf(d)
	if !askable {
		return nil, nil
	}
	rulings, _, err := l.EL.Ask(l.ctx, question, defeasible.VerdictOnly)
	if err != nil || rulings[0].Entailed {
		return nil, err
	}
	query := typically(d.Sub, d.Super)
	why, err := l.Explain(l.ctx, explain.QueryOf(query))
	finding := &Finding{
		Check: NotEntailed, Pos: d.Statement.Pos, Message: l.printer.Axiom(query) + " is stated, but not entailed. " + why.Summary,
		Advice: "run explain on it for the steps",
	}
	if len(why.Advice) > 0 {
		finding.Advice = why.Advice[0]
	}
	for _, step := range why.Steps {
		for _, cited := range step.Axioms {
			if !slices.ContainsFunc(finding.Axioms, func(old explain.Cited) bool { return old.Pos == cited.Pos && old.Text == cited.Text }) {
				finding.Axioms = append(finding.Axioms, cited)
			}
		}
	}
	return finding, err
}

// questionOf returns the question whether a default is entailed. A rare one can be stated but not asked.
func questionOf(d el.Default) (el.Question, bool) {
	questions, construct := el.Questions(typically(d.Sub, d.Super))
	return questions[0], construct == ""
}
