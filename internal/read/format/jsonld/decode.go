package jsonld

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/source"
)

// decoded is a JSON document, with what its contexts say at first sight.
type decoded struct {
	value any
	root  *place
	// definitions are the terms, @vocab and @base of all contexts, in document order.
	definitions []definition
	// references are the contexts that are given by an IRI.
	references []reference
}

type definition struct{ term, iri string }

type reference struct {
	text   string
	offset int
}

// A place is the line of an object or array, and the places of those in it, by key or index.
type place struct {
	line  int32
	parts map[string]*place
}

// find follows a JSON Pointer (RFC 6901) as far as it leads.
func (p *place) find(pointer string) *place {
	for _, token := range strings.Split(pointer, "/")[1:] {
		part := p.parts[strings.ReplaceAll(strings.ReplaceAll(token, "~1", "/"), "~0", "~")]
		if part == nil {
			break
		}
		p = part
	}
	return p
}

type decoder struct {
	decoded
	ctx     context.Context
	json    *json.Decoder
	lines   source.Lines
	nesting int
}

// decode keeps the digits of numbers. A key given twice is an error, where json.Unmarshal would lose the first.
func decode(ctx context.Context, src *dl.Source, options rdf.Options) (*decoded, error) {
	d := &decoder{ctx: ctx, json: json.NewDecoder(strings.NewReader(src.Text)), lines: source.Lines{Source: src}, nesting: options.Nesting()}
	d.json.UseNumber()
	var err error
	d.value, d.root, err = d.next("", 1)
	switch {
	case err != nil:
		return nil, d.explain(err)
	case d.root == nil:
		return nil, d.fault(0, "", "JSON-LD is an object or an array")
	case strings.TrimSpace(src.Text[d.offset():]) != "":
		return nil, d.fault(d.start(), "put several objects in an array", "text follows the end of the JSON")
	}
	return &d.decoded, nil
}

func (d *decoder) offset() int { return int(d.json.InputOffset()) }

// start returns the offset of the next token.
func (d *decoder) start() int {
	text := d.lines.Source.Text
	return len(text) - len(strings.TrimLeft(text[d.offset():], " \t\r\n,:"))
}

func (d *decoder) fault(offset int, advice, format string, args ...any) error {
	return dl.Diagnostic{Pos: source.At(d.lines.Source, offset), Message: fmt.Sprintf(format, args...), Advice: advice}
}

func (d *decoder) explain(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return d.fault(len(strings.TrimSpace(d.lines.Source.Text)), format.CutShort, "the file ends inside its JSON")
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return d.fault(d.start(), "", "this is not valid JSON: %s", syntax)
	}
	return err
}

// next reads a value, given the key that it or its array stands under. Only an object or an array has a place.
func (d *decoder) next(key string, depth int) (any, *place, error) {
	start := d.start()
	token, err := d.json.Token()
	if err != nil {
		return nil, nil, err
	}
	switch t := token.(type) {
	case json.Delim:
		if depth > d.nesting {
			return nil, nil, format.TooDeep(source.At(d.lines.Source, start), d.nesting)
		}
		at := &place{line: d.lines.At(start).Line}
		read := d.array
		if t == '{' {
			read = d.object
		}
		value, err := read(key, at, depth)
		if err == nil {
			_, err = d.json.Token() // the closing bracket
		}
		return value, at, err
	case json.Number:
		if key == "@version" { // which the library compares with a float
			version, _ := t.Float64()
			return version, nil, nil
		}
	case string:
		if key == "@context" || key == "@import" {
			d.references = append(d.references, reference{t, start})
		}
		return norm.NFC.String(t), nil, nil
	}
	return token, nil, nil
}

func (p *place) add(key string, part *place) {
	if part == nil {
		return
	}
	if p.parts == nil {
		p.parts = map[string]*place{}
	}
	p.parts[key] = part
}

func (d *decoder) array(key string, at *place, depth int) (any, error) {
	items := []any{}
	for d.json.More() {
		item, part, err := d.next(key, depth+1)
		if err != nil {
			return nil, err
		}
		at.add(strconv.Itoa(len(items)), part)
		items = append(items, item)
	}
	return items, nil
}

func (d *decoder) object(outerKey string, at *place, depth int) (any, error) {
	members := map[string]any{}
	for d.json.More() {
		start := d.start()
		token, err := d.json.Token()
		if err != nil {
			return nil, err
		}
		key, _ := token.(string)
		key = norm.NFC.String(key)
		if _, repeated := members[key]; repeated {
			return nil, d.fault(start, "put its values in one array", "the key %.60q is given twice", key)
		}
		value, part, err := d.next(key, depth+1)
		if err != nil {
			return nil, err
		}
		members[key] = value
		at.add(key, part)
		if outerKey != "@context" {
			continue
		}
		if isScopedNest(value) {
			return nil, d.fault(start, `move its "@context" out to the node`, "a term for @nest with a context of its own is not supported")
		}
		d.define(key, value)
	}
	return members, d.ctx.Err()
}

// isScopedNest recognises the definition whose context the library would ignore in silence.
func isScopedNest(definition any) bool {
	expanded, _ := definition.(map[string]any)
	return expanded["@id"] == "@nest" && expanded["@context"] != nil
}

func (d *decoder) define(term string, value any) {
	expanded, _ := value.(map[string]any)
	simple, _ := value.(string)
	id, _ := expanded["@id"].(string)
	reverse, _ := expanded["@reverse"].(string)
	d.definitions = append(d.definitions, definition{term, cmp.Or(simple, id, reverse)})
}
