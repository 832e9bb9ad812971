package obographs

import (
	"maps"
	"strings"

	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/obo"
)

// A names expands the identifiers of one graph: by its JSON-LD contexts, and otherwise as OBO does.
type names struct {
	ontology string            // as OBO's ontology tag would have it
	declared map[string]string // the prefixes and words of the contexts
	prefixes map[string]string // those, and the ones that need no context
	words    map[string]string // those, and the shorthands of relations
	own      string            // the namespace of other words
}

func newNames(s shaper, graphID string, contexts ...value) names {
	n := names{ontology: graphID, declared: map[string]string{}}
	if name, ok := strings.CutPrefix(graphID, format.OBO); ok {
		n.ontology = strings.TrimSuffix(strings.TrimSuffix(name, ".owl"), ".json")
	}
	for _, context := range contexts {
		n.addContext(s, context)
	}
	n.prefixes = map[string]string{"obo": format.OBO, "oboInOwl": format.OBOInOWL, "skos": format.SKOS}
	maps.Copy(n.prefixes, n.declared)
	// A context may use its own prefixes.
	for term, iri := range n.declared {
		n.declared[term] = obo.IRI(iri, n.prefixes, "")
	}
	maps.Copy(n.prefixes, n.declared)
	n.words = n.declared
	return n
}

func (n *names) addContext(s shaper, context value) {
	switch {
	case context.isAbsent():
	case context.isList():
		for item := range context.parts() {
			n.addContext(s, item)
		}
	case context.isString():
		s.fail(context, "the network is never used: put the context itself here", "the context %.200s is remote", context.text())
	case !context.isObject():
		s.fail(context, "", "@context must be an object, in { }")
	default:
		for key, meaning := range context.members() {
			n.define(s, key.text(), meaning)
		}
	}
}

func (n *names) define(s shaper, term string, meaning value) {
	switch {
	case meaning.isObject():
		for key, member := range meaning.members() {
			if key.text() == "@id" && member.isString() {
				n.define(s, term, member)
			}
		}
	case !meaning.isString():
	case term == "@import":
		n.addContext(s, meaning)
	case term == "@base" || term == "@vocab" && n.own == "":
		n.own = meaning.text()
	case !strings.HasPrefix(term, "@") && !strings.HasPrefix(meaning.text(), "@"):
		n.declared[term] = meaning.text()
	}
}

// translatedInto returns a copy for one translation, and makes the prefixes known to queries.
func (n names) translatedInto(b *format.Builder) *names {
	b.AddPrefixes(n.declared)
	n.words = maps.Clone(n.declared)
	return &n
}

func (n *names) expand(id string) string {
	if strings.HasPrefix(id, "http://") {
		return id // without a copy, for nearly all identifiers
	}
	if iri := n.words[id]; iri != "" {
		return iri
	}
	return obo.IRI(id, n.prefixes, n.own)
}

// term returns the term of an identifier. If there is none it fails, and returns a stand-in.
func (r *reader) term(v value) *format.Term {
	id := strings.TrimSpace(v.text())
	if !v.isString() || id == "" {
		if v.json != "" { // a missing key has been reported
			r.fail(v, "", "expected an identifier, found %.40s", v.json)
		}
		return r.b.Term(format.OWL + "Thing")
	}
	if label, blank := strings.CutPrefix(id, "_:"); blank {
		return r.b.Term(r.anonymous + label)
	}
	if r.names.own == "" && !strings.Contains(id, ":") && r.names.words[id] == "" {
		r.names.own = obo.Namespace(r.b, r.names.ontology)
	}
	return r.b.Term(r.names.expand(id))
}
