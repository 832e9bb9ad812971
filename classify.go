package multipref

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic/locality"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
	"github.com/multipref/multipref/internal/taxonomy"
)

// ClassifyOptions adjust [Reasoner.Classify].
type ClassifyOptions struct {
	// Typical also finds each class's default conclusions that are not strict.
	Typical bool
	// Labels has [Taxonomy.WriteTo] write the labels of the terms too.
	Labels bool
	// Progress, unless nil, is called as the work advances, by one goroutine at a time.
	Progress func(done, total int)
}

// A Taxonomy is the hierarchy of the named classes.
type Taxonomy struct {
	// Exactness is that of the whole. Each of Classes has its own.
	Exactness

	found   engine.Taxonomy
	printer dl.Printer
	// labels is nil unless they are to be written.
	labels *dl.Vocabulary
	// inexact tells the classes whose entries could change.
	inexact func(dl.Name) bool
}

// A TaxonomyClass is one class of a taxonomy, named by its IRI.
type TaxonomyClass struct {
	Class dl.Name `json:"class"`
	Label string  `json:"label,omitempty"`
	// Equivalents holds owl:Nothing if the class is empty.
	Equivalents []dl.Name `json:"equivalents"`
	// Parents are the classes directly above it.
	Parents []dl.Name `json:"parents"`
	// Typically holds its default conclusions, as a query would write them.
	Typically []string `json:"typically,omitempty"`
	// Exact is false if a skipped axiom or a missing import could change this entry.
	Exact bool `json:"exact"`
}

// Classify arranges the named classes by strict subsumption, on every core.
func (r *Reasoner) Classify(ctx context.Context, options ClassifyOptions) (*Taxonomy, error) {
	about := r.aboutTaxonomy(options)
	return usingRouted(ctx, r, "classify", about, func(ctx context.Context, r *Reasoner, _ engine.Classifier) (*Taxonomy, error) {
		found, err := r.classify(ctx, about, options)
		if err != nil {
			return nil, err
		}
		exactness, inexact := r.exactnessOfClasses(found)
		t := &Taxonomy{Exactness: exactness, found: found, printer: r.printer(), inexact: inexact}
		if options.Labels {
			t.labels = r.axioms.Vocabulary
		}
		return t, nil
	})
}

// exactnessOfClasses returns that of a whole taxonomy, and a test for the classes of which it is not exact.
func (r *Reasoner) exactnessOfClasses(found engine.Taxonomy) (Exactness, func(dl.Name) bool) {
	inexact := r.omitted().bearOnClass()
	var omitted []*dl.Statement
	hasInexact := func(node engine.Node) bool { return slices.ContainsFunc(node.Classes, inexact) }
	if slices.ContainsFunc(found.Nodes, hasInexact) {
		var classes locality.Signature
		for _, node := range found.Nodes {
			classes.Names = append(classes.Names, node.Classes...)
		}
		omitted = r.omitted().bearingOn(classes)
	}
	if len(r.source.input.MissingImports()) > 0 {
		inexact = func(dl.Name) bool { return true }
	}
	return r.exactness(locality.Signature{}, omitted), inexact
}

// WriteTo writes the taxonomy as an ontology in OWL's functional syntax, one axiom a line, sorted.
func (t *Taxonomy) WriteTo(w io.Writer) (int64, error) { return taxonomy.Write(w, t.found, t.labels) }

// Classes returns the classes, sorted by IRI.
func (t *Taxonomy) Classes() []TaxonomyClass {
	classes := []TaxonomyClass{}
	for _, node := range t.found.Nodes {
		parents := []dl.Name{}
		for _, parent := range node.Parents {
			parents = append(parents, t.found.Nodes[parent].Classes...)
		}
		slices.Sort(parents)
		for i, name := range node.Classes {
			if name == dl.OWLThing || name == dl.OWLNothing {
				continue
			}
			class := TaxonomyClass{Class: name, Parents: parents, Equivalents: slices.Delete(slices.Clone(node.Classes), i, i+1), Exact: !t.inexact(name)}
			class.Label = t.printer.Vocabulary.Label(name)
			if slices.Contains(node.Classes, dl.OWLNothing) {
				class.Equivalents = []dl.Name{dl.OWLNothing}
			}
			if node.Typically != nil {
				for _, concept := range node.Typically[i] {
					class.Typically = append(class.Typically, t.printer.Concept(concept))
				}
				slices.Sort(class.Typically)
			}
			classes = append(classes, class)
		}
	}
	slices.SortFunc(classes, func(a, b TaxonomyClass) int { return cmp.Compare(a.Class, b.Class) })
	return classes
}

// aboutTaxonomy is the topic of the classes for which EL may not be enough.
func (r *Reasoner) aboutTaxonomy(options ClassifyOptions) topic {
	if options.Typical {
		return r.aboutSurvey(engine.SurveyOptions{Conclusions: true})
	}
	if r.router == nil || len(r.omissions.statements) == 0 {
		return aboutClasses(nil)
	}
	needsMore := r.router.modules().NeedsMore()
	return aboutClasses(slices.DeleteFunc(defeasible.Classes(r.axioms), func(class dl.Name) bool { return !needsMore(class) }))
}

// classify has a reasoner over a module take the classes in that, and leaves the others to EL.
func (r *Reasoner) classify(ctx context.Context, about topic, options ClassifyOptions) (engine.Taxonomy, error) {
	if !r.isShare(about) {
		return r.engine.(engine.Classifier).Classify(ctx, options.Typical, options.Progress)
	}
	if options.Typical {
		found, err := r.survey(ctx, about, engine.SurveyOptions{Conclusions: true, Progress: options.Progress})
		return found.WithConclusions(), err
	}
	e, all := r.engine.(defeasible.Provider).Defeasible(), defeasible.Classes(r.axioms)
	own := r.classesOfModule(about)
	found, err := e.ClassifyAmong(ctx, own, options.Progress)
	if err != nil || len(own) == len(all) {
		return found, err
	}
	rest, err := r.outer.classify(ctx, about, options)
	if err != nil {
		return engine.Taxonomy{}, err
	}
	return taxonomy.Merge(found, rest), nil
}

// classesOfModule returns those that a reasoner over a module must answer for: those of its topic, and all that the
// module mentions, among which are their superclasses.
func (r *Reasoner) classesOfModule(about topic) []dl.Name {
	own := map[dl.Name]bool{}
	for _, class := range about.Names {
		own[class] = true
	}
	for _, statement := range r.engine.(defeasible.Provider).Defeasible().KB().Statements {
		dl.WalkAxiom(statement.Axiom, func(name dl.Name, kind dl.Kind) { own[name] = own[name] || kind == dl.KindClass })
	}
	return slices.DeleteFunc(defeasible.Classes(r.axioms), func(class dl.Name) bool { return !own[class] })
}
