package sroel

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/multipref/multipref/asp"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A reasoner holds what the engines share: the theory of a knowledge base, and the ways to put questions to it.
type reasoner struct {
	kb        *dl.KB
	logic     logic
	theory    *theory
	reference bool
	skipped   []engine.Skip

	// elClosure, unless nil, prepares the engine that classifies input in EL.
	elClosure Constructor

	influence  *influence
	consistent bool
	// inconsistency returns the *engine.Inconsistent to answer with, if any.
	inconsistency func(context.Context) error
}

func newReasoner(ctx context.Context, kb *dl.KB, config engine.Config, simple bool) (*reasoner, error) {
	r := &reasoner{
		kb: kb, theory: newTheory(len(kb.Statements)), reference: config.Reference,
		logic: logic{simple: simple, nonSimple: nonSimpleRoles(kb.Statements), printer: dl.Printer{Vocabulary: kb.Vocabulary}},
	}
	if simple {
		r.theory.conclusion(r.theory.concept(mostTypical()))
	}
	if err := r.read(ctx); err != nil {
		return nil, err
	}
	r.influence = newInfluence(r.theory)
	return r, r.checkConsistency(ctx, setting{})
}

// read states the statements in the theory. Complex role inclusions go last, when all ranges are known.
func (r *reasoner) read(ctx context.Context) error {
	type waiting struct {
		statement *dl.Statement
		axiom     dl.Axiom
	}
	var complexInclusions []waiting
	faults, kept := map[*dl.Statement]*fault{}, map[*dl.Statement]bool{}
	for i, s := range r.kb.Statements {
		if i%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		parts, f := r.logic.admit(s)
		if f != nil {
			faults[s] = f
			kept[s] = len(parts) > 0
		}
		for _, part := range parts {
			if _, ok := asComplexInclusion(part); ok {
				complexInclusions = append(complexInclusions, waiting{s, part})
			} else {
				r.theory.state(s, part)
			}
		}
	}
	for _, w := range complexInclusions {
		j, _ := asComplexInclusion(w.axiom)
		if f := r.theory.rangeFault(j, r.logic.printer); f != nil {
			faults[w.statement] = f
		} else {
			r.theory.state(w.statement, w.axiom)
			kept[w.statement] = true
		}
	}
	for _, s := range r.kb.Statements {
		if f := faults[s]; f != nil {
			r.skipped = append(r.skipped, engine.Skip{Statement: s, Construct: f.construct, Partly: kept[s], Advice: f.advice})
		}
	}
	return nil
}

// Report lists the statements that are outside the logic.
func (r *reasoner) Report() engine.Report { return engine.Report{Skipped: slices.Clone(r.skipped)} }

// ready returns the error that keeps a method from answering, if there is one.
func (r *reasoner) ready(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return r.inconsistency(ctx)
}

// module returns the part of the knowledge base that a question is decided on.
func (r *reasoner) module(q *question, s setting) *module {
	q.mention(s.query)
	if r.reference {
		return q.whole()
	}
	if s.mode == minimally {
		return r.influence.minimalModule(q)
	}
	return r.influence.module(q, s.prototype)
}

func (r *reasoner) program(ctx context.Context, q *question, s setting) (p program, err error) {
	p = program{question: q, module: r.module(q, s), setting: s, reference: r.reference}
	if s.mode == minimally {
		p.space, err = r.rankSpace(ctx, p.module)
	}
	if s.findRanks != nil {
		p.setting.ranks, err = s.findRanks(ctx, p.module)
	}
	return p, err
}

// consequences returns what a question shows, or reports that it has no model.
func (r *reasoner) consequences(ctx context.Context, q *question, s setting) (open bool, shown []membership, err error) {
	p, err := r.program(ctx, q, s)
	if err != nil {
		return false, nil, err
	}
	return p.solve(ctx)
}

// closed reports whether a program has no countermodel.
func (r *reasoner) closed(ctx context.Context, p program) (bool, error) {
	if len(p.question.goals) == 0 {
		return true, nil
	}
	if !r.reference && p.triviallyOpen() {
		return false, nil
	}
	open, _, err := p.solve(ctx)
	return !open && err == nil, err
}

// follows reports whether the goal of every sequent follows.
func (r *reasoner) follows(ctx context.Context, sequents []sequent, s setting) (bool, error) {
	p, err := r.program(ctx, r.theory.ask(sequents), s)
	if err != nil {
		return false, err
	}
	return r.closed(ctx, p)
}

// answer decides the sequents of a query and, for an inclusion, whether it holds for want of a subject.
func (r *reasoner) answer(ctx context.Context, query dl.Axiom, sequents []sequent, s setting) (engine.Answer, error) {
	entailed, err := r.follows(ctx, sequents, s)
	a, isInclusion := query.(dl.SubClass)
	if !entailed || !isInclusion {
		return engine.Answer{Entailed: entailed}, err
	}
	vacuous, err := r.follows(ctx, refute(suppose(plain(a.Sub))), s)
	return engine.Answer{Entailed: true, Vacuous: vacuous}, err
}

// parse turns a query into sequents, or says why it cannot be asked.
func (l logic) parse(query engine.Query) ([]sequent, error) {
	if query.Context != "" {
		return nil, noContexts(query.Pos)
	}
	sequents, f := l.sequents(query.Axiom)
	if f != nil {
		return nil, f.diagnostic(query.Pos)
	}
	return sequents, nil
}

func noContexts(pos dl.Pos) error {
	return dl.Diagnostic{Pos: pos, Message: "this semantics has no contexts", Advice: "leave the context out"}
}

// statements returns the statements that a module's rules come from, and any others that are given, in file order.
func (r *reasoner) statements(m *module, others ...*dl.Statement) []*dl.Statement {
	for _, i := range m.rules {
		others = append(others, m.theory.rule(i).origin)
	}
	return r.inFileOrder(others)
}

// inFileOrder sorts statements of the knowledge base, and drops repetitions and nil.
func (r *reasoner) inFileOrder(unsorted []*dl.Statement) []*dl.Statement {
	origins := map[*dl.Statement]bool{}
	for _, s := range unsorted {
		origins[s] = true
	}
	var statements []*dl.Statement
	for _, s := range r.kb.Statements {
		if origins[s] {
			statements = append(statements, s)
		}
	}
	return statements
}

// emit writes a program under a heading, in the one dialect that it has.
func (r *reasoner) emit(ctx context.Context, w io.Writer, sequents []sequent, s setting, query engine.Query, dialect engine.Dialect, notes ...string) error {
	if dialect != engine.Clingo && dialect != "" {
		return errors.New("this semantics compares no answer sets, so it has no program for " + string(dialect) + "; use the dialect clingo")
	}
	p, err := r.program(ctx, r.theory.ask(sequents), s)
	if err != nil {
		return err
	}
	var out asp.Program
	out.Comment("Query: " + r.logic.printer.Axiom(query.Axiom))
	for _, note := range notes {
		out.Comment(note)
	}
	out.Comment("It is entailed if clingo finds this program UNSATISFIABLE.")
	out.Comment("")
	if len(p.question.goals) == 0 {
		out.Comment("The query holds in every interpretation.")
		out.Rules(":- #true.\n")
	}
	p.readable(&out, r.logic.printer, asWritten)
	_, err = io.WriteString(w, out.String())
	return err
}
