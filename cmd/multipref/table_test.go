package main

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/logic"
	"github.com/multipref/multipref/internal/problem"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/defeasible"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// credulous entails everything, and has no other command.
type credulous struct{}

func (credulous) Report() engine.Report { return engine.Report{} }

func (credulous) Check(context.Context, engine.Query) (engine.Answer, error) {
	return engine.Answer{Entailed: true}, nil
}

// majority prefers the readings that keep the most defaults.
type majority struct{ theory logic.Theory }

func (m majority) Theory() logic.Theory              { return m.theory }
func (majority) Warnings(dl.Printer) dl.Diagnostics  { return nil }
func (m majority) Order() problem.Order              { return m }
func (majority) Score(problem.Default) (int32, int)  { return 0, 0 }
func (majority) Outweighed(criteria []int32) [][]int { return make([][]int, len(criteria)) }
func (majority) Separable() bool                     { return true }

func TestASemanticsNeedsOnlyALineInTheTable(t *testing.T) {
	defer semantics.AddForTest(semantics.Entry{Name: "credulous", OverAxioms: func(context.Context, *dl.KB, engine.Config) (engine.Engine, error) {
		return credulous{}, nil
	}})()
	defer semantics.AddForTest(semantics.Entry{Name: "majority", OverAxioms: func(ctx context.Context, kb *dl.KB, config engine.Config) (engine.Engine, error) {
		return defeasible.New(ctx, kb, defeasible.LogicOf(config), func(_ context.Context, _ logic.Logic, theory logic.Theory) (defeasible.Semantics, error) {
			return majority{theory}, nil
		})
	}})()
	const (
		kb = `{strict: [Penguin ⊑ Bird, Flies ⊓ Walks ⊑ ⊥, Flies ⊓ Swims ⊑ ⊥, Duck ⊑ Bird ⊓ Walker], assertions: [Penguin(pingu)],
defeasible: [Bird ⊑ Flies, Penguin ⊑ Walks, Penguin ⊑ Swims, Walker ⊑ Walks]}`
		query   = "--query=T(Penguin) ⊑ Flies"
		refused = "has no meaning under the semantics"
	)
	for _, c := range []struct{ command, credulous, majority string }{
		{"check|" + query, "entailed", "not entailed"},
		{"compare|" + query, "credulous", "majority"},
		{"explain|" + query, refused, "by number"},
		{"typical|--concept=Penguin", refused, "Swims"},
		{"instances|--concept=Bird", refused, "pingu"},
		{"classify|--typical", refused, "#Swims>"},
		{"lint", refused, "tie for Duck"},
		{"rank", refused, refused},
		{"emit|" + query, refused, refused},
		{"materialize", refused, refused},
	} {
		for name, want := range map[string]string{"credulous": c.credulous, "majority": c.majority} {
			args := append(strings.Split("multipref|"+c.command, "|"), "-")
			if !strings.HasPrefix(c.command, "compare") {
				args = append(args, "--semantics", name)
			}
			var output strings.Builder
			run(t.Context(), args, strings.NewReader(kb), &output, &output)
			assert.Contains(t, output.String(), want, args)
			assert.NotContains(t, output.String(), "internal error", args)
		}
	}
}
