package multipref

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
)

// semantics holds what is known of the antecedents, which the paper calls distinguished concepts.
// Each is identified by the If of its defaults.
type semantics struct {
	theory logic.Theory
	// implied has, at the index of an antecedent's first default, the antecedents that it implies, sorted.
	implied [][]logic.Atom
	// clashes has, for each antecedent that cannot have all its own defaults, a few that it cannot have together.
	clashes [][]int32
}

func prepare(ctx context.Context, l logic.Logic, theory logic.Theory) (*semantics, error) {
	s := &semantics{theory: theory, implied: make([][]logic.Atom, len(theory.Defaults()))}
	for first := true; ; first = false {
		emptied, err := s.findEmpty(ctx, l, first)
		if err != nil || len(emptied) == 0 {
			return s, err
		}
		s.theory = s.theory.WithEmpty(emptied...)
	}
}

// findEmpty returns the antecedents that are not yet empty but have no prototype: no instance with all of their own
// defaults. In its first round it also finds what each antecedent implies.
func (s *semantics) findEmpty(ctx context.Context, l logic.Logic, firstRound bool) ([]logic.Atom, error) {
	defaults := s.theory.Defaults()
	clashes := make([][]int32, len(defaults))
	err := logic.Batches(ctx, l, len(defaults), func(from, to int) error {
		tester := s.theory.NewTester(ctx)
		defer tester.Release()
		for i := from; i < to; i++ {
			own := s.theory.DefaultsOf(defaults[i].If)
			if own[0] != int32(i) {
				continue
			}
			clash := func(some []int32) (bool, error) {
				return !tester.Satisfiable(defaults[i].Subject, logic.Among(some)), nil
			}
			if found, _ := clash(own); found {
				if !tester.Satisfiable(defaults[i].Subject, nil) {
					continue
				}
				clashes[i], _ = justify.Minimal(own, clash)
			}
			if firstRound {
				s.implied[i] = tester.Antecedents(nil, defaults[i].Subject)
				slices.Sort(s.implied[i])
			}
		}
		return nil
	})
	var emptied []logic.Atom
	for i, clash := range clashes {
		if clash != nil {
			emptied = append(emptied, defaults[i].If)
			s.clashes = append(s.clashes, clash)
		}
	}
	return emptied, err
}

func (s *semantics) Theory() logic.Theory { return s.theory }

func (s *semantics) Order() problem.Order { return s }

func (s *semantics) Score(d problem.Default) (criterion int32, rank int) {
	stated := &s.theory.Defaults()[d.Index]
	return int32(stated.If), stated.Rank
}

// Outweighed is specificity: an antecedent outweighs those that strictly subsume it.
func (s *semantics) Outweighed(criteria []int32) [][]int {
	places := make(map[logic.Atom]int, len(criteria))
	for place, criterion := range criteria {
		places[logic.Atom(criterion)] = place
	}
	outweighed := make([][]int, len(criteria))
	for i, criterion := range criteria {
		specific := logic.Atom(criterion)
		for _, general := range s.impliedBy(specific) {
			place, asked := places[general]
			if !asked {
				continue
			}
			if _, equivalent := slices.BinarySearch(s.impliedBy(general), specific); !equivalent {
				outweighed[i] = append(outweighed[i], place)
			}
		}
	}
	return outweighed
}

func (s *semantics) impliedBy(antecedent logic.Atom) []logic.Atom {
	return s.implied[s.theory.DefaultsOf(antecedent)[0]]
}

func (*semantics) Separable() bool { return false }

func (s *semantics) Warnings(printer dl.Printer) (warnings dl.Diagnostics) {
	for _, clash := range s.clashes {
		texts := make([]string, len(clash))
		for i, index := range clash {
			texts[i] = printer.Statement(s.theory.Defaults()[index].Statement)
		}
		first := s.theory.Defaults()[clash[0]]
		warnings = append(warnings, dl.Diagnostic{
			Pos:     first.Statement.Pos,
			Message: fmt.Sprintf("%s is empty, because no instance can satisfy %s", printer.Concept(first.Sub), strings.Join(texts, " together with ")),
			Advice:  "a concept must be able to have all its own defaults at once",
		})
	}
	return warnings
}
