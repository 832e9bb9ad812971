package ckr_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/load"
	"github.com/multipref/multipref/internal/semantics/ckr"
	"github.com/multipref/multipref/internal/semantics/engine"
)

var (
	seeds     = flag.Uint64("seeds", 64, "how many random knowledge bases to try")
	firstSeed = flag.Uint64("first-seed", 0, "the seed to start from")
)

// maxCandidates keeps the sets of exceptions few enough to try them all.
const maxCandidates = 7

func parse(t testing.TB, text string) *dl.KB {
	t.Helper()
	input, err := load.Text(t.Context(), "kb.yaml", text, load.Options{})
	require.NoError(t, err, text)
	kb, _, err := input.KB()
	require.NoError(t, err, text)
	return kb
}

func prepare(t testing.TB, kb *dl.KB, reference bool) *ckr.Engine {
	t.Helper()
	e, err := ckr.New(t.Context(), kb, engine.Config{Reference: reference})
	require.NoError(t, err)
	return e
}

func ask(t testing.TB, kb *dl.KB, text string) engine.Query {
	t.Helper()
	q, err := (&dl.Parser{Vocabulary: kb.Vocabulary}).Query(text, dl.Pos{})
	require.NoError(t, err, text)
	return engine.Query{Query: q, Text: text}
}

// A trial is one random knowledge base with its preferred sets of exceptions.
type trial struct {
	*testing.T
	*generator
	*oracle
	kb   *dl.KB
	sets []exceptions
	// beaten counts the justified sets that are not among them.
	beaten int
}

// forEachTrial tries flat knowledge bases and ordered ones by turns.
func forEachTrial(t *testing.T, run func(trial)) {
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		g := newGenerator(seed / 2)
		write, attempts := g.knowledgeBase, int(seed/2%8)*8
		if seed%2 == 1 {
			write, attempts = g.orderedKnowledgeBase, attempts*3
		}
		var individuals []dl.Name
		for _, word := range g.individuals {
			individuals = append(individuals, dl.OwnName(word))
		}
		// Most random inputs are inconsistent or have no exception, so look a little for a better one.
		for attempt := 0; ; attempt++ {
			text := write()
			kb := parse(t, text)
			o := newOracle(kb, individuals, func(*dl.Statement) bool { return true })
			if len(o.candidates()) > maxCandidates || attempt < attempts && !o.hasExceptions() {
				continue
			}
			justified := o.justified()
			if seed%4 == 3 && attempt < attempts && len(justified) < 2 {
				continue
			}
			preferred := o.preferred(justified)
			t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
				defer func() {
					if t.Failed() {
						t.Log(text)
					}
				}()
				run(trial{t, g, o, kb, preferred, len(justified) - len(preferred)})
			})
			break
		}
	}
}

func (o *oracle) allCandidates() exceptions {
	all := exceptions{}
	for _, i := range o.instances {
		all[i] = len(i.through) > 0
	}
	return all
}

func (o *oracle) hasExceptions() bool {
	return o.model(nil, nil).clash && !o.model(o.allCandidates(), nil).clash
}

func (t trial) entailed(q dl.Query) bool {
	return !slices.ContainsFunc(t.sets, func(set exceptions) bool { return !t.holds(set, q) })
}

// describe prints an exception. The two successors of ≤1 have no order.
func describe(x engine.Exception) string {
	individuals := slices.Clone(x.Individuals)
	if a, ok := x.Statement.Axiom.(dl.SubClass); ok {
		if _, ok := a.Super.(dl.AtMost); ok && len(individuals) > 0 {
			slices.Sort(individuals[1:])
		}
	}
	return fmt.Sprint(x.Context, " ", x.Statement.Pos.Where(), individuals, x.Always)
}

func (t trial) exception(i *instance) string {
	always := !slices.ContainsFunc(t.sets, func(set exceptions) bool { return !set[i] })
	return describe(engine.Exception{Context: i.context, Statement: i.statement, Individuals: i.individuals, Always: always})
}

func TestEnginesAgreeWithTheOracle(t *testing.T) {
	contested, decided := 0, 0
	forEachTrial(t, func(t trial) {
		if len(t.sets) > 1 {
			contested++
		}
		if t.beaten > 0 {
			decided++
		}
		for _, reference := range []bool{false, true} {
			e := prepare(t, t.kb, reference)
			require.Empty(t, e.Report().Skipped)
			if len(t.sets) == 0 {
				t.checkInconsistency(e)
				continue
			}
			t.checkExceptions(e)
			t.checkInstances(e)
			for range map[bool]int{false: 16, true: 2}[reference] {
				q := ask(t, t.kb, t.query())
				answer, err := e.Check(t.Context(), q)
				require.NoError(t, err, q.Text)
				require.Equal(t, t.entailed(q.Query), answer.Entailed, "%s, reference %v", q.Text, reference)
			}
		}
	})
	require.Greater(t, contested, int(*seeds/20), "the generator must make inputs with several preferred sets")
	require.Greater(t, decided, int(*seeds/40), "and inputs in which the order decides")
}

