// Package browse writes the page of the command report: a survey of all classes, with a script to browse it.
//
// The page is the frame web/page.html, with the style sheet, the scripts and the data put in. The script makes elements only for
// what is on the screen, so the size of an ontology costs little more than parsing its data. The user's text reaches the
// page as JSON alone, and the script sets it as text. A content security policy lets nothing else load or run.
package browse

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/semantics/engine"
)

//go:embed web/page.html web/style.css web/*.js
var web embed.FS

// scripts share one scope, and run in this order.
var scripts = []string{"model.js", "elements.js", "list.js", "rows.js", "details.js", "main.js"}

// A Page has all that a report shows.
type Page struct {
	Notes
	Findings []Finding

	builder  *builder
	defaults []engine.Default
	// fields has the survey as fields of a JSON object, in pieces.
	fields [][]byte
}

// Inexact tells the entries whose results could change with something that was ignored.
type Inexact struct {
	Class func(dl.Name) bool
	// Individuals is for all of them, since the locality modules that tell exactness apart are those of classes.
	Individuals bool
}

// NewPage does all the work that needs no findings. The survey was made with details, restrictions and individuals.
func NewPage(ctx context.Context, survey engine.Survey, vocabulary *dl.Vocabulary, inexact Inexact) (*Page, error) {
	b := newBuilder(vocabulary, len(survey.Nodes))
	b.addSurvey(survey, inexact)
	p := &Page{builder: b, defaults: survey.Defaults}
	return p, cmp.Or(
		addField(ctx, p, "terms", b.Terms), addField(ctx, p, "entries", b.Entries),
		addField(ctx, p, "concepts", b.Concepts), addField(ctx, p, "defaults", b.Defaults),
	)
}

// addField encodes a list in pieces, on every core. The encoder escapes <, so no name can end the element.
func addField[T any](ctx context.Context, p *Page, name string, list []T) error {
	chunks := slices.Collect(slices.Chunk(list, 1024))
	pieces := make([][]byte, len(chunks))
	err := parallel.Each(ctx, len(chunks), func(i int) error {
		text, err := json.Marshal(chunks[i])
		if err != nil {
			return err
		}
		text[0] = ','
		pieces[i] = text[:len(text)-1]
		return nil
	})
	if err == nil && len(pieces) > 0 {
		pieces[0] = pieces[0][1:]
	}
	p.fields = slices.Concat(p.fields, [][]byte{[]byte(`"` + name + `":[`)}, pieces, [][]byte{[]byte("],")})
	return err
}

// Write writes the page.
func (p *Page) Write(w io.Writer) error {
	frame, err := source("page.html")
	if err != nil {
		return err
	}
	style, err := source("style.css")
	if err != nil {
		return err
	}
	script, err := source(scripts...)
	if err != nil {
		return err
	}
	policy := "default-src 'none'; base-uri 'none'; form-action 'none'; style-src " + digest(style) + "; script-src " + digest(script)
	fill := strings.NewReplacer("{{policy}}", policy, "{{style}}", style, "{{script}}", script)
	before, after, _ := strings.Cut(frame, "{{data}}")

	notes, err := json.Marshal(notesData{p.Notes, p.builder.linked(p.Findings, p.defaults)})
	if err != nil {
		return err
	}
	pieces := slices.Concat([][]byte{[]byte(fill.Replace(before) + "{")}, p.fields, [][]byte{notes[1:], []byte("\n" + fill.Replace(after))})
	_, err = w.Write(bytes.Join(pieces, nil))
	return err
}

// source joins some files of the folder web. It has the line ends that a browser hashes, whatever a checkout has.
func source(names ...string) (string, error) {
	var text strings.Builder
	for _, name := range names {
		content, err := web.ReadFile("web/" + name)
		if err != nil {
			return "", err
		}
		text.Write(content)
	}
	return strings.ReplaceAll(text.String(), "\r\n", "\n"), nil
}

// digest names an inline script or style sheet in a content security policy.
func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
