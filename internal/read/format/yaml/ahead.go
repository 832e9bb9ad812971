package yaml

import (
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/read/format"
)

const (
	// manyItems is the length from which a list of axioms is parsed on every core.
	manyItems = 4096
	// perParser is how many items one parser then takes. It remembers their names.
	perParser = 2048
)

// parseAhead returns the statement of each item that is one axiom and draws no remark, and nil for any other. Those
// are left to be translated in their turn, so warnings and faults come as they would from one core.
func (t *translator) parseAhead(key string, items []node) []*dl.Statement {
	statements := make([]*dl.Statement, len(items))
	err := parallel.Each(t.ctx, (len(items)+perParser-1)/perParser, func(stretch int) error {
		remarks := &format.Builder{}
		own := &translator{shaper{t.src, remarks.Report}, t.ctx, remarks, dl.Parser{Vocabulary: t.parser.Vocabulary, Prefixes: t.parser.Prefixes, MaxNesting: t.parser.MaxNesting}}
		var parsed []*dl.Statement
		for i := stretch * perParser; i < min((stretch+1)*perParser, len(items)); i++ {
			if !items[i].isScalar() || items[i].isEmpty() {
				continue
			}
			parsed = own.appendAxioms(parsed[:0], key, &items[i], nil)
			if len(remarks.Faults) > 0 {
				break // there may be very many, and only the first are reported
			}
			if len(parsed) == 1 && len(remarks.Warnings)+len(own.parser.Warnings) == 0 {
				statements[i] = parsed[0]
			}
			remarks.Warnings, own.parser.Warnings = nil, nil
		}
		return nil
	})
	if t.ctx.Err() != nil {
		return nil
	}
	t.report(err)
	return statements
}
