package yaml

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
)

// A shaper takes nodes apart, and reports those that have the wrong shape.
type shaper struct {
	src    *dl.Source
	report func(error)
}

// at returns the position of a node, and for a scalar that of its text.
func (s shaper) at(n *node) dl.Pos {
	pos := dl.Pos{Source: s.src, Line: n.line, Column: n.column}
	switch n.kind {
	case quoted:
		pos.Column++
	case folded:
		pos.Line, pos.Column = pos.Line+1, 0
	}
	return pos
}

func (s shaper) fail(n *node, advice, format string, args ...any) {
	s.report(dl.Diagnostic{Pos: s.at(n), Message: fmt.Sprintf(format, args...), Advice: advice})
}

// text returns a scalar without the curly quotes that a word processor may have put round it.
func (s shaper) text(n *node, what string) string {
	if !n.isScalar() {
		s.fail(n, "", "expected %s, found a list or a mapping", what)
	}
	text := strings.TrimSpace(n.text)
	for _, quotes := range [][2]string{{"“", "”"}, {"‘", "’"}} {
		inner, opens := strings.CutPrefix(text, quotes[0])
		if opens && n.kind == plain && strings.HasSuffix(inner, quotes[1]) && !strings.Contains(inner, quotes[0]) {
			return strings.TrimSuffix(inner, quotes[1])
		}
	}
	return text
}

// pairs yields the keys and values of a mapping, with those that it merges by "<<". Keys are the same if their fold is.
func (s shaper) pairs(n *node, fold func(string) string) iter.Seq2[*node, *node] {
	return func(yield func(key, value *node) bool) {
		seen := map[string]*node{}
		for pending := []*node{n}; len(pending) > 0; pending = pending[1:] {
			m := pending[0]
			if m.kind != mapping && !m.isEmpty() && (m.isScalar() || len(m.items) > 0) {
				s.fail(m, "write each on a line of its own, as key: value", "expected keys with values")
				continue
			}
			for i := 0; i+1 < len(m.items); i += 2 {
				key, value := &m.items[i], &m.items[i+1]
				name := fold(s.text(key, "a key"))
				switch first := seen[name]; {
				case !key.isScalar():
				case name == "<<":
					pending = slices.AppendSeq(pending, items(value))
				case first == nil:
					if seen[name] = key; !yield(key, value) {
						return
					}
				case m == n:
					s.fail(key, "join the two into one", "the key %q is given twice, first on line %d", key.text, first.line)
				}
			}
		}
	}
}

func exact(key string) string { return key }

// fields yields the entries of a mapping whose keys, in any letter case, must be among the known ones.
func (s shaper) fields(n *node, known ...string) iter.Seq2[string, *node] {
	return func(yield func(string, *node) bool) {
		for key, value := range s.pairs(n, strings.ToLower) {
			name := strings.ToLower(s.text(key, "a key"))
			switch {
			case strings.HasPrefix(name, "//"):
				s.fail(key, commentAdvice, noComment)
			case !slices.Contains(known, name):
				s.fail(key, adviseOnKey(name, known), "unknown key %.60q", key.text)
			case !yield(name, value):
				return
			}
		}
	}
}

// adviseOnKey knows what users call the keys of a context, and where they misplace them.
func adviseOnKey(key string, known []string) string {
	word := strings.NewReplacer("_", "", "-", "", " ", "").Replace(key)
	among := func(words string) bool { return slices.Contains(strings.Fields(words), word) }
	inContext := slices.Contains(known, "within")
	switch {
	case inContext && among("parent parents extends inherits in inside partof under below subcontextof super coveredby precc"):
		return "to put this context below another, write within: [the other]"
	case inContext && among("children child contains covers subcontexts contexts above"):
		return "list each context at the top level of contexts, and give the lower one within: [this one]"
	case inContext && among("previous prev predecessor follows succeeds since prect"):
		return "to let this context follow another in time, write after: [the other]"
	case inContext && among("before next successor precedes"):
		return "give the later context after: [this one]"
	case inContext && among("strict assertions facts"):
		return "the strict axioms and the assertions of a context stand under axioms"
	case inContext && among("defaults default typically"):
		return "the defaults of a context stand under defeasible, or under persistent"
	case slices.Contains(known, "contexts") && among("within after persistent"):
		return "it belongs to a context, under contexts"
	}
	return format.DidYouMean(key, known, "the keys here are "+strings.Join(known, ", "))
}

// items yields the items of a list, and of the lists in it. Any other value stands for a list of one.
func items(n *node) iter.Seq[*node] {
	return func(yield func(*node) bool) {
		if !n.isEmpty() {
			eachItem(n, yield)
		}
	}
}

func eachItem(n *node, yield func(*node) bool) bool {
	if n.kind != list && n.kind != flowList {
		return n.isScalar() && strings.TrimSpace(n.text) == "" || yield(n)
	}
	for i := 0; i < len(n.items); i++ {
		item := &n.items[i]
		// In [r(a, b)], YAML takes the comma for a separator.
		for n.kind == flowList && item.kind == plain && i+1 < len(n.items) && n.items[i+1].kind == plain && isOpen(item.text) {
			i++
			item = &node{line: item.line, column: item.column, text: item.text + ", " + n.items[i].text}
		}
		if !eachItem(item, yield) {
			return false
		}
	}
	return true
}

func isOpen(text string) bool {
	const longestAxiom = 4096 // beyond it, a parenthesis is simply missing
	return len(text) < longestAxiom && strings.Count(text, "(") > strings.Count(text, ")")
}
