package page

import (
	"fmt"
	"io"
	"strings"

	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/explain/picture"
)

// Markdown writes GitHub's flavour of it.
func Markdown(w io.Writer, sections []Section) error {
	texts := make([]string, len(sections))
	for i, s := range sections {
		texts[i] = s.markdown()
	}
	_, err := io.WriteString(w, strings.Join(texts, "\n"))
	return err
}

func (s Section) markdown() string {
	var text strings.Builder
	fmt.Fprintf(&text, "### %s is %s under %s\n\n%s\n", Code(s.Query), s.phrase(), s.Semantics, prose(s.Summary))
	if len(s.Ignored) > 0 {
		fmt.Fprintf(&text, "\n> **Not exact.** %s\n", s.caveat())
		for _, ignored := range s.Ignored {
			fmt.Fprintf(&text, "> - %s (%s)\n", Code(ignored.Text), Code(ignored.Where))
		}
	}
	for i, step := range s.Steps {
		number := fmt.Sprintf("%d. ", i+1)
		if i == 0 {
			text.WriteString("\n")
		}
		text.WriteString(number + prose(step.Text) + "\n")
		indent := strings.Repeat(" ", len(number))
		for _, phrase := range step.Recalled {
			fmt.Fprintf(&text, "%s- %s\n", indent, prose(phrase))
		}
		for _, c := range step.Axioms {
			if !c.Repeated {
				fmt.Fprintf(&text, "%s- %s\n", indent, citation(c))
			}
		}
	}
	for _, advice := range s.Advice {
		fmt.Fprintf(&text, "\n**Hint.** %s\n", prose(advice))
	}
	for _, warning := range s.Warnings {
		fmt.Fprintf(&text, "\n**Warning.** %s\n", prose(warning.Error()))
	}
	return text.String()
}

// phrase completes "the query is".
func (s Section) phrase() string {
	if s.Verdict == "entailed" || s.Verdict == "not-entailed" {
		return s.Outcome()
	}
	return "not answered (" + s.Outcome() + ")"
}

func citation(c explain.Cited) string {
	text := Code(c.Text)
	if c.Used != "" {
		text = Code(c.Used)
	} else if c.Labelled != "" {
		text += ", that is " + Code(c.Labelled)
	}
	if remark := c.Remark(); remark != "" {
		text += " *" + remark + "*"
	}
	return text + " (" + Code(where(c.Pos)) + ")"
}

// Code returns a code span of Markdown, between more backticks than the text has in a row.
func Code(text string) string {
	text, fence := picture.Printable(text), "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if len(fence) > 1 || text == "" {
		text = " " + text + " "
	}
	return fence + text + fence
}

// prose escapes what Markdown would read as markup, and what GitHub would make a link, a mention or a formula.
func prose(text string) string {
	var escaped strings.Builder
	runes := []rune(picture.Printable(text))
	for i, r := range runes {
		inWord := i+1 < len(runes) && runes[i+1] != ' '
		// A list item starts with a sign, or with digits and a stop.
		starts := strings.Trim(string(runes[:min(i, 10)]), "0123456789") == "" && strings.ContainsRune("-+=.)", r)
		switch {
		case r == '@' || r == '#':
			// GitHub looks for mentions after it has read the escapes, but not across a zero-width space.
			escaped.WriteString(`\` + string(r) + "&#8203;")
		case starts, strings.ContainsRune("\\`*_[]<>&|~$!", r), r == ':' && inWord:
			escaped.WriteString(`\` + string(r))
		default:
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}
