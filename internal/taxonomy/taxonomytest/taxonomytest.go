// Package taxonomytest compares the taxonomies that different reasoners write.
package taxonomytest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/load"
)

// Same returns an error unless two files, in any syntax, state the same
// equivalences and the same direct inclusions between named classes. It does no
// reasoning, but ignores which class stands for its equivalents, and the inclusions in ⊤ and of ⊥.
func Same(first, second string) error {
	a, firstErr := read(first)
	b, secondErr := read(second)
	if err := errors.Join(firstErr, secondErr); err != nil {
		return err
	}
	return errors.Join(onlyIn(first, a, b), onlyIn(second, b, a))
}

func onlyIn(path string, these, others map[string]bool) error {
	for _, line := range slices.Sorted(maps.Keys(these)) {
		if !others[line] {
			return fmt.Errorf("only %s has %s", path, line)
		}
	}
	return nil
}

// These sort before every class, and so lead their equivalents.
const top, bottom = " top", " bottom"

func name(concept dl.Concept) string {
	switch concept.(type) {
	case dl.Top:
		return top
	case dl.Bottom:
		return bottom
	}
	return dl.Printer{}.Concept(concept)
}

func read(path string) (map[string]bool, error) {
	input, err := load.Files(context.Background(), []string{path}, load.Options{})
	if err != nil {
		return nil, err
	}
	kb, _, err := input.KB()
	if err != nil {
		return nil, err
	}
	lines, leaders := map[string]bool{}, map[string]string{}
	for _, statement := range kb.Statements {
		if equivalent, ok := statement.Axiom.(dl.Equivalent); ok {
			var names []string
			for _, concept := range equivalent.Concepts {
				names = append(names, name(concept))
			}
			slices.Sort(names)
			for _, other := range names[1:] {
				leaders[other], lines[names[0]+" ≡ "+other] = names[0], true
			}
		}
	}
	leader := func(concept dl.Concept) string { return cmp.Or(leaders[name(concept)], name(concept)) }
	for _, statement := range kb.Statements {
		if a, ok := statement.Axiom.(dl.SubClass); ok && leader(a.Super) != name(dl.Top{}) && leader(a.Sub) != name(dl.Bottom{}) {
			lines[leader(a.Sub)+" ⊑ "+leader(a.Super)] = true
		}
	}
	return lines, nil
}
