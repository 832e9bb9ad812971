// Package ckrew reads the RDF files of CKRew, the prototype of the CKR's authors.
//
// A repository is a global file and one file for each module, named after it,
// or one dataset with the graph ckr:global and one graph for each module. This
// package deals the triples out to the global context and the modules, has
// package rdfowl map each part to axioms, and adds the eval expressions and the order of the contexts.
package ckrew

import (
	"context"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/format/rdfowl"
	"github.com/multipref/multipref/internal/read/rdf"
)

// A File is one of the files of the input, of any format.
type File struct {
	Source *dl.Source
	// From and To bound its triples in the graph.
	From, To int
	// Foreign is set for an ontology in a syntax other than RDF.
	Foreign bool
	// ImportedBy indexes the files that import it. Given is set if it was named by the user.
	ImportedBy []int
	Given      bool
}

type reader struct {
	b      *format.Builder
	g      *rdf.Graph
	files  []File
	mapper *rdfowl.Mapper
	vocabulary
	structure
}

// Translate adds the axioms of a graph to a builder if the graph is a CKR, and reports whether it is.
// In any case it refuses the terms of CKRew's that it does not know, and its DL-Lite mode.
func Translate(ctx context.Context, b *format.Builder, g *rdf.Graph, files []File) bool {
	r := &reader{b: b, g: g, files: files, vocabulary: findVocabulary(g)}
	if !r.used {
		return false
	}
	r.refuseExtensions()
	if r.survey(); !r.isCKR {
		r.refuseDLLite()
		return false
	}
	parts := r.deal()
	r.g = r.unifyNamespaces()
	r.mapper = rdfowl.NewMapper(b, r.g)
	r.mapper.ConceptHook, r.mapper.RoleHook = r.anonymousClass, r.anonymousRole
	r.mapper.Parts = r.partsByTriple(parts)
	var global []*dl.Statement
	for _, p := range parts {
		statements := r.translate(ctx, p.triples)
		for _, owner := range p.owners {
			if m := r.modules[owner]; m != nil {
				m.statements = append(m.statements, statements...)
			} else {
				global = append(global, statements...)
			}
		}
	}
	r.declare()
	r.addGlobal(global)
	r.refuseDerivedOrder(parts)
	return true
}

// translate maps some triples to statements, which it keeps out of the builder's global knowledge.
func (r *reader) translate(ctx context.Context, triples []int) []*dl.Statement {
	var plain, evals []int
	for _, i := range triples {
		switch t := r.g.Triples[i]; {
		case t.P == r.hasEvalObject || t.P == r.hasEvalMeta:
			evals = append(evals, i)
		case !r.isLink(t):
			plain = append(plain, i)
		}
	}
	start := len(r.b.KB.Statements)
	r.mapper.Translate(ctx, slices.Values(plain))
	r.defineEvals(evals)
	statements := slices.Clone(r.b.KB.Statements[start:])
	r.b.KB.Statements = r.b.KB.Statements[:start]
	return statements
}

func (r *reader) declare() {
	kb := r.b.KB
	for _, c := range r.contextOrder {
		r.declareContext(c, r.contexts[c])
	}
	r.order()
	for _, name := range r.moduleOrder {
		m, term := r.modules[name], r.mapper.Term(name)
		switch {
		case !m.found && !m.declared:
			continue // the engine reports it as unknown, where it is used
		case !m.found:
			r.b.Warn(m.at, "if it has axioms, give them in a file or graph of that name", "the module %s has no file, so it is empty", term.Name.Local())
		case !m.declared && !m.used:
			r.b.Warn(m.at, "attach it with ckr:hasModule", "no context has the module %s", term.Name.Local())
		}
		r.b.Declare(term, dl.KindModule|dl.KindIndividual)
		kb.Modules = append(kb.Modules, dl.Module{Name: term.Name, Pos: m.at, Statements: m.statements})
	}
}

func (r *reader) declareContext(name rdf.Term, at dl.Pos) {
	term := r.mapper.Term(name)
	r.b.Declare(term, dl.KindContext|dl.KindIndividual)
	r.b.KB.Contexts = append(r.b.KB.Contexts, dl.Context{Name: term.Name, Pos: at})
}

// addGlobal tells the meta-knowledge, which stays in the global context, from
// the object knowledge, which reaches the others. CKRew's files mix the two.
func (r *reader) addGlobal(statements []*dl.Statement) {
	kb := r.b.KB
	contexts := map[dl.Name]bool{}
	for _, c := range kb.Contexts {
		contexts[c.Name] = true
	}
	for _, m := range kb.Modules {
		for _, s := range m.Statements {
			forgetObjects(s.Axiom, contexts)
		}
	}
	for _, s := range statements {
		if !s.Defeasible && isMeta(s.Axiom, contexts) {
			kb.Meta = append(kb.Meta, s)
		} else {
			kb.Statements = append(kb.Statements, s)
		}
	}
	// The vocabulary's own axiom: what has a module is a context.
	domain := dl.Domain{Role: r.b.Role(r.b.Term(format.CKR + "hasModule")), Concept: r.b.Class(r.b.Term(format.CKR + "Context"))}
	kb.Meta = append(kb.Meta, &dl.Statement{Axiom: domain, Pos: r.at, Imported: true})
}

// forgetObjects takes out the contexts that a module also speaks of as individuals.
func forgetObjects(axiom dl.Axiom, contexts map[dl.Name]bool) {
	switch axiom.(type) {
	case dl.ClassAssertion, dl.RoleAssertion:
		dl.WalkAxiom(axiom, func(name dl.Name, _ dl.Kind) { delete(contexts, name) })
	}
}

func isMeta(axiom dl.Axiom, contexts map[dl.Name]bool) (meta bool) {
	switch a := axiom.(type) {
	case dl.ClassAssertion:
		meta = contexts[a.Individual]
	case dl.RoleAssertion:
		meta = contexts[a.Subject]
	}
	dl.WalkAxiom(axiom, func(name dl.Name, _ dl.Kind) { meta = meta || strings.HasPrefix(string(name), format.CKR) })
	return meta
}
