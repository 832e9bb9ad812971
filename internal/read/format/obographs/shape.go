package obographs

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

// A shaper checks values against the schema of OBO Graphs, and reports to a builder.
type shaper struct {
	src    *dl.Source
	b      *format.Builder
	warned map[string]bool // by message
}

func newShaper(src *dl.Source, b *format.Builder) shaper { return shaper{src, b, map[string]bool{}} }

func (s shaper) fail(at value, advice, message string, args ...any) {
	if !s.b.GaveUp() {
		s.b.Fail(source.At(s.src, at.offset), advice, message, args...)
	}
}

// warn gives each message once.
func (s shaper) warn(at value, advice, message string, args ...any) {
	const most = 100 // finding a position takes time
	text := fmt.Sprintf(message, args...)
	switch {
	case s.warned[text] || len(s.warned) > most:
		return
	case len(s.warned) == most:
		text, advice = "too many warnings", "mend those above first"
	}
	s.warned[text] = true
	s.b.Warn(source.At(s.src, at.offset), advice, "%s", text)
}

// A shape is a kind of object, with the keys that it may have.
type shape struct {
	name string
	keys []string
}

const maxKeys = 10

// An object holds the members of a JSON object.
type object struct {
	value
	shape   *shape
	fields  [maxKeys]value // in the order of the shape's keys
	unknown []value        // the other members
}

func (o *object) get(key string) value { return o.fields[slices.Index(o.shape.keys, key)] }

// object reads a value that must be an object or absent. Keys may be in any letter case.
func (s shaper) object(v value, shape *shape) object {
	o := object{value: v, shape: shape}
	if v.isAbsent() {
		return o
	}
	if !v.isObject() {
		s.fail(v, "", "%s must be an object, in { }", shape.name)
		o.json = ""
		return o
	}
	for key, member := range v.members() {
		text := key.text()
		switch i := slices.IndexFunc(shape.keys, func(known string) bool { return strings.EqualFold(known, text) }); {
		case i < 0:
			o.unknown = append(o.unknown, member)
			s.warn(key, unknownKeyAdvice(text, shape), "%s has no key %.40q in OBO Graphs, so that is ignored", shape.name, text)
		case o.fields[i].json != "":
			s.fail(key, "", "the key %s is given twice", text)
		default:
			o.fields[i] = member
		}
	}
	return o
}

func unknownKeyAdvice(key string, shape *shape) string {
	if strings.EqualFold(key, "defeasible") || strings.EqualFold(key, "rank") {
		return `write "meta": {"basicPropertyValues": [{"pred": "` + format.Multipref + strings.ToLower(key) + `", "val": …}]}`
	}
	return format.DidYouMean(key, shape.keys, "")
}

// list yields the items of a member that must be a list or absent, until there are too many faults.
func (s shaper) list(o *object, key string) iter.Seq[value] {
	v := o.get(key)
	return func(yield func(value) bool) {
		if !v.isList() {
			if !v.isAbsent() {
				s.fail(v, "", "%s must be a list, in [ ]", key)
			}
			return
		}
		for item := range v.parts() {
			if s.b.GaveUp() || !yield(item) {
				return
			}
		}
	}
}

// text returns a member that may be absent, but no list or object.
func (s shaper) text(o *object, key string) string {
	switch v := o.get(key); {
	case v.isAbsent():
	case v.isList() || v.isObject():
		s.fail(v, "", "%s must be a string", key)
	default:
		return v.text()
	}
	return ""
}

// required returns a member that must be there.
func (s shaper) required(o *object, key string) value {
	v := o.get(key)
	if v.isAbsent() && o.json != "" {
		s.fail(o.value, "", "%s needs the key %s", o.shape.name, key)
	}
	if v.isAbsent() {
		return value{}
	}
	return v
}
