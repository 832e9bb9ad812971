package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The files in releasedFolder were read or written by the released program, and must work for good.
const (
	releasedFolder = "testdata/released"
	transcriptPath = releasedFolder + "/transcript.txt"
)

var record = flag.String("record", "", "the folder of a released multipref, whose answers are to be written into "+transcriptPath)

// freeFields must keep their names, types and inner fields, but not their
// values: they hold wording, measures, or one choice among several right ones.
var freeFields = []string{
	"advice", "axioms", "causes", "document", "error", "message", "omitted", "readings", "reason", "steps", "summary", "warnings",
	"clingo", "files", "version", "ground_seconds", "load_seconds", "peak_memory_bytes", "query_seconds", "solve_seconds",
}

// An exchange is a shell command with the JSON lines that it printed, and its exit code.
type exchange struct {
	comments, command string
	output            []string
	exitCode          int
}

func (e exchange) String() string {
	lines := slices.Concat([]string{"$ " + e.command}, e.output, []string{fmt.Sprint("exit ", e.exitCode)})
	return e.comments + strings.Join(lines, "\n") + "\n"
}

func readTranscript(t *testing.T) (exchanges []exchange) {
	text, err := os.ReadFile(transcriptPath)
	require.NoError(t, err)
	comments := ""
	for line := range strings.Lines(string(text)) {
		line = strings.TrimRight(line, "\r\n")
		last := len(exchanges) - 1
		switch kind, rest, _ := strings.Cut(line, " "); kind {
		case "", "#":
			comments += line + "\n"
		case "$":
			exchanges = append(exchanges, exchange{comments: comments, command: rest})
			comments = ""
		case "exit":
			exchanges[last].exitCode, err = strconv.Atoi(rest)
			require.NoError(t, err)
		default:
			exchanges[last].output = append(exchanges[last].output, line)
		}
	}
	require.NotEmpty(t, exchanges)
	return exchanges
}

func copyOfReleasedFiles(t *testing.T) string {
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS(releasedFolder)))
	return folder
}

func runInShell(t *testing.T, folder, command string) exchange {
	const reading = "--engine auto --timeout 10m --strict --catalog catalog.xml --ignore-missing-imports --max-size 1MiB --max-nesting 100 --max-expansion 1MiB"
	var stdout, stderr bytes.Buffer
	shell := exec.CommandContext(t.Context(), "sh", "-c", command)
	shell.Dir, shell.Stdout, shell.Stderr = folder, &stdout, &stderr
	shell.Env = append(os.Environ(), "READING="+reading, "SHARED=--verbose "+reading)
	err := shell.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		require.NoError(t, err)
	}
	t.Logf("$ %s\n%s", command, &stderr)
	result := exchange{command: command, exitCode: shell.ProcessState.ExitCode()}
	for line := range strings.Lines(stdout.String()) {
		result.output = append(result.output, strings.TrimSuffix(line, "\n"))
	}
	return result
}

// promises lists what a script may rely on in a line of JSON: the path and type of
// every field, and the value of those that are not free. So fields may be added.
func promises(t *testing.T, line string) (list []string) {
	var walk func(path string, value any, free bool)
	walk = func(path string, value any, free bool) {
		list = append(list, fmt.Sprintf("%s is a %T", path, value))
		switch value := value.(type) {
		case map[string]any:
			for name, field := range value {
				walk(path+"."+name, field, free || slices.Contains(freeFields, name))
			}
		case []any:
			for i, item := range value {
				if free {
					walk(path+"[]", item, free)
				} else {
					walk(fmt.Sprintf("%s[%d]", path, i), item, free)
				}
			}
		default:
			if !free {
				list = append(list, fmt.Sprintf("%s = %v", path, value))
			}
		}
	}
	var value any
	require.NoError(t, json.Unmarshal([]byte(line), &value), line)
	walk("", value, false)
	slices.Sort(list)
	return slices.Compact(list)
}

func brokenPromises(t *testing.T, released, current string) []string {
	kept := promises(t, current)
	return slices.DeleteFunc(promises(t, released), func(promise string) bool { return slices.Contains(kept, promise) })
}

