package lint

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// The predicates of defaults, and the strict ones that they weaken.
const (
	typicalClass    = format.Multipref + "typicallySubClassOf"
	typicalProperty = format.Multipref + "typicallySubPropertyOf"
	subClass        = rdf.RDFS + "subClassOf"
	subProperty     = rdf.RDFS + "subPropertyOf"
)

// rdfs makes the checks of defeasible RDFS, which entails every stated default.
func (l *linter) rdfs(e explain.GraphEngine) error {
	l.omit("defeasible RDFS has no readings to compare", Tie)
	l.omit("in RDFS it finds only the defaults that hold strictly", Redundant)
	l.omit("defeasible RDFS computes its own ranks, and reads none", IdleRank)
	l.omit("all names in a graph are IRIs, which are taken as meant", Slip)
	if err := l.emptyTerms(e); err != nil {
		return err
	}
	return l.strictDefaults(e)
}

// schemaPredicates returns the predicates that can make their subject empty, each with that of a default about such a subject.
func (l *linter) schemaPredicates() map[rdf.Term]string {
	predicates := map[rdf.Term]string{}
	for _, iri := range []string{subClass, typicalClass, rdf.OWL + "disjointWith"} {
		predicates[l.Graph.FindIRI(iri)] = typicalClass
	}
	for _, iri := range []string{subProperty, typicalProperty, rdf.OWL + "propertyDisjointWith", rdf.RDFS + "domain", rdf.RDFS + "range"} {
		predicates[l.Graph.FindIRI(iri)] = typicalProperty
	}
	delete(predicates, rdf.None)
	return predicates
}

func (l *linter) emptyTerms(e explain.GraphEngine) error {
	g, predicates := l.Graph, l.schemaPredicates()
	var schema, empty []rdf.Triple
	places := map[rdf.Term]int{} // in empty, or -1
	for _, t := range g.Triples {
		if predicates[t.P] == "" || g.Kind(t.S) != rdf.IRI {
			continue
		}
		schema = append(schema, t)
		if _, seen := places[t.S]; seen {
			continue
		}
		rank, err := e.Rank(l.ctx, engine.Subject{Text: "<" + g.Value(t.S) + ">"})
		places[t.S] = -1
		if err == nil && rank == engine.InfiniteRank {
			places[t.S] = len(empty)
			empty = append(empty, t)
		} else if l.ctx.Err() != nil {
			return l.ctx.Err()
		}
	}
	r := newEmptinessGraph(len(empty))
	for _, t := range schema {
		if cause, known := places[t.O]; known && cause >= 0 && places[t.S] >= 0 && !strings.HasSuffix(g.Value(t.P), "isjointWith") {
			r.link(places[t.S], cause)
		}
	}
	roots, _ := r.roots(func(place int) (int, error) { return place, nil })
	for _, root := range roots {
		t := empty[root.place]
		causes, err := l.because("<" + g.Value(t.S) + "> <" + predicates[t.P] + "> <" + string(dl.OWLNothing) + ">")
		if err != nil {
			return err
		}
		if len(causes) > 0 {
			l.reportEmpty(e.Name(dl.Name(g.Value(t.S))), causes[0].Pos, causes, root.dependents)
		}
	}
	return nil
}

// because returns the triples that an entailed query follows from, and otherwise none.
func (l *linter) because(triple string) ([]explain.Cited, error) {
	why, err := l.Explain(l.ctx, engine.Query{Text: triple})
	if err != nil || why.Reason != explain.Vacuous && why.Reason != explain.Strictly {
		return nil, err
	}
	return why.Steps[0].Axioms, nil
}

// strictDefaults reports the defaults that hold without exception.
func (l *linter) strictDefaults(e explain.GraphEngine) error {
	defaults, err := e.Ranking(l.ctx)
	if err != nil {
		return err
	}
	for _, d := range defaults {
		parts := strings.Fields(d.Text)
		if len(parts) != 3 || d.Rank == engine.InfiniteRank {
			continue
		}
		predicate := subClass
		if strings.Contains(parts[1], "SubPropertyOf") {
			predicate = subProperty
		}
		query := parts[0] + " <" + predicate + "> " + parts[2]
		if answer, err := e.Check(l.ctx, engine.Query{Text: query}); err != nil || !answer.Entailed {
			continue // A prefix with two meanings cannot be asked about.
		}
		causes, err := l.because(query)
		if err != nil {
			return err
		}
		l.Findings = append(l.Findings, Finding{Check: Redundant, Pos: d.Pos, Message: d.Text + " already holds strictly", Axioms: causes, Advice: "remove it"})
	}
	return nil
}
