package load

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/xmlscan"
)

// isXML tells a tag from the IRI that a triple may start with.
func isXML(text string) bool {
	rest, ok := strings.CutPrefix(strings.TrimSpace(text), "<")
	if !ok || rest == "" || rest[0] == '?' || rest[0] == '!' {
		return ok
	}
	end := strings.IndexAny(rest, " \t\n>\u00a0")
	if end < 0 {
		return false
	}
	prefix, local, prefixed := strings.Cut(rest[:end], ":")
	return xmlscan.IsNCName(prefix) && (!prefixed || xmlscan.IsNCName(local)) && (rest[end] != '>' || local == "RDF" || rest[:end] == "Ontology")
}

// isTurtle reports whether a text starts like Turtle, TriG or N-Triples.
func isTurtle(text string) bool {
	s := format.Scanner{Source: &dl.Source{Text: text}}
	if s.Accept('{') || s.Accept('[') {
		s.Accept(']')
		if next := s.Peek(); next == '"' || next == '\'' {
			return false // JSON
		}
	}
	if s.Peek() == '<' {
		return !s.Accept('<') || s.Peek() != '<'
	}
	word := strings.ToLower(s.Word())
	switch colon := strings.IndexByte(word, ':'); {
	case word == "prefix" || word == "base" || word == "graph" || word == "a":
		return s.Peek() != ':' || word == "prefix"
	case strings.HasPrefix(word, "@prefix") || word == "@base":
		return true
	default:
		// A key of YAML ends with its colon.
		return colon >= 0 && colon < len(word)-1 && !s.AtEnd() && s.Peek() != '('
	}
}

// isNQuads reports whether a text has one statement on each line up to the first that has a fourth term.
func isNQuads(text string) bool {
	for line := range strings.Lines(text) {
		switch countTerms(line) {
		case 4:
			return true
		case 0, 3:
		default:
			return false
		}
	}
	return false
}

// countTerms returns how many terms of N-Quads stand before the dot of a line, or -1 if it has anything else.
func countTerms(line string) int {
	for count := 0; ; count++ {
		line = strings.TrimLeft(line, " \t\n")
		end := -1
		switch {
		case line == "" || line[0] == '#':
			return -count
		case line[0] == '.':
			return count
		case line[0] == '<':
			end = strings.IndexByte(line, '>')
		case line[0] == '_' || line[0] == '@':
			end = strings.IndexAny(line, " \t<") - 1
		case line[0] == '"':
			end = format.IndexUnescaped(line[1:], `"`) + 1
		case strings.HasPrefix(line, "^^"):
			end = strings.IndexByte(line, '>')
		}
		if end <= 0 {
			return -1
		}
		if line[0] == '@' || line[0] == '^' {
			count--
		}
		line = line[end+1:]
	}
}
