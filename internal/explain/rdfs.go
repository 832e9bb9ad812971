package explain

import (
	"context"
	"fmt"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/picture"
	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/semantics/rdfs"
)

// A GraphEngine reasons over triples.
type GraphEngine interface {
	engine.Engine
	engine.Ranker
	Why(context.Context, engine.Query) (rdfs.Explanation, error)
	Name(dl.Name) string
}

// rdfs explains a verdict about a graph.
func (w *writer) rdfs(e GraphEngine, query engine.Query) {
	why, err := e.Why(w.ctx, query)
	if !w.ok(err) {
		return
	}
	t := triples{writer: w, why: why, labels: w.labels(e, why)}
	term := t.label(why.Term)
	switch why.Reason {
	case rdfs.Derived:
		w.conclude(Strictly, "It follows from the strict triples, without any default.")
		if t.tell(Derivation, "It follows from:", why.Chain) {
			w.conclude(ByDefault, "It holds of a typical %s, which has %s.", term, rankText(why.Rank))
		}
	case rdfs.Empty:
		w.conclude(Vacuous, "It holds only because %s can have no instances.", term)
		t.tell(Empty, fmt.Sprintf("%s is empty, given:", term), why.Conflict)
		w.advise("If %s is meant to have instances, remove or weaken one of these triples.", term)
	case rdfs.NoPath:
		w.conclude(NoPath, "No chain of triples leads there, even if every default is read as strict.")
	case rdfs.OnlyByDefault:
		w.conclude(OnlyByDefault, "Only defaults lead there, and the query is strict.")
		t.tell(Path, "It would follow if the defaults among these were strict:", why.Chain)
		w.advise("Defaults answer only mp:typicallySubClassOf and mp:typicallySubPropertyOf, and type no individuals.")
	default:
		t.lost(term)
	}
	w.Picture = t.sketch.finish()
}

// triples writes the steps of an explanation in RDFS, and draws them as it goes.
type triples struct {
	*writer
	why    rdfs.Explanation
	labels map[string]string
	sketch sketch
}

func (t *triples) lost(term string) {
	lost := "A default"
	if c := t.why.Lost; c != nil {
		lost = fmt.Sprintf("The default that %s is typically %s", t.label(c.Subject), t.label(c.Object))
	}
	t.tell(Path, "It would follow from:", t.why.Chain)
	if t.why.Reason == rdfs.Overridden {
		t.conclude(Overridden, "%s is overridden for %s.", lost, term)
		t.tell(Clash, fmt.Sprintf("No %s can satisfy all of these:", term), t.why.Conflict)
	} else {
		t.conclude(Drowned, "%s is drowned: %s is an exception to other defaults, and so loses this one too.", lost, term)
		t.tell(Clash, fmt.Sprintf("%s is exceptional, because none of its instances can satisfy:", term), t.why.Conflict)
		t.advise("To keep the conclusion, state it as a default of %s itself.", term)
	}
	t.note("%s has %s, so the defaults of a lower rank are not in force for it.", term, rankText(t.why.Rank))
}

// tell adds a step, and reports whether it cites a default.
func (t *triples) tell(kind StepKind, text string, cited []rdfs.Cited) bool {
	step := Step{Kind: kind, Text: text}
	if len(cited) == 0 {
		step.Text = "It is true whatever the triples are."
	}
	for _, c := range cited {
		own := Cited{Text: c.Text, Pos: c.Pos, Status: t.status(c)}
		if labelled := t.label(c.Subject) + " " + t.label(c.Predicate) + " " + t.label(c.Object); labelled != c.Text {
			own.Labelled = labelled
		}
		if c.Defeasible {
			own.Rank = &c.Rank
		}
		step.Axioms = append(step.Axioms, own)
		t.draw(c, own.Status)
	}
	t.add(step)
	return hasDefaults(step.Axioms)
}

func (t *triples) status(c rdfs.Cited) Status {
	switch lost := t.why.Lost; {
	case !c.Defeasible:
		return Strict
	case t.why.Reason == rdfs.OnlyByDefault:
		return Idle
	case lost != nil && c == *lost && t.why.Reason == rdfs.Drowned:
		return Sunk
	case lost != nil && c.Rank != engine.InfiniteRank && c.Rank < t.why.Rank:
		return Lost
	}
	return Applies
}

func (t *triples) draw(c rdfs.Cited, status Status) {
	from, to := t.sketch.node(t.label(c.Subject)), t.sketch.node(t.label(c.Object))
	if c.Subject == t.why.Term || t.why.Term == "" && len(t.sketch.Edges) == 0 {
		t.sketch.Nodes[from].Role = picture.Subject
	}
	predicate := strings.TrimSuffix(c.Predicate, ">")
	switch {
	case strings.HasSuffix(predicate, "isjointWith"):
		t.sketch.edge(picture.Edge{From: from, To: to, Style: picture.Clash})
	case c.Defeasible || strings.HasSuffix(predicate, "subClassOf") || strings.HasSuffix(predicate, "subPropertyOf"):
		t.sketch.edge(edgeOf(from, to, status))
	default:
		t.sketch.edge(picture.Edge{From: from, To: to, Style: picture.Strict, Label: t.label(c.Predicate)})
	}
}

func (t *triples) label(term string) string {
	if label := t.labels[term]; label != "" {
		return "'" + label + "'"
	}
	return term
}

// labels returns the first label of each term that an explanation mentions, by its spelling.
func (w *writer) labels(e GraphEngine, why rdfs.Explanation) map[string]string {
	labels := map[string]string{why.Term: ""}
	for _, list := range [][]rdfs.Cited{why.Chain, why.Conflict} {
		for _, c := range list {
			labels[c.Subject], labels[c.Predicate], labels[c.Object] = "", "", ""
		}
	}
	predicate := w.Graph.FindIRI(rdf.RDFS + "label")
	for _, triple := range w.Graph.Triples {
		if triple.P != predicate || w.Graph.Kind(triple.S) != rdf.IRI {
			continue
		}
		term := e.Name(dl.Name(w.Graph.Value(triple.S)))
		if old, mentioned := labels[term]; mentioned && old == "" {
			labels[term] = w.Graph.Value(triple.O)
		}
	}
	return labels
}
