package load

import (
	"context"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/format"
	"github.com/multipref/multipref/internal/format/yaml"
)

// A reader is one file format.
type reader struct {
	// names starts with the format's name for --input-format. The rest are accepted too.
	names []string
	// detect reports whether a text is in this format. It is nil where another format's reader covers this one.
	detect func(text string) bool
	open   func(context.Context, *dl.Source, format.Limits) (format.Document, error)
}

// readers lists the formats in the order in which they are tried.
func readers() []reader {
	return []reader{
		{[]string{"yaml", "yml"}, func(string) bool { return true }, yaml.Open},
		{[]string{"json"}, nil, yaml.Open},
	}
}

// Formats returns the names of the formats, in alphabetical order.
func Formats() []string {
	var names []string
	for _, r := range readers() {
		names = append(names, r.names[0])
	}
	slices.Sort(names)
	return names
}

// readerFor returns the reader of the given name or, if there is no name, the one that recognises the text.
func readerFor(name, text string) (reader, bool) {
	for _, r := range readers() {
		if slices.Contains(r.names, strings.ToLower(name)) || name == "" && r.detect != nil && r.detect(text) {
			return r, true
		}
	}
	return reader{}, false
}