func (t trial) checkExceptions(e *ckr.Engine) {
	var want, got []string
	for _, i := range t.candidates() {
		if slices.ContainsFunc(t.sets, func(set exceptions) bool { return set[i] }) {
			want = append(want, t.exception(i))
		}
	}
	listed, err := e.Exceptions(t.Context())
	require.NoError(t, err)
	for _, x := range listed {
		got = append(got, describe(x))
	}
	// The engines do not know an individual that the generator happened not to use.
	require.Subset(t, want, got)
	if !t.top {
		require.ElementsMatch(t, want, got)
	}
}

func (t trial) checkInstances(e *ckr.Engine) {
	text := t.fill(t.pick("$C", "¬$C", "$L", "$C ⊔ $C", "$C ⊓ ¬$C", "¬($C ⊔ $C)"))
	concept, err := (&dl.Parser{Vocabulary: t.kb.Vocabulary}).Concept(text, dl.Pos{})
	require.NoError(t, err)
	in := dl.OwnName(t.context())
	var want []dl.Name
	for _, x := range t.oracle.individuals {
		q := dl.Query{Context: in, Axiom: dl.ClassAssertion{Concept: concept, Individual: x}}
		if t.kb.Vocabulary.Kinds(x) != 0 && t.entailed(q) {
			want = append(want, x)
		}
	}
	got, err := e.Instances(t.Context(), engine.Subject{Concept: concept}, in)
	require.NoError(t, err)
	require.ElementsMatch(t, want, got, text)
}

func (t trial) checkInconsistency(e *ckr.Engine) {
	_, err := e.Check(t.Context(), ask(t, t.kb, "c: A(a)"))
	var inconsistent *engine.Inconsistent
	require.ErrorAs(t, err, &inconsistent)
	require.True(t, minimal(inconsistent.Causes, func(statements []*dl.Statement) bool {
		o, without := t.restricted(statements, t.allCandidates())
		return o.model(without, nil).clash
	}), "%v", texts(inconsistent.Causes))
}

// restricted returns the oracle of some statements, and those of its instances that are in a set.
func (t trial) restricted(statements []*dl.Statement, set exceptions) (*oracle, exceptions) {
	o := newOracle(t.kb, t.oracle.individuals, func(s *dl.Statement) bool { return slices.Contains(statements, s) })
	without := exceptions{}
	for _, i := range o.instances {
		for j, overridden := range set {
			without[i] = without[i] || overridden && same(i, j)
		}
	}
	return o, without
}

func same(i, j *instance) bool {
	return i.statement == j.statement && i.context == j.context && slices.Equal(i.individuals, j.individuals)
}

// minimal reports whether the statements suffice, and none can be dropped.
func minimal(statements []*dl.Statement, suffice func([]*dl.Statement) bool) bool {
	for i := range statements {
		if suffice(slices.Delete(slices.Clone(statements), i, i+1)) {
			return false
		}
	}
	return suffice(statements)
}

func texts(statements []*dl.Statement) []string {
	all := []string{}
	for _, s := range statements {
		all = append(all, s.Text)
	}
	return all
}

func TestExplanationsSufficeAndAreMinimal(t *testing.T) {
	forEachTrial(t, func(t trial) {
		e := prepare(t, t.kb, false)
		for i := 0; i < 10 && len(t.sets) > 0; i++ {
			q := ask(t, t.kb, t.query())
			why, err := e.Why(t.Context(), q)
			require.NoError(t, err, q.Text)
			require.Equal(t, t.entailed(q.Query), why.Entailed, q.Text)
			if why.Entailed {
				t.checkCases(q, why)
				t.checkDefeated(why.Defeated)
			} else {
				t.checkBlocks(q, why.Blocks)
				t.checkAlternative(q, why)
			}
		}
	})
}

func (t trial) checkCases(q engine.Query, why ckr.Explanation) {
	require.False(t, why.More)
	yields := func(set exceptions) func([]*dl.Statement) bool {
		return func(statements []*dl.Statement) bool {
			o, without := t.restricted(statements, set)
			return o.holds(without, q.Query)
		}
	}
	for _, c := range why.Cases {
		require.True(t, slices.ContainsFunc(t.sets, func(set exceptions) bool { return minimal(c.Statements, yields(set)) }), "%s: %v", q.Text, texts(c.Statements))
	}
	for _, set := range t.sets {
		require.True(t, slices.ContainsFunc(why.Cases, func(c ckr.Case) bool { return yields(set)(c.Statements) }), "%s: a case is missing", q.Text)
	}
}

