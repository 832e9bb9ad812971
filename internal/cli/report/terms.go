package report

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/multipref/multipref"
)

// termText returns the identifier and the label of a term, or its name if it has no label.
func termText(t multipref.Term) string {
	if t.Label == "" {
		return plain(t.Name)
	}
	return plain(t.ID + "  " + t.Label)
}

// withSubclasses returns the words that count the subclasses which share something, or "".
func withSubclasses(n int) string {
	switch n {
	case 0:
		return ""
	case 1:
		return "and 1 subclass"
	}
	return fmt.Sprintf("and %d subclasses", n)
}

// Subclasses shows some classes, one a line. A caveat goes to the log, since scripts read the list.
func (r *Reporter) Subclasses(list multipref.ClassList) {
	r.Warn(list.Warnings)
	if r.encoded(list) {
		return
	}
	var lines strings.Builder
	for _, class := range list.Subclasses {
		lines.WriteString(termText(class) + "\n")
	}
	r.out.printf("%s", lines.String())
	r.log.caveat("", list.Exactness)
}

// widestColumn keeps one long IRI from pushing all the labels aside.
const widestColumn = 24

// Search shows the terms that were found, one a line, and tells the log if there are none or more.
func (r *Reporter) Search(result multipref.SearchResult) {
	r.Warn(result.Warnings)
	if r.encoded(result) {
		return
	}
	width := 0
	for _, match := range result.Matches {
		width = max(width, min(utf8.RuneCountInString(match.ID), widestColumn))
	}
	for _, match := range result.Matches {
		var remarks []string
		if match.Kind != "class" {
			remarks = append(remarks, strings.ReplaceAll(match.Kind, "-", " "))
		}
		if match.Obsolete {
			remarks = append(remarks, "obsolete")
		}
		if match.Synonym != "" {
			remarks = append(remarks, "synonym: "+match.Synonym)
		}
		line := strings.TrimRight(fmt.Sprintf("%-*s  %s", width, plain(match.ID), plain(match.Label)), " ")
		r.out.printf("%s%s\n", line, r.out.remark(remarks...))
	}
	if result.Count == 0 {
		r.log.printf("No term is like %q.\n", result.Text)
	} else if more := result.Count - len(result.Matches); more > 0 {
		r.log.printf("… and %d more; --limit 0 lists all\n", more)
	}
}

// remark returns what follows a line in parentheses, if anything does.
func (s *stream) remark(parts ...string) string {
	if text := joinedParts(parts...); text != "" {
		return "  " + s.paint(faint, "("+plain(text)+")")
	}
	return ""
}

func joinedParts(parts ...string) string {
	var kept []string
	for _, part := range parts {
		if part != "" {
			kept = append(kept, part)
		}
	}
	return strings.Join(kept, ", ")
}

// exceptionsToDefaults shows the exceptions of a knowledge base without contexts, under each default.
func (s *stream) exceptionsToDefaults(exceptions []multipref.Exception) {
	for i, x := range exceptions {
		if i == 0 || exceptions[i-1].Citation != x.Citation {
			s.printf("%s%s\n", s.paint(bold, plain(x.Axiom)), s.remark(x.Where()))
			if x.Labelled != "" {
				s.printf("  that is %s\n", plain(x.Labelled))
			}
		}
		outcome := "contested"
		if x.Always {
			outcome = "overridden"
		}
		s.printf("  %s in:\n", outcome)
		for _, class := range x.Classes {
			s.printf("    %s%s\n", termText(class.Term), s.remark(withSubclasses(class.Subclasses)))
			if class.Strictly {
				s.printf("      by the strict axioms\n")
			}
			for _, rival := range class.Against {
				s.printf("      by %s\n", s.citation(rival))
			}
		}
		for _, individual := range x.Individuals {
			s.printf("    %s%s\n", plain(individual), s.remark("individual"))
		}
	}
}
