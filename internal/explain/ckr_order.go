package explain

import (
	"fmt"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain/picture"
	"github.com/multipref/multipref/internal/semantics/ckr"
)

// relationsOf returns the relation along which a default may have exceptions, and the other one.
func relationsOf(statement *dl.Statement) (own, other string) {
	if statement.Persistent {
		return "after", "within"
	}
	return "within", "after"
}

// origins says how each local default comes to hold.
func (w ckrWriter) origins(defaults []ckr.Default) {
	var said []*dl.Statement
	for _, d := range defaults {
		if d.Owner != "" && !slices.Contains(said, d.Statement) {
			said = append(said, d.Statement)
			w.note("%s %s.", sentence(w.theDefault(d.Statement, d.Origin)), w.howItHolds(d))
		}
	}
}

func (w ckrWriter) howItHolds(d ckr.Default) string {
	own, other := relationsOf(d.Statement)
	here, owner := w.printer.Name(d.Context), w.printer.Name(d.Owner)
	switch {
	case d.Context == d.Owner:
		return "has no exceptions in its own context"
	case len(d.Through) == 0:
		return fmt.Sprintf("has no exceptions in %s, which is %s %s: only a context %s one may make them", here, other, owner, own)
	case slices.Contains(d.Through, d.Owner):
		return fmt.Sprintf("holds in %s, which is %s %s", here, own, owner)
	}
	return fmt.Sprintf("holds in %s, which is %s %s, which is %s %s", here, own, w.printer.Name(d.Through[0]), other, owner)
}

// standing says why a default wins against an overridden one, or why it does not.
func (w ckrWriter) standing(rival ckr.Rival, b ckr.Block) {
	winner, loser := sentence(w.theDefault(rival.Statement, rival.Origin)), w.theDefault(b.Statement, b.Origin)
	relation, _ := relationsOf(b.Statement)
	wins := func(format string, args ...any) {
		w.add(Step{Kind: Nearer, Text: winner + " wins, because " + fmt.Sprintf(format, args...) + "."})
	}
	switch {
	case rival.Standing == ckr.Binding:
		wins("it %s", w.howItHolds(rival.Default))
	case rival.Standing == ckr.Tied && b.Always:
		w.note("%s is not nearer than %s. But the defaults that it conflicts with elsewhere decide the matter: every preferred model makes this exception.", winner, loser)
	case rival.Standing == ckr.Tied && rival.Context != b.Context:
		w.note("%s applies in %s, and the defaults of different contexts are not compared.", winner, w.printer.Name(rival.Context))
	case rival.Standing == ckr.Tied:
		w.note("%s is not nearer than %s: %s.", winner, loser, w.whyTied(rival.Origin, b.Origin, relation))
	case rival.Statement.Persistent != b.Statement.Persistent:
		wins("the exceptions to persistent defaults are decided first")
	case b.Origin.Owner == "":
		wins("it is nearer: %s is %s %s, and a global default is the farthest", w.printer.Name(b.Context), relation, w.list(rival.Through))
	default:
		wins("it is nearer: it comes into %s through %s, which is %s %s, through which the other comes in",
			w.printer.Name(b.Context), w.list(rival.Through), relation, w.list(b.Origin.Through))
	}
}

func (w ckrWriter) whyTied(one, other ckr.Origin, relation string) string {
	switch {
	case one.Owner == "" && other.Owner == "":
		return "both are global"
	case slices.Equal(one.Through, other.Through):
		return "both come in through " + w.list(one.Through)
	case len(one.Through) == 1 && len(other.Through) == 1:
		return fmt.Sprintf("they come in through %s and %s, and neither is %s the other", w.list(one.Through), w.list(other.Through), relation)
	}
	return fmt.Sprintf("it comes in through %s, and the other through %s", w.list(one.Through), w.list(other.Through))
}

