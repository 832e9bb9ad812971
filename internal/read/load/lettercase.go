package load

import (
	"strings"
	"unicode"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// mostListed is how many names one kind of warning is given for.
const mostListed = 20

// warnOfCase warns of the names that differ only in letter case, since one is
// often a slip for the other. A class Cat and an individual cat are meant.
func warnOfCase(b *format.Builder) {
	twins := map[dl.Name]dl.Name{}
	for _, kind := range []dl.Kind{dl.KindClass, dl.KindRole, dl.KindIndividual} {
		findTwins(b.KB.Vocabulary, kind, twins)
	}
	printer, limit := dl.Printer{Vocabulary: b.KB.Vocabulary}, len(b.Warnings)+mostListed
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

// findTwins maps each name of a kind to an earlier one that is the same but for case. Imported
// terms are compared by their IRIs, and a word of a YAML file also with their labels and local names.
func findTwins(v *dl.Vocabulary, kind dl.Kind, twins map[dl.Name]dl.Name) {
	var words, imported, compared []dl.Name
	for name := range v.Names(kind) {
		switch text := string(name); {
		case isOwn(name):
			words, compared = append(words, name), append(compared, name)
		case strings.HasPrefix(text, "_:"):
		case strings.HasPrefix(text, format.OBO) && unicode.IsDigit(rune(text[len(text)-1])):
			imported = append(imported, name) // a number has no case, and there are very many of these
		default:
			imported, compared = append(imported, name), append(compared, name)
		}
	}
	first := map[string]dl.Name{}
	for _, name := range suspects(compared) {
		if folded := strings.ToLower(string(name)); first[folded] == "" {
			first[folded] = name
		} else {
			twins[name] = first[folded]
		}
	}
	if len(words) > 0 && len(imported) > 0 {
		findImportedTwins(v, words, imported, twins)
	}
}

func findImportedTwins(v *dl.Vocabulary, words, imported []dl.Name, twins map[dl.Name]dl.Name) {
	byText := make(map[string]dl.Name, len(words))
	for _, word := range words {
		byText[strings.ToLower(word.Local())] = word
	}
	for _, name := range imported {
		for _, text := range []string{v.Label(name), name.Local()} {
			if word, ok := byText[strings.ToLower(text)]; ok {
				twins[word] = name
			}
		}
	}
}

// suspects returns the few names whose hash in lower case meets another's. That takes a fraction of the time of a map of all.
func suspects(names []dl.Name) []dl.Name {
	slots := format.Map(names, func(name dl.Name) uint32 {
		hash := uint32(0)
		for _, r := range name {
			hash = (hash ^ uint32(unicode.ToLower(r))) * 16777619
		}
		return hash % uint32(16*len(names))
	})
	counts := make([]uint8, 16*len(names))
	for _, slot := range slots {
		counts[slot] = min(counts[slot]+1, 2)
	}
	var found []dl.Name
	for i, slot := range slots {
		if counts[slot] > 1 {
			found = append(found, names[i])
		}
	}
	return found
}
