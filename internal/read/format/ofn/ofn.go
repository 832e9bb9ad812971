// Package ofn reads OWL 2 functional syntax.
package ofn

import (
	"context"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/owl"
	"github.com/multipref/multipref/internal/read/source"
)

// Detect reports whether a text starts like a document in functional syntax.
func Detect(text string) bool {
	s := format.Scanner{Source: &dl.Source{Text: text}}
	word := s.Word()
	return s.Peek() == '(' && (strings.EqualFold(word, "Prefix") || strings.EqualFold(word, "Ontology") || owl.IsConstruct(word))
}

type document struct {
	src      *dl.Source
	header   format.Header
	prefixes map[string]string
	body     int  // the offset of the first axiom
	wrapped  bool // the axioms stand in Ontology( ), as they should
}

// Open reads the prefixes, the name and the imports of an ontology.
func Open(_ context.Context, src *dl.Source, _ format.Limits) (format.Document, error) {
	d := &document{src: src, prefixes: map[string]string{}}
	s, lines := &format.Scanner{Source: src}, source.Lines{Source: src}
	for acceptCall(s, "Prefix") {
		prefix := strings.TrimSuffix(s.Word(), ":")
		s.Accept(':')
		s.Expect('=')
		d.prefixes[prefix] = s.IRI()
		s.Expect(')')
	}
	if d.wrapped = acceptCall(s, "Ontology"); d.wrapped {
		for range 2 {
			if iri := d.acceptIRI(s); iri != "" {
				d.header.IRIs = append(d.header.IRIs, iri)
			}
		}
	} else if s.Peek(); s.AtEnd() && len(d.prefixes) > 0 {
		s.Unexpected("Ontology(", "")
	}
	// Annotations of the ontology may come before an import.
	for d.body = s.Offset; s.Err == nil; d.body = s.Offset {
		if acceptCall(s, "Import") {
			at := lines.At(s.Offset)
			target := d.acceptIRI(s)
			if target == "" {
				s.Unexpected("an IRI", "")
			}
			s.Expect(')')
			d.header.Imports = append(d.header.Imports, format.Import{Target: target, Pos: at})
		} else if !acceptCall(s, "Annotation") {
			break
		} else {
			if d.acceptIRI(s) == format.SemanticsProperty && s.AtQuote() {
				d.header.SemanticsPos = lines.At(s.Offset)
				d.header.Semantics, _ = s.Literal()
			}
			skipCall(s)
		}
	}
	return d, s.Err
}

func acceptCall(s *format.Scanner, keyword string) bool {
	start := s.Offset
	if strings.EqualFold(s.Word(), keyword) && s.Accept('(') {
		return true
	}
	s.Offset = start
	return false
}

// skipCall moves past the parenthesis that closes the current call.
func skipCall(s *format.Scanner) {
	for depth := 1; depth > 0 && s.Err == nil; {
		switch {
		case s.Accept('('):
			depth++
		case s.Accept(')'):
			depth--
		case s.AtQuote():
			s.Literal()
		case s.Peek() == '<':
			s.IRI()
		case s.Word() == "":
			s.Unexpected(`")"`, "")
		}
	}
}

// acceptIRI reads a full or prefixed IRI of the header, if one is next.
func (d *document) acceptIRI(s *format.Scanner) string {
	if s.Peek() == '<' {
		return s.IRI()
	}
	start := s.Offset
	if prefix, local, found := strings.Cut(s.Word(), ":"); found && d.prefixes[prefix] != "" {
		return d.prefixes[prefix] + local
	}
	s.Offset = start
	return ""
}

func (d *document) Header() format.Header { return d.header }
