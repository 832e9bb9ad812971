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

	// own remembers the words that meant no imported term when the vocabulary had this index.
	own      map[string]Name
	ownUnder *index
}

// Axiom parses an axiom of a knowledge base. Whether r ⊑ s is about roles may
// depend on axioms yet to come, so finish with [Vocabulary.Adopt].
func (p *Parser) Axiom(text string, at Pos) (Axiom, error) {
	return parse(p, text, at, false, p.axiom)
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

// Query parses a query, which may name a context first.
func (p *Parser) Query(text string, at Pos) (Query, error) {
	return parse(p, text, at, true, func() Query {
		context := p.context()
		axiom := p.axiom()
		if p.err == nil {
			axiom = p.settleQuery(axiom)
		}
		return Query{Axiom: axiom, Pos: at, Context: context}
	})
}

// Concept parses a concept that is asked about. Its names are held to the same rules as a query's.
func (p *Parser) Concept(text string, at Pos) (Concept, error) {
	return parse(p, text, at, true, p.concept)
}

// Context parses the name of a context that is asked about.
func (p *Parser) Context(text string, at Pos) (Name, error) {
	return parse(p, text, at, true, p.contextName)
}

func parse[T any](p *Parser, text string, at Pos, asking bool, production func() T) (T, error) {
	var none T
	if p.Vocabulary == nil {
		p.Vocabulary = &Vocabulary{}
	}
	p.start, p.next, p.depth, p.asking, p.err = at, 0, 0, asking, nil
	var fault *scanError
	if p.tokens, fault = scan(p.tokens[:0], text); fault != nil {
		return none, Diagnostic{Pos: p.at(&token{column: fault.column}), Message: fault.message, Advice: fault.advice}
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
	found, advice := p.peek(), ""
	if found.kind == tokenWord && p.next > 0 && p.tokens[p.next-1].isName() {
		advice = "put a name of several words in 'single quotes'"
		if keyword := nearestKeyword(found.text); keyword != "" && !strings.EqualFold(keyword, found.text) {
			advice = "did you mean " + keyword + "? Otherwise " + advice
		}
	}
	p.fail(p.at(found), advice, "expected %s, found %v", wanted, found)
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

// afterGroup returns the token after the parenthesis that opens n tokens ahead.
func (p *Parser) afterGroup(n int) *token {
	for depth := 0; p.ahead(n).kind != tokenEnd; n++ {
		switch t := p.ahead(n); {
		case t.is("(") || t.is("{"):
			depth++
		case t.is(")") || t.is("}"):
			if depth--; depth == 0 {
				return p.ahead(n + 1)
			}
		}
	}
	return p.ahead(n)
}
