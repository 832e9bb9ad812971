package ckr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/spell"
	"github.com/multipref/multipref/internal/semantics/ckr/ground"
	"github.com/multipref/multipref/internal/semantics/ckr/normal"
)

func (e *Engine) print(name dl.Name) string { return dl.Printer{Vocabulary: e.vocabulary}.Name(name) }

// contextsKnown is false when the global context clashed before the contexts were found.
func (e *Engine) contextsKnown() bool {
	return e.repository.Clash == nil || len(e.repository.Contexts) > 1
}

// contextID finds a context by name. The empty name is the global context.
func (e *Engine) contextID(name dl.Name, at dl.Pos) (ground.ContextID, error) {
	if name == "" || !e.contextsKnown() {
		return ground.Global, nil
	}
	if contextID, ok := e.findContext(name); ok {
		return contextID, nil
	}
	return 0, e.unknown(normal.Mention{Name: name, Kind: dl.KindContext, Pos: at})
}

func (e *Engine) findContext(name dl.Name) (ground.ContextID, bool) {
	if who, ok := e.program.Individual(name); ok {
		return e.repository.ContextID(who)
	}
	return 0, false
}

// contextName returns the name of a context, which is empty for the global one.
func (e *Engine) contextName(contextID ground.ContextID) dl.Name {
	if contextID == ground.Global {
		return ""
	}
	return e.program.Names[e.repository.Contexts[contextID].Name]
}

// cycle describes the cycle among the contexts, at the link that closes it.
func (e *Engine) cycle() dl.Diagnostic {
	links := e.repository.Cycle
	steps := make([]string, len(links))
	for i, link := range links {
		steps[i] = fmt.Sprintf("%s is %s %s", e.print(e.program.Names[link.Lower]), link.Relation, e.print(link.Upper.Name))
	}
	const shown = 8
	if len(steps) > shown {
		steps = slices.Replace(steps, shown-2, len(steps)-1, "…")
	}
	return dl.Diagnostic{
		Pos: links[len(links)-1].Upper.Pos, Message: "the contexts form a cycle: " + strings.Join(steps, ", "), Advice: "remove one of these links",
	}
}

// checkNames finds the contexts, modules and classes of contexts that are used and not declared.
func (e *Engine) checkNames() (faults dl.Diagnostics) {
	mentions := e.program.Mentions
	if e.contextsKnown() {
		mentions = slices.Concat(mentions, e.undeclaredContexts())
	}
	reported := map[normal.Mention]bool{}
	for _, m := range mentions {
		if !reported[m] && !e.declared(m) {
			reported[m] = true
			faults = append(faults, e.unknown(m))
		}
	}
	return faults
}

// undeclaredContexts returns the first mention of each individual that has a module and is no context.
func (e *Engine) undeclaredContexts() (mentions []normal.Mention) {
	pending := map[dl.Name]bool{}
	for _, name := range e.names(e.repository.Undeclared) {
		pending[name] = true
	}
	for _, s := range e.program.Statements {
		if len(pending) == 0 {
			break
		}
		dl.WalkAxiom(s.Axiom, func(name dl.Name, kind dl.Kind) {
			if kind == dl.KindIndividual && pending[name] {
				delete(pending, name)
				mentions = append(mentions, normal.Mention{Name: name, Kind: dl.KindContext, Pos: s.Pos})
			}
		})
	}
	return mentions
}

func (e *Engine) declared(m normal.Mention) bool {
	switch m.Kind {
	case dl.KindContext:
		_, ok := e.findContext(m.Name)
		return ok || !e.contextsKnown()
	case dl.KindModule:
		who, _ := e.program.Individual(m.Name)
		_, ok := e.program.Modules[who]
		return ok
	}
	class, ok := e.program.Predicate(m.Name, normal.Class)
	return ok && e.program.Symbols[class].InGlobal
}

func (e *Engine) unknown(m normal.Mention) dl.Diagnostic {
	noun, advice := "context", "the contexts are those listed under contexts"
	switch m.Kind {
	case dl.KindModule:
		noun, advice = "module", "list it under modules, or give its file"
	case dl.KindClass:
		noun, advice = "class of contexts", "give it to a context under classes, or define it under meta"
	}
	if _, ok := e.findContext(m.Name); ok && m.Kind == dl.KindClass {
		advice = fmt.Sprintf("for the one context, write {%s}", e.print(m.Name))
	} else if nearest := e.nearest(m); nearest != "" {
		advice = fmt.Sprintf("did you mean %s?", e.print(nearest))
	}
	return dl.Diagnostic{Pos: m.Pos, Message: fmt.Sprintf("unknown %s %s", noun, e.print(m.Name)), Advice: advice}
}

func (e *Engine) nearest(m normal.Mention) (nearest dl.Name) {
	candidates := e.program.Names[normal.Placeholders:]
	if m.Kind == dl.KindClass {
		candidates = nil
		for _, symbol := range e.program.Symbols {
			candidates = append(candidates, symbol.Name)
		}
	}
	search := spell.NewSearch(m.Name.Local())
	for _, name := range candidates {
		if e.declared(normal.Mention{Name: name, Kind: m.Kind}) && search.Try(name.Local()) {
			nearest = name
		}
	}
	return nearest
}
