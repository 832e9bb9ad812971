// Package browse writes the page of the command report: a survey of all classes, with a script to browse it.
//
// The page is the frame web/page.html, with the style sheet, the scripts and the data put in. The script makes elements only for
// what is on the screen, so the size of an ontology costs little more than parsing its data. The user's text reaches the
// page as JSON alone, and the script sets it as text. A content security policy lets nothing else load or run.
package browse

import (
	"bufio"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"io"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

//go:embed web/page.html web/style.css web/*.js
var web embed.FS

// scripts share one scope, and run in this order.
var scripts = []string{"model.js", "elements.js", "list.js", "rows.js", "details.js", "main.js"}

// A Page has all that a report shows.
type Page struct {
	Notes
	Vocabulary *dl.Vocabulary
	// Survey was made with details, restrictions and individuals.
	Survey engine.Survey
	// Inexact tells the classes about which something ignored could change the results.
	Inexact  func(dl.Name) bool
	Findings []Finding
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

	out := bufio.NewWriter(w)
	// The writer keeps its first error for Flush.
	_, _ = fill.WriteString(out, before)
	// The encoder escapes <, so no name can end the element.
	if err := json.NewEncoder(out).Encode(p.data()); err != nil {
		return err
	}
	_, _ = fill.WriteString(out, after)
	return out.Flush()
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
