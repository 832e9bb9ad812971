package multipref

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/load"
)

const (
	// repeatedWarnings is how many warnings about the knowledge base each result repeats.
	repeatedWarnings = 20
	// warningsOfOneKind is how many alike warnings about an ontology a summary has.
	warningsOfOneKind = 3

	seeVerbose = "--verbose lists them"
)

// withWarnings returns the warnings of a result: the first about the knowledge base, and then its own.
func (r *Reasoner) withWarnings(own ...dl.Diagnostics) []dl.Diagnostic {
	return listOf([]dl.Diagnostic(slices.Concat(r.repeated, slices.Concat(own...))))
}

// firstWarnings returns those that each result repeats. If not all fit, missing imports and ontologies give way.
func (kb *KnowledgeBase) firstWarnings(all dl.Diagnostics) dl.Diagnostics {
	if len(all) <= repeatedWarnings {
		return all
	}
	var own, others dl.Diagnostics
	for _, warning := range all {
		if kb.isOfMissingImport(warning) || kb.input.IsOntology(warning.Pos.Source) {
			others = append(others, warning)
		} else {
			own = append(own, warning)
		}
	}
	return append(append(own, others...)[:repeatedWarnings], moreWarnings(len(all)-repeatedWarnings))
}

func moreWarnings(count int) dl.Diagnostic {
	return dl.Diagnostic{Message: counted(count, "more warning") + " about the knowledge base", Advice: seeVerbose}
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

func (kb *KnowledgeBase) isOfMissingImport(warning dl.Diagnostic) bool {
	return slices.ContainsFunc(kb.input.MissingImports(), func(missing load.MissingImport) bool { return missing.Warning == warning })
}

// SummarizeWarnings condenses the warnings of one knowledge base, under one or more semantics, for people to read.
// One warning stands for all missing imports, one for all skipped axioms, and one for those that an ontology draws again
// and again. Covered lists what the summary stands for, among them every warning about the knowledge base in a result.
func SummarizeWarnings(reasoners ...*Reasoner) (summary, covered []dl.Diagnostic) {
	if len(reasoners) == 0 {
		return nil, nil
	}
	kb := reasoners[0].source
	for _, r := range reasoners {
		covered = slices.Concat(covered, r.warnings, r.repeated)
	}
	summary = slices.Concat(kb.withoutRepetition(otherWarnings(reasoners)), kb.summarizeImports(), summarizeSkipped(reasoners))
	return summary, covered
}

// otherWarnings returns those that are not of missing imports and count no skipped axioms.
// Where several semantics say much the same about a place, only the first does.
func otherWarnings(reasoners []*Reasoner) (warnings dl.Diagnostics) {
	said := map[dl.Diagnostic]*Reasoner{}
	for _, r := range reasoners {
		count := r.countWarning()
		for _, warning := range r.warnings {
			gist := warning
			if warning.Pos.Source != nil {
				gist = dl.Diagnostic{Pos: warning.Pos, Message: kindOf(warning)}
			}
			if said[gist] == nil {
				said[gist] = r
			}
			if said[gist] == r && warning != count && !r.source.isOfMissingImport(warning) {
				warnings = append(warnings, warning)
			}
		}
	}
	return warnings
}

// kindOf returns the first plain words of a message, which most warnings of one kind share whatever names they cite.
func kindOf(warning dl.Diagnostic) string {
	const enough = 3
	words := slices.DeleteFunc(strings.Fields(warning.Message), func(word string) bool {
		return strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' })
	})
	return strings.Join(words[:min(len(words), enough)], " ")
}

// withoutRepetition keeps the first warnings of each kind about an ontology, and of all others, and counts the rest.
func (kb *KnowledgeBase) withoutRepetition(warnings dl.Diagnostics) (kept dl.Diagnostics) {
	type group struct {
		source *dl.Source
		kind   string
	}
	sizes := map[group]int{}
	for _, warning := range warnings {
		g, limit := group{}, repeatedWarnings
		if kb.input.IsOntology(warning.Pos.Source) {
			g, limit = group{warning.Pos.Source, kindOf(warning)}, warningsOfOneKind
		}
		sizes[g]++
		if sizes[g] <= limit {
			kept = append(kept, warning)
		}
	}
	if rest := len(warnings) - len(kept); rest > 0 {
		kept = append(kept, moreWarnings(rest))
	}
	return kept
}

func (kb *KnowledgeBase) summarizeImports() dl.Diagnostics {
	const named = 3
	missing := kb.input.MissingImports()
	switch len(missing) {
	case 0:
		return nil
	case 1:
		return dl.Diagnostics{missing[0].Warning}
	}
	var names []string
	for _, m := range missing[:min(len(missing), named)] {
		names = append(names, path.Base(m.Target))
	}
	message := fmt.Sprintf("cannot find %d imports, so their axioms are left out: %s", len(missing), strings.Join(names, ", "))
	if len(missing) > named {
		message += fmt.Sprintf(" and %d more", len(missing)-named)
	}
	return dl.Diagnostics{{Message: message, Advice: seeVerbose}}
}

func summarizeSkipped(reasoners []*Reasoner) dl.Diagnostics {
	skipping := slices.DeleteFunc(slices.Clone(reasoners), func(r *Reasoner) bool { return len(r.skipped) == 0 })
	switch len(skipping) {
	case 0:
		return nil
	case 1:
		return dl.Diagnostics{skipping[0].countWarning()}
	}
	var counts []int
	names := map[int][]string{}
	for _, r := range skipping {
		count := len(r.skipped)
		if names[count] == nil {
			counts = append(counts, count)
		}
		names[count] = append(names[count], r.entry.Name)
	}
	parts := make([]string, len(counts))
	for i, count := range counts {
		parts[i] = fmt.Sprintf("%d under %s", count, strings.Join(names[count], ", "))
	}
	return dl.Diagnostics{{Message: "skipped axioms outside the logic, in whole or in part: " + strings.Join(parts, "; "), Advice: skipAdvice}}
}
