package rdfs

import (
	"fmt"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// A relation is the meaning of a predicate.
type relation uint8

const (
	plain relation = iota // any predicate that has no meaning of its own
	hasType
	subClass
	subProperty
	hasDomain
	hasRange
	disjointClass
	disjointProperty
	typicalClass
	typicalProperty
	relations // their number
)

func (r relation) iri() string {
	return [...]string{
		plain:            "",
		hasType:          rdf.RDF + "type",
		subClass:         rdf.RDFS + "subClassOf",
		subProperty:      rdf.RDFS + "subPropertyOf",
		hasDomain:        rdf.RDFS + "domain",
		hasRange:         rdf.RDFS + "range",
		disjointClass:    rdf.OWL + "disjointWith",
		disjointProperty: rdf.OWL + "propertyDisjointWith",
		typicalClass:     format.Multipref + "typicallySubClassOf",
		typicalProperty:  format.Multipref + "typicallySubPropertyOf",
	}[r]
}

func relationOf(iri string) relation {
	for r := hasType; r < relations; r++ {
		if r.iri() == iri {
			return r
		}
	}
	return plain
}

func (r relation) defeasible() bool   { return r == typicalClass || r == typicalProperty }
func (r relation) disjointness() bool { return r == disjointClass || r == disjointProperty }

// sort returns what the subject of a schema relation is.
func (r relation) sort() sort {
	if r == subClass || r == disjointClass || r == typicalClass {
		return class
	}
	return property
}

// A statement is a triple that takes part in reasoning.
type statement struct {
	s, o     rdf.Term
	relation relation
	// at indexes the graph's triples. For a default of the inheritance completion it is added.
	at int32
}

const added = -1

// A reading sorts the triples of a graph.
type reading struct {
	graph *rdf.Graph
	// meanings is indexed by term.
	meanings []relation
	// schema holds the triples about classes and properties, with each default once.
	schema []statement
	// data indexes the triples that are plain or give a type.
	data []int32
	// used lists the classes and properties that the data uses, with a triple that does.
	used []use
	// unused lists the triples and the defaults that were skipped.
	unused   []placedTriple
	warnings dl.Diagnostics
}

type placedTriple struct {
	rdf.Triple
	at int32
}

// A use is the mention of a class or property by a data triple.
type use struct {
	key
	at int32
}

func read(g *rdf.Graph, names *names) (*reading, error) {
	r := &reading{graph: g, meanings: make([]relation, g.NumTerms()), data: make([]int32, 0, len(g.Triples))}
	for meaning := hasType; meaning < relations; meaning++ {
		if term := g.FindIRI(meaning.iri()); term != rdf.None {
			r.meanings[term] = meaning
		}
	}
	marked, faults := markedAxioms(g)
	s := sorter{reading: r, names: names, marked: marked, faults: faults, seen: make([]uint8, g.NumTerms()), defaults: map[statement]bool{}}
	for i, t := range g.Triples {
		if len(marked.nodes) > 0 && s.annotation(marked, t, int32(i)) {
			continue
		}
		s.triple(t, r.meanings[t.P], int32(i))
	}
	s.warnOfSkipped()
	s.warnOfSlips()
	return r, s.faults.Err()
}

// A sorter holds what is needed only while a reading is made.
type sorter struct {
	*reading
	names    *names
	marked   marks
	seen     []uint8 // by term, a bit for each sort that it is listed with in used
	defaults map[statement]bool
	faults   dl.Diagnostics

	skipped      int
	firstSkipped int32
}

func (s *sorter) triple(t rdf.Triple, meaning relation, at int32) {
	switch {
	case meaning.defeasible():
		s.defeasible(statement{t.S, t.O, meaning, at})
	case s.meanings[t.S] != plain || s.meanings[t.O] != plain:
		s.unused = append(s.unused, placedTriple{t, at})
		if s.skipped++; s.skipped == 1 {
			s.firstSkipped = at
		}
	case meaning == plain:
		s.fact(key{t.P, property}, at)
	case meaning == hasType:
		s.fact(key{t.O, class}, at)
	default:
		s.schema = append(s.schema, statement{t.S, t.O, meaning, at})
	}
}

func (s *sorter) fact(k key, at int32) {
	s.data = append(s.data, at)
	if s.seen[k.term]&(1<<k.sort) == 0 {
		s.seen[k.term] |= 1 << k.sort
		s.used = append(s.used, use{k, at})
	}
}

func (s *sorter) defeasible(d statement) {
	switch unplaced := (statement{s: d.s, o: d.o, relation: d.relation}); {
	case s.graph.Kind(d.s) == rdf.Blank || s.graph.Kind(d.o) == rdf.Blank:
		s.faults = append(s.faults, dl.Diagnostic{
			Pos: s.graph.Pos(int(d.at)), Message: "a default cannot have a blank node: " + s.names.statement(d),
			Advice: "give the node an IRI, or choose a semantics for OWL, such as multipref",
		})
	case s.meanings[d.s] != plain || s.meanings[d.o] != plain:
		triple := s.graph.Triples[d.at]
		if s.meanings[triple.P] != d.relation {
			triple = s.marked.at[d.at]
		}
		s.unused = append(s.unused, placedTriple{triple, d.at})
		s.skipDefault(s.names.statement(d), d.at, "a default cannot be about the RDFS vocabulary itself")
	case !s.defaults[unplaced]:
		s.defaults[unplaced] = true
		s.schema = append(s.schema, d)
	}
}

// annotation reports whether a triple is dealt with as part of a default that an owl:Axiom node marks.
func (s *sorter) annotation(marked marks, t rdf.Triple, at int32) bool {
	if axiom, ok := marked.at[at]; ok {
		s.markedDefault(axiom, at)
	}
	if marked.nodes[t.S] && s.graph.Value(t.P) == rdf.OWL+"annotatedProperty" {
		// It is about the vocabulary, but has been put to use and is not skipped.
		s.fact(key{t.P, property}, at)
		return true
	}
	return marked.stated[statedIn{t.S, t.P, t.O, s.graph.Pos(int(at)).Source}]
}

func (s *sorter) markedDefault(axiom rdf.Triple, at int32) {
	switch meaning := s.meanings[axiom.P]; meaning {
	case subClass, typicalClass, subProperty, typicalProperty:
		s.defeasible(statement{axiom.S, axiom.O, meaning.sort().typical(), at})
	default:
		s.unused = append(s.unused, placedTriple{axiom, at})
		s.skipDefault(s.names.triple(axiom), at, "only rdfs:subClassOf and rdfs:subPropertyOf can be defeasible")
	}
}

func (s *sorter) skipDefault(text string, at int32, why string) {
	s.warnings = append(s.warnings, dl.Diagnostic{Pos: s.graph.Pos(int(at)), Message: "skipped the default " + text, Advice: why})
}

func (s *sorter) warnOfSkipped() {
	if s.skipped == 0 {
		return
	}
	what := fmt.Sprintf("%d triples about the RDFS vocabulary itself, the first of which is", s.skipped)
	if s.skipped == 1 {
		what = "1 triple about the RDFS vocabulary itself:"
	}
	s.warnings = append(s.warnings, dl.Diagnostic{
		Pos:     s.graph.Pos(int(s.firstSkipped)),
		Message: "skipped " + what + " " + s.names.triple(s.graph.Triples[s.firstSkipped]),
	})
}
