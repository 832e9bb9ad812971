package yaml

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// parseBlock is a fast path for [parseTree]. It reads the YAML that large knowledge bases
// are written in: indented mappings and lists whose scalars fit one line and need no escapes.
// It copies no text. At anything else it returns false, and leaves the file to the library.
func parseBlock(text string, nesting int) (node, bool) {
	if strings.ContainsFunc(text, needsLibrary) {
		return node{}, false
	}
	p := blockParser{rest: text, depthLeft: min(nesting, 32) - 1}
	p.advance()
	root := p.block()
	return root, !p.failed && p.indent < 0 && root.kind == mapping
}

// needsLibrary reports whether YAML forbids a character, or gives it a meaning that the fast path lacks.
func needsLibrary(r rune) bool {
	return r < ' ' && r != '\n' || r >= 0x7f && (r < 0xa0 || r == '\u2028' || r == '\u2029' || r == '\ufeff' || 0xfffd <= r && r <= 0xffff)
}

type blockParser struct {
	rest      string
	line      string // what is left of the current line
	number    int32
	indent    int32 // the columns before line, or -1 at the end
	depthLeft int
	failed    bool
}

// advance moves to the next line that is neither blank nor a comment.
func (p *blockParser) advance() {
	for p.rest != "" {
		p.line, p.rest, _ = strings.Cut(p.rest, "\n")
		p.number, p.indent = p.number+1, 0
		if p.skip(0); p.line != "" {
			return
		}
	}
	p.line, p.indent = "", -1
}

// skip consumes some bytes of the line, the spaces after them, and any comment after those.
func (p *blockParser) skip(bytes int) {
	rest := strings.TrimLeft(p.line[bytes:], " ")
	spaced := bytes == 0 || len(rest) < len(p.line)-bytes
	p.indent += int32(utf8.RuneCountInString(p.line[:len(p.line)-len(rest)]))
	if p.line = rest; spaced && strings.HasPrefix(rest, "#") {
		p.line = ""
	}
}

func (p *blockParser) fail() node {
	p.failed, p.line, p.rest, p.indent = true, "", "", -1
	return node{}
}

func (p *blockParser) start(k kind) node { return node{kind: k, line: p.number, column: p.indent + 1} }

func (p *blockParser) atDash() bool { return p.line == "-" || strings.HasPrefix(p.line, "- ") }

// keyLength returns the length of the plain key that the line starts with, or 0.
func (p *blockParser) keyLength() int {
	const longestKey = 256 // YAML has a limit on keys too
	end := strings.IndexByte(p.line, ':')
	if end <= 0 || end > longestKey || end+1 < len(p.line) && p.line[end+1] != ' ' || !startsPlain(p.line) || strings.ContainsAny(p.line[:end], " #") {
		return 0
	}
	return end
}

func startsPlain(text string) bool { return strings.IndexByte("-?:,[]{}#&*!|>'\"%@`.", text[0]) < 0 }

// block reads the list or mapping that starts on the current line, or else the value that fills it.
func (p *blockParser) block() node {
	if p.depthLeft--; p.depthLeft < 0 || p.line == "" {
		return p.fail()
	}
	defer func() { p.depthLeft++ }()
	n, indent := p.start(list), p.indent
	switch {
	case p.atDash():
		for p.indent == indent && p.atDash() {
			if len(n.items) == longList {
				n.items = slices.Grow(n.items, 1+p.dashesAhead())
			}
			p.skip(1)
			n.items = append(n.items, p.value(indent, false))
		}
	case p.keyLength() > 0:
		for n.kind = mapping; p.indent == indent && p.keyLength() > 0; {
			key := p.start(plain)
			key.text = p.line[:p.keyLength()]
			p.skip(len(key.text) + 1)
			n.items = append(n.items, key, p.value(indent, true))
		}
	default:
		return p.inline()
	}
	if p.indent > indent {
		return p.fail()
	}
	return n
}

// longList is the length at which the rest of a list is counted, since append alone would allocate it five times over.
const longList = 64

// dashesAhead returns how many items follow the one that starts at the current dash.
func (p *blockParser) dashesAhead() (dashes int) {
	for line := range strings.Lines(p.rest) {
		text := strings.TrimLeft(line, " ")
		switch indent := int32(len(line) - len(text)); {
		case text == "" || text[0] == '\n' || text[0] == '#' || indent > p.indent:
		case indent == p.indent && text[0] == '-':
			dashes++
		default:
			return dashes
		}
	}
	return dashes
}

// value reads what follows a dash or a key that stands at the given indentation.
func (p *blockParser) value(indent int32, afterKey bool) node {
	switch {
	case p.line != "" && afterKey:
		return p.inline()
	case p.line != "":
		return p.block()
	}
	empty := p.start(plain)
	if p.advance(); p.indent > indent || p.indent == indent && afterKey && p.atDash() {
		return p.block()
	}
	return empty
}

// inline reads a scalar or a flow list that ends its line.
func (p *blockParser) inline() node {
	var n node
	if p.line[0] == '[' {
		n = p.flowList()
	} else {
		n = p.scalar("")
	}
	if p.line != "" {
		return p.fail()
	}
	p.advance()
	return n
}

func (p *blockParser) flowList() node {
	n := p.start(flowList)
	for p.skip(1); p.line != "" && p.line[0] != ']'; {
		if n.items = append(n.items, p.scalar(",[]{}?:")); strings.HasPrefix(p.line, ",") {
			p.skip(1)
		} else if !strings.HasPrefix(p.line, "]") {
			return p.fail()
		}
	}
	if p.line == "" {
		return p.fail()
	}
	p.skip(1)
	return n
}

// scalar reads a quoted scalar, or a plain one up to a comment or any of some characters.
func (p *blockParser) scalar(stops string) node {
	n := p.start(plain)
	if quote := p.line[:1]; quote == `"` || quote == "'" {
		text, _, closed := strings.Cut(p.line[1:], quote)
		if !closed || strings.Contains(text, `\`) {
			return p.fail()
		}
		n.kind, n.text = quoted, text
		p.skip(len(text) + 2)
		return n
	}
	text := p.line
	if stop := strings.IndexAny(text, stops); stop >= 0 {
		text = text[:stop]
	}
	text, _, _ = strings.Cut(text, " #")
	if n.text = strings.TrimRight(text, " "); !startsPlain(p.line) || strings.Contains(text, ": ") || strings.HasSuffix(text, ":") {
		return p.fail()
	}
	p.skip(len(n.text))
	return n
}