func (t trial) checkBlocks(q engine.Query, blocks []ckr.Block) {
	blocking := exceptions{}
	for _, b := range blocks {
		blocking[t.checkBlock(b)] = true
	}
	require.True(t, slices.ContainsFunc(t.sets, func(set exceptions) bool {
		for i := range blocking {
			if !set[i] {
				return false
			}
		}
		return !t.holds(set, q.Query)
	}), "%s: no justified set has these exceptions and lacks the query", q.Text)
	if negative(q.Axiom) {
		return // with exceptions lifted there is a clash, and then the oracle refutes everything
	}
	require.False(t, t.holds(blocking, q.Query), "%s: the blocks do not suffice", q.Text)
	for i := range blocking {
		blocking[i] = false
		require.True(t, t.holds(blocking, q.Query), "%s: a block can be spared", q.Text)
		blocking[i] = true
	}
}

// checkBlock returns the instance that a block is about.
func (t trial) checkBlock(b ckr.Block) *instance {
	n := slices.IndexFunc(t.instances, func(i *instance) bool {
		return t.exception(i) == describe(b.Exception) && slices.ContainsFunc(t.sets, func(set exceptions) bool { return set[i] })
	})
	require.GreaterOrEqual(t, n, 0, "%s is no exception", describe(b.Exception))
	overridden := t.instances[n]
	t.checkEvidence(overridden, b)
	for _, rival := range b.Rivals {
		i := t.instanceOf(rival.Default)
		require.Equal(t, len(i.through) == 0, rival.Standing == ckr.Binding)
		require.Equal(t, t.outweighs(i, overridden), rival.Standing == ckr.Outweighs)
	}
	return overridden
}

// instanceOf returns some instance of a default in its context, for the same individuals if it has any.
func (t trial) instanceOf(d ckr.Default) *instance {
	n := slices.IndexFunc(t.instances, func(i *instance) bool {
		found := engine.Exception{Context: i.context, Statement: i.statement}
		if d.Individuals != nil {
			found.Individuals = i.individuals
		}
		return describe(found) == describe(engine.Exception{Context: d.Context, Statement: d.Statement, Individuals: d.Individuals})
	})
	require.GreaterOrEqual(t, n, 0, "%s does not hold in %s", d.Statement.Text, d.Context)
	return t.instances[n]
}

func (t trial) checkDefeated(blocks []ckr.Block) {
	for _, b := range blocks {
		t.checkBlock(b)
		require.True(t, b.Always)
	}
}

func (t trial) checkAlternative(q engine.Query, why ckr.Explanation) {
	other := why.Alternative
	require.Equal(t, slices.ContainsFunc(why.Blocks, func(b ckr.Block) bool { return !b.Always }), other != nil, q.Text)
	if other == nil {
		return
	}
	require.NotEmpty(t, other.Kept, q.Text)
	require.True(t, slices.ContainsFunc(t.sets, func(set exceptions) bool {
		return t.holds(set, q.Query) == (other.Case != nil) &&
			!slices.ContainsFunc(other.Kept, func(d ckr.Default) bool { return set[t.instanceOf(d)] }) &&
			!slices.ContainsFunc(other.Overridden, func(d ckr.Default) bool { return !set[t.instanceOf(d)] })
	}), "%s: no preferred set is the other reading", q.Text)
}

// without returns a set of exceptions with more of the instances that may be overridden.
func (t trial) without(set exceptions, more func(*instance) bool) exceptions {
	larger := exceptions{}
	for _, i := range t.instances {
		larger[i] = set[i] || len(i.through) > 0 && more(i)
	}
	return larger
}

func negative(axiom dl.Axiom) bool {
	switch a := axiom.(type) {
	case dl.ClassAssertion:
		_, ok := a.Concept.(dl.Not)
		return ok
	case dl.RoleAssertion:
		return a.Negated
	}
	_, ok := axiom.(dl.Different)
	return ok
}

func (t trial) checkEvidence(overridden *instance, b ckr.Block) {
	// The evidence needs no default that may be overridden, or else those of some preferred model that the instance does not outweigh.
	sets := []exceptions{t.allCandidates()}
	for _, set := range t.sets {
		sets = append(sets, t.without(set, func(i *instance) bool { return !t.outweighs(i, overridden) }))
		sets = append(sets, t.without(set, func(i *instance) bool { return t.outweighs(overridden, i) }))
	}
	require.True(t, slices.ContainsFunc(sets, func(set exceptions) bool {
		return set[overridden] && minimal(b.Evidence, func(statements []*dl.Statement) bool {
			// The evidence includes the meta-knowledge that brings the default to the context.
			reaching, _ := t.restricted(append(slices.Clip(statements), overridden.statement), nil)
			o, without := t.restricted(statements, set)
			return slices.ContainsFunc(reaching.instances, func(i *instance) bool { return same(i, overridden) }) && o.model(without, func(w *world) {
				if overridden.body(w) {
					overridden.head(w)
				}
			}).clash
		})
	}), "%s: %v", describe(b.Exception), texts(b.Evidence))
}
