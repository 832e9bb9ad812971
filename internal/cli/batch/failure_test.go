package batch

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAKilledWorkerCostsOneRow(t *testing.T) {
	b := newBench(t, line(1, "birds.yaml", yes), line(2, "trap", yes), line(3, "trap", no), line(4, "birds.yaml", no))
	caught := b.trap("trap")
	wait := b.start(b.config(JSON))
	caught()
	b.write("trap", birds)
	require.NoError(t, syscall.Kill(b.workers()[1], syscall.SIGKILL))
	rows := wait()
	assert.Equal(t, []string{"1 entailed", "2 error", "3 not-entailed", "4 not-entailed"}, outcomes(rows))
	assert.Equal(t, "the worker process ended (signal: killed)", rows[1].Error)
}

func TestAHangingJobCostsOneRow(t *testing.T) {
	b := newBench(t, line(1, "trap", yes, "timeout", 0.05), line(2, "birds.yaml", yes))
	b.trap("trap")
	rows := b.rows(b.config(JSON))
	assert.Equal(t, []string{"1 unknown", "2 entailed"}, outcomes(rows))
	assert.Equal(t, "the time limit of 50ms was reached", rows[0].Error)
}

func TestAWorkerThatIgnoresTheTimeLimitIsKilled(t *testing.T) {
	b := newBench(t, line(1, "birds.yaml", yes, "timeout", 0.05))
	config := b.config(JSON)
	config.Worker[1] = "deaf-worker"
	assert.Equal(t, []string{"1 unknown"}, outcomes(b.rows(config)))
	for _, pid := range b.workers() {
		assert.ErrorIs(t, syscall.Kill(pid, 0), syscall.ESRCH)
	}
}

func TestAWorkerThatIgnoresTheMemoryLimitIsKilled(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the memory of another process is read from /proc")
	}
	b := newBench(t, line(1, "birds.yaml", yes))
	config := b.config(JSON)
	config.Worker[1], config.MemoryLimit = "deaf-worker", 32<<20
	rows := b.rows(config)
	assert.Equal(t, []string{"1 unknown"}, outcomes(rows))
	assert.Equal(t, "the memory limit of 32 MiB was reached", rows[0].Error)
}

func TestTheMemoryLimitHoldsForClingo(t *testing.T) {
	// The paper's method grounds the chain through the hub for every pair: two million atoms.
	hub := "strict: [r ∘ r ⊑ s]\ndefeasible: [T(A) ⊑ B]\nassertions:\n"
	for i := range 1500 {
		hub += fmt.Sprintf("  - r(a%d, hub)\n  - r(hub, b%[1]d)\n", i)
	}
	b := newBench(t, line(1, "hub.yaml", "T(A) ⊑ B", "engine", "reference"), line(2, "birds.yaml", yes))
	b.write("hub.yaml", hub)
	config := b.config(JSON)
	config.MemoryLimit = 96 << 20
	rows := b.rows(config)
	assert.Equal(t, []string{"1 unknown", "2 entailed"}, outcomes(rows))
	assert.Equal(t, "the memory limit of 96 MiB was reached", rows[0].Error)
	assert.Positive(t, rows[0].QueryTime)
	assert.Greater(t, rows[0].PeakMemory, config.MemoryLimit)
	assert.Less(t, rows[1].PeakMemory, config.MemoryLimit)
}

func TestAKilledBatchResumes(t *testing.T) {
	for _, format := range []Format{CSV, JSON} {
		t.Run(string(format), func(t *testing.T) {
			b := newBench(t, line(1, "birds.yaml", yes), line("=2", "birds.yaml", no), "nonsense", line(4, "trap", yes), line(5, "trap", no))
			caught := b.trap("trap")
			batch := exec.CommandContext(t.Context(), os.Args[0], "batch", b.folder, string(format))
			require.NoError(t, batch.Start())
			trap := caught()

			config := b.config(format)
			config.Output, config.Resume = b.path("out"), true
			_, err := b.run(t.Context(), config)
			require.ErrorContains(t, err, "another batch is writing")

			require.NoError(t, batch.Process.Kill())
			require.Error(t, batch.Wait())
			b.awaitDeath(trap)
			before := b.read("out")
			require.Len(t, b.parse(format, before), 3)

			b.write("trap", birds)
			second := map[Format]string{CSV: "'=2", JSON: "=2"}[format]
			assert.Equal(t, []string{"line:3 error", "1 entailed", second + " not-entailed", "4 entailed", "5 not-entailed"}, outcomes(b.rows(config)))
			assert.True(t, strings.HasPrefix(b.read("out"), before))
		})
	}
}

func TestAnInterruptedJobGetsNoRow(t *testing.T) {
	b := newBench(t, line(1, "birds.yaml", yes), line(2, "trap", yes), line(3, "birds.yaml", no))
	caught := b.trap("trap")
	ctx, interrupt := context.WithCancel(t.Context())
	var out strings.Builder
	config := b.config(CSV)
	config.Stdout = &out
	done := make(chan error)
	go func() {
		_, err := b.run(ctx, config)
		done <- err
	}()
	trap := caught()
	interrupt()
	require.ErrorIs(t, <-done, context.Canceled)
	b.awaitDeath(trap)
	assert.Equal(t, []string{"1 entailed", "3 not-entailed"}, outcomes(b.parse(CSV, out.String())))
}

// The jobs are faulty, so that no worker need be started for each of the many cuts.
func TestResumingAfterACutAtEveryByte(t *testing.T) {
	b := newBench(t, `{"id": 1, "query": "\"⊑\",\n"}`, `{"id": "-a,\n"}`, `{}`)
	for _, format := range []Format{CSV, JSON} {
		config := b.config(format)
		config.Output = b.path("out")
		require.Len(t, b.rows(config), 3)
		whole := b.read("out")
		config.Resume = true
		for size := range len(whole) + 1 {
			b.write("out", whole[:size])
			summary, err := b.run(t.Context(), config)
			require.NoError(t, err, size)
			require.Equal(t, whole, b.read("out"), size)
			require.Equal(t, 3, summary.Done())
		}
	}
}

func TestResumingRefusesWhatItCannotContinue(t *testing.T) {
	b := newBench(t, line(1, "birds.yaml", yes))
	const row = `{"id":1,"verdict":"entailed","query":"` + yes + "\"}\n"
	for _, c := range []struct {
		format     Format
		text, want string
	}{
		{CSV, row, "its rows are json, not csv; pass --format json"},
		{JSON, csvHeader + "\n", "its rows are csv, not json"},
		{CSV, "my notes", "does not hold the results"},
		{CSV, csvHeader + "\n1,entailed\n", "out:2: cannot resume: this line is no row"},
		{JSON, row + row, "has a row on line 1 too"},
		{JSON, strings.Replace(row, yes, no, 1) + `{"id`, "had another query"},
	} {
		b.write("out", c.text)
		config := b.config(c.format)
		config.Output, config.Resume = b.path("out"), true
		_, err := b.run(t.Context(), config)
		assert.ErrorContains(t, err, c.want)
		assert.Equal(t, c.text, b.read("out"))
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, syscall.ENOSPC }

func TestFailuresOfTheBatchItselfAreErrors(t *testing.T) {
	b := newBench(t, line(1, "birds.yaml", yes), line(2, "birds.yaml", no))
	config := b.config(JSON)
	config.Stdout = fullDisk{}
	_, err := b.run(t.Context(), config)
	assert.ErrorIs(t, err, syscall.ENOSPC)

	config.Worker = []string{b.path("absent")}
	_, err = b.run(t.Context(), config)
	assert.ErrorContains(t, err, "cannot start a worker")
}
