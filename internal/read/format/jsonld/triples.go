package jsonld

import (
	"cmp"
	"encoding/json"
	"math"
	"net/url"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/piprate/json-gold/ld"

	"github.com/multipref/multipref/internal/base/lazy"
	"github.com/multipref/multipref/internal/read/rdf"
)

// These functions turn an expanded document into triples, as in section 8 of the JSON-LD 1.1 Processing Algorithms.
// A triple has the line of the innermost node object round its object. None stands for what is no term of RDF.

// line returns the line of an expanded object, or the given one if it has none of its own.
func (p *parser) line(object map[string]any, outer int32) int32 {
	return cmp.Or(p.lines[identity(object)], outer)
}

func (p *parser) nodes(nodes any, graph rdf.Term, line int32) {
	for _, node := range items(nodes) {
		if object, ok := node.(map[string]any); ok && !ld.IsValue(object) && !ld.IsList(object) {
			p.node(object, graph, line, func(rdf.Term) {})
		}
	}
}

func items(value any) []any {
	if value == nil {
		return nil
	}
	return ld.Arrayify(value)
}

// node adds the triples of a node object. It hands the node to link before it adds any triple about it.
func (p *parser) node(object map[string]any, graph rdf.Term, line int32, link func(rdf.Term)) {
	line = p.line(object, line)
	var subject rdf.Term
	if id, named := object["@id"]; named {
		subject = p.resource(id, line)
	} else {
		subject = p.doc.NewBlank()
	}
	link(subject)
	for _, class := range items(object["@type"]) {
		p.add(subject, rdf.Type, p.resource(class, line), graph, line)
	}
	for _, key := range ld.GetOrderedKeys(object) {
		if !strings.HasPrefix(key, "@") {
			p.property(key, object[key], graph, line, func(predicate, value rdf.Term, line int32) { p.add(subject, predicate, value, graph, line) })
		}
	}
	reversed, _ := object["@reverse"].(map[string]any)
	for _, key := range ld.GetOrderedKeys(reversed) {
		p.property(key, reversed[key], graph, line, func(predicate, value rdf.Term, line int32) { p.add(value, predicate, subject, graph, line) })
	}
	if subject != rdf.None {
		p.nodes(object["@graph"], subject, line)
	}
	p.nodes(object["@included"], graph, line)
}

func (p *parser) property(key string, values any, graph rdf.Term, line int32, add func(predicate, value rdf.Term, line int32)) {
	predicate := p.resource(key, line)
	if p.doc.Kind(predicate) == rdf.Blank {
		p.warn(line, "give it an IRI", "the property %.60q is a blank node, so its triples are ignored", key)
		predicate = rdf.None
	}
	for _, value := range items(values) {
		object, _ := value.(map[string]any)
		p.object(object, graph, line, func(term rdf.Term) { add(predicate, term, p.line(object, line)) })
	}
}

// object is node for what may also be a value or a list.
func (p *parser) object(object map[string]any, graph rdf.Term, line int32, link func(rdf.Term)) {
	switch {
	case object == nil:
	case ld.IsValue(object):
		link(p.literal(object, line))
	case ld.IsList(object):
		p.list(items(object["@list"]), graph, line, link)
	default:
		p.node(object, graph, line, link)
	}
}

func (p *parser) list(members []any, graph rdf.Term, line int32, link func(rdf.Term)) {
	for _, member := range members {
		cell := p.doc.NewBlank()
		link(cell)
		object, _ := member.(map[string]any)
		p.object(object, graph, line, func(first rdf.Term) { p.add(cell, rdf.First, first, graph, line) })
		link = func(rest rdf.Term) { p.add(cell, rdf.Rest, rest, graph, line) }
	}
	link(rdf.Nil)
}

func (p *parser) add(subject, predicate, object, graph rdf.Term, line int32) {
	if subject != rdf.None && predicate != rdf.None && object != rdf.None {
		p.doc.SetGraph(graph)
		p.doc.Add(subject, predicate, object, line)
	}
}

