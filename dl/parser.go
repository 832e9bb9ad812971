package dl

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// defaultNesting is far above real use, and far below what would exhaust the stack.
const defaultNesting = 1000

// A Parser reads axioms and queries, in symbols, in Manchester's words, or in
// both. Parsing only reads the vocabulary. A parser serves one goroutine.
//
// Each method takes the position of the text's first character, and returns a
// [Diagnostic] as its error.
type Parser struct {
	Vocabulary *Vocabulary
	// Prefixes are those of the file being read, which override the vocabulary's.
	Prefixes map[string]string
	// MaxNesting limits how deep concepts nest; 0 means 1,000.
	MaxNesting int
	// Warnings collects the warnings of every call.
	Warnings Diagnostics

	start  Pos
	tokens []token
	next   int
	depth  int
	asking bool // names must be known: the text is a query
	err    *Diagnostic
	// shownData lists the data properties that only the text in hand shows to be such.
	shownData []Name

	// own remembers the latest words that meant no imported term when the vocabulary had this index.
	own      map[string]Name
	ownUnder *index
}

// Axiom parses an axiom of a knowledge base. Whether r ⊑ s is about roles may
// depend on axioms yet to come, so finish with [Vocabulary.Adopt].
//
// Where the text states several axioms, Axiom returns one that says the same, if there is one.
func (p *Parser) Axiom(text string, at Pos) (Axiom, error) {
	return parse(p, text, at, false, func() Axiom { return p.asOne(p.axioms()) })
}

// Axioms is [Parser.Axiom], but returns each of the axioms that a text such as
// "A DisjointUnionOf B, C" or "r Characteristics: Symmetric, Transitive" states.
func (p *Parser) Axioms(text string, at Pos) ([]Axiom, error) {
	return parse(p, text, at, false, p.axioms)
}

// Foresee notes the IRIs and prefixed names in an axiom, so that a word means
// the same term even in an axiom that is parsed before it. It changes the vocabulary.
func (p *Parser) Foresee(text string) {
	if p.Vocabulary == nil || !strings.ContainsAny(text, ":<") {
		return
	}
	p.tokens, _ = scan(p.tokens[:0], text)
	for _, t := range p.tokens {
		prefix, local, _ := strings.Cut(t.text, ":")
		if namespace, declared := p.Prefixes[prefix]; declared && t.kind == tokenPrefixed {
			p.Vocabulary.Declare(Name(namespace+local), kindForeseen)
		} else if t.kind == tokenIRI {
			p.Vocabulary.Declare(Name(t.text), kindForeseen)
		}
	}
}

// Name parses a name in a knowledge base.
func (p *Parser) Name(text string, at Pos) (Name, error) {
	return parse(p, text, at, false, p.name)
}

// Query parses a query, which may start with a context, with the word "presumably", or with both.
func (p *Parser) Query(text string, at Pos) (Query, error) {
	return parse(p, text, at, true, p.query)
}

// Concept parses a concept that is asked about. Its names are held to the same rules as a query's.
func (p *Parser) Concept(text string, at Pos) (Concept, error) {
	return parse(p, text, at, true, func() Concept {
		concept := p.concept()
		if p.err == nil {
			p.checkKinds(ClassAssertion{Concept: concept})
		}
		return concept
	})
}

// Context parses the name of a context that is asked about.
func (p *Parser) Context(text string, at Pos) (Name, error) {
	return parse(p, text, at, true, p.contextName)
}

func parse[T any](p *Parser, text string, at Pos, asking bool, production func() T) (T, error) {
	if p.Vocabulary == nil {
		p.Vocabulary = &Vocabulary{}
	}
	p.shownData = nil
	warnings := len(p.Warnings)
	result, err := parseOnce(p, text, at, asking, production)
	if err == nil && p.shownData != nil {
		// In "age value 20 ⊑ age some integer[> 17]", only the end tells how to read the start.
		p.Warnings = p.Warnings[:warnings]
		return parseOnce(p, text, at, asking, production)
	}
	return result, err
}

func parseOnce[T any](p *Parser, text string, at Pos, asking bool, production func() T) (T, error) {
	var none T
	p.start, p.next, p.depth, p.asking, p.err = at, 0, 0, asking, nil
	var fault *scanError
	p.tokens, fault = scan(p.tokens[:0], text)
	if fault != nil {
		return none, Diagnostic{Pos: p.at(&token{column: fault.column}), Message: fault.message, Advice: fault.advice}
	}
	if strings.Contains(text, ":") {
		p.dropKeywordColons()
	}
	result := production()
	if p.peek().kind != tokenEnd {
		p.unexpected("the end")
	}
	if p.err != nil {
		return none, *p.err
	}
	return result, nil
}

func (p *Parser) at(t *token) Pos {
	pos := p.start
	if pos.Column > 0 {
		pos.Column += t.column
	}
	return pos
}

func (p *Parser) ahead(n int) *token { return &p.tokens[min(p.next+n, len(p.tokens)-1)] }

func (p *Parser) peek() *token { return p.ahead(0) }

// accept consumes the next token if it is one of the given symbols or keywords.
func (p *Parser) accept(spellings ...string) bool {
	found := p.peek().isAny(spellings...)
	if found {
		p.next++
	}
	return found
}

// acceptWord is accept for the words that [token.says] finds.
func (p *Parser) acceptWord(words ...string) bool {
	found := p.peek().says(words...)
	if found {
		p.next++
	}
	return found
}

func (p *Parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected(strconv.Quote(symbol))
	}
}

// fail records the first fault and skips to the end, so that every production returns without further checks.
func (p *Parser) fail(at Pos, advice, format string, args ...any) {
	if p.err == nil {
		p.err = &Diagnostic{Pos: at, Message: fmt.Sprintf(format, args...), Advice: advice}
	}
	p.next = len(p.tokens)
}

func (p *Parser) unexpected(wanted string) {
	if p.err != nil {
		return
	}
	p.fail(p.at(p.peek()), p.adviceOnNext(), "expected %s, found %v", wanted, p.peek())
}

// enter counts one level of nesting, which the caller undoes with leave.
func (p *Parser) enter() bool {
	p.depth++
	if limit := cmp.Or(p.MaxNesting, defaultNesting); p.depth > limit {
		p.fail(p.at(p.peek()), "raise the limit with --max-nesting", "concepts nest more than %d deep", limit)
	}
	return p.err == nil
}

func (p *Parser) leave() { p.depth-- }

// list parses one or more items between separators.
func list[T any](p *Parser, item func() T, separators ...string) []T {
	items := []T{item()}
	for p.accept(separators...) {
		items = append(items, item())
	}
	return items
}

// several parses two or more items between commas.
func several[T any](p *Parser, item func() T) []T {
	items := []T{item()}
	p.expect(",")
	return append(items, list(p, item, ",")...)
}

// afterGroup returns the token after the parenthesis that opens n tokens ahead.
func (p *Parser) afterGroup(n int) *token {
	for depth := 0; p.ahead(n).kind != tokenEnd; n++ {
		switch t := p.ahead(n); {
		case t.is("(") || t.is("{"):
			depth++
		case t.is(")") || t.is("}"):
			depth--
			if depth == 0 {
				return p.ahead(n + 1)
			}
		}
	}
	return p.ahead(n)
}
