package page

import (
	"encoding/xml"
	"errors"
	"io"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/picture"
)

// hostile is a label that is markup in every format. It is one word, so that no picture breaks it.
const hostile = "</svg><script>&lt;\"];x[`*_|\\N@me"

func hostileSection() Section {
	text := hostile + "\n\x1b\u202e"
	cited := explain.Cited{Text: text, Labelled: text, Pos: dl.Pos{Source: &dl.Source{Path: text}, Line: 3}, Status: explain.Lost}
	return Section{Query: text, Semantics: "multipref", Verdict: "not-entailed", Explanation: explain.Explanation{
		Summary: text, Advice: []string{text}, Steps: []explain.Step{{Kind: explain.Clash, Text: text, Axioms: []explain.Cited{cited}}},
		Picture: &picture.Graph{Nodes: []picture.Node{{Label: text}, {Label: "B"}}, Edges: []picture.Edge{{From: 0, To: 1, Style: picture.Strict, Label: text}}},
	}, Ignored: []Ignored{{text, text}}, IgnoredCount: 1, Warnings: []dl.Diagnostic{{Message: text}}}
}

func written(t *testing.T, write func(io.Writer, []Section) error) string {
	var text strings.Builder
	require.NoError(t, write(&text, []Section{hostileSection()}))
	require.False(t, strings.ContainsAny(text.String(), "\x1b\u202e"))
	return text.String()
}

// read returns the names of a document's elements, and how many of its texts have the hostile label as it was.
func read(t *testing.T, document string, html bool) (elements []string, intact int) {
	decoder := xml.NewDecoder(strings.NewReader(document))
	if html {
		decoder.Strict, decoder.AutoClose = false, xml.HTMLAutoClose
	}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return elements, intact
		}
		require.NoError(t, err)
		switch token := token.(type) {
		case xml.StartElement:
			elements = append(elements, token.Name.Local)
		case xml.CharData:
			intact += min(strings.Count(string(token), hostile), 1)
		}
	}
}

func TestNamesStayTextInSVG(t *testing.T) {
	elements, intact := read(t, written(t, func(w io.Writer, s []Section) error { return SVG(w, s[0]) }), false)
	assert.NotContains(t, elements, "script")
	assert.Equal(t, 4, intact, "the title, the node with its tooltip, and the edge")
}

func TestNamesStayTextInHTML(t *testing.T) {
	page := written(t, HTML)
	elements, intact := read(t, page, true)
	assert.NotContains(t, elements, "script")
	assert.Equal(t, 15, intact, "title, heading, summary, step, axiom, place, labelled axiom, hint, ignored axiom, its place, warning, and four in the picture")
	assert.NotRegexp(t, `src=|href=|url\(|@import`, page)
}

func TestNamesStayTextInMarkdown(t *testing.T) {
	text := written(t, Markdown)
	assert.Equal(t, 6, strings.Count(text, "`` "+hostile), "query, axiom, labelled axiom, ignored axiom and both places are code")
	assert.Equal(t, 4, strings.Count(text, "\\</svg\\>\\<script\\>\\&lt;\"\\];x\\[\\`\\*\\_\\|\\\\N\\@&#8203;me"), "summary, step, hint and warning are escaped")
	assert.Equal(t, `\- a`, prose("- a"))
	assert.Equal(t, `12\. a https\://b`, prose("12. a https://b"))
}

func TestNamesStayTextInDOT(t *testing.T) {
	graph := written(t, DOT)
	assert.Contains(t, graph, `n0 [label="</svg><script>&amp;lt;\"];x[`+"`"+`*_|\\N@me"];`)
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	command := exec.CommandContext(t.Context(), "dot", "-Tplain")
	command.Stdin = strings.NewReader(graph)
	drawn, err := command.Output()
	require.NoError(t, err)
	assert.Equal(t, 2, strings.Count(string(drawn), "\nnode "))
	assert.Equal(t, 1, strings.Count(string(drawn), "\nedge "))
}
