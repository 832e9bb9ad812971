package page

import (
	"cmp"
	_ "embed"
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/picture"
)

//go:embed page.css
var styleSheet string

// A document is the text of a page. It is no html/template, which would slow the start of every command.
type document struct{ strings.Builder }

// printf escapes every argument.
func (d *document) printf(format string, texts ...string) {
	args := make([]any, len(texts))
	for i, text := range texts {
		args[i] = html.EscapeString(picture.Printable(text))
	}
	fmt.Fprintf(d, format+"\n", args...)
}

// HTML writes one page, which loads nothing and runs nothing.
func HTML(w io.Writer, sections []Section) error {
	title := "Explanations"
	if len(sections) == 1 {
		title = sections[0].heading()
	}
	var d document
	d.printf(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>%s</title>`, title)
	d.WriteString("<style>\n" + styleSheet + "</style>\n</head>\n<body>\n")
	for _, s := range sections {
		d.section(s)
	}
	_, err := io.WriteString(w, d.String()+"</body>\n</html>\n")
	return err
}

func (d *document) section(s Section) {
	d.printf(`<section>
<p class="verdict"><b class="%s">%s</b> under %s</p>
<h1>%s</h1>
<p class="summary">%s</p>`, s.Verdict, s.Outcome(), s.Semantics, s.Query, s.Summary)
	d.ignored(s)
	d.printf(`<div class="columns">
<div class="words">
<ol>`)
	for _, step := range s.Steps {
		d.step(step)
	}
	d.printf("</ol>")
	for _, advice := range s.Advice {
		d.printf(`<p class="hint">%s</p>`, advice)
	}
	d.printf("</div>")
	if s.Picture != nil {
		d.WriteString("<figure>\n" + s.Picture.SVG(s.Summary) + "</figure>\n")
	}
	d.printf("</div>")
	for _, warning := range s.Warnings {
		d.printf(`<p class="warning">%s</p>`, warning.Error())
	}
	d.printf("</section>")
}

func (d *document) ignored(s Section) {
	if len(s.Ignored) == 0 {
		return
	}
	d.printf(`<div class="inexact"><p><b>Not exact.</b> %s</p>
<ul>`, s.caveat())
	for _, ignored := range s.Ignored {
		d.printf(`<li><code>%s</code><span class="where">%s</span></li>`, ignored.Text, ignored.Where)
	}
	d.printf("</ul></div>")
}

func (d *document) step(step explain.Step) {
	d.printf(`<li class="step-%s"><p>%s</p>`, string(step.Kind), step.Text)
	if len(step.Axioms) > 0 {
		d.printf("<ul>")
		for _, phrase := range step.Recalled {
			d.printf(`<li class="recalled">%s</li>`, phrase)
		}
		for _, c := range step.Axioms {
			if !c.Repeated {
				d.cited(c)
			}
		}
		d.printf("</ul>")
	}
	d.printf("</li>")
}

func (d *document) cited(c explain.Cited) {
	d.printf(`<li class="is-%s"><code>%s</code>`, string(c.Status), cmp.Or(c.Used, c.Text))
	if remark := c.Remark(); remark != "" {
		d.printf(`<span class="remark">%s</span>`, remark)
	}
	d.printf(`<span class="where">%s</span>`, where(c.Pos))
	if c.Used != "" {
		d.printf(`<details class="labelled"><summary>in full</summary>%s</details>`, c.Text)
	} else if c.Labelled != "" {
		d.printf(`<span class="labelled">that is, %s</span>`, c.Labelled)
	}
	d.printf("</li>")
}
