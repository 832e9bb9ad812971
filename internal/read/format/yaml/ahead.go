package yaml

import (
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/read/format"
)

// manyItems is the length from which a list of axioms is parsed on every core.
const manyItems = 4096

// parseAhead returns the statement of each item that is one axiom and draws no remark, and nil for any other. Those
// are left to be translated in their turn, so warnings and faults come as they would from one core.
func (t *translator) parseAhead(key string, items []node) []*dl.Statement {
	statements := make([]*dl.Statement, len(items))
	spare := sync.Pool{New: func() any { return t.quiet() }}
	err := parallel.Batches(t.ctx, len(items), func(from, to int) error {
		own := spare.Get().(*translator)
		defer spare.Put(own)
		own.parseBatch(statements[from:to], key, items[from:to])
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

// parseBatch stops for good at a fault, since there may be very many, and only the first are reported.
func (t *translator) parseBatch(statements []*dl.Statement, key string, items []node) {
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
