package batch

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/cli/job"
)

func TestEveryLineGetsOneRowInOrder(t *testing.T) {
	b := newBench(t,
		line("a", "birds.yaml", yes), "", "# a comment",
		line(1, "clash.yaml", "A ⊑ B"),
		line("1", "birds.yaml", no),
		line(nil, "birds.yaml", no),
		line("line:6", "absent.yaml", yes),
		`{"id": "torn", "files": [`,
		`nonsense`,
		line("query", "birds.yaml", "T(Bird ⊑"),
		line("semantics", "birds.yaml", yes, "semantics", "best"),
		line("op", "birds.yaml", yes, "op", "typical"),
		`{"id": "text", "text": "imports: [birds.yaml]", "query": "T(Penguin) ⊑ Walks", "semantics": "lexicographic"}`,
	)
	b.write("clash.yaml", "strict: [A ⊑ ⊥, B ⊑ A]\nassertions: [A(a)]\n")
	for _, format := range []Format{CSV, JSON} {
		config := b.config(format)
		config.Jobs = 3
		rows := b.rows(config)
		assert.Equal(t, []string{
			"a entailed", "1 inconsistent", "line:5 error", "line:6_ not-entailed", "line:6 error", "torn error", "line:9 error",
			"query error", "semantics error", "op error", "text entailed",
		}, outcomes(rows))
		if format == JSON {
			assert.Equal(t, job.ID("1"), rows[1].ID, "a number stays one")
			assert.Contains(t, rows[2].Error, `jobs:5: the id "1" is that of line 4 too`)
			assert.Contains(t, rows[4].Error, "absent.yaml: no such file")
		}
	}
}

func TestAKnowledgeBaseIsLoadedOnce(t *testing.T) {
	b := newBench(t, line(1, "once", yes), line(2, "birds.yaml", yes), line(3, "once", no), line(4, "once", no, "semantics", "rational-closure"))
	caught := b.trap("once")
	wait := b.start(b.config(JSON))
	pipe := caught() // a second reading would hang
	_, err := pipe.WriteString(birds)
	require.NoError(t, err)
	pipe.Close()
	rows := wait()
	assert.Equal(t, []string{"1 entailed", "2 entailed", "3 not-entailed", "4 not-entailed"}, outcomes(rows))
	assert.Positive(t, rows[0].ReadTime)
	assert.Positive(t, rows[0].LoadTime)
	assert.Zero(t, rows[2].ReadTime+rows[3].ReadTime)
	assert.Zero(t, rows[2].LoadTime)
	assert.Len(t, b.workers(), 2)
}

func TestTimesAreClingosOnlyWhenItRan(t *testing.T) {
	b := newBench(t, line(1, "birds.yaml", no, "engine", "reference"), line(2, "birds.yaml", "Penguin ⊑ Bird"))
	rows := b.rows(b.config(JSON))
	assert.Positive(t, rows[0].GroundTime)
	assert.Positive(t, rows[0].SolveTime)
	assert.GreaterOrEqual(t, rows[0].QueryTime, rows[0].GroundTime)
	assert.Zero(t, rows[1].GroundTime+rows[1].SolveTime)
	assert.Greater(t, rows[1].PeakMemory, int64(1<<20))
}

func TestIdleWorkersHelpOnceALoadHasPaidOff(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		tasks := make([]Task, 4)
		tasks[3].Files = []string{"other"}
		s := newSchedule(tasks)
		big, small := s.join(t.Context()), s.join(t.Context())
		assert.Equal(t, []int{0, 1, 2}, big.pending)
		small.take()
		big.take()
		started := time.Now()
		big.shareAfter(time.Minute)
		assert.Same(t, big, s.join(t.Context()))
		assert.Equal(t, time.Minute, time.Since(started))
		big.take()
		big.take()
		assert.Nil(t, s.join(t.Context()))
	})
}

func TestShardsPartitionTheManifest(t *testing.T) {
	var lines []string
	for id := range 5 {
		lines = append(lines, line(id, "birds.yaml", yes), "")
	}
	b := newBench(t, append(lines, "nonsense")...)
	for k, want := range [][]string{{"0 entailed", "4 entailed"}, {"1 entailed", "line:11 error"}, {"2 entailed"}, {"3 entailed"}} {
		config := b.config(CSV)
		var err error
		config.Shard, err = ParseShard(fmt.Sprintf("%d/4", k+1))
		require.NoError(t, err)
		assert.Equal(t, want, outcomes(b.rows(config)))
	}
	for _, bad := range []string{"", "0/4", "5/4", "1/0", "1", "a/b", "1/2/3", "-1/-1"} {
		_, err := ParseShard(bad)
		assert.Error(t, err, bad)
	}
}

func TestAnArrayIsNoManifest(t *testing.T) {
	_, err := ParseManifest(&dl.Source{Path: "jobs", Text: "[\n  {\"id\": 1}\n]"}, job.Job{})
	assert.ErrorContains(t, err, "JSON array")
}

func TestCellsStayText(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+A1": "'+A1", "-2": "'-2", "@SUM(A1)": "'@SUM(A1)", "\t=1": "'\t=1", "\r=1": "'=1", " =1": "' =1", "'=1": "''=1",
		"'red cell' ⊑ B": "'red cell' ⊑ B", "a = b": "a = b", "a\n=b": "a | =b", "": "",
	} {
		assert.Equal(t, want, cell(text))
	}
	var out strings.Builder
	row := Row{ID: `"=a"`, Verdict: "error", Semantics: "=b", Query: `=c,"`, Error: "=d", Warnings: []string{"=e", "f"}, LoadTime: 1.5}
	row.Ignored = append(row.Ignored, multipref.Citation{Axiom: "h", File: "=g", Line: 1})
	require.NoError(t, CSV.write(&out, row))
	assert.Equal(t, `'=a,error,1.500000,0.000000,0.000000,0.000000,0,'=b,"'=c,""",false,'=d,'=e | f,false,'=g:1: h,0.000000,,`+"\n", out.String())
	assert.Equal(t, queryColumn, slices.Index(strings.Split(csvHeader, ","), "query"))
}
