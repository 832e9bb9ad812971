package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// printed returns the output of a command that must succeed.
func printed(t *testing.T, args ...string) string {
	var stdout, stderr strings.Builder
	require.Zero(t, run(t.Context(), append([]string{"multipref"}, args...), strings.NewReader(""), &stdout, &stderr), stderr.String())
	return stdout.String()
}

func TestVersionsAgree(t *testing.T) {
	assert.Regexp(t, `^multipref \d+\.\d+\.\d+\S*\nclingo 5\.\d+\.\d+\n$`, printed(t, "--version"))
	assert.Equal(t, "1.2.3", versionOfModule("v1.2.3"))
	assert.Equal(t, release+"-dev", versionOfModule("(devel)"))
	assert.Equal(t, release+"-dev.20260101000000-0123456789ab", versionOfModule("v0.0.0-20260101000000-0123456789ab"))
	for file, prefix := range map[string]string{"Makefile": "VERSION ?= ", "python/backend/METADATA": "\nVersion: "} {
		text, err := os.ReadFile("../../" + file)
		require.NoError(t, err)
		assert.Contains(t, string(text), prefix+release+"\n", file)
	}
}

func TestManPageHasEveryCommandAndFlag(t *testing.T) {
	page := strings.ReplaceAll(printed(t, "man-page"), `\-`, "-")
	_, shared, _ := strings.Cut(page, ".SH SHARED FLAGS")
	for _, command := range new(invocation).app().VisibleCommands() {
		_, section, found := strings.Cut(page, ".SS "+command.Name+" ")
		require.True(t, found, command.Name)
		section, _, _ = strings.Cut(section, "\n.S")
		for _, flag := range command.Flags {
			assert.Contains(t, section+shared, `\fB--`+flag.Names()[0], command.Name)
		}
	}
	assert.NotContains(t, page, workerCommandName)
}

func TestShellsComplete(t *testing.T) {
	probes := map[string]func(line string) string{
		"bash": func(line string) string {
			return "COMP_WORDS=(" + line + `); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _multipref; printf '%s\n' "${COMPREPLY[@]}"`
		},
		"fish": func(line string) string { return "complete -C '" + line + "' | cut -f1" },
	}
	for shell, probe := range probes {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skipf("%s is not installed", shell)
			}
			for line, want := range map[string]string{
				"multipref bat":                           "batch",
				"multipref batch jobs --mem":              "--memory-limit",
				"multipref batch --format cs":             "csv",
				"multipref check kb.yaml --semantics lex": "lexicographic",
				"multipref check --engine ref":            "reference",
				"multipref completion zs":                 "zsh",
			} {
				command := exec.Command(shell, "-c", printed(t, "completion", shell)+probe(line))
				command.Dir, command.Env = t.TempDir(), append(os.Environ(), "HOME="+t.TempDir())
				got, err := command.Output()
				require.NoError(t, err)
				assert.Equal(t, want+"\n", string(got), line)
			}
		})
	}
}
