package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"multipref": main}) }

// TestScripts runs the scripts in testdata. "exits N COMMAND..." runs a command that must exit with code N.
func TestScripts(t *testing.T) {
	examples, err := filepath.Abs("../../examples")
	require.NoError(t, err)
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", examples)
			env.Setenv("MULTIPREF_LIBCLINGO", os.Getenv("MULTIPREF_LIBCLINGO"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

func exits(ts *testscript.TestScript, _ bool, args []string) {
	code, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func TestInterruptGivesUnknown(t *testing.T) {
	command := exec.Command("multipref", "check", "-", "--query", "A ⊑ B")
	var output bytes.Buffer
	command.Stdout = &output
	stdin, err := command.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, command.Start())
	// More than a pipe holds: once this returns the command is reading, and so is listening for signals.
	_, err = stdin.Write(bytes.Repeat([]byte("#\n"), 1<<20))
	require.NoError(t, err)
	require.NoError(t, command.Process.Signal(os.Interrupt))
	require.Error(t, command.Wait())
	assert.Equal(t, 4, command.ProcessState.ExitCode())
	assert.Equal(t, "unknown: A ⊑ B\n", output.String())
}

func TestFailedWriteLeavesTheOldFileWhole(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "taxonomy.ofn")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	err := replaceFile(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, "half")
		return io.ErrUnexpectedEOF
	})
	require.ErrorIs(t, err, io.ErrUnexpectedEOF)
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "old", string(text))
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestProgressLine(t *testing.T) {
	assert.Equal(t, "classifying  50% |"+strings.Repeat("█", 15)+strings.Repeat(" ", 15)+"| 4/8, 2s", progressLine("classifying", 4, 8, 2500*time.Millisecond))
	assert.Contains(t, progressLine("classifying", 0, 0, 0), "  0% |")
}
