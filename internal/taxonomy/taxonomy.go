// Package taxonomy writes a taxonomy in OWL's functional syntax.
package taxonomy

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// defeasibleMark is the annotation by which our readers know a default.
const defeasibleMark = `Annotation(<urn:multipref:defeasible> "true"^^<http://www.w3.org/2001/XMLSchema#boolean>)`

// Write writes an ontology of the direct inclusions and the equivalences, with
// full IRIs, one axiom a line, sorted. The least class of a node stands for it
// in inclusions. Default conclusions are inclusions annotated as defeasible.
func Write(w io.Writer, t engine.Taxonomy) (int64, error) {
	leaders := make([]string, len(t.Nodes))
	for i, node := range t.Nodes {
		leaders[i] = iri(node.Classes[0])
	}
	leaders[0] = iri(dl.OWLThing)
	lines := make([]string, 0, 2*len(t.Nodes))
	for i, node := range t.Nodes {
		if len(node.Classes) > 1 {
			lines = append(lines, call("EquivalentClasses", node.Classes, iri))
		}
		for _, parent := range node.Parents {
			lines = append(lines, "SubClassOf("+leaders[i]+" "+leaders[parent]+")")
		}
		for j, concepts := range node.Typically {
			for _, concept := range concepts {
				lines = append(lines, "SubClassOf("+defeasibleMark+" "+iri(node.Classes[j])+" "+expression(concept)+")")
			}
		}
	}
	slices.Sort(lines)
	out, size := bufio.NewWriterSize(w, 1<<16), 0
	for _, line := range slices.Concat([]string{"Ontology("}, slices.Compact(lines), []string{")"}) {
		// The writer keeps its first error for Flush.
		_, _ = out.WriteString(line)
		_ = out.WriteByte('\n')
		size += len(line) + 1
	}
	err := out.Flush()
	return int64(size - out.Buffered()), err
}

// iri escapes the characters that would end an IRI or its line.
func iri(name dl.Name) string {
	unsafe := func(r rune) bool { return r <= ' ' || r == '<' || r == '>' || r == '"' }
	if !strings.ContainsFunc(string(name), unsafe) {
		return "<" + string(name) + ">"
	}
	var text strings.Builder
	for _, r := range name {
		if unsafe(r) {
			fmt.Fprintf(&text, "%%%02X", r)
		} else {
			text.WriteRune(r)
		}
	}
	return "<" + text.String() + ">"
}

func call[T any](constructor string, operands []T, text func(T) string) string {
	texts := make([]string, len(operands))
	for i, operand := range operands {
		texts[i] = text(operand)
	}
	return constructor + "(" + strings.Join(texts, " ") + ")"
}

// expression writes a concept of the kinds that a default can conclude.
func expression(concept dl.Concept) string {
	switch c := concept.(type) {
	case dl.Class:
		return iri(c.Name)
	case dl.Bottom:
		return iri(dl.OWLNothing)
	case dl.And:
		return call("ObjectIntersectionOf", c.Operands, expression)
	case dl.Or:
		return call("ObjectUnionOf", c.Operands, expression)
	case dl.Not:
		return "ObjectComplementOf(" + expression(c.Of) + ")"
	case dl.Nominal:
		return "ObjectOneOf(" + iri(c.Individual) + ")"
	case dl.Self:
		return "ObjectHasSelf(" + iri(c.Role.Name) + ")"
	case dl.Some:
		return "ObjectSomeValuesFrom(" + iri(c.Role.Name) + " " + expression(c.Filler) + ")"
	}
	return iri(dl.OWLThing)
}
