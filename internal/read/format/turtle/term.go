package turtle

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/multipref/multipref/internal/base/spell"
	"github.com/multipref/multipref/internal/read/rdf"
)

// The classes of bytes, for the loops that most of the time goes to.
const (
	nameByte = 1 << iota // an ASCII character that may stand anywhere in a name
	iriByte              // may stand in an IRI without an escape
)

// byteClasses is never written to.
var byteClasses = func() (classes [256]uint8) {
	for c := range classes {
		if c < utf8.RuneSelf && rdf.IsNameChar(rune(c)) {
			classes[c] |= nameByte
		}
		if c > ' ' && !strings.ContainsRune("<>\"{}|^`\\", rune(c)) {
			classes[c] |= iriByte
		}
	}
	return classes
}()

// span returns the end of the bytes of a class that start at an offset.
func span(text string, at int, class uint8) int {
	for at < len(text) && byteClasses[text[at]]&class != 0 {
		at++
	}
	return at
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isHex(c byte) bool    { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }

// term reads a term that is not in brackets.
func (p *parser) term(what string) rdf.Term {
	switch c := p.peek(); {
	case c == '"' || c == '\'':
		return p.literal()
	case isDigit(c) || c == '+' || c == '-' || c == '.' && isDigit(p.byteAt(p.at+1)):
		return p.number()
	case c == 't' || c == 'f':
		end := p.wordEnd(p.at)
		if word := p.text[p.at:end]; (word == "true" || word == "false") && p.byteAt(end) != ':' {
			p.at = end
			return p.doc.Literal(word, rdf.XSDBoolean)
		}
	}
	return p.node(what)
}

// node reads an IRI or a labelled blank node.
func (p *parser) node(what string) rdf.Term {
	if p.peek() != '_' || p.byteAt(p.at+1) != ':' {
		return p.iri(what)
	}
	p.at += len("_:")
	if !startsLocalName(p.text[p.at:]) {
		p.fail(p.at, "a blank node's label starts with a letter, a digit or an underscore", "")
	}
	start := p.at
	p.at = nameEnd(p.text, start)
	return p.doc.Blank(p.text[start:p.at])
}

func (p *parser) iri(what string) rdf.Term {
	if p.peek() == '<' {
		return p.doc.IRI(p.iriRef())
	}
	if p.resolver != nil {
		return p.queryName(what)
	}
	end := p.wordEnd(p.at)
	if p.byteAt(end) != ':' {
		p.expected(what, p.wordAdvice(p.text[p.at:end]))
	}
	namespace, ok := p.prefixes[p.text[p.at:end]]
	if !ok {
		p.unknownPrefix(p.text[p.at:end])
	}
	p.at = end + 1
	return p.doc.Expand(namespace, p.localName())
}

func (p *parser) wordAdvice(word string) string {
	switch strings.ToLower(word) {
	case "":
		return ""
	case "a":
		return `"a" stands for rdf:type only as a predicate, and in lower case`
	case "true", "false":
		return "a boolean can only be an object, and is in lower case"
	}
	return `write a name with a prefix or as an <IRI>, and a string in "quotes"`
}

// unknownPrefix reports a prefix at its first use only, and lets the parser go on.
func (p *parser) unknownPrefix(name string) {
	advice := fmt.Sprintf("declare it with @prefix %s: <IRI> .", name)
	if nearest := spell.Nearest(name, slices.Collect(maps.Keys(p.prefixes))); p.prefixes[nearest] != "" && nearest != "" {
		advice = fmt.Sprintf("did you mean %q?", nearest+":")
	}
	p.refuseBareIRI(p.at + len(name))
	message := fmt.Sprintf("unknown prefix %q", name+":")
	if len(p.errors)+1 >= maxErrors {
		p.stop(p.at, message, advice)
	}
	p.report(p.at, message, advice)
	p.prefixes[name] = ""
}

func (p *parser) refuseBareIRI(colon int) {
	if strings.HasPrefix(p.text[colon:], "://") {
		p.fail(p.at, "an IRI must stand between < and >", "")
	}
}

// wordEnd returns the end of the prefix or keyword at an offset.
func (p *parser) wordEnd(at int) int {
	if c := p.byteAt(at); !isLetter(c) {
		if r, _ := utf8.DecodeRuneInString(p.text[at:]); c < utf8.RuneSelf || !rdf.IsNameStart(r) {
			return at
		}
	}
	return nameEnd(p.text, at)
}

// nameEnd returns the end of a run of name characters, which may have dots inside.
func nameEnd(text string, at int) int {
	for {
		at = span(text, at, nameByte)
		next := at
		for next < len(text) && text[next] == '.' {
			next++
		}
		if next == len(text) || text[next] < utf8.RuneSelf && byteClasses[text[next]]&nameByte == 0 {
			return at
		}
		r, size := utf8.DecodeRuneInString(text[next:])
		if !rdf.IsNameChar(r) {
			return at
		}
		at = next + size
	}
}

func startsLocalName(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return text != "" && (rdf.IsNameStart(r) || isDigit(text[0]))
}

// localName reads what follows a prefix.
func (p *parser) localName() string {
	start, escaped := p.at, false
	if startsLocalName(p.text[start:]) {
		p.at = nameEnd(p.text, start)
	}
	for {
		next := p.at
		for p.at > start && p.byteAt(next) == '.' {
			next++
		}
		switch p.byteAt(next) {
		case ':':
			next++
		case '%':
			if !isHex(p.byteAt(next+1)) || !isHex(p.byteAt(next+2)) {
				p.fail(next, `"%" in a name needs two hexadecimal digits`, "")
			}
			next += 3
		case '\\':
			if !strings.ContainsRune("_~.-!$&'()*+,;=/?#@%", rune(p.byteAt(next+1))) {
				p.fail(next, "this escape cannot stand in a prefixed name", "write the whole <IRI>")
			}
			next, escaped = next+2, true
		default:
			if escaped {
				return strings.ReplaceAll(p.text[start:p.at], `\`, "")
			}
			return p.text[start:p.at]
		}
		p.at = nameEnd(p.text, next)
	}
}

// iriRef reads an IRI in angle brackets and resolves it.
func (p *parser) iriRef() string {
	if p.peek() != '<' {
		p.expected("an <IRI>", "")
	}
	start := p.at
	p.at = span(p.text, start+1, iriByte)
	iri := p.text[start+1 : p.at]
	if p.byteAt(p.at) != '>' {
		iri = p.escapedIRI(start)
	}
	p.at++
	if rdf.IsAbsolute(iri) {
		return iri
	}
	if p.syntax >= NTriples || !rdf.IsAbsolute(p.options.Base) {
		p.fail(start, fmt.Sprintf("the IRI %.60q is relative, and there is no base", iri), "write it in full")
	}
	p.checkGrowth()
	return p.doc.Resolve(p.options.Base, iri)
}

func (p *parser) escapedIRI(start int) string {
	iri := []byte(p.text[start+1 : p.at])
	for p.byteAt(p.at) != '>' {
		at, r := p.at, rune(p.byteAt(p.at))
		switch {
		case at == len(p.text):
			p.expected(`">"`, "")
		case r == '\n' || r == '\r':
			p.fail(start, `this IRI has no closing ">"`, "")
		case r == '<' && at == start+1:
			p.fail(start, "quoted triples are not RDF 1.1", "describe the statement with an owl:Axiom node")
		case r == '\\' && p.byteAt(at+1)|0x20 == 'u':
			r = p.unicodeEscape()
		}
		if r < utf8.RuneSelf && byteClasses[r]&iriByte == 0 {
			p.fail(at, fmt.Sprintf("%q cannot stand in an IRI", r), fmt.Sprintf(`write %%%02X, or close the IRI with ">"`, r))
		}
		end := span(p.text, p.at, iriByte)
		iri = append(utf8.AppendRune(iri, r), p.text[p.at:end]...)
		p.at = end
	}
	return string(iri)
}

// unicodeEscape reads \uXXXX or \UXXXXXXXX.
func (p *parser) unicodeEscape() rune {
	end := p.at + len(`\uXXXX`)
	if p.text[p.at+1] == 'U' {
		end += 4
	}
	code, err := strconv.ParseUint(p.text[p.at+2:min(end, len(p.text))], 16, 32)
	if err != nil || end > len(p.text) || !utf8.ValidRune(rune(code)) {
		p.fail(p.at, "this escape is no Unicode character", `write \u with four hexadecimal digits or \U with eight, and a backslash as \\`)
	}
	p.at = end
	return rune(code)
}
