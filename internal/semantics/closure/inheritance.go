package closure

import (
	"context"
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// inheritance is the closure of Casini, Straccia and Meyer (2019), section 4:
// rational closure, after each node has been given defaults for what it inherits.
//
// The subject of a question is read as a new class below it. No duct from another
// node passes through that, so the net is completed once for all questions.
type inheritance struct {
	*completer
	// completed has the stated defaults in their places, and then the added ones, which have no Statement.
	completed *ranking
	// theory has the stated defaults alone, and all that the completed ones make empty.
	theory logic.Theory
}

func newInheritance(ctx context.Context, theory *el.Theory, m method) (defeasible.Semantics, error) {
	var netNodes []el.Node
	var err error
	if len(theory.Defaults()) > 0 {
		if theory, netNodes, err = theory.WithNodes(ctx); err != nil {
			return nil, err
		}
	}
	stated, err := newRanking(ctx, distinct(theory), m.rank)
	if err != nil {
		return nil, err
	}
	s := &inheritance{completer: &completer{stated: stated}, completed: stated, theory: stated.theory}
	if _, inconsistent := stated.theory.Contradiction(ctx); inconsistent || netNodes == nil {
		return s, nil
	}
	n, err := newNet(ctx, stated.theory.(*el.Theory), netNodes)
	if err != nil {
		return nil, err
	}
	nodes := make([]node, len(netNodes))
	for i, n := range netNodes {
		nodes[i] = node{n, theory.Concept(n.Right)}
	}
	s.completer = newCompleter(stated, nodes, m.rank, m.ducts(n, theory.Size()))
	defaults, err := s.complete(ctx, nodes)
	if err != nil {
		return nil, err
	}
	if s.completed, err = newRanking(ctx, stated.theory.WithDefaults(defaults), m.rank); err != nil {
		return nil, err
	}
	s.theory = s.completed.theory.WithDefaults(stated.theory.Defaults())
	return s, nil
}

// complete returns the stated defaults, and one more for each other thing that a node inherits.
func (s *inheritance) complete(ctx context.Context, nodes []node) ([]logic.Default, error) {
	theory := s.stated.theory
	added := make([][]logic.Default, 1+len(nodes))
	added[0] = theory.Defaults()
	err := parallel.Batches(ctx, len(nodes), func(from, to int) error {
		for i, source := range nodes[from:to] {
			if !source.CanBeSub {
				continue
			}
			inherited, err := s.inherits(ctx, source.concept)
			if err != nil {
				return err
			}
			own := map[el.Atom]bool{}
			for _, index := range theory.DefaultsOf(source.Left) {
				own[theory.Defaults()[index].Then] = true
			}
			defaults := make([]logic.Default, 0, len(inherited))
			for _, target := range inherited {
				if !own[target.Right] {
					defaults = append(defaults, logic.Default{If: source.Left, Subject: source.Right, Then: target.Right, Sub: source.concept, Super: target.concept})
				}
			}
			added[1+from+i] = defaults
		}
		return nil
	})
	return slices.Concat(added...), err
}

// withInherited returns a concept together with all that it inherits. The typical
// instances of that are those of a new class below the concept, with its added defaults.
func (s *inheritance) withInherited(ctx context.Context, concept dl.Concept) (dl.Concept, error) {
	inherited, err := s.inherits(ctx, concept)
	operands := []dl.Concept{concept}
	for _, target := range inherited {
		operands = append(operands, target.concept)
	}
	return dl.And{Operands: operands}, err
}

// Decide implements [defeasible.Decider], because a claim can follow from the added defaults and from no set of stated ones.
func (s *inheritance) Decide(ctx context.Context, _ []*dl.Statement, question logic.Question, detail problem.Detail) ([]problem.Verdict, bool, error) {
	if question.Typical {
		var err error
		if question.Subject, err = s.withInherited(ctx, question.Subject); err != nil {
			return nil, false, err
		}
	}
	return defeasible.Decide(ctx, s.completed.theory, question, func(p *problem.Problem) ([]problem.Verdict, error) {
		return defeasible.DecideTypical(ctx, rational{s.completed}, question.Subject, p, detail)
	})
}

// Layers implements [defeasible.Layered].
func (s *inheritance) Layers() (logic.Theory, func(int32) int) { return rational{s.completed}.Layers() }

// Select keeps the stated defaults that are of the subject's rank or higher, and those that it is seen to inherit.
func (s *inheritance) Select(ctx context.Context, subject dl.Concept, p *problem.Problem, x *problem.Instance) error {
	rank, err := s.ConceptRank(ctx, subject)
	if err != nil {
		return err
	}
	applied := logic.Question{Subject: subject, Typical: true}
	var lower []int
	for place, reached := range p.Defaults {
		if s.DefaultRank(reached.Index) >= rank {
			x.Assume(x.Switch(place))
			continue
		}
		d := s.theory.Defaults()[reached.Index]
		both := dl.SubClass{Sub: dl.Top{}, Super: dl.And{Operands: []dl.Concept{d.Sub, d.Super}}}
		if questions, construct := (el.Logic{}).Questions(both); construct == "" {
			lower = append(lower, place)
			applied.Claims = append(applied.Claims, questions[0].Claims[0])
		}
	}
	verdicts, _, err := s.Decide(ctx, nil, applied, problem.VerdictOnly)
	for i, verdict := range verdicts {
		if verdict.Entailed {
			x.Assume(x.Switch(lower[i]))
		}
	}
	return err
}

func (*inheritance) Selection() string {
	return "inherits a default of a lower rank only where the defaults on the way to its conclusion uphold it"
}

func (s *inheritance) Comparing() defeasible.Ordered { return lexicographic{s.stated} }

// Nonlocal implements [defeasible.Nonlocal]: a duct also runs along negative links.
func (*inheritance) Nonlocal() {}

// Theory implements [defeasible.Semantics].
func (s *inheritance) Theory() logic.Theory { return s.theory }

// DefaultRank implements [defeasible.Ranked].
func (s *inheritance) DefaultRank(index int32) int { return s.completed.ranks[index] }

// ConceptRank implements [defeasible.Ranked].
func (s *inheritance) ConceptRank(ctx context.Context, concept dl.Concept) (int, error) {
	concept, err := s.withInherited(ctx, concept)
	if err != nil {
		return 0, err
	}
	return s.completed.ConceptRank(ctx, concept)
}

// clashAdvice ends each warning about inherited defaults that clash.
const clashAdvice = "state a default that settles the conflict, or use the semantics lexicographic"

// Warnings implements [defeasible.Semantics].
func (s *inheritance) Warnings(printer dl.Printer) dl.Diagnostics {
	warnings := s.stated.Warnings(printer)
	if s.completed == s.stated {
		return warnings
	}
	for _, c := range s.completed.clashes {
		concept := printer.Concept(s.completed.theory.Defaults()[c.subject].Sub)
		warnings = append(warnings, dl.Diagnostic{
			Message: fmt.Sprintf("inheritance makes %s empty, because no instance can satisfy %s", concept, s.completed.causes(printer, c)),
			Advice:  clashAdvice,
		})
	}
	return warnings
}
