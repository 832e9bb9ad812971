package serve

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/cli/job"
)

const birds = "strict: [Penguin ⊑ Bird, Flies ⊓ Walks ⊑ ⊥]\ndefeasible: [T(Bird) ⊑ Flies, T(Penguin) ⊑ Walks]\nassertions: [Penguin(pingu)]\n"

// A client talks to a server whose folder has birds.yaml.
type client struct {
	*testing.T
	folder   string
	requests io.Writer
	answers  *json.Decoder
}

func connect(t *testing.T, config Config) client {
	t.Parallel()
	in, requests := io.Pipe()
	answers, out := io.Pipe()
	c := client{t, t.TempDir(), requests, json.NewDecoder(answers)}
	c.write("birds.yaml", birds)
	config.Defaults.Folder = c.folder
	done := make(chan error)
	go func() { done <- Run(context.Background(), config, in, out) }()
	t.Cleanup(func() {
		requests.Close()
		assert.NoError(t, <-done)
	})
	return c
}

func (c client) write(name, text string) {
	require.NoError(c, os.WriteFile(filepath.Join(c.folder, name), []byte(text), 0o666))
}

func (c client) ask(request string) (answer map[string]any) {
	_, err := io.WriteString(c.requests, request+"\n")
	require.NoError(c, err)
	require.NoError(c, c.answers.Decode(&answer))
	return answer
}

func (c client) cached(file string) any {
	return c.ask(`{"op": "load", "files": ["` + file + `"]}`)["cached"]
}

func TestOperations(t *testing.T) {
	c := connect(t, Config{Cache: 4, Version: "1.2"})
	c.write("graph.ttl", "@prefix : <http://e/> . @prefix mp: <urn:multipref:> .\n:Bird mp:typicallySubClassOf :Flier .")
	c.write("ckr.yaml", "defeasible: [Bird ⊑ Flies]\ncontexts: {zoo: {axioms: [Bird(pingu), ¬Flies(pingu)]}}")
	c.write("clash.yaml", "strict: [A ⊑ ⊥, B ⊑ A]\nassertions: [A(a)]")
	for i, test := range []struct{ request, key, want string }{
		{`"files": "birds.yaml", "query": "T(Penguin) ⊑ Flies"`, "verdict", "not-entailed"},
		{`"files": "birds.yaml", "query": "T(Bird) ⊑ Flies", "semantics": "lexicographic"`, "semantics", "lexicographic"},
		{`"text": "imports: [birds.yaml]", "query": "T(Penguin) ⊑ Walks"`, "verdict", "entailed"},
		{`"text": "strict: [Penguin ⊑ Bird]", "query": "T(Penguin) ⊑ Walks"`, "verdict", "not-entailed"},
		{`"op": "typical", "files": "birds.yaml", "concept": "Penguin"`, "default", "Walks"},
		{`"op": "instances", "files": "ckr.yaml", "concept": "Bird", "context": "zoo"`, "instances", "[pingu]"},
		{`"op": "exceptions", "files": "ckr.yaml"`, "exceptions", "individuals:[pingu]"},
		{`"op": "rank", "files": "birds.yaml", "concept": "Penguin"`, "rank", "1"},
		{`"op": "rank", "files": "birds.yaml"`, "semantics", "rational-closure"},
		{`"op": "compare", "files": "birds.yaml", "query": "T(Bird) ⊑ Flies"`, "results", "semantics:inheritance"},
		{`"op": "classify", "files": "birds.yaml"`, "classes", "Penguin"},
		{`"op": "classify", "files": "birds.yaml", "format": "text"`, "document", "SubClassOf("},
		{`"op": "materialize", "files": "graph.ttl"`, "document", "<http://e/Bird> <urn:multipref:typicallySubClassOf> <http://e/Flier>"},
		{`"op": "emit", "files": "birds.yaml", "query": "T(Bird) ⊑ Flies", "dialect": "asprin"`, "document", "#preference"},
		{`"op": "explain", "files": "birds.yaml", "query": "T(Penguin) ⊑ Flies"`, "reason", "overridden"},
		{`"op": "explain", "files": "birds.yaml", "query": "T(Penguin) ⊑ Flies", "format": "svg"`, "document", "<svg"},
		{`"op": "lint", "files": "clash.yaml"`, "inconsistent", "true"},
		{`"op": "report", "files": "birds.yaml"`, "document", `"linted":true`},
		{`"op": "report", "files": "birds.yaml", "no_lint": true`, "document", `"linted":false`},
		{`"op": "version"`, "version", "1.2"},
		{`"op": "typical", "files": "clash.yaml", "concept": "A"`, "verdict", "inconsistent"},
		{`"op": "typicall"`, "error", "did you mean typical?"},
		{`"op": "typical", "files": "birds.yaml"`, "error", `needs the key "concept"`},
		{`"query": "A ⊑ B"`, "error", "names no knowledge base"},
		{`"query": "A ⊑ B", "files": "absent.yaml"`, "error", "no such file"},
		{`"query": "A ⊑ B", "files": "ckr.yaml", "context": "zoo"`, "error", `takes no "context"`},
		{`"query": "A ⊑ B", "files": "birds.yaml", "format": "html"`, "error", `no format "html"`},
	} {
		answer := c.ask(fmt.Sprintf(`{"id": %d, %s}`, i, test.request))
		assert.EqualValues(t, i, answer["id"])
		if text := fmt.Sprint(answer[test.key]); test.key == "verdict" {
			assert.Equal(t, test.want, text, answer)
		} else {
			assert.Contains(t, text, test.want, answer)
		}
	}
}

