package turtle

import (
	"strings"
	"unicode/utf8"

	"github.com/multipref/multipref/internal/read/rdf"
)

// literal reads a string with its language or datatype.
func (p *parser) literal() rdf.Term {
	value := p.quoted()
	switch c := p.peek(); {
	case c == '@':
		p.at++
		language := p.languageTag()
		if language == "" {
			p.expected("a language tag", `write it like "colour"@en-GB`)
		}
		return p.doc.LangLiteral(value, language)
	case c == '^' && p.byteAt(p.at+1) == '^':
		p.at += 2
		return p.doc.Literal(value, p.iri("a datatype"))
	}
	return p.doc.Literal(value, rdf.XSDString)
}

func (p *parser) languageTag() string {
	start := p.at
	for isLetter(p.byteAt(p.at)) {
		p.at++
	}
	alphanumeric := func(at int) bool { return isLetter(p.byteAt(at)) || isDigit(p.byteAt(at)) }
	for p.at > start && p.byteAt(p.at) == '-' && alphanumeric(p.at+1) {
		for p.at++; alphanumeric(p.at); {
			p.at++
		}
	}
	return p.text[start:p.at]
}

// quoted reads a string in any of the four kinds of quotes. It copies only one that has escapes.
func (p *parser) quoted() string {
	start, text := p.at, p.text
	quote, closing := text[start], text[start:start+1]
	if p.byteAt(start+1) == quote && p.byteAt(start+2) == quote && p.syntax < NTriples {
		closing = text[start : start+3]
	}
	var unescaped []byte
	from := start + len(closing)
	for at := from; at < len(text); at++ {
		switch c := text[at]; {
		case c == quote && strings.HasPrefix(text[at:], closing):
			p.at = at + len(closing)
			if unescaped == nil {
				return text[from:at]
			}
			return string(append(unescaped, text[from:at]...))
		case c == '\\':
			p.at = at
			unescaped = utf8.AppendRune(append(unescaped, text[from:at]...), p.escape())
			from, at = p.at, p.at-1
		case c > '\r':
		case len(closing) == 1 && (c == '\n' || c == '\r'):
			p.fail(start, "this string is not closed on its line", `close it, or write a string of several lines between """`)
		case c == '\n':
			p.line++
		}
	}
	p.stop(start, "this string is never closed", "close it, or check that the text was not cut short")
	return ""
}

func (p *parser) escape() rune {
	c := p.byteAt(p.at + 1)
	if c == 'u' || c == 'U' {
		return p.unicodeEscape()
	}
	i := strings.IndexByte(`tbnrf"'\`, c)
	if i < 0 {
		p.fail(p.at, "unknown escape in a string", `write a backslash as \\`)
	}
	p.at += 2
	return rune("\t\b\n\r\f\"'\\"[i])
}

func (p *parser) number() rdf.Term {
	start, datatype := p.at, rdf.XSDInteger
	first := p.signEnd(start)
	end := p.digitsEnd(first)
	if p.byteAt(end) == '.' && (isDigit(p.byteAt(end+1)) || end > first && p.exponentEnd(end+1) > end+1) {
		end, datatype = p.digitsEnd(end+1), rdf.XSDDecimal
	}
	if end == first {
		p.expected("a number", "")
	}
	if p.at = p.exponentEnd(end); p.at > end {
		datatype = rdf.XSDDouble
	}
	return p.doc.Literal(p.text[start:p.at], datatype)
}

func (p *parser) signEnd(at int) int {
	if c := p.byteAt(at); c == '+' || c == '-' {
		return at + 1
	}
	return at
}

func (p *parser) digitsEnd(at int) int {
	for isDigit(p.byteAt(at)) {
		at++
	}
	return at
}

func (p *parser) exponentEnd(at int) int {
	if first := p.signEnd(at + 1); p.byteAt(at)|0x20 == 'e' && isDigit(p.byteAt(first)) {
		return p.digitsEnd(first)
	}
	return at
}
