package source

import (
	"fmt"
	"strings"
)

// foreignFile says what a file is, if its first bytes show that it cannot be a knowledge base.
func foreignFile(raw string) (message, advice string) {
	const unpack = "unpack it first; only gzip is read as it is"
	for _, kind := range []struct{ magic, name, advice string }{
		{"PK\x03\x04", "a zip archive or an office document", unpack},
		{"BZh91AY", "a bzip2 file", unpack},
		{"\xfd7zXZ\x00", "an xz file", unpack},
		{"\x28\xb5\x2f\xfd", "a Zstandard file", unpack},
		{gzipMagic, "a gzip file inside another", "unpack it once"},
		{"%PDF-", "a PDF document", ""},
		{`{\rtf`, "a rich-text document", "save it as plain text"},
		{"404: Not Found", "a web server's error message", "download the file again"},
		{"version https://git-lfs", "a Git LFS pointer", "run git lfs pull to get the file itself"},
	} {
		if strings.HasPrefix(raw, kind.magic) {
			return "this is " + kind.name + ", not a knowledge base", kind.advice
		}
	}
	return "", ""
}

func isWebPage(text string) bool {
	head := strings.ToLower(strings.TrimSpace(text[:min(len(text), headSize)]))
	for strings.HasPrefix(head, "<?") || strings.HasPrefix(head, "<!--") {
		_, head, _ = strings.Cut(head, ">")
		head = strings.TrimSpace(head)
	}
	for _, start := range []string{"<!doctype html", "<html>", "<html ", "<html\n"} {
		if strings.HasPrefix(head, start) {
			return true
		}
	}
	return false
}

// pageTitle returns the title of a web page in parentheses, since it often names the failure.
func pageTitle(text string) string {
	_, rest, _ := strings.Cut(text, "<title>")
	title, _, found := strings.Cut(rest, "</title>")
	if !found {
		return ""
	}
	return fmt.Sprintf(" (%.60q)", strings.TrimSpace(title))
}
