package closure

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/logic/el"
	"github.com/multipref/multipref/internal/semantics/defeasible"
)

// inheritance is the closure of Casini, Straccia and Meyer (2019), section 4:
// rational closure, after each node has been given defaults for what it inherits.
//
// The subject of a question is read as a new class below it. No way from another
// node passes through that, so the net is completed once for all questions.
type inheritance struct {
	*completer
	// completed has the stated defaults in their places, and then the added ones, which have no Statement.
	completed *ranking
	// theory has the stated defaults alone, and all that the completed ones make empty.
	theory *el.Theory
}

func newInheritance(ctx context.Context, theory *el.Theory, m method) (defeasible.Semantics, error) {
	var netNodes []el.Node
	var err error
	if len(theory.Defaults) > 0 {
		if theory, netNodes, err = theory.WithNodes(ctx); err != nil {
			return nil, err
		}
	}
	stated, err := newRanking(ctx, distinct(theory), m.layer)
	if err != nil {
		return nil, err
	}
	s := &inheritance{completer: &completer{stated: stated}, completed: stated, theory: stated.theory}
	if _, inconsistent := stated.theory.Contradiction(); inconsistent || netNodes == nil {
		return s, nil
	}
	n, err := newNet(ctx, stated.theory, netNodes)
	if err != nil {
		return nil, err
	}
	nodes := make([]node, len(netNodes))
	for i, n := range netNodes {
		nodes[i] = node{n, theory.Concept(n.Right)}
	}
	s.completer = newCompleter(stated, nodes, m.layer, m.ways(n, theory.Size()))
	defaults, err := s.complete(ctx, nodes)
	if err != nil {
		return nil, err
	}
	if s.completed, err = newRanking(ctx, stated.theory.WithDefaults(defaults), m.layer); err != nil {
		return nil, err
	}
	s.theory = s.completed.theory.WithDefaults(stated.theory.Defaults)
	return s, nil
}

// complete returns the stated defaults, and one more for each other thing that a node inherits.
func (s *inheritance) complete(ctx context.Context, nodes []node) ([]el.Default, error) {
	theory := s.stated.theory
	added := make([][]el.Default, 1+len(nodes))
	added[0] = theory.Defaults
	err := parallel.Batches(ctx, len(nodes), func(from, to int) error {
		for i, source := range nodes[from:to] {
			if !source.CanBeSub {
				continue
			}
			legacies, err := s.inherits(ctx, source.concept)
			if err != nil {
				return err
			}
			own := map[el.Atom]bool{}
			for _, index := range theory.DefaultsOf(source.Left) {
				own[theory.Defaults[index].Then] = true
			}
			defaults := make([]el.Default, 0, len(legacies))
			for _, l := range legacies {
				if !own[l.Right] {
					defaults = append(defaults, el.Default{If: source.Left, Subject: source.Right, Then: l.Right, Sub: source.concept, Super: l.concept})
				}
			}
			added[1+from+i] = defaults
		}
		return nil
	})
	return slices.Concat(added...), err
}

// endowed returns a concept together with all that it inherits. The typical
// instances of that are those of a new class below the concept, with its added defaults.
func (s *inheritance) endowed(ctx context.Context, concept dl.Concept) (dl.Concept, error) {
	legacies, err := s.inherits(ctx, concept)
	operands := []dl.Concept{concept}
	for _, l := range legacies {
		operands = append(operands, l.concept)
	}
	return dl.And{Operands: operands}, err
}

// Referee implements [defeasible.Referee], because what a subject inherits depends on the concept and not only on its problem.
func (s *inheritance) Referee(ctx context.Context, _ []*dl.Statement, question el.Question) ([]defeasible.Ruling, bool, error) {
	var err error
	if question.Typical {
		if question.Subject, err = s.endowed(ctx, question.Subject); err != nil {
			return nil, false, err
		}
	}
	problem, err := s.completed.theory.Problem(ctx, question)
	if err != nil {
		return nil, false, err
	}
	if problem.Empty {
		return slices.Repeat([]defeasible.Ruling{{Entailed: true}}, len(question.Claims)), true, nil
	}
	// The problem of a strict question has no defaults.
	rulings, err := s.completed.Decide(ctx, problem, defeasible.VerdictOnly)
	return rulings, false, err
}

// Decide completes [defeasible.Semantics]. The engine asks a referee instead.
func (*inheritance) Decide(context.Context, *el.Problem, defeasible.Detail) ([]defeasible.Ruling, error) {
	return nil, errors.New("inheritance closure rules on whole questions only")
}

// Theory implements [defeasible.Semantics].
func (s *inheritance) Theory() *el.Theory { return s.theory }

// DefaultRank implements [Ranks].
func (s *inheritance) DefaultRank(index int32) int { return s.completed.ranks[index] }

// ConceptRank implements [Ranks].
func (s *inheritance) ConceptRank(ctx context.Context, concept dl.Concept) (int, error) {
	concept, err := s.endowed(ctx, concept)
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
		concept := printer.Concept(s.completed.theory.Defaults[c.subject].Sub)
		warnings = append(warnings, dl.Diagnostic{
			Message: fmt.Sprintf("inheritance makes %s empty, because no instance can satisfy %s", concept, s.completed.causes(printer, c)),
			Advice:  clashAdvice,
		})
	}
	return warnings
}
