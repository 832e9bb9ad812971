package jsonld

import (
	"fmt"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/read/source"
)

// addPrefixes lets queries use the terms that stand for a namespace, and @vocab as the empty prefix.
func (p *parser) addPrefixes() {
	namespaces := map[string]string{}
	for _, d := range p.definitions {
		iri := d.iri
		if prefix, local, found := strings.Cut(iri, ":"); found && namespaces[prefix] != "" && !strings.HasPrefix(local, "//") {
			iri = namespaces[prefix] + local
		}
		switch {
		case !rdf.IsAbsolute(iri):
		case d.term == "@vocab":
			p.doc.AddPrefix("", iri)
		case !strings.HasPrefix(d.term, "@") && strings.ContainsAny(iri[len(iri)-1:], "/#:_"):
			namespaces[d.term] = iri
			p.doc.AddPrefix(d.term, iri)
		}
	}
}

// checkGrowth refuses a document whose names would expand out of all proportion. The library cannot be stopped
// in time, so this estimates beforehand: it takes each term to have its longest definition everywhere.
func (p *parser) checkGrowth() error {
	e := estimate{definitions: map[string][]string{}, lengths: map[string]int64{}, nesting: p.options.Nesting()}
	for _, d := range p.definitions {
		e.definitions[d.term] = append(e.definitions[d.term], d.iri)
	}
	for _, d := range p.definitions {
		e.term(d.term, 0)
	}
	at := dl.Pos{Source: p.src, Line: p.root.find("/@context").line}
	if e.tooDeep {
		return dl.Diagnostic{Pos: at, Message: fmt.Sprintf("terms are defined by one another more than %d deep", e.nesting), Advice: "raise the limit with --max-nesting"}
	}
	if p.options.Overgrown(e.value(p.value), p.src) {
		return dl.Diagnostic{Pos: at, Message: "names expand to more than " + source.Size(p.options.Expansion()), Advice: "raise the limit with --max-expansion"}
	}
	return nil
}

// An estimate counts the bytes that contexts add to names.
type estimate struct {
	definitions map[string][]string
	lengths     map[string]int64
	nesting     int
	tooDeep     bool
}

func (e *estimate) term(term string, depth int) int64 {
	length, known := e.lengths[term]
	if known || e.definitions[term] == nil {
		return length
	}
	if depth > e.nesting {
		e.tooDeep = true
		return 0
	}
	e.lengths[term] = 0 // a cycle is for the library to report
	for _, iri := range e.definitions[term] {
		if iri == "" {
			iri = term
		}
		length = max(length, int64(len(iri))+e.name(iri, depth+1))
	}
	e.lengths[term] = length
	return length
}

func (e *estimate) name(name string, depth int) int64 {
	if prefix, _, found := strings.Cut(name, ":"); found {
		return max(e.term(prefix, depth), e.term(name, depth))
	}
	return max(e.term(name, depth), e.term("@vocab", depth), e.term("@base", depth))
}

func (e *estimate) value(value any) (total int64) {
	switch v := value.(type) {
	case string:
		return e.name(v, 0)
	case []any:
		for _, item := range v {
			total += e.value(item)
		}
	case map[string]any:
		for key, member := range v {
			total += e.name(key, 0) + e.value(member)
		}
	}
	return total
}
