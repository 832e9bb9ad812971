package ofn

import (
	"context"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/parallel"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/owl"
	"github.com/multipref/multipref/internal/read/source"
)

const (
	// largeText is the size from which one core parses while another translates.
	largeText = 1 << 20
	// largeBatch is how many axioms are then handed over at once.
	largeBatch = 512
)

// A batch holds the trees of some axioms, whose names have no terms yet.
type batch struct {
	axioms []owl.Node
	stack  owl.Stack
	// broken is the axiom that a fault of syntax ended. Its names may have faults too.
	broken owl.Node
}

func (d *document) Translate(ctx context.Context, b *format.Builder) {
	b.Expect(len(d.src.Text) / format.BytesPerTerm)
	p := &parser{Scanner: format.Scanner{Source: d.src, Offset: d.body}, nesting: b.Limits.Nesting, batchSize: 1}
	t := &translation{ctx: ctx, b: b, src: d.src, names: b.Names(d.prefixes)}
	t.translator = owl.NewTranslator(b, d.src, t.term)
	if len(d.src.Text) >= largeText {
		p.batchSize = largeBatch
		b.Report(parallel.Pipe(p.fill, t.take))
	} else {
		var only batch
		for more := true; more; {
			more = p.fill(&only)
			more = t.take(&only) && more
		}
	}
	if b.GaveUp() || ctx.Err() != nil {
		return
	}
	if d.wrapped && !p.Accept(')') {
		p.Unexpected(`the ")" that closes the ontology`, "")
	}
	p.Peek()
	if !p.AtEnd() {
		p.Unexpected("the end of the file", "check for a closing parenthesis too many before it")
	}
	b.Report(p.Err)
}

// A parser builds trees. It shares nothing with the builder, so it can run ahead of that.
type parser struct {
	format.Scanner
	nesting, batchSize int
	stack              *owl.Stack
}

// fill reads the next axioms, and reports whether more may follow.
func (p *parser) fill(next *batch) bool {
	next.axioms, p.stack = next.axioms[:0], &next.stack
	p.stack.Reset()
	for len(next.axioms) < p.batchSize {
		if p.Peek() == ')' || p.AtEnd() {
			return false
		}
		axiom := p.node(0)
		if strings.EqualFold(axiom.Construct, "Import") {
			p.Fail(axiom.Offset, "move it up", "an import must come before the axioms")
		}
		if p.Err != nil {
			next.broken = axiom
			return false
		}
		next.axioms = append(next.axioms, axiom)
	}
	return true
}

func (p *parser) node(depth int) owl.Node {
	first := p.Peek()
	n := owl.Node{Offset: p.Offset}
	if first == '<' {
		p.IRI()
		if p.Err == nil {
			n.Text, n.IsName = p.Source.Text[n.Offset:p.Offset], true
		}
		return n
	}
	if p.AtQuote() {
		n.Text, n.Language, n.Datatype = p.TypedLiteral()
		return n
	}
	switch word := p.Word(); {
	case strings.IndexByte(word, ':') >= 0:
		n.Text, n.IsName = word, true
	case p.Accept('('): // HasKey has groups without a name
		n.Construct, n.Args = word, p.arguments(n.Offset, depth)
	case word == "" || p.AtEnd():
		p.Unexpected(`a name or ")"`, "")
	default:
		n.Text = word
	}
	return n
}

func (p *parser) arguments(start, depth int) []owl.Node {
	if depth > p.nesting {
		p.Abort(format.TooDeep(source.At(p.Source, start), p.nesting))
	}
	mark := p.stack.Mark()
	for p.Err == nil && !p.Accept(')') {
		p.stack.Push(p.node(depth + 1))
	}
	return p.stack.Args(mark)
}

// A translation adds the parser's trees to a builder.
type translation struct {
	ctx        context.Context
	b          *format.Builder
	src        *dl.Source
	names      *format.Names
	translator *owl.Translator
}

// take translates a batch, and reports whether it is of use to go on.
func (t *translation) take(next *batch) bool {
	for i := range next.axioms {
		t.resolve(&next.axioms[i])
		if t.b.GaveUp() {
			return false
		}
		t.translator.Axiom(next.axioms[i])
	}
	t.resolve(&next.broken)
	return t.ctx.Err() == nil
}

// resolve gives the names in a tree their terms.
func (t *translation) resolve(n *owl.Node) {
	if n.IsName {
		n.Term, n.Text = t.term(n.Text, n.Offset), ""
	}
	for i := range n.Args {
		t.resolve(&n.Args[i])
	}
}

func (t *translation) term(spelling string, offset int) *format.Term {
	return t.names.Resolve(spelling, func() dl.Pos { return source.At(t.src, offset) })
}
