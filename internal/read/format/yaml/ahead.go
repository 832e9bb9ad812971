package yaml

import (
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/read/format"
)

const (
	// manyItems is the length from which a list of axioms is parsed on every core.
	manyItems = 4096
	// perStretch is how many items a core then takes at once.
	perStretch = 1024
)

// parseAhead returns the statement of each item that is one axiom and draws no remark, and nil for any other. Those
// are left to be translated in their turn, so warnings and faults come as they would from one core.
func (t *translator) parseAhead(key string, items []node) []*dl.Statement {
	statements := make([]*dl.Statement, len(items))
	spare := sync.Pool{New: func() any { return t.quiet() }}
	err := parallel.Each(t.ctx, (len(items)+perStretch-1)/perStretch, func(stretch int) error {
		own := spare.Get().(*translator)
		defer spare.Put(own)
		from := stretch * perStretch
		own.parseStretch(statements[from:], key, items[from:min(from+perStretch, len(items))])
		return nil
	})
	if t.ctx.Err() != nil {
		return nil
	}
	t.report(err)
	return statements
}

// quiet returns a translator of the same document that keeps its remarks to itself.
func (t *translator) quiet() *translator {
	remarks := &format.Builder{}
	parser := dl.Parser{Vocabulary: t.parser.Vocabulary, Prefixes: t.parser.Prefixes, MaxNesting: t.parser.MaxNesting}
	return &translator{shaper{t.src, remarks.Report}, t.ctx, remarks, parser}
}

// parseStretch stops for good at a fault, since there may be very many, and only the first are reported.
func (t *translator) parseStretch(statements []*dl.Statement, key string, items []node) {
	var parsed []*dl.Statement
	for i := 0; i < len(items) && len(t.b.Faults) == 0; i++ {
		if !items[i].isScalar() || items[i].isEmpty() {
			continue
		}
		parsed = t.appendAxioms(parsed[:0], key, &items[i], nil)
		if len(parsed) == 1 && len(t.b.Faults)+len(t.b.Warnings)+len(t.parser.Warnings) == 0 {
			statements[i] = parsed[0]
		}
		t.b.Warnings, t.parser.Warnings = nil, nil
	}
}
