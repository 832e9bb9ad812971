package multipref

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/justify"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/logic/el"
)

// semantics holds what is known of the distinguished concepts, each identified by the If of its defaults.
type semantics struct {
	theory *el.Theory
	// implied has, at the place of a concept's first default, the other distinguished concepts that it implies, sorted.
	implied [][]el.Atom
	// clashes has, for each concept that cannot have all its own defaults, a few that it cannot have together.
	clashes [][]int32
}

func prepare(ctx context.Context, theory *el.Theory) (*semantics, error) {
	s := &semantics{theory: theory, implied: make([][]el.Atom, len(theory.Defaults))}
	for first := true; ; first = false {
		emptied, err := s.findEmpty(ctx, first)
		if err != nil || len(emptied) == 0 {
			return s, err
		}
		s.theory = s.theory.WithEmpty(emptied...)
	}
}

// findEmpty returns the concepts that are not yet empty but have no prototype:
// no instance with all of the concept's own defaults. In its first round it also finds what each concept implies.
func (s *semantics) findEmpty(ctx context.Context, firstRound bool) ([]el.Atom, error) {
	defaults := s.theory.Defaults
	clashes := make([][]int32, len(defaults))
	err := parallel.Batches(ctx, len(defaults), func(from, to int) error {
		e := s.theory.NewElement()
		defer e.Release()
		for i := from; i < to; i++ {
			own := s.theory.DefaultsOf(defaults[i].If)
			if own[0] != int32(i) || !e.Reset(defaults[i].Subject) {
				continue
			}
			if firstRound {
				s.implied[i] = s.distinguished(e, defaults[i].If)
			}
			clash := func(some []int32) (bool, error) {
				defer e.Undo(len(e.Atoms()))
				return slices.ContainsFunc(some, func(d int32) bool { return !e.Assume(defaults[d].Then) }), nil
			}
			if found, _ := clash(own); found {
				clashes[i], _ = justify.Minimal(own, clash)
			}
		}
		return nil
	})
	var emptied []el.Atom
	for i, clash := range clashes {
		if clash != nil {
			emptied, s.clashes = append(emptied, defaults[i].If), append(s.clashes, clash)
		}
	}
	return emptied, err
}

func (s *semantics) distinguished(e el.Element, except el.Atom) []el.Atom {
	var concepts []el.Atom
	for _, atom := range e.Atoms() {
		if atom != except && len(s.theory.DefaultsOf(atom)) > 0 {
			concepts = append(concepts, atom)
		}
	}
	slices.Sort(concepts)
	return concepts
}

func (s *semantics) impliedBy(concept el.Atom) []el.Atom {
	return s.implied[s.theory.DefaultsOf(concept)[0]]
}

// moreSpecific reports whether one distinguished concept is strictly subsumed by another.
func (s *semantics) moreSpecific(specific, general el.Atom) bool {
	implies := func(a, b el.Atom) bool {
		_, found := slices.BinarySearch(s.impliedBy(a), b)
		return found
	}
	return implies(specific, general) && !implies(general, specific)
}

// MoreGeneral implements [Preferences].
func (s *semantics) MoreGeneral(concept el.Atom) []el.Atom {
	return slices.DeleteFunc(slices.Clone(s.impliedBy(concept)), func(general el.Atom) bool { return !s.moreSpecific(concept, general) })
}

func (s *semantics) Theory() *el.Theory { return s.theory }

func (s *semantics) Warnings(printer dl.Printer) (warnings dl.Diagnostics) {
	for _, clash := range s.clashes {
		texts := make([]string, len(clash))
		for i, index := range clash {
			texts[i] = printer.Statement(s.theory.Defaults[index].Statement)
		}
		first := s.theory.Defaults[clash[0]]
		warnings = append(warnings, dl.Diagnostic{
			Pos:     first.Statement.Pos,
			Message: fmt.Sprintf("%s is empty, because no instance can satisfy %s", printer.Concept(first.Sub), strings.Join(texts, " together with ")),
			Advice:  "a concept must be able to have all its own defaults at once",
		})
	}
	return warnings
}
