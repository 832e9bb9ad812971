package engine

import (
	"context"
	"slices"

	"github.com/multipref/multipref/dl"
)

// A Surveyor goes over all the classes once, and says what the defaults make of each.
// The commands classify --typical, subclasses, exceptions, diff and report rest on that one pass.
type Surveyor interface {
	Survey(ctx context.Context, options SurveyOptions) (Survey, error)
}

// SurveyOptions say which fields of each [Outcome] are wanted. The others are left empty, and cost nothing.
type SurveyOptions struct {
	// Among, unless nil, has the classes to survey. They must include all that the engine's statements mention.
	Among []dl.Name
	// Skip, unless nil, tells by its first class whether the outcome of a node may be left empty.
	Skip func(dl.Name) bool
	// Claim, unless nil, is the concept that Meets is about.
	Claim *Subject
	// ClaimOfTypical asks it of the typical instances, and not of all.
	ClaimOfTypical bool
	// Conclusions asks for ByDefault.
	Conclusions bool
	// Restrictions asks for ByDefault and Restrictions.
	Restrictions bool
	// Exceptions asks for Exceptions.
	Exceptions bool
	// Details asks for ByDefault, Exceptions, Contested, and the origin of each conclusion.
	Details bool
	// Individuals asks for the exceptions among the named individuals.
	Individuals bool
	// Progress, unless nil, is called from one goroutine at a time.
	Progress func(done, total int)
}

// The places of the first two nodes of a taxonomy.
const (
	ThingNode = iota
	NothingNode
)

// A Survey has an outcome for each class.
type Survey struct {
	// Taxonomy is the strict one, without default conclusions.
	Taxonomy
	// Defaults is in file order, without repetitions. Outcomes name a default by its index here.
	Defaults []Default
	// Outcomes[i] is about the classes of Nodes[i]. Outcomes share their lists, which must not be changed.
	Outcomes []Outcome
	// Individuals is sorted by name.
	Individuals []IndividualOutcome
}

// WithConclusions returns the taxonomy with what holds by default of each class.
func (s Survey) WithConclusions() Taxonomy {
	nodes := slices.Clone(s.Nodes)
	for i, outcome := range s.Outcomes {
		nodes[i].Conclude(outcome)
	}
	return Taxonomy{Nodes: nodes}
}

// Conclude gives each class of a node what holds by default in an outcome.
func (n *Node) Conclude(outcome Outcome) {
	if outcome.ByDefault != nil {
		n.Typically = slices.Repeat([][]dl.Concept{outcome.ByDefault}, len(n.Classes))
	}
}

// A Default is T(Sub) ⊑ Super. A statement such as a defeasible equivalence states several.
type Default struct {
	Statement  *dl.Statement
	Sub, Super dl.Concept
}

// NoDefault stands for the origin of a conclusion that no one default completes.
const NoDefault = -1

// An Outcome says what the typical instances of a class are.
type Outcome struct {
	// Empty is set, and nothing else, for a class without instances.
	Empty bool
	// Meets tells whether the claim of the options is entailed.
	Meets bool
	// Restrictions are the strict conclusions that are no class names, as far as the knowledge base mentions them.
	Restrictions []dl.Concept
	// ByDefault holds of every typical instance, and not strictly. Contested holds in some best readings only.
	ByDefault, Contested []dl.Concept
	// ByDefaultFrom and ContestedFrom have, for each of those, the default that gives it, or [NoDefault].
	// Where it takes several, that is the one that completes it.
	ByDefaultFrom, ContestedFrom []int32
	// Conflict comes with Exceptions from a [Surveyor]. It is set if no instance satisfies all the defaults.
	Conflict bool
	// Exceptions is sorted by default.
	Exceptions []LostDefault
}

// A LostDefault is a default T(A) ⊑ D of a class whose typical instances are As, and are not entailed to be Ds.
type LostDefault struct {
	Default int32
	// Contested is set if some best readings have D. Otherwise the default is overridden.
	Contested bool
	// Strictly is set if the strict axioms alone rule it out.
	Strictly bool
	// Against is otherwise a minimal set of defaults that rule it out, and that hold or are contested themselves.
	// It is empty if none was found, as for a default that is only drowned.
	Against []int32
}

// An IndividualOutcome has the Exceptions for one named individual, by what presumably holds of it.
type IndividualOutcome struct {
	Name dl.Name
	Outcome
}
