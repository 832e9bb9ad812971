package ckrew

import (
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// An eval is what ckr:hasEvalObject and ckr:hasEvalMeta say of one term.
type eval struct {
	object, meta rdf.Term
	at           dl.Pos
	ambiguous    bool
}

func (e *eval) note(r *reader, t rdf.Triple) {
	field := &e.object
	if t.P == r.hasEvalMeta {
		field = &e.meta
	}
	e.ambiguous = e.ambiguous || *field != rdf.None && *field != t.O
	*field = t.O
}

func (r *reader) sound(e *eval) bool {
	return !e.ambiguous && e.object != rdf.None && e.meta != rdf.None && r.g.Kind(e.object) != rdf.Literal && r.g.Kind(e.meta) != rdf.Literal
}

// defineEvals states eval(object, meta) ⊑ X for each named X that some triples annotate.
// The name has that meaning only in their module, and another may give it another.
func (r *reader) defineEvals(triples []int) {
	evals := map[rdf.Term]*eval{}
	var order []rdf.Term
	for _, i := range triples {
		t := r.g.Triples[i]
		if evals[t.S] == nil {
			evals[t.S], order = &eval{at: r.g.Pos(i)}, append(order, t.S)
		}
		evals[t.S].note(r, t)
	}
	for _, name := range order {
		switch e := evals[name]; {
		case !r.sound(e):
			r.b.Fail(e.at, "give it exactly one of each, and no text", "an eval needs a ckr:hasEvalObject and a ckr:hasEvalMeta")
		case r.g.Kind(name) == rdf.Blank:
		case r.mapper.IsRole(name) || r.mapper.IsRole(e.object):
			r.b.Add(dl.SubRole{Chain: []dl.Role{r.evalRole(e)}, Super: r.mapper.Role(name)}, e.at, format.Marks{})
		default:
			r.b.Add(dl.SubClass{Sub: r.evalClass(e), Super: r.mapper.Concept(name)}, e.at, format.Marks{})
		}
	}
}

func (r *reader) evalClass(e *eval) dl.Concept {
	return dl.Eval{Of: r.mapper.Concept(e.object), In: r.contextClass(e.meta)}
}

func (r *reader) evalRole(e *eval) dl.Role {
	role := r.mapper.Role(e.object)
	role.In = r.contextClass(e.meta)
	return role
}

// contextClass takes an individual for the class of that one context.
func (r *reader) contextClass(t rdf.Term) dl.Concept {
	if _, declared := r.contexts[t]; declared || r.hasClass(t) {
		return dl.Nominal{Individual: r.mapper.Term(t).Name}
	}
	return r.mapper.Concept(t)
}

// hasClass reports whether a term is stated to be an instance of a class other than those of OWL and RDFS.
func (r *reader) hasClass(t rdf.Term) bool {
	for triple := range r.mapper.About(t) {
		class := r.g.Value(triple.O)
		if triple.P == rdf.Type && !strings.HasPrefix(class, format.OWL) && !strings.HasPrefix(class, format.RDFS) {
			return true
		}
	}
	return false
}

// anonymous returns the eval that a blank node stands for. Its parts must be named, so that it cannot contain itself.
func (r *reader) anonymous(t rdf.Term) (*eval, bool) {
	if r.g.Kind(t) != rdf.Blank {
		return nil, false
	}
	e := &eval{}
	for triple := range r.mapper.About(t) {
		if triple.P == r.hasEvalObject || triple.P == r.hasEvalMeta {
			e.note(r, triple)
		}
	}
	return e, r.sound(e) && r.g.Kind(e.object) == rdf.IRI && r.g.Kind(e.meta) == rdf.IRI
}

func (r *reader) anonymousClass(t rdf.Term) (dl.Concept, bool) {
	if e, ok := r.anonymous(t); ok {
		return r.evalClass(e), true
	}
	return nil, false
}

func (r *reader) anonymousRole(t rdf.Term) (dl.Role, bool) {
	if e, ok := r.anonymous(t); ok {
		return r.evalRole(e), true
	}
	return dl.Role{}, false
}