func TestEveryBadLineGetsAnAnswer(t *testing.T) {
	const version = `"op": "version"}`
	long := `{"meta": "` + strings.Repeat("x", 1<<20) + `", `
	requests := "\ufeff{\"id\": 98765432109876543210, " + version + "\r\n\n  \nnonsense\n{\"id\": \"torn\", \n{\x00}\x00\n" +
		long + `"id": "long", ` + version + "\n" + `{"id": "too long", "meta": "` + strings.Repeat("x", 3<<20) + "\"}\n" + `{"id": "last", ` + version
	var out strings.Builder
	require.NoError(t, Run(t.Context(), Config{MaxLine: 2 << 20}, strings.NewReader(requests), &out))
	answers := strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
	wanted := []string{
		`^\{"id":98765432109876543210,"clingo"`, `^\{"id":null,"verdict":"error".*stdin:4:1: this is not`, `^\{"id":"torn","verdict":"error"`, `UTF-16`,
		`^\{"id":"long","clingo"`, `^\{"id":"too long",.*longer than 2 MiB`, `^\{"id":"last","clingo"`,
	}
	require.Len(t, answers, len(wanted))
	for i, want := range wanted {
		assert.Regexp(t, want, answers[i])
		assert.True(t, json.Valid([]byte(answers[i])))
	}
}

func TestATimeoutCostsOneAnswer(t *testing.T) {
	c := connect(t, Config{Defaults: job.Job{Timeout: 20 * time.Millisecond}})
	require.NoError(t, syscall.Mkfifo(filepath.Join(c.folder, "never"), 0o666))
	answer := c.ask(`{"files": "never", "query": "A ⊑ B"}`)
	assert.Equal(t, "unknown", answer["verdict"])
	assert.Equal(t, "the time limit of 20ms was reached", answer["error"])
	assert.Equal(t, "entailed", c.ask(`{"files": "birds.yaml", "query": "Penguin ⊑ Bird", "timeout": 0}`)["verdict"])
}

func TestAChangedImportIsReadAgain(t *testing.T) {
	c := connect(t, Config{Cache: 1})
	c.write("top.yaml", "imports: [base.yaml]")
	const request = `{"files": "top.yaml", "query": "A ⊑ B"}`
	// The versions have one size, and follow faster than the clock of a file system ticks.
	for range 50 {
		c.write("base.yaml", "strict: [A ⊑ B, C ⊑ ∃r.C]")
		require.Equal(t, "entailed", c.ask(request)["verdict"])
		c.write("base.yaml", "strict: [B ⊑ A, C ⊑ ∃r.C]")
		require.Equal(t, "not-entailed", c.ask(request)["verdict"])
	}
	assert.Equal(t, true, c.cached("top.yaml"))
	require.NoError(t, os.Remove(filepath.Join(c.folder, "base.yaml")))
	assert.Contains(t, c.ask(request)["error"], "cannot find the import")
}

func TestAMissingImportIsReadWhenItTurnsUp(t *testing.T) {
	c := connect(t, Config{Cache: 1})
	c.write("top.yaml", "imports: [base.yaml]")
	const request = `{"files": "top.yaml", "query": "A ⊑ B", "ignore_missing_imports": true}`
	assert.Equal(t, "not-entailed", c.ask(request)["verdict"])
	c.write("base.yaml", "strict: [A ⊑ B, C ⊑ ∃r.C]")
	assert.Equal(t, "entailed", c.ask(request)["verdict"])
}

func TestTheCacheDropsWhatWasUsedLongestAgo(t *testing.T) {
	c := connect(t, Config{Cache: 2})
	c.write("a", birds)
	c.write("b", birds)
	c.write("c", birds)
	var hits []any
	for _, file := range []string{"a", "b", "a", "c", "a", "b"} {
		hits = append(hits, c.cached(file))
	}
	assert.Equal(t, []any{false, false, true, false, true, false}, hits)
}

func TestRunEndsWithItsContext(t *testing.T) {
	in, requests := io.Pipe()
	defer requests.Close()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, Run(ctx, Config{}, in, io.Discard), context.Canceled)
}

// This counts Go's live objects, which is exact. clingo's memory can only be seen in a long run of the command.
func TestRequestsLeaveNothingBehind(t *testing.T) {
	const rounds = 100
	s := &server{cache: cache{capacity: 2}, operations: operations()}
	liveAfterAsking := func(from int) int64 {
		for i := from; i < from+rounds; i++ {
			for _, semantics := range []string{"multipref", "lexicographic", "rational-closure", "inheritance"} {
				request := fmt.Sprintf(`{"text": %q, "semantics": %q, "query": "T(Bird ⊓ Pet ⊓ X%d) ⊑ Flies", "timeout": "1h"}`,
					"strict: [Flies ⊓ Walks ⊑ ⊥]\ndefeasible: [T(Bird) ⊑ Flies, T(Pet) ⊑ Walks]", semantics, i)
				var out strings.Builder
				require.NoError(t, s.answer(t.Context(), line{text: request}, &out))
				require.Contains(t, out.String(), `"not-entailed"`)
			}
		}
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the first only moves pooled objects aside
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapObjects)
	}
	first := liveAfterAsking(0)
	assert.Less(t, liveAfterAsking(rounds)-first, int64(rounds))
	runtime.KeepAlive(s)
}
