package load

import (
	"iter"
	"strings"
	"unicode"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/grow"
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
	var hashes []uint32
	for name := range v.Names(kind) {
		if hasCase(name) {
			hashes = grow.Append(hashes, hashInLowerCase(name))
		}
	}
	first := map[string]dl.Name{}
	for _, name := range suspects(v.Names(kind), hashes) {
		if folded := strings.ToLower(string(name)); first[folded] == "" {
			first[folded] = name
		} else {
			twins[name] = first[folded]
		}
	}
	findImportedTwins(v, kind, twins)
}

func isAnonymous(name dl.Name) bool { return strings.HasPrefix(string(name), "_:") }

// hasCase is false of anonymous individuals, and of OBO's numbers, of which there are very many.
func hasCase(name dl.Name) bool {
	numbered := strings.HasPrefix(string(name), format.OBO) && unicode.IsDigit(rune(name[len(name)-1]))
	return !numbered && !isAnonymous(name)
}

func findImportedTwins(v *dl.Vocabulary, kind dl.Kind, twins map[dl.Name]dl.Name) {
	isImported := func(name dl.Name) bool { return !isOwn(name) && !isAnonymous(name) }
	hasWords, hasImported := false, false
	for name := range v.Names(kind) {
		hasWords, hasImported = hasWords || isOwn(name), hasImported || isImported(name)
	}
	if !hasWords || !hasImported {
		return
	}
	byText := map[string]dl.Name{}
	for name := range v.Names(kind) {
		if isOwn(name) {
			byText[strings.ToLower(name.Local())] = name
		}
	}
	for name := range v.Names(kind) {
		if !isImported(name) {
			continue
		}
		for _, text := range []string{v.Label(name), name.Local()} {
			if word, ok := byText[strings.ToLower(text)]; ok {
				twins[word] = name
			}
		}
	}
}

// hashInLowerCase is FNV-1a.
func hashInLowerCase(name dl.Name) (hash uint32) {
	for _, r := range name {
		if 'A' <= r && r <= 'Z' || r > unicode.MaxASCII {
			r = unicode.ToLower(r)
		}
		hash = (hash ^ uint32(r)) * 16777619
	}
	return hash
}

// suspects returns the few names whose hash meets another's, given the hashes of those that have a case.
// That takes a fraction of the time of a map of all.
func suspects(names iter.Seq[dl.Name], hashes []uint32) (found []dl.Name) {
	size := uint32(len(hashes))
	once, twice := make([]uint64, len(hashes)), make([]uint64, len(hashes)) // sets of bits
	for _, hash := range hashes {
		word, bit := hash/64%size, uint64(1)<<(hash%64)
		twice[word] |= once[word] & bit
		once[word] |= bit
	}
	for name := range names {
		if !hasCase(name) {
			continue
		}
		if hash := hashes[0]; twice[hash/64%size]&(1<<(hash%64)) != 0 {
			found = append(found, name)
		}
		hashes = hashes[1:]
	}
	return found
}