func TestReleasedCommandsStillWork(t *testing.T) {
	if *record != "" {
		recordTranscript(t)
		return
	}
	folder := copyOfReleasedFiles(t)
	for _, released := range readTranscript(t) {
		t.Run("", func(t *testing.T) {
			current := runInShell(t, folder, released.command)
			assert.Equal(t, released.exitCode, current.exitCode, "exit code")
			require.Len(t, current.output, len(released.output))
			for i, line := range current.output {
				assert.Empty(t, brokenPromises(t, released.output[i], line), "in %s", line)
			}
		})
	}
}

func recordTranscript(t *testing.T) {
	require.FileExists(t, filepath.Join(*record, "multipref"))
	t.Setenv("PATH", *record+string(os.PathListSeparator)+os.Getenv("PATH"))
	folder := copyOfReleasedFiles(t)
	var transcript strings.Builder
	for _, old := range readTranscript(t) {
		recorded := runInShell(t, folder, old.command)
		recorded.comments = old.comments
		transcript.WriteString(strings.ReplaceAll(recorded.String(), folder+"/", ""))
	}
	require.NoError(t, os.WriteFile(transcriptPath, []byte(transcript.String()), 0o644))
}

func TestReleasedJSONMayOnlyGainFields(t *testing.T) {
	const released = `{"verdict": "entailed", "steps": [{"text": "a"}]}`
	for current, broken := range map[string]bool{
		`{"verdict": "entailed", "steps": [{"text": "b", "new": 1}], "exact": true}`: false,
		`{"verdict": "not-entailed", "steps": [{"text": "a"}]}`:                      true,
		`{"result": "entailed", "steps": [{"text": "a"}]}`:                           true,
		`{"verdict": "entailed", "steps": [{"words": "a"}]}`:                         true,
		`{"verdict": "entailed", "steps": [{"text": 1}]}`:                            true,
	} {
		assert.Equal(t, broken, len(brokenPromises(t, released, current)) > 0, current)
	}
}

// Each stored result has two whole rows and a torn one.
func TestReleasedBatchResultsResume(t *testing.T) {
	for name, read := range map[string]func(*testing.T, []byte) []map[string]any{"half-finished.csv": csvRows, "half-finished.jsonl": jsonRows} {
		t.Run(name, func(t *testing.T) {
			folder := copyOfReleasedFiles(t)
			stored, err := os.ReadFile(filepath.Join(folder, name))
			require.NoError(t, err)
			finished := read(t, stored[:bytes.LastIndexByte(stored, '\n')+1])
			require.Len(t, finished, 2)

			assert.Equal(t, 3, runInShell(t, folder, "multipref batch jobs.jsonl --jobs 1 --resume -o "+name).exitCode)

			resumed, err := os.ReadFile(filepath.Join(folder, name))
			require.NoError(t, err)
			rows := read(t, resumed)
			var verdicts []string
			for _, row := range rows {
				verdicts = append(verdicts, fmt.Sprint(row["id"], " ", row["verdict"]))
			}
			require.ElementsMatch(t, []string{"young entailed", "2 not-entailed", "line:5 entailed", "clash inconsistent"}, verdicts)
			for i, row := range finished {
				assert.Subset(t, rows[i], row, "a finished job keeps its row, measures included")
			}
		})
	}
}

func TestReleasedColumnsKeepTheirPlaces(t *testing.T) {
	stored, err := os.ReadFile(releasedFolder + "/half-finished.csv")
	require.NoError(t, err)
	header, _, _ := strings.Cut(string(stored), "\n")
	current := runInShell(t, copyOfReleasedFiles(t), "multipref batch jobs.jsonl --format csv --shard 1/4")
	require.Len(t, current.output, 2)
	assert.True(t, strings.HasPrefix(current.output[0]+",", header+","), current.output[0])
}

func csvRows(t *testing.T, text []byte) (rows []map[string]any) {
	records, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	require.NoError(t, err)
	for _, cells := range records[1:] {
		row := map[string]any{}
		for i, column := range records[0] {
			row[column] = cells[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func jsonRows(t *testing.T, text []byte) (rows []map[string]any) {
	for line := range bytes.Lines(text) {
		var row map[string]any
		require.NoError(t, json.Unmarshal(line, &row))
		rows = append(rows, row)
	}
	return rows
}
