// Package formattest helps to test readers: it loads a text, and writes what was read in a form that is easy to compare.
package formattest

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/load"
)

// Load reads a text as the file "in" of an empty folder.
func Load(t testing.TB, text string, o load.Options) (*dl.KB, dl.Diagnostics, error) {
	in, err := load.Text(t.Context(), "absent/in", text, o)
	if err != nil {
		return nil, nil, err
	}
	return in.KB()
}

// Read loads a text that must draw neither an error nor a warning.
func Read(t testing.TB, text string) *dl.KB {
	t.Helper()
	kb, warnings, err := Load(t, text, load.Options{})
	require.NoError(t, err)
	require.Empty(t, warnings)
	return kb
}

// Expect checks that a text has just the given axioms, as [Brief] writes them.
func Expect(t testing.TB, text string, axioms ...string) *dl.KB {
	t.Helper()
	kb := Read(t, text)
	require.ElementsMatch(t, axioms, Brief(kb.Statements), text)
	return kb
}

// Refuses checks that a text draws an error that has each of some parts.
func Refuses(t testing.TB, text string, parts ...string) {
	t.Helper()
	_, _, err := Load(t, text, load.Options{})
	require.ErrorAs(t, err, new(dl.Diagnostics), text)
	for _, part := range parts {
		require.ErrorContains(t, err, part, text)
	}
}

// Warns checks that a text loads with one warning, which has each of some parts.
func Warns(t testing.TB, text string, parts ...string) *dl.KB {
	t.Helper()
	kb, warnings, err := Load(t, text, load.Options{})
	require.NoError(t, err)
	require.Len(t, warnings, 1, text)
	for _, part := range parts {
		require.ErrorContains(t, warnings, part, text)
	}
	return kb
}

// Axioms returns the set of some statements, with full IRIs. It puts their unordered operands in order, in place.
func Axioms(statements []*dl.Statement) []string {
	var lines []string
	for _, s := range statements {
		if a, ok := s.Axiom.(dl.InverseRoles); ok && a.Second.Name < a.First.Name {
			s.Axiom = dl.InverseRoles{First: a.Second, Second: a.First}
		}
		order(reflect.ValueOf(s.Axiom))
		line := dl.Printer{}.Axiom(s.Axiom)
		if a, ok := s.Axiom.(dl.ForeignAxiom); ok && a.Premise != nil {
			line += " if " + dl.Printer{}.Concept(a.Premise)
		}
		if s.Defeasible {
			line = fmt.Sprintf("default %d: %s", s.Rank, line)
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

var iri = regexp.MustCompile(`<[^>]*[#/]([^>]*)>`)

// Brief is [Axioms] with local names.
func Brief(statements []*dl.Statement) []string {
	return format.Map(Axioms(statements), func(line string) string { return iri.ReplaceAllString(line, "$1") })
}

func order(v reflect.Value) {
	switch v.Kind() {
	case reflect.Interface:
		order(v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Type().Field(i).Name != "Chain" {
				order(v.Field(i))
			}
		}
	case reflect.Slice:
		for i := range v.Len() {
			order(v.Index(i))
		}
		switch items := v.Interface().(type) {
		case []dl.Concept:
			sortBy(items, dl.Printer{}.Concept)
		case []dl.Role:
			sortBy(items, dl.Printer{}.Role)
		case []dl.DataRange:
			sortBy(items, func(r dl.DataRange) string { return fmt.Sprint(r) })
		case []dl.Facet:
			sortBy(items, func(f dl.Facet) string { return string(f.Name) })
		case []dl.Name:
			slices.Sort(items)
		}
	}
}

func sortBy[T any](items []T, text func(T) string) {
	slices.SortFunc(items, func(a, b T) int { return strings.Compare(text(a), text(b)) })
}

// Fuzz feeds a reader with any text. It must give either diagnostics, or axioms
// that are whole, have a line, and use only declared names.
func Fuzz(f *testing.F, formatName string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(strings.ToLower(text), "import") {
			t.Skip("a generated path could name any file")
		}
		kb, _, err := Load(t, text, load.Options{Format: formatName, MaxExpansion: 1 << 20})
		if err != nil {
			require.ErrorAs(t, err, new(dl.Diagnostics))
			return
		}
		for s := range format.Statements(kb) {
			require.NotNil(t, s.Axiom)
			require.Positive(t, s.Pos.Line)
			require.GreaterOrEqual(t, s.Rank, 0)
			dl.WalkAxiom(s.Axiom, func(name dl.Name, kind dl.Kind) {
				if name != dl.OWLThing && name != dl.OWLNothing && kb.Vocabulary.Kinds(name)&kind == 0 {
					t.Fatalf("%q is not declared", name)
				}
			})
		}
	})
}
