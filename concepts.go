package multipref

import (
	"context"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Profile says what the typical instances of a concept are. Each list is sorted.
type Profile struct {
	Concept   string    `json:"concept"`
	Semantics Semantics `json:"semantics"`
	// Empty is set if the concept can have no instances.
	Empty bool `json:"empty"`
	// Strict holds of every instance.
	Strict []string `json:"strict"`
	// Default holds of every typical instance besides.
	Default []string `json:"default"`
	// Contested holds in some best readings of the defaults, and not in others.
	Contested []string `json:"contested"`
	// Overridden are the conclusions of inherited defaults that hold in none.
	Overridden []string        `json:"overridden"`
	Warnings   []dl.Diagnostic `json:"warnings"`
	Exactness
}

// Typical lists what the typical instances of a concept are.
//
// Like the other methods of a reasoner but Check, Explain and Lint, it returns an [*InconsistentError] if the knowledge base has
// no model, and an error that matches [errors.ErrUnsupported] if it has no meaning under the semantics.
func (r *Reasoner) Typical(ctx context.Context, concept string) (Profile, error) {
	return using(r, "typical", func(engine.Profiler) (Profile, error) {
		subject, warnings, err := r.parseSubject(concept)
		if err != nil {
			return Profile{}, err
		}
		about := aboutTypical(subject.Concept)
		about.many, about.conclusions = true, true
		return routed(ctx, r, about, func(ctx context.Context, r *Reasoner, e engine.Profiler) (Profile, error) {
			p, err := e.Typical(ctx, subject)
			return Profile{
				Concept: concept, Semantics: r.Semantics(), Empty: p.Empty, Warnings: r.withWarnings(warnings),
				Strict: listOf(p.Strict), Default: listOf(p.Default), Contested: listOf(p.Contested), Overridden: listOf(p.Overridden),
				Exactness: r.exactnessOfTypical(subject.Concept, locality.OfConcept(subject.Concept)),
			}, err
		})
	})
}

// An Extension lists the individuals that are entailed to be in a concept.
type Extension struct {
	Concept   string    `json:"concept"`
	Context   string    `json:"context,omitempty"`
	Semantics Semantics `json:"semantics"`
	// Instances is sorted, and names each individual as a query would.
	Instances []string        `json:"instances"`
	Warnings  []dl.Diagnostic `json:"warnings"`
	Exactness
}

// Instances lists the individuals that are entailed to be in a concept. In a CKR, inContext names a context, or is "" for the global one.
func (r *Reasoner) Instances(ctx context.Context, concept, inContext string) (Extension, error) {
	return r.instances(ctx, concept, inContext, false)
}

// PresumedInstances is [Reasoner.Instances] for the individuals a of which "presumably C(a)" is entailed.
func (r *Reasoner) PresumedInstances(ctx context.Context, concept, inContext string) (Extension, error) {
	return r.instances(ctx, concept, inContext, true)
}

func (r *Reasoner) instances(ctx context.Context, concept, inContext string, presumably bool) (Extension, error) {
	return using(r, "instances", func(engine.Retriever) (Extension, error) {
		subject, warnings, err := r.parseSubject(concept)
		if err != nil {
			return Extension{}, err
		}
		subject.Presumably = presumably
		in, err := r.parseContext(inContext)
		if err != nil {
			return Extension{}, err
		}
		r, err := r.forPresumption(ctx, presumably)
		if err != nil {
			return Extension{}, err
		}
		return routed(ctx, r, aboutInstances(subject.Concept), func(ctx context.Context, r *Reasoner, e engine.Retriever) (Extension, error) {
			individuals, err := e.Instances(ctx, subject, in)
			names := r.names(slices.DeleteFunc(individuals, func(name dl.Name) bool { return strings.HasPrefix(string(name), "_:") }))
			slices.Sort(names)
			asked := locality.OfConcept(subject.Concept)
			asked.Individuals = true
			return Extension{concept, inContext, r.Semantics(), names, r.withWarnings(warnings), r.exactnessOf(asked)}, err
		})
	})
}

func (r *Reasoner) parseContext(text string) (name dl.Name, err error) {
	if text == "" {
		return "", nil
	}
	if !r.entry.Contexts {
		return "", unsupportedError{"a context", r.entry.Name}
	}
	_, err = r.parse(func(p *dl.Parser) error {
		name, err = p.Context(text, inline("context", text))
		return err
	})
	return name, err
}

func (r *Reasoner) names(names []dl.Name) []string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = r.name(name)
	}
	return texts
}
