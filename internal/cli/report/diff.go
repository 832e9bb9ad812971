package report

import (
	"fmt"
	"strings"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/explain/page"
)

const noChanges = "No conclusion about a class has changed."

// shownInherited is how many of the conclusions that come with a change are named. JSON has all.
const shownInherited = 5

// A changeLine is a change with the conclusions that come via it.
type changeLine struct {
	multipref.Change
	inherited []string
}

// A changeSection is the gains or the losses.
type changeSection struct {
	title string
	// otherwise says of a strict conclusion that the other version has it by default.
	otherwise string
	lines     []changeLine
}

func sectionsOf(d multipref.Difference) (sections []changeSection) {
	add := func(section changeSection, changes []multipref.Change) {
		for _, change := range changes {
			if change.Via == "" {
				section.lines = append(section.lines, changeLine{Change: change})
				continue
			}
			source := &section.lines[len(section.lines)-1]
			if change.Typical && !source.Typical {
				change.Conclusion = "typically " + change.Conclusion
			}
			source.inherited = append(source.inherited, change.Conclusion)
		}
		if len(changes) > 0 {
			sections = append(sections, section)
		}
	}
	add(changeSection{title: "lost", otherwise: "now by default"}, d.Lost)
	add(changeSection{title: "gained", otherwise: "by default before"}, d.Gained)
	return sections
}

// remark passes the user's text through quote.
func (s changeSection) remark(line changeLine, quote func(string) string) string {
	var id, otherwise string
	if line.Class.Label != "" && line.Class.ID != line.Class.Name {
		id = quote(line.Class.ID)
	} else if line.Class.Label != "" {
		id = quote(line.Class.Label)
	}
	if line.OtherwiseTypical {
		otherwise = s.otherwise
	}
	return joinedParts(strings.TrimSpace(id+" "+withSubclasses(line.Subclasses)), otherwise)
}

func (line changeLine) inheritedText(quote func(string) string) string {
	var shown []string
	for _, conclusion := range line.inherited[:min(len(line.inherited), shownInherited)] {
		shown = append(shown, quote(conclusion))
	}
	if more := len(line.inherited) - len(shown); more > 0 {
		shown = append(shown, fmt.Sprintf("and %d more", more))
	}
	return "with it: " + strings.Join(shown, ", ")
}

// Difference shows the conclusions that were lost, and then those that were gained.
func (r *Reporter) Difference(d multipref.Difference) {
	r.Warn(d.Warnings)
	if r.encoded(d) {
		return
	}
	sections := sectionsOf(d)
	if len(sections) == 0 {
		r.out.printf("%s\n", noChanges)
	}
	for _, section := range sections {
		var text strings.Builder
		for _, line := range section.lines {
			text.WriteString("  " + plain(line.Axiom) + r.out.remark(section.remark(line, plain)) + "\n")
			if line.inherited != nil {
				text.WriteString("    " + line.inheritedText(plain) + "\n")
			}
		}
		r.out.printf("%s:\n%s", r.out.paint(bold, section.title), text.String())
	}
	r.out.caveat("", d.Exactness)
}

// DifferenceInMarkdown returns a difference as a comment on a pull request would have it.
func DifferenceInMarkdown(d multipref.Difference) string {
	var blocks []string
	for _, section := range sectionsOf(d) {
		var list strings.Builder
		for _, line := range section.lines {
			list.WriteString("\n- " + page.Code(line.Axiom))
			if remark := section.remark(line, page.Code); remark != "" {
				list.WriteString(" (" + remark + ")")
			}
			if line.inherited != nil {
				list.WriteString("\n  - " + line.inheritedText(page.Code))
			}
		}
		blocks = append(blocks, "### Conclusions "+section.title+"\n"+list.String())
	}
	if blocks == nil {
		blocks = []string{noChanges}
	}
	if len(d.Ignored) > 0 {
		first := d.Ignored[0]
		blocks = append(blocks, fmt.Sprintf("> **Not exact.** The answer could change with what was ignored, %d in all, such as %s (%s).",
			d.IgnoredCount, page.Code(first.Axiom), page.Code(first.Where())))
	}
	return strings.Join(blocks, "\n\n") + "\n"
}
