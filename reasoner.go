package multipref

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/budget"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/logic/expressive"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Reasoner answers questions about one knowledge base under one semantics.
// It is safe for concurrent use, and holds nothing that needs closing.
type Reasoner struct {
	source    *KnowledgeBase
	entry     semantics.Entry
	engine    engine.Engine
	axioms    *dl.KB // nil for a semantics over triples
	warnings  dl.Diagnostics
	repeated  dl.Diagnostics // the warnings that each result repeats
	skipped   []engine.Skip
	counts    map[string]int // of the skipped statements, by construct
	omissions omissions
	// router is set if questions beyond EL go to a second engine. The reasoner of that has outer and budget instead.
	router *router
	outer  *Reasoner
	budget *budget.Budget
	// alternatives names the semantics that take every axiom of the YAML files.
	alternatives func() []string
	// presumes is found once, since a hint asks for it with every result.
	presumes func() bool
	// explainer is built once, since it indexes the knowledge base.
	explainer func() (*explain.Explainer, error)
}

func (kb *KnowledgeBase) prepare(ctx context.Context, entry semantics.Entry) (*Reasoner, error) {
	r := &Reasoner{source: kb, entry: entry}
	r.alternatives = sync.OnceValue(r.findAlternatives)
	r.explainer = sync.OnceValues(r.newExplainer)
	r.presumes = sync.OnceValue(r.canPresume)
	start := r.startOverAxioms
	if entry.OverTriples != nil {
		start = r.startOverTriples
	}
	if err := start(ctx, engine.Config{Reference: kb.options.Reference, Logic: kb.logic}); err != nil {
		return nil, err
	}
	report := r.engine.Report()
	r.omissions = newOmissions(r.axioms, r.engine, report.Skipped)
	if r.goesBeyondEL() {
		report.Skipped, report.Approximations = expressive.Outside(r.axioms.Statements, report.Skipped), nil
	}
	skipWarnings, err := r.reviewSkipped(report.Skipped)
	if err != nil {
		return nil, err
	}
	r.warnings = slices.Concat(r.warnings, skipWarnings, report.Warnings, report.Approximations)
	if kb.options.Strict && len(r.warnings) > 0 {
		return nil, r.warnings
	}
	r.repeated = kb.firstWarnings(r.warnings)
	if r.goesBeyondEL() {
		return r, r.startRouter(ctx)
	}
	return r, nil
}

func (r *Reasoner) startOverAxioms(ctx context.Context, config engine.Config) (err error) {
	if r.axioms, r.warnings, err = r.source.input.KBContext(ctx); err != nil {
		return err
	}
	if isCKR(r.axioms) && !r.entry.Contexts {
		fault := dl.Diagnostic{Message: fmt.Sprintf("the knowledge base has contexts, which %s does not read", r.entry.Name), Advice: "use --semantics ckr"}
		if len(r.axioms.Contexts) > 0 {
			fault.Pos = r.axioms.Contexts[0].Pos
		}
		return fault
	}
	r.engine, err = r.entry.OverAxioms(ctx, r.axioms, config)
	return err
}

func (r *Reasoner) startOverTriples(ctx context.Context, config engine.Config) error {
	graph, warnings, err := r.source.input.Graph()
	if err != nil {
		return err
	}
	r.warnings = warnings
	r.engine, err = r.entry.OverTriples(ctx, graph, config)
	return err
}

// Semantics returns the semantics that the reasoner uses.
func (r *Reasoner) Semantics() Semantics { return Semantics(r.entry.Name) }

// Warnings returns what reading and preparing the knowledge base found amiss.
func (r *Reasoner) Warnings() []dl.Diagnostic { return listOf(slices.Clone(r.warnings)) }

func (r *Reasoner) printer() dl.Printer {
	if r.axioms == nil {
		return dl.Printer{}
	}
	return dl.Printer{Vocabulary: r.axioms.Vocabulary}
}

// name returns a name as the user would write it.
func (r *Reasoner) name(name dl.Name) string {
	if namer, ok := r.engine.(interface{ Name(dl.Name) string }); ok {
		return namer.Name(name)
	}
	return r.printer().Name(name)
}

// inline returns the position of a text that stands in no file.
func inline(kind, text string) dl.Pos {
	return dl.Pos{Source: &dl.Source{Path: kind, Text: text}, Line: 1, Column: 1}
}

// parse runs a parser over the vocabulary. For a semantics over triples it does nothing, since that parses for itself.
func (r *Reasoner) parse(run func(*dl.Parser) error) (dl.Diagnostics, error) {
	if r.axioms == nil {
		return nil, nil
	}
	parser := &dl.Parser{Vocabulary: r.axioms.Vocabulary, MaxNesting: r.source.options.MaxNesting}
	if err := run(parser); err != nil {
		return nil, err
	}
	return parser.Warnings, r.unlessStrict(parser.Warnings)
}

func (r *Reasoner) unlessStrict(warnings dl.Diagnostics) error {
	if r.source.options.Strict && len(warnings) > 0 {
		return warnings
	}
	return nil
}

func (r *Reasoner) parseQuery(text string, at dl.Pos) (engine.Query, dl.Diagnostics, error) {
	query := engine.Query{Query: dl.Query{Pos: at}, Text: text}
	warnings, err := r.parse(func(p *dl.Parser) (err error) {
		query.Query, err = p.Query(text, at)
		return err
	})
	return query, warnings, err
}

func (r *Reasoner) parseSubject(text string) (engine.Subject, dl.Diagnostics, error) {
	subject := engine.Subject{Text: text, Pos: inline("concept", text)}
	warnings, err := r.parse(func(p *dl.Parser) (err error) {
		subject.Concept, err = p.Concept(text, subject.Pos)
		return err
	})
	return subject, warnings, err
}

// unsupportedError is the error of a command that has no meaning under a semantics.
type unsupportedError struct{ command, semantics string }

func (e unsupportedError) Error() string {
	return fmt.Sprintf("%s has no meaning under the semantics %s", e.command, e.semantics)
}

func (unsupportedError) Unwrap() error { return errors.ErrUnsupported }

// using runs a command on the engine, if that has the interface E for it.
func using[E, T any](r *Reasoner, command string, work func(E) (T, error)) (T, error) {
	return guarded(func() (result T, err error) {
		capable, ok := r.engine.(E)
		if !ok {
			return result, unsupportedError{command, r.entry.Name}
		}
		result, err = work(capable)
		if errors.Is(err, errors.ErrUnsupported) && !errors.As(err, new(unsupportedError)) {
			err = unsupportedError{command, r.entry.Name}
		}
		return result, r.public(err)
	})
}
