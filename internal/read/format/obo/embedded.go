package obo

import (
	"context"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/ofn"
)

// predeclared holds the prefixes that owl-axioms has besides OWL's own (5.0.4).
const predeclared = "Prefix(:=<" + format.OBO + ">) Prefix(oboInOwl:=<" + format.OBOInOWL + ">) Prefix(dc:=<http://purl.org/dc/elements/1.1/>) "

// An embedded is a document in functional syntax, which owl-axioms tags hold.
type embedded struct {
	document format.Document
	err      error
	origins  []dl.Pos // for each of its lines, the tag that it comes from
}

// openEmbedded joins the values of owl-axioms tags into one document (5.0.4). The OWL API
// instead writes a whole document, with Prefix( ) and Ontology( ), into a tag: that stays apart.
func openEmbedded(ctx context.Context, tags []line, limits format.Limits) []embedded {
	var documents []embedded
	for len(tags) > 0 {
		var e embedded
		var text strings.Builder
		var state nesting
		for len(tags) > 0 && state.continuesWith(tags[0].value) {
			value := state.scan(unescape(tags[0].value))
			text.WriteString(value + "\n")
			for range strings.Count(value, "\n") + 1 {
				e.origins = append(e.origins, tags[0].at)
			}
			tags = tags[1:]
		}
		if strings.TrimSpace(text.String()) != "" {
			e.document, e.err = ofn.Open(ctx, &dl.Source{Text: predeclared + text.String()}, limits)
			documents = append(documents, e)
		}
	}
	return documents
}

// A nesting follows functional syntax just far enough to tell where a document ends, and where a comment of OBO starts.
type nesting struct {
	depth    int    // of parentheses
	closer   byte   // what ends the literal, IRI or comment that is open, or 0
	lastCall string // the word before the last outermost parenthesis
}

// continuesWith reports whether the value of the next tag belongs to the same document.
func (n *nesting) continuesWith(value string) bool {
	if n.depth > 0 || n.lastCall == "" || strings.EqualFold(n.lastCall, "Prefix") {
		return true
	}
	value = strings.TrimSpace(value)
	return !strings.EqualFold(n.lastCall, "Ontology") && !hasPrefixFold(value, "prefix") && !hasPrefixFold(value, "ontology")
}

// scan takes in the value of a tag, and returns it without its comment.
func (n *nesting) scan(value string) string {
	if n.closer == '\n' {
		n.closer = 0
	}
	for i := 0; i < len(value); i++ {
		switch c := value[i]; {
		case n.closer == '"' && c == '\\':
			i++
		case n.closer != 0:
			if c == n.closer {
				n.closer = 0
			}
		case c == '!':
			return value[:i]
		case c == '#':
			n.closer = '\n'
		case c == '"':
			n.closer = '"'
		case c == '<':
			n.closer = '>'
		case c == '(':
			if n.depth == 0 {
				before := strings.TrimSpace(value[:i])
				n.lastCall = before[strings.LastIndexAny(before, " \t\n)")+1:]
			}
			n.depth++
		case c == ')':
			n.depth--
		}
	}
	return value
}

// origin returns the tag that a position in the document comes from.
func (e embedded) origin(at dl.Pos) dl.Pos {
	return e.origins[min(max(int(at.Line), 1), len(e.origins))-1]
}

func (e embedded) imports() []format.Import {
	if e.err != nil {
		return nil
	}
	return format.Map(e.document.Header().Imports, func(i format.Import) format.Import {
		i.Pos = e.origin(i.Pos)
		return i
	})
}

// readEmbedded translates owl-axioms, and notes the relations that it makes transitive.
func (r *reader) readEmbedded(ctx context.Context) {
	start := len(r.b.KB.Statements)
	r.b.OBO.InHeader = true
	for _, e := range r.embedded {
		e.translate(ctx, r.b)
	}
	r.b.OBO.InHeader = false
	for _, s := range r.b.KB.Statements[start:] {
		if a, ok := s.Axiom.(dl.SubRole); ok && !s.Defeasible && slices.Equal(a.Chain, []dl.Role{a.Super, a.Super}) {
			r.ownRelation(r.b.Term(string(a.Super.Name))).transitive = true
		}
	}
}

func (e embedded) translate(ctx context.Context, b *format.Builder) {
	statements, faults, warnings := len(b.KB.Statements), len(b.Faults), len(b.Warnings)
	if e.err != nil {
		b.Report(e.err)
	} else {
		e.document.Translate(ctx, b)
	}
	for _, s := range b.KB.Statements[statements:] {
		s.Pos = e.origin(s.Pos)
	}
	for _, diagnostics := range []dl.Diagnostics{b.Faults[faults:], b.Warnings[warnings:]} {
		for i := range diagnostics {
			diagnostics[i].Pos = e.origin(diagnostics[i].Pos)
		}
	}
}
