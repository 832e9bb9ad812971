// Package lp holds the rule files, one for each calculus. They are the
// readable specification of what clingo computes.
package lp

import "embed"

//go:embed *.lp
var files embed.FS

// Rules returns the text of a rule file, named without its extension, or "" if there is none.
func Rules(name string) string {
	text, _ := files.ReadFile(name + ".lp")
	return string(text)
}