func (p *parser) resource(id any, line int32) rdf.Term {
	iri, _ := id.(string)
	if label, blank := strings.CutPrefix(iri, "_:"); blank {
		return p.doc.Blank(label)
	}
	if !rdf.IsAbsolute(iri) {
		p.warn(line, `write it in full, or set "@base"`, "%.60q is not an absolute IRI, so its triples are ignored", iri)
		return rdf.None
	}
	prefix, _, _ := strings.Cut(iri, ":")
	if namespace := p.standard[prefix]; namespace != "" {
		p.warn(line, `add "`+prefix+`": "`+namespace+`" to "@context"`, "the prefix %s: is not defined, so its names have no meaning", prefix)
		p.doc.Omit(line)
	}
	return p.doc.IRI(p.withoutAddedEscapes(iri))
}

// nonASCIIEscapes matches a run of escaped characters beyond ASCII.
var nonASCIIEscapes = lazy.Regexp(`(%[89A-F][0-9A-F])+`)

// withoutAddedEscapes restores the letters that the library escapes when it resolves
// a relative IRI, which makes another IRI of it. The escapes that were written stay.
func (p *parser) withoutAddedEscapes(iri string) string {
	if !strings.Contains(iri, "%") {
		return iri
	}
	if p.writtenEscapes == nil {
		p.writtenEscapes = map[string]bool{}
		for _, run := range nonASCIIEscapes().FindAllString(p.options.Base+" "+p.src.Text, -1) {
			p.writtenEscapes[run] = true
		}
	}
	return nonASCIIEscapes().ReplaceAllStringFunc(iri, func(run string) string {
		letters, _ := url.PathUnescape(run)
		if p.writtenEscapes[run] || !utf8.ValidString(letters) {
			return run
		}
		return letters
	})
}

func (p *parser) literal(object map[string]any, line int32) rdf.Term {
	if object["@type"] == "@json" {
		return p.doc.Literal(sortedJSON(object["@value"]), p.doc.IRI(rdf.RDF+"JSON"))
	}
	datatype := rdf.None
	if name, typed := object["@type"]; typed {
		datatype = p.resource(name, line)
	}
	switch value := object["@value"].(type) {
	case bool:
		return p.doc.Literal(strconv.FormatBool(value), cmp.Or(datatype, rdf.XSDBoolean))
	case json.Number:
		return p.number(value, datatype)
	case string:
		if language, _ := object["@language"].(string); language != "" {
			return p.doc.LangLiteral(value, language)
		}
		return p.doc.Literal(value, datatype)
	}
	return rdf.None
}

func (p *parser) number(number json.Number, datatype rdf.Term) rdf.Term {
	const firstDouble = 1e21
	value, _ := number.Float64() // one that is out of range is infinite
	switch {
	case math.IsInf(value, 0):
		return p.doc.Literal(number.String(), cmp.Or(datatype, rdf.XSDDouble))
	case value != math.Trunc(value) || math.Abs(value) >= firstDouble || datatype == rdf.XSDDouble:
		return p.doc.Literal(ld.GetCanonicalDouble(value), cmp.Or(datatype, rdf.XSDDouble))
	case value == 0:
		return p.doc.Literal("0", cmp.Or(datatype, rdf.XSDInteger))
	case strings.ContainsAny(number.String(), ".eE"):
		return p.doc.Literal(strconv.FormatFloat(value, 'f', 0, 64), cmp.Or(datatype, rdf.XSDInteger))
	}
	return p.doc.Literal(number.String(), cmp.Or(datatype, rdf.XSDInteger))
}

// sortedJSON writes a value without spaces and with sorted keys. Its numbers stay as they were written.
func sortedJSON(value any) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // it was JSON before
	return strings.TrimSuffix(text.String(), "\n")
}