func (w ckrWriter) outOfReach(defaults []ckr.Default) {
	for _, d := range defaults[:min(len(defaults), maxCases)] {
		own, other := relationsOf(d.Statement)
		here, owner := w.printer.Name(d.Context), w.printer.Name(d.Owner)
		text := fmt.Sprintf("This default of %s does not reach %s, which is neither %s %s nor %s a context that is %s it:", owner, here, own, owner, own, other)
		w.add(Step{Kind: Note, Text: text, Axioms: w.citeWith(Idle, d.Statement)})
		w.advise("To let it reach %s, give that context %s: [%s].", here, own, owner)
	}
}

// A contextDrawer draws contexts, with the defaults of an explanation above those that have them.
type contextDrawer struct {
	sketch
	ckrWriter
	// owners has, for each context in which a default holds, those that the defaults come from or through.
	contexts []dl.Name
	owners   map[dl.Name][]dl.Name
	global   bool
}

// drawContexts returns nil if no local default has a part in the explanation.
func (w ckrWriter) drawContexts(asked dl.Name, why ckr.Explanation) *picture.Graph {
	if asked == "" {
		return nil
	}
	d := &contextDrawer{ckrWriter: w, owners: map[dl.Name][]dl.Name{}}
	subject := d.contextNode(asked)
	d.Nodes[subject].Role = picture.Subject
	for _, b := range slices.Concat(why.Blocks, why.Defeated) {
		d.block(b)
	}
	status := Applies
	if len(why.Cases) > 1 {
		status = Tied
	}
	for _, c := range why.Cases {
		for _, applied := range c.Defaults {
			d.defaultNode(applied, status)
		}
	}
	for _, idle := range why.OutOfReach {
		d.defaultNode(idle, Idle)
	}
	if len(d.contexts) == 0 {
		return nil
	}
	d.links(asked)
	return d.finish()
}

func (d *contextDrawer) contextNode(name dl.Name) int {
	if name == "" {
		return d.node("(global)")
	}
	return d.node(d.printer.Name(name))
}

func (d *contextDrawer) block(b ckr.Block) {
	overridden := d.defaultNode(ckr.Default{Statement: b.Statement, Context: b.Context, Origin: b.Origin}, statusOf(b))
	for _, rival := range b.Rivals {
		status := Applies
		if rival.Standing == ckr.Tied && !b.Always {
			status = Tied
		}
		d.edge(picture.Edge{From: overridden, To: d.defaultNode(rival.Default, status), Style: picture.Clash})
	}
}

func (d *contextDrawer) defaultNode(held ckr.Default, status Status) int {
	node := d.node(d.axiomText(held.Statement))
	d.Nodes[node].Role = picture.Goal
	edge := edgeOf(d.contextNode(held.Owner), node, status)
	if held.Statement.Persistent && edge.Label == "" {
		edge.Label = "persistent"
	}
	d.edge(edge)
	if held.Owner == "" {
		d.global = true
		return node
	}
	if d.owners[held.Context] == nil {
		d.contexts = append(d.contexts, held.Context)
	}
	d.owners[held.Context] = append(d.owners[held.Context], held.Owner)
	return node
}

// links draws the paths to the contexts that have the defaults, and from the highest of them to the global context.
func (d *contextDrawer) links(asked dl.Name) {
	drawn, hasUpper := []dl.Name{asked}, map[dl.Name]bool{}
	for _, lower := range d.contexts {
		drawn = append(drawn, lower)
		for _, link := range d.engine.Links(lower, d.owners[lower]) {
			d.edge(picture.Edge{From: d.contextNode(link.Lower), To: d.contextNode(link.Upper), Style: picture.Strict, Label: link.Relation.String()})
			drawn = append(drawn, link.Upper)
			hasUpper[link.Lower] = true
		}
	}
	for _, name := range drawn {
		if d.global && !hasUpper[name] {
			d.edge(picture.Edge{From: d.contextNode(name), To: d.contextNode(""), Style: picture.Implied})
		}
	}
}
