package multipref

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/lint"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A LintReport lists the faults in a knowledge base. docs/lint.md describes the checks.
type LintReport struct {
	Semantics Semantics `json:"semantics"`
	// Inconsistent is set if the knowledge base has no model. One of the findings then says why.
	Inconsistent bool `json:"inconsistent"`
	// Findings is in file order.
	Findings []Finding `json:"findings"`
	// Omitted has the checks that the semantics lacks, in whole or in part.
	Omitted  []Omission      `json:"omitted"`
	Warnings []dl.Diagnostic `json:"warnings"`
	Exactness
}

// A Finding is one fault, with the place at which to start mending it.
type Finding struct {
	// Check is a word such as "empty-concept" or "tie".
	Check   string `json:"check"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Message string `json:"message"`
	// Axioms cause the fault.
	Axioms []Evidence `json:"axioms"`
	Advice string     `json:"advice"`
	// Brief is set if [Reasoner.LintBriefly] has not looked for its axioms.
	Brief bool `json:"brief,omitempty"`
}

// An Omission is a check that was not made, or not in full.
type Omission struct {
	Check  string `json:"check"`
	Reason string `json:"reason"`
}

// Lint finds the faults in the knowledge base. If that is inconsistent, this is a finding and no error.
func (r *Reasoner) Lint(ctx context.Context) (LintReport, error) { return r.LintBriefly(ctx, 0) }

// LintBriefly is [Reasoner.Lint] with the same findings, but only the first n of each check are sure to have their
// axioms and their whole message. That is much quicker where there are thousands. For 0, all have.
func (r *Reasoner) LintBriefly(ctx context.Context, n int) (LintReport, error) {
	return r.lintWith(ctx, lint.Options{Limit: n})
}

// lintWith takes only a survey of the reasoner's own engine.
func (r *Reasoner) lintWith(ctx context.Context, options lint.Options) (LintReport, error) {
	about, needsMore := r.aboutSubjectsBeyondEL()
	return usingRouted(ctx, r, "lint", about, func(ctx context.Context, r *Reasoner, _ engine.Engine) (LintReport, error) {
		found, err := r.lint(ctx, needsMore, options)
		report := LintReport{Semantics: r.Semantics(), Findings: []Finding{}, Omitted: []Omission{}, Warnings: r.withWarnings()}
		report.Exactness = r.exactness(locality.Signature{}, r.omitted().statements)
		for _, f := range found.Findings {
			at := citation("", f.Pos)
			report.Findings = append(report.Findings, Finding{string(f.Check), at.File, at.Line, f.Message, evidence(f.Axioms), f.Advice, f.Brief()})
			report.Inconsistent = report.Inconsistent || f.Check == lint.Inconsistent
		}
		for _, o := range found.Omitted {
			report.Omitted = append(report.Omitted, Omission{string(o.Check), o.Reason})
		}
		return report, err
	})
}

// lint has a reasoner over a module take the concepts that need it, unless that is nil, and leaves the others to EL.
func (r *Reasoner) lint(ctx context.Context, needsMore func(dl.Concept) bool, options lint.Options) (lint.Report, error) {
	x, err := r.explainer()
	if err != nil {
		return lint.Report{}, err
	}
	if r.outer != nil {
		options.Survey = nil
	}
	if r.outer == nil || needsMore == nil {
		return lint.Run(ctx, x, options)
	}
	inEL, err := r.outer.explainer()
	if err != nil {
		return lint.Report{}, err
	}
	return lint.RunDivided(ctx, x, inEL, needsMore, options.Limit)
}

// aboutSubjectsBeyondEL returns the topic of the classes and antecedents for which EL may not be enough, and a test for
// them. That is nil if there is nothing to divide.
func (r *Reasoner) aboutSubjectsBeyondEL() (topic, func(dl.Concept) bool) {
	if r.router == nil || r.router.inconsistent || r.router.unsettled || len(r.omissions.statements) == 0 {
		return aboutEverything(), nil
	}
	all, classNeedsMore := defeasible.Classes(r.axioms), r.router.modules().ConclusionsNeedMore(nil)
	classes := map[dl.Name]bool{}
	about := topic{many: true, conclusions: true}
	for _, class := range all {
		if classNeedsMore(class) {
			classes[class] = true
			about.Names = append(about.Names, class)
		}
	}
	if len(classes) == len(all) {
		return aboutEverything(), nil
	}
	needsMore := func(concept dl.Concept) bool {
		if class, named := concept.(dl.Class); named {
			return classes[class.Name]
		}
		own := topic{conclusions: true}
		dl.WalkConcept(concept, own.Add)
		return r.moduleOf(own).BeyondEL
	}
	defaults := map[*dl.Statement]bool{}
	for _, statement := range r.axioms.Statements {
		if !statement.Defeasible {
			continue
		}
		inclusions, _ := logic.DefaultInclusions(statement.Axiom)
		if slices.ContainsFunc(inclusions, func(inclusion dl.SubClass) bool { return needsMore(inclusion.Sub) }) {
			defaults[statement] = true
			dl.WalkAxiom(statement.Axiom, about.Add)
		}
	}
	for _, statement := range r.moduleOf(about).Statements() {
		delete(defaults, statement)
	}
	// A default such as T(A) ⊑ ⊤ is in no module, but must be seen with the others of its concept.
	if len(defaults) > 0 {
		return aboutEverything(), nil
	}
	return about, needsMore
}
