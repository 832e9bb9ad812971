package turtle

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/multipref/multipref/internal/read/rdf"
)

// A Printer spells terms. Its zero value spells them as N-Triples does.
type Printer struct {
	prefixes []rdf.Prefix
	names    map[string]string // of prefixes, by their IRI
	lengths  []int             // of those IRIs, longest first
}

// NewPrinter returns a printer that abbreviates. The first meaning of a prefix wins, and the first prefix of a namespace.
func NewPrinter(prefixes []rdf.Prefix) Printer {
	p, taken := Printer{names: map[string]string{}}, map[string]bool{}
	for _, prefix := range prefixes {
		name := prefix.Name
		valid := name == "" || startsLocalName(name) && name[0] != '_' && !isDigit(name[0]) && nameEnd(name, 0) == len(name)
		if _, named := p.names[prefix.IRI]; valid && !named && !taken[name] && rdf.IsAbsolute(prefix.IRI) {
			p.prefixes = append(p.prefixes, prefix)
			p.names[prefix.IRI] = name
			p.lengths = append(p.lengths, len(prefix.IRI))
		}
		taken[name] = true
	}
	slices.Sort(p.lengths)
	slices.Reverse(p.lengths)
	p.lengths = slices.Compact(p.lengths)
	return p
}

// IRI spells an IRI. Characters that no IRI may have, but RDF/XML lets through, are percent-encoded.
func (p Printer) IRI(iri string) string {
	for _, length := range p.lengths {
		if length > len(iri) {
			continue
		}
		name, ok := p.names[iri[:length]]
		if local := iri[length:]; ok && (local == "" || startsLocalName(local) && nameEnd(local, 0) == len(local)) {
			return name + ":" + local
		}
	}
	var encoded []byte
	for end := span(iri, 0, iriByte); end < len(iri); end = span(iri, 0, iriByte) {
		encoded = fmt.Appendf(encoded, "%s%%%02X", iri[:end], iri[end])
		iri = iri[end+1:]
	}
	return "<" + string(encoded) + iri + ">"
}

// Term spells a term. A blank node is labelled by its number, since labels are unique only in one document.
func (p Printer) Term(terms *rdf.Terms, t rdf.Term) string {
	switch value, datatype := terms.Value(t), terms.Datatype(t); {
	case terms.Kind(t) == rdf.IRI:
		return p.IRI(value)
	case terms.Kind(t) == rdf.Blank:
		return "_:b" + strconv.Itoa(int(t))
	case terms.Language(t) != "":
		return quote(value) + "@" + wellFormed(terms.Language(t))
	case datatype == rdf.XSDString:
		return quote(value)
	default:
		return quote(value) + "^^" + p.IRI(terms.Value(datatype))
	}
}

// wellFormed mends a language tag such as en_gb, which xml:lang lets through.
func wellFormed(language string) string {
	parts := strings.FieldsFunc(language, func(r rune) bool { return r > 'z' || !isLetter(byte(r)) && !isDigit(byte(r)) })
	if len(parts) == 0 || strings.ContainsAny(parts[0], "0123456789") {
		parts = slices.Insert(parts, 0, "und")
	}
	return strings.Join(parts, "-")
}

func quote(value string) string {
	out := append(make([]byte, 0, len(value)+2), '"')
	for i := range len(value) {
		c := value[i]
		if c >= ' ' && c != '"' && c != '\\' && c != 0x7F {
			out = append(out, c)
		} else if e := strings.IndexByte("\t\b\n\r\f\"\\", c); e >= 0 {
			out = append(out, '\\', `tbnrf"\`[e])
		} else {
			out = fmt.Appendf(out, `\u%04X`, c)
		}
	}
	return string(append(out, '"'))
}

// A Writer writes triples whose terms are spelled already.
type Writer struct {
	out                *bufio.Writer
	grouped            bool
	subject, predicate string // of the statement that is open
}

// NewNTriplesWriter returns a writer of one triple a line, for the terms of a zero [Printer].
func NewNTriplesWriter(w io.Writer) *Writer { return &Writer{out: bufio.NewWriterSize(w, 64<<10)} }

// NewTurtleWriter returns a writer that declares the printer's prefixes, and
// groups neighbours that share their subject or predicate.
func NewTurtleWriter(w io.Writer, printer Printer) *Writer {
	writer := NewNTriplesWriter(w)
	writer.grouped = true
	for _, prefix := range printer.prefixes {
		writer.write("@prefix ", prefix.Name, ": ", Printer{}.IRI(prefix.IRI), " .\n")
	}
	return writer
}

func (w *Writer) write(parts ...string) {
	for _, part := range parts {
		_, _ = w.out.WriteString(part) // the error sticks
	}
}

// Triple writes a triple, and returns the first error of the underlying writer so far.
func (w *Writer) Triple(s, p, o string) error {
	switch {
	case !w.grouped:
		w.write(s, " ", p, " ", o, " .\n")
	case s != w.subject:
		w.endStatement()
		w.write("\n", s, " ", p, " ", o)
	case p != w.predicate:
		w.write(" ;\n    ", p, " ", o)
	default:
		w.write(",\n        ", o)
	}
	w.subject, w.predicate = s, p
	_, err := w.out.Write(nil)
	return err
}

func (w *Writer) endStatement() {
	if w.grouped && w.subject != "" {
		w.write(" .\n")
	}
}

// Close ends the document. It does not close the underlying writer.
func (w *Writer) Close() error {
	w.endStatement()
	return w.out.Flush()
}
