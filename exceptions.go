package multipref

import (
	"cmp"
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/explain"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/survey"
)

// An ExceptionList has the exceptions to the defaults: those of a CKR by context, and otherwise by default.
type ExceptionList struct {
	Semantics  Semantics       `json:"semantics"`
	Exceptions []Exception     `json:"exceptions"`
	Warnings   []dl.Diagnostic `json:"warnings"`
	// Preferred is set if the contexts are ordered, so that only the preferred justified models count.
	Preferred bool `json:"preferred,omitempty"`
	Exactness
}

// An Exception is a defeasible axiom that is overridden for some individuals in one context or, without contexts,
// for some classes and individuals.
type Exception struct {
	Context string `json:"context"`
	Citation
	// Labelled is the axiom with labels, if it was written with identifiers that have any.
	Labelled string `json:"labelled,omitempty"`
	// Classes has the most general classes that are exceptions. It is empty in a CKR.
	Classes     []ExceptionalClass `json:"classes,omitempty"`
	Individuals []string           `json:"individuals"`
	// Always is set if every justified model or best reading makes the exception. Otherwise the axiom is contested.
	Always bool `json:"always"`
}

// An ExceptionalClass is one whose typical instances fall under a default, and are not entailed to have its conclusion.
type ExceptionalClass struct {
	Term
	// Subclasses counts those that are exceptions of the same kind.
	Subclasses int `json:"subclasses"`
	// Strictly is set if the strict axioms rule the conclusion out.
	Strictly bool `json:"strictly"`
	// Against otherwise has defaults that do, with labels. It is empty where a semantics gives up a default that is in no conflict.
	Against []Citation `json:"against"`
}

// Exceptions lists the overridden axiom instances of a CKR. Under another semantics it lists, for each default,
// the classes and individuals in which that is overridden, and those in which it is contested.
func (r *Reasoner) Exceptions(ctx context.Context) (ExceptionList, error) {
	if _, lists := r.engine.(engine.ExceptionLister); !lists {
		return usingSurvey(ctx, r, "exceptions", engine.SurveyOptions{Exceptions: true, Individuals: true}, exceptionsToDefaults)
	}
	return using(r, "exceptions", func(e engine.ExceptionLister) (ExceptionList, error) {
		found, err := e.Exceptions(ctx)
		list := ExceptionList{Semantics: r.Semantics(), Exceptions: make([]Exception, len(found)), Warnings: r.withWarnings(), Exactness: r.exactnessOfDefaults(true)}
		if contexts, ok := e.(interface{ Ordered() bool }); ok {
			list.Preferred = contexts.Ordered()
		}
		for i, x := range found {
			list.Exceptions[i] = Exception{Context: r.name(x.Context), Citation: r.cite(x.Statement), Individuals: r.names(x.Individuals), Always: x.Always}
		}
		return list, err
	})
}

func exceptionsToDefaults(r *Reasoner, found engine.Survey) ExceptionList {
	list := ExceptionList{Semantics: r.Semantics(), Exceptions: []Exception{}, Warnings: r.withWarnings(), Exactness: r.exactnessOfSurvey(found, nil)}
	for _, x := range survey.ExceptionsOf(found) {
		exception := Exception{Individuals: r.names(x.Individuals), Always: !x.Contested}
		exception.Citation, exception.Labelled = r.citeDefault(found.Defaults[x.Default])
		slices.Sort(exception.Individuals)
		for _, class := range x.Classes {
			against := make([]Citation, len(class.Against))
			for i, index := range class.Against {
				cited, labelled := r.citeDefault(found.Defaults[index])
				against[i] = Citation{cmp.Or(labelled, cited.Axiom), cited.File, cited.Line}
			}
			exception.Classes = append(exception.Classes, ExceptionalClass{termOf(r.axioms.Vocabulary, class.Name), class.Subclasses, class.Strictly, against})
		}
		list.Exceptions = append(list.Exceptions, exception)
	}
	return list
}

// citeDefault spells out a default that is only a part of its statement, such as one direction of an equivalence.
func (r *Reasoner) citeDefault(d engine.Default) (cited Citation, labelled string) {
	statement := d.Statement
	if _, whole := statement.Axiom.(dl.SubClass); !whole {
		statement = &dl.Statement{Axiom: dl.SubClass{Sub: d.Sub, Super: d.Super}, Defeasible: true, Pos: statement.Pos}
	}
	return r.cite(statement), explain.Cite(r.printer(), statement).Labelled
}
