// Package jsonld reads JSON-LD 1.1, without the network.
//
// It decodes the JSON within the limits and with its lines (decode.go), has json-gold apply the contexts, and turns
// the expanded document into triples (triples.go). The library's own conversion to RDF would lose the lines and their order.
package jsonld

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"unsafe"

	"github.com/piprate/json-gold/ld"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/source"
)

// Detect reports whether a text is JSON that has a keyword of JSON-LD for a key.
func Detect(text string) bool {
	const space = " \t\r\n\u00a0"
	start := strings.TrimLeft(text, space+"[")
	if !strings.HasPrefix(start, "{") || !strings.HasPrefix(strings.TrimLeft(start[1:], space), `"`) {
		return false
	}
	for _, keyword := range []string{`"@context"`, `"@id"`, `"@graph"`, `"@type"`} {
		if _, rest, found := strings.Cut(text, keyword); found && strings.HasPrefix(strings.TrimLeft(rest, space), ":") {
			return true
		}
	}
	return false
}

// Parse adds the triples and prefixes of a document to g. Its error is a [dl.Diagnostics], or the context's.
func Parse(ctx context.Context, g *rdf.Graph, src *dl.Source, options rdf.Options) error {
	p := &parser{ctx: ctx, src: src, options: options, doc: g.NewDocument(src), standard: format.StandardPrefixes(), warned: map[string]bool{}}
	err := p.parse()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if fault, ok := errors.AsType[dl.Diagnostic](err); ok {
		return dl.Diagnostics{fault}
	}
	return err
}

type parser struct {
	ctx      context.Context
	src      *dl.Source
	options  rdf.Options
	doc      *rdf.Document
	standard map[string]string // the prefixes that people forget to define
	*decoded

	// lines holds the line of each expanded node object, by the identity of its map.
	lines    map[unsafe.Pointer]int32
	lastNode string // the JSON Pointer of the last node object that was expanded

	warned         map[string]bool
	writtenEscapes map[string]bool
}

func (p *parser) parse() (err error) {
	p.decoded, err = decode(p.ctx, p.src, p.options)
	if err != nil {
		return err
	}
	err = p.checkGrowth()
	if err != nil {
		return err
	}
	nodes, err := p.expand(p.value, ld.JsonLdOptions{SafeMode: true})
	if fault, ok := errors.AsType[*ld.JsonLdError](err); ok && fault.Code == ld.InvalidProperty {
		p.warnOfUndefinedKeys()
		nodes, err = p.expand(p.value, ld.JsonLdOptions{})
	}
	if err != nil {
		return p.explain(err)
	}
	p.addPrefixes()
	p.nodes(nodes, rdf.None, p.root.line)
	return nil
}

// A remoteContext is the error of asking for a document, and the loader that gives it. Nothing else is ever given to the library.
type remoteContext struct{ iri string }

func (r *remoteContext) Error() string { return "remote context " + r.iri }

func (r *remoteContext) LoadDocument(iri string) (*ld.RemoteDocument, error) {
	r.iri = iri
	return nil, r
}

// expand runs the Expansion Algorithm, and notes the lines of the node objects.
func (p *parser) expand(document any, options ld.JsonLdOptions) (nodes []any, err error) {
	// The library panics on some invalid documents, and has no other way to be stopped.
	defer func() {
		if cause := recover(); cause != nil {
			err = errors.New("a keyword has a value of the wrong type")
		}
	}()
	loader := &remoteContext{}
	p.lines, p.lastNode = map[unsafe.Pointer]int32{}, ""
	options.Base, options.ProcessingMode, options.DocumentLoader = p.options.Base, ld.JsonLd_1_1, loader
	options.ExpandedElementHandler = func(pointer string, node any) {
		if p.ctx.Err() != nil {
			panic(p.ctx.Err())
		}
		p.lines[identity(node)], p.lastNode = p.root.find(pointer).line, pointer
	}
	nodes, err = ld.NewJsonLdProcessor().Expand(document, &options)
	if loader.iri != "" {
		return nil, loader
	}
	return nodes, err
}

func identity(object any) unsafe.Pointer { return reflect.ValueOf(object).UnsafePointer() }

// explain gives a position to an error of the library, which has none.
func (p *parser) explain(err error) dl.Diagnostic {
	if remote, ok := errors.AsType[*remoteContext](err); ok {
		fault := dl.Diagnostic{
			Pos:     dl.Pos{Source: p.src},
			Message: "the context " + remote.iri + " is remote, and the network is never used",
			Advice:  `put the value of that document's "@context" in its place`,
		}
		for _, reference := range p.references {
			if fault.Pos.Line == 0 || rdf.Resolve(p.options.Base, reference.text) == remote.iri {
				fault.Pos = source.At(p.src, reference.offset)
			}
		}
		return fault
	}
	return dl.Diagnostic{Pos: dl.Pos{Source: p.src, Line: p.faultyPart().line}, Message: fmt.Sprintf("this is not valid JSON-LD: %.200s", err)}
}

// faultyPart returns the top context if that is invalid, and else the outermost node after the last that was expanded.
func (p *parser) faultyPart() *place {
	list, expanded := p.root, p.lastNode
	if top, ok := p.value.(map[string]any); ok {
		_, err := p.expand(map[string]any{"@context": top["@context"]}, ld.JsonLdOptions{})
		if err != nil {
			return p.root.find("/@context")
		}
		list, expanded = p.root.find("/@graph"), strings.TrimPrefix(expanded, "/@graph")
	}
	index := 0
	if _, err := fmt.Sscanf(expanded, "/%d", &index); err == nil && strings.Count(expanded, "/") == 1 {
		index++
	}
	return list.find(fmt.Sprint("/", index))
}

// warnOfUndefinedKeys finds the keys that expansion drops, by expanding once more under a vocabulary that keeps them.
func (p *parser) warnOfUndefinedKeys() {
	const undefined = "urn:multipref:undefined:"
	nodes, _ := p.expand(p.value, ld.JsonLdOptions{ExpandContext: map[string]any{"@vocab": undefined}})
	var visit func(value any, line int32)
	visit = func(value any, line int32) {
		switch v := value.(type) {
		case []any:
			for _, item := range v {
				visit(item, line)
			}
		case map[string]any:
			line = p.line(v, line)
			for _, key := range ld.GetOrderedKeys(v) {
				if written, dropped := strings.CutPrefix(key, undefined); dropped {
					p.warn(line, `define it in "@context", or map it to null there`, "the key %.60q has no IRI, and is ignored with all that it holds", written)
				} else {
					visit(v[key], line)
				}
			}
		}
	}
	visit(nodes, p.root.line)
}

// maxWarnings is how many different warnings a document draws.
const maxWarnings = 20

// warn reports a warning where it first applies.
func (p *parser) warn(line int32, advice, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if p.options.Warn != nil && !p.warned[message] && len(p.warned) < maxWarnings {
		p.warned[message] = true
		p.options.Warn(dl.Diagnostic{Pos: dl.Pos{Source: p.src, Line: line}, Message: message, Advice: advice})
	}
}
