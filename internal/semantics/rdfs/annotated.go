package rdfs

import (
	"fmt"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

type statedIn struct {
	s, p, o rdf.Term
	source  *dl.Source
}

// marks holds the triples that owl:Axiom nodes mark as defeasible.
type marks struct {
	// at holds them by the index of the node's owl:annotatedSource triple.
	at map[int32]rdf.Triple
	// stated holds them by file. There the triple itself is the default's body, and not strict.
	stated map[statedIn]bool
	// nodes holds the owl:Axiom nodes.
	nodes map[rdf.Term]bool
}

func markedAxioms(g *rdf.Graph) (marks, dl.Diagnostics) {
	m := marks{at: map[int32]rdf.Triple{}, stated: map[statedIn]bool{}}
	source, predicate, target := g.FindIRI(rdf.OWL+"annotatedSource"), g.FindIRI(rdf.OWL+"annotatedProperty"), g.FindIRI(rdf.OWL+"annotatedTarget")
	if source == rdf.None {
		return m, nil
	}
	axioms := map[rdf.Term]rdf.Triple{}
	for _, t := range g.Triples {
		if t.P != source && t.P != predicate && t.P != target {
			continue
		}
		axiom := axioms[t.S]
		switch t.P {
		case source:
			axiom.S = t.O
		case predicate:
			axiom.P = t.O
		default:
			axiom.O = t.O
		}
		axioms[t.S] = axiom
	}
	var faults dl.Diagnostics
	m.nodes, faults = defeasibleNodes(g, axioms)
	for i, t := range g.Triples {
		if t.P == source && m.nodes[t.S] {
			axiom := axioms[t.S]
			axiom.S = t.O
			m.at[int32(i)] = axiom
			m.stated[statedIn{axiom.S, axiom.P, axiom.O, g.Pos(i).Source}] = true
		}
	}
	return m, faults
}

func defeasibleNodes(g *rdf.Graph, axioms map[rdf.Term]rdf.Triple) (defeasible map[rdf.Term]bool, faults dl.Diagnostics) {
	defeasible = map[rdf.Term]bool{}
	for i, t := range g.Triples {
		axiom, ok := axioms[t.S]
		if !ok || g.Value(t.P) == format.Multipref+"rank" {
			continue
		}
		var mark format.Marks
		switch mark.Note(dl.Name(g.Value(t.P)), g.Value(t.O)); {
		case !mark.Defeasible && !mark.Unclear():
		case !mark.Defeasible:
			message := fmt.Sprintf("cannot tell whether this axiom is a default: defeasible is %q", g.Value(t.O))
			faults = append(faults, dl.Diagnostic{Pos: g.Pos(i), Message: message, Advice: "write true or false"})
		case axiom.S == rdf.None || axiom.P == rdf.None || axiom.O == rdf.None:
			faults = append(faults, dl.Diagnostic{
				Pos: g.Pos(i), Message: "this default is incomplete",
				Advice: "give it owl:annotatedSource, owl:annotatedProperty and owl:annotatedTarget",
			})
		default:
			defeasible[t.S] = true
		}
	}
	return defeasible, faults
}
