package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const root = "../.."

func pages(t *testing.T) map[string]string {
	paths, err := filepath.Glob(root + "/docs/*.md")
	require.NoError(t, err)
	texts := map[string]string{}
	for _, path := range append(paths, root+"/README.md") {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts[path] = string(text)
	}
	return texts
}

// walkThrough is the page whose examples need a real ontology.
const walkThrough = root + "/docs/walkthrough.md"

// runExamples runs each "$ …" of the console blocks of a page in a folder, compares what it prints, and returns their number.
func runExamples(t *testing.T, path, text, folder string) (ran int) {
	for _, match := range regexp.MustCompile("(?s)```console(\n.*?)\n```").FindAllStringSubmatch(text, -1) {
		for _, example := range strings.Split(strings.ReplaceAll(match[1], "\\\n", ""), "\n$ ")[1:] {
			line, want, _ := strings.Cut(example, "\n")
			command := exec.Command("sh", "-c", line)
			command.Dir = folder
			output, _ := command.CombinedOutput()
			assert.Equal(t, strings.TrimSpace(want), strings.TrimSpace(string(output)), "%s: %s", path, line)
			ran++
		}
	}
	return ran
}

func TestExamplesInTheDocs(t *testing.T) {
	ran := 0
	for path, text := range pages(t) {
		if path != walkThrough {
			ran += runExamples(t, path, text, root)
		}
	}
	assert.Greater(t, ran, 3)
}

// TestTheWalkThrough first writes each YAML block to the file that its first line names.
func TestTheWalkThrough(t *testing.T) {
	corpus := os.Getenv("MULTIPREF_CORPUS")
	if corpus == "" || testing.Short() {
		t.Skip("the walk-through needs the Cell Ontology under MULTIPREF_CORPUS, and is too long for -short")
	}
	ontology, err := os.ReadFile(filepath.Join(corpus, "cl-edit.ofn.gz"))
	require.NoError(t, err)
	folder, text := t.TempDir(), pages(t)[walkThrough]
	require.NoError(t, os.WriteFile(filepath.Join(folder, "cl-edit.ofn.gz"), ontology, 0o666))
	for _, match := range regexp.MustCompile("(?s)```yaml\n(# (\\S+)\n.*?)```").FindAllStringSubmatch(text, -1) {
		require.NoError(t, os.WriteFile(filepath.Join(folder, match[2]), []byte(match[1]), 0o666))
	}
	assert.Greater(t, runExamples(t, walkThrough, text, folder), 5)
}

func TestLinksInTheDocs(t *testing.T) {
	link, heading, dropped := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`), regexp.MustCompile(`(?m)^#+ (.*)$`), regexp.MustCompile(`[^\w -]`)
	codeBlock := regexp.MustCompile("(?ms)^```.*?^```")
	for path, text := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(text, -1) {
			target := path
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(path), match[1])
			}
			if _, err := os.Stat(target); !assert.NoError(t, err, path) || match[2] == "" {
				continue
			}
			linked, _ := os.ReadFile(target)
			var anchors []string
			prose := codeBlock.ReplaceAllString(string(linked), "") // in which a comment would pass for a heading
			for _, title := range heading.FindAllStringSubmatch(prose, -1) {
				anchors = append(anchors, strings.ReplaceAll(dropped.ReplaceAllString(strings.ToLower(title[1]), ""), " ", "-"))
			}
			assert.Contains(t, anchors, match[2], "%s links to %s", path, target)
		}
	}
}
