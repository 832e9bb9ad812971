package batch

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/cli/job"
	"github.com/multipref/multipref/internal/read/source"
)

// TestMain lets the test binary be a worker or a whole batch, so that tests can kill real processes.
// Both take the folder of a bench.
func TestMain(m *testing.M) {
	var err error
	switch role := append(os.Args, "")[1]; role {
	case "worker", "deaf-worker":
		b := bench{folder: os.Args[2]}
		log, _ := os.OpenFile(b.path("workers"), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
		fmt.Fprintln(log, os.Getpid())
		if role == "deaf-worker" {
			ballast := bytes.Repeat([]byte{1}, 64<<20)
			_, err = io.Copy(io.Discard, os.Stdin)
			runtime.KeepAlive(ballast)
		} else {
			err = Work(context.Background(), os.Stdin, os.Stdout)
		}
	case "batch":
		b := bench{folder: os.Args[2]}
		config := b.config(Format(os.Args[3]))
		config.Output = b.path("out")
		_, err = b.run(context.Background(), config)
	default:
		os.Exit(m.Run())
	}
	if err != nil {
		os.Exit(1)
	}
}

const (
	birds = "strict: [Penguin ⊑ Bird, Flies ⊓ Walks ⊑ ⊥]\ndefeasible: [T(Bird) ⊑ Flies, T(Penguin) ⊑ Walks]\n"
	yes   = "T(Bird) ⊑ Flies"
	no    = "T(Penguin) ⊑ Flies"
)

// A bench is a folder with birds.yaml and a manifest.
type bench struct {
	*testing.T
	folder string
}

func newBench(t *testing.T, manifest ...string) bench {
	t.Parallel()
	b := bench{t, t.TempDir()}
	b.write("birds.yaml", birds)
	b.write("jobs", strings.Join(manifest, "\n"))
	return b
}

// line returns a line of a manifest.
func line(id any, file, query string, more ...any) string {
	keys := map[string]any{"id": id, "files": []string{file}, "query": query}
	for ; len(more) > 0; more = more[2:] {
		keys[more[0].(string)] = more[1]
	}
	text, _ := json.Marshal(keys)
	return string(text)
}

func (b bench) path(name string) string { return filepath.Join(b.folder, name) }

func (b bench) write(name, text string) {
	_ = os.Remove(b.path(name))
	require.NoError(b, os.WriteFile(b.path(name), []byte(text), 0o666))
}

func (b bench) read(name string) string {
	text, _ := os.ReadFile(b.path(name))
	return string(text)
}

func (b bench) config(format Format) Config {
	return Config{
		Worker: []string{os.Args[0], "worker", b.folder}, Jobs: 1, Format: format,
		Warn: func([]dl.Diagnostic) {}, Progress: func(int, int) {},
	}
}

func (b bench) run(ctx context.Context, config Config) (Summary, error) {
	manifest, _, err := source.Open(ctx, b.path("jobs"), 1<<20)
	if err != nil {
		return Summary{}, err
	}
	tasks, err := ParseManifest(manifest, job.Job{Source: job.Source{Folder: b.folder}})
	if err != nil {
		return Summary{}, err
	}
	return Run(ctx, tasks, config)
}

// start runs the batch in the background, and returns a function that waits for its rows.
func (b bench) start(config Config) func() []Row {
	var out strings.Builder
	config.Stdout = &out
	done := make(chan error, 1)
	go func() {
		_, err := b.run(b.Context(), config)
		done <- err
	}()
	return func() []Row {
		require.NoError(b, <-done)
		if config.Output != "" {
			return b.parse(config.Format, b.read("out"))
		}
		return b.parse(config.Format, out.String())
	}
}

func (b bench) rows(config Config) []Row { return b.start(config)() }

// parse reads only the id and the verdict of CSV.
func (b bench) parse(format Format, text string) (rows []Row) {
	if format == CSV {
		records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
		require.NoError(b, err)
		require.Equal(b, csvHeader, strings.Join(records[0], ","))
		text = ""
		for _, record := range records[1:] {
			text += fmt.Sprintf("{\"id\": %q, \"verdict\": %q}\n", record[0], record[1])
		}
	}
	for line := range strings.Lines(text) {
		var row Row
		require.NoError(b, json.Unmarshal([]byte(line), &row), line)
		rows = append(rows, row)
	}
	return rows
}

func outcomes(rows []Row) (list []string) {
	for _, row := range rows {
		list = append(list, row.ID.Text()+" "+string(row.Verdict))
	}
	return list
}

func (b bench) workers() (pids []int) {
	for _, text := range strings.Fields(b.read("workers")) {
		pid, err := strconv.Atoi(text)
		require.NoError(b, err)
		pids = append(pids, pid)
	}
	return pids
}

// trap makes a knowledge base that is a named pipe, on which a job hangs for as long as the test likes.
// The function that it returns waits for a worker to be caught, and gives the pipe's other end.
func (b bench) trap(name string) func() *os.File {
	require.NoError(b, syscall.Mkfifo(b.path(name), 0o666))
	return func() *os.File {
		pipe, err := os.OpenFile(b.path(name), os.O_WRONLY, 0)
		require.NoError(b, err)
		b.Cleanup(func() { pipe.Close() })
		return pipe
	}
}

// awaitDeath returns when the worker that reads a trap has gone.
func (b bench) awaitDeath(trap *os.File) {
	require.Eventually(b, func() bool {
		_, err := trap.WriteString("\n")
		return err != nil
	}, 5*time.Minute, 5*time.Millisecond)
}
