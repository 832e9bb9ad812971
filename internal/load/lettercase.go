package load

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/format"
)

// mostTwins is how many pairs of names are listed before the rest are counted.
const mostTwins = 20

// warnOfCase warns of the names that differ only in letter case, since one is
// often a slip for the other. A class Cat and an individual cat are meant.
func warnOfCase(b *format.Builder) {
	twins := map[dl.Name]dl.Name{}
	for _, kind := range []dl.Kind{dl.KindClass, dl.KindRole, dl.KindIndividual} {
		findTwins(b.KB.Vocabulary, kind, twins)
	}
	printer, limit := dl.Printer{Vocabulary: b.KB.Vocabulary}, len(b.Warnings)+mostTwins
	for s := range format.Statements(b.KB) {
		if len(twins) == 0 {
			return
		}
		if len(b.Warnings) >= limit {
			b.Warn(s.Pos, "", "%d more names differ from another only in letter case", len(twins))
			return
		}
		dl.WalkAxiom(s.Axiom, func(name dl.Name, _ dl.Kind) {
			if twin, ok := twins[name]; ok {
				delete(twins, name)
				b.Warn(s.Pos, "if they mean the same, spell them alike", "%s and %s differ only in letter case, and are two terms", printer.Name(name), printer.Name(twin))
			}
		})
	}
}

// findTwins maps each name of a kind to an earlier one that is the same but for case.
// A word of a YAML file is also held against the labels and local names of imported terms.
func findTwins(v *dl.Vocabulary, kind dl.Kind, twins map[dl.Name]dl.Name) {
	own, imported := string(dl.OwnName("")), false
	words, iris := map[string]dl.Name{}, map[string]dl.Name{}
	enter := func(seen map[string]dl.Name, text string, name dl.Name) {
		folded := strings.ToLower(text)
		if twin, ok := seen[folded]; ok {
			twins[name] = twin
		} else {
			seen[folded] = name
		}
	}
	for name := range v.Names(kind) {
		switch text := string(name); {
		case strings.HasPrefix(text, own):
			enter(words, name.Local(), name)
		case strings.HasPrefix(text, "_:"):
		case strings.HasPrefix(text, format.OBO) && strings.IndexByte("0123456789", text[len(text)-1]) >= 0:
			imported = true // a number has no case, and there are very many of these
		default:
			imported = true
			enter(iris, text, name)
		}
	}
	if !imported || len(words) == 0 {
		return
	}
	for name := range v.Names(kind) {
		if strings.HasPrefix(string(name), own) {
			continue
		}
		for _, text := range []string{v.Label(name), name.Local()} {
			if word, ok := words[strings.ToLower(text)]; ok {
				twins[word] = name
			}
		}
	}
}
