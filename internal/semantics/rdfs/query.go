package rdfs

import (
	"errors"
	"fmt"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/spell"
	"github.com/multipref/multipref/internal/read/format/turtle"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/semantics/engine"
)

const queryAdvice = "under this semantics a query is one Turtle triple, such as :penguin mp:typicallySubClassOf :flier"

// parse returns the pattern of a query, and warnings about the terms that the graph lacks.
func (e *Engine) parse(query engine.Query) (pattern, dl.Diagnostics, error) {
	parsed, err := turtle.ParseTriple(query.Text, query.Pos, e.names.resolve)
	if err != nil {
		return pattern{}, nil, advised(err, queryAdvice)
	}
	g, terms := parsed.Graph, parsed.Terms
	q := pattern{relation: relationOf(g.Value(terms[1])), same: terms[0] == terms[2] && g.Kind(terms[0]) == rdf.Blank}
	var warnings dl.Diagnostics
	for i, to := range []*rdf.Term{&q.s, &q.p, &q.o} {
		term, pos := terms[i], parsed.Positions[i]
		*to = e.graph.Find(&g.Terms, term)
		switch {
		case g.Kind(term) == rdf.Blank && q.relation.defeasible():
			return q, nil, dl.Diagnostic{Pos: pos, Message: "a default cannot have a blank node", Advice: "name a term, or list conclusions with the command typical"}
		case g.Kind(term) == rdf.Blank:
			*to = anything
		case g.Kind(term) == rdf.Literal:
		case relationOf(g.Value(term)) != plain:
			if i != 1 {
				return q, nil, e.reserved(g.Value(term), pos)
			}
		case *to == rdf.None:
			individual := i == 0 && q.relation <= hasType || i == 2 && q.relation == plain
			warnings = append(warnings, e.unknown(g.Value(term), pos, individual))
		case q.relation.sort() == class && e.isOnlyIndividual(*to):
			name := e.names.term(*to)
			warnings = append(warnings, usedAsClass(name, pos, "ask about its classes with "+name+" a C"))
		}
	}
	return q, warnings, nil
}

// advised gives advice to a diagnostic that has none.
func advised(err error, advice string) error {
	if fault, ok := errors.AsType[dl.Diagnostic](err); ok && fault.Advice == "" {
		fault.Advice = advice
		return fault
	}
	return err
}

func (e *Engine) reserved(iri string, pos dl.Pos) dl.Diagnostic {
	return dl.Diagnostic{Pos: pos, Message: e.names.iri(iri) + " can only be a predicate", Advice: "defeasible RDFS makes no statements about its own vocabulary"}
}

// unknown reports an IRI that the graph lacks, with the nearest one that it has.
func (e *Engine) unknown(iri string, pos dl.Pos, individual bool) dl.Diagnostic {
	// Comparing with every individual of a large graph would cost far more than the query.
	const mostIndividuals = 20_000
	search, nearest := spell.NewSearch(dl.Name(iri).Local()), ""
	try := func(candidate string) {
		if search.Try(candidate[strings.LastIndexAny(candidate, "#/:")+1:]) {
			nearest = candidate
		}
	}
	tryTerm := func(t rdf.Term) {
		if e.graph.Kind(t) == rdf.IRI {
			try(e.graph.Value(t))
		}
	}
	switch {
	case !individual:
		for r := hasType; r < relations; r++ {
			try(r.iri())
		}
		for _, k := range e.ranking.keys {
			if k.sort <= property {
				tryTerm(k.term)
			}
		}
	case e.graph.NumTerms() <= mostIndividuals:
		for t := range rdf.Term(e.graph.NumTerms()) {
			tryTerm(t)
		}
	}
	fault := dl.Diagnostic{Pos: pos, Message: e.names.iri(iri) + " does not occur in the graph"}
	if nearest != "" {
		fault.Advice = fmt.Sprintf("did you mean %s?", e.names.iri(nearest))
	}
	return fault
}

// subject returns the term that a command is about: one Turtle term, a local name or a label.
func (e *Engine) subject(subject engine.Subject) (rdf.Term, error) {
	parsed, err := turtle.ParseTerm(subject.Text, subject.Pos, e.names.resolve)
	if err == nil && parsed.Graph.Kind(parsed.Terms[0]) == rdf.IRI {
		return e.known(parsed.Graph.Value(parsed.Terms[0]), parsed.Positions[0])
	}
	label := strings.TrimSpace(subject.Text)
	switch {
	case err != nil:
		label = strings.Trim(label, "‘’“”")
	case parsed.Graph.Kind(parsed.Terms[0]) == rdf.Blank:
		return rdf.None, dl.Diagnostic{Pos: parsed.Positions[0], Message: "a blank node cannot be asked about", Advice: "name a class or property"}
	default:
		label = parsed.Graph.Value(parsed.Terms[0])
	}
	iri, fault := e.names.word(label)
	switch {
	case fault != nil:
		fault.Pos = subject.Pos
		return rdf.None, *fault
	case err != nil && e.graph.FindIRI(iri) == rdf.None:
		return rdf.None, advised(err, "under this semantics a concept is one term, such as :penguin, or its label")
	}
	return e.known(iri, subject.Pos)
}

func (e *Engine) known(iri string, pos dl.Pos) (rdf.Term, error) {
	term := e.graph.FindIRI(iri)
	switch {
	case relationOf(iri) != plain:
		return rdf.None, e.reserved(iri, pos)
	case term == rdf.None:
		return rdf.None, e.unknown(iri, pos, false)
	}
	return term, nil
}

// node returns the node that a command is about, or noNode. A term that is both a class and a property counts as a class.
func (e *Engine) node(subject engine.Subject) (node, error) {
	term, err := e.subject(subject)
	if x := e.ranking.find(term, class); x != noNode {
		return x, err
	}
	return e.ranking.find(term, property), err
}
