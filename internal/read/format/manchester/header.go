package manchester

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

func inHeader(keyword string) bool {
	return keyword == "prefix" || keyword == "ontology" || keyword == "import"
}

func (d *document) readHeader(l *lexer) {
	for l.Err == nil {
		switch l.peekKeyword() {
		case "prefix":
			l.keyword()
			l.prefix()
		case "ontology":
			l.keyword()
			d.header.IRIs = append(d.header.IRIs, l.ontologyIRIs()...)
		case "import":
			d.readImport(l)
		case "annotations":
			l.keyword()
			start := l.Offset
			l.skipSection()
			d.findSemantics(start, l.Offset)
		default:
			return
		}
	}
}

// findSemantics looks among some annotations of the ontology for the one that states the semantics.
func (d *document) findSemantics(from, to int) {
	if !strings.Contains(d.src.Text[from:to], "semantics") {
		return
	}
	l := newLexer(d.src, from, d.prefixes)
	for l.Peek(); l.Offset < to && l.Err == nil; l.Peek() {
		if l.Peek() != '<' && !l.atPrefixedName() {
			l.skipToken()
		} else if l.headerIRI() == format.SemanticsProperty && l.AtQuote() {
			d.header.SemanticsPos = source.At(d.src, l.Offset)
			d.header.Semantics, _ = l.Literal()
		}
	}
}

func (d *document) readImport(l *lexer) {
	l.keyword()
	l.Peek()
	at := source.At(d.src, l.Offset)
	at.Column = 0
	d.header.Imports = append(d.header.Imports, format.Import{Target: l.headerIRI(), Pos: at})
}

// findLateImports adds the imports that stand among the frames. Few files have any, so it first looks for the word.
func (d *document) findLateImports() {
	if !strings.Contains(d.src.Text[d.body:], "mport:") && !strings.Contains(d.src.Text[d.body:], "MPORT:") {
		return
	}
	l := newLexer(d.src, d.body, d.prefixes)
	for l.Peek(); !l.AtEnd(); l.Peek() {
		if l.peekKeyword() == "import" {
			d.readImport(&l)
		} else {
			l.skipToken()
		}
	}
}

// prefix reads a declaration from after its keyword, and returns the prefix.
func (l *lexer) prefix() string {
	prefix := strings.TrimSuffix(l.Word(), ":")
	if l.Peek() == '=' {
		l.warn(l.Offset, "remove it", `"=" cannot stand after a prefix, and is ignored`)
		l.Offset++
	}
	l.prefixes[prefix] = l.IRI()
	return prefix
}

func (l *lexer) ontologyIRIs() (iris []string) {
	for l.Peek() == '<' || l.atPrefixedName() {
		iris = append(iris, l.headerIRI())
	}
	return iris
}

func (l *lexer) atPrefixedName() bool {
	prefix, _, found := strings.Cut(l.peekWord(), ":")
	return found && l.prefixes[prefix] != "" && l.peekKeyword() == ""
}

func (l *lexer) headerIRI() string {
	if !l.atPrefixedName() {
		return l.IRI()
	}
	prefix, local, _ := strings.Cut(l.Word(), ":")
	return l.prefixes[prefix] + local
}

// lateHeader reads a part of the header that stands among the frames, as it does where two files were joined.
func (p *parser) lateHeader(keyword string, offset int) {
	p.warn(offset, "move it up", "%s: belongs before the first frame, but is read as it stands", keywords[keyword])
	switch keyword {
	case "prefix":
		prefix := p.prefix()
		p.names.Assume(prefix, p.prefixes[prefix])
		p.b.KB.Vocabulary.AddPrefix(prefix, p.prefixes[prefix])
	case "ontology":
		p.ontologyIRIs()
	case "import":
		p.headerIRI()
	}
	for p.peekKeyword() == "annotations" {
		p.keyword()
		p.skipSection()
	}
}

// usualPrefixes are those that the OWL API knows without a declaration, beyond the standard ones.
var usualPrefixes = map[string]string{"dc": "http://purl.org/dc/elements/1.1/", "skos": format.SKOS}

func (p *parser) assumeUsualPrefix(word string, offset int) {
	prefix, _, found := strings.Cut(word, ":")
	if namespace := usualPrefixes[prefix]; found && namespace != "" && !p.isPrefix(prefix) {
		p.warn(offset, "declare it at the top of the file", "the prefix %s: is not declared, and is read as <%s>", prefix, namespace)
		p.names.Assume(prefix, namespace)
	}
}

// maxWarnings is how many different blemishes of a document are reported.
const maxWarnings = 20

// reportTo makes the lexer add its blemishes to a list, each where it first occurs.
func (l *lexer) reportTo(warnings *dl.Diagnostics) {
	report := func(offset int, advice, message string) {
		known := slices.ContainsFunc(*warnings, func(w dl.Diagnostic) bool { return w.Message == message })
		if !known && len(*warnings) < maxWarnings {
			*warnings = append(*warnings, dl.Diagnostic{Pos: source.At(l.Source, offset), Message: message, Advice: advice})
		}
	}
	l.blemish = report
	l.StarComment = func(offset int) {
		report(offset, `start a comment with "#"`, `"*" is read as the start of a comment, as by the OWL API`)
	}
}
