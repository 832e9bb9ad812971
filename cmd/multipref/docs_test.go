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

// TestExamplesInTheDocs runs each "$ multipref …" of a console block, and compares what it prints.
func TestExamplesInTheDocs(t *testing.T) {
	block, ran := regexp.MustCompile("(?s)```console(\n.*?)\n```"), 0
	for path, text := range pages(t) {
		for _, match := range block.FindAllStringSubmatch(text, -1) {
			for _, example := range strings.Split(strings.ReplaceAll(match[1], "\\\n", ""), "\n$ ")[1:] {
				line, want, _ := strings.Cut(example, "\n")
				command := exec.Command("sh", "-c", line)
				command.Dir = root
				output, _ := command.CombinedOutput()
				assert.Equal(t, strings.TrimSpace(want), strings.TrimSpace(string(output)), "%s: %s", path, line)
				ran++
			}
		}
	}
	assert.Greater(t, ran, 3)
}

func TestLinksInTheDocs(t *testing.T) {
	link, heading, dropped := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`), regexp.MustCompile(`(?m)^#+ (.*)$`), regexp.MustCompile(`[^\w -]`)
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
			for _, title := range heading.FindAllStringSubmatch(string(linked), -1) {
				anchors = append(anchors, strings.ReplaceAll(dropped.ReplaceAllString(strings.ToLower(title[1]), ""), " ", "-"))
			}
			assert.Contains(t, anchors, match[2], "%s links to %s", path, target)
		}
	}
}
