package report

import (
	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
)

// A Page is the JSON form of the result of the command report.
type Page struct {
	Document string          `json:"document"`
	Warnings []dl.Diagnostic `json:"warnings"`
	multipref.Exactness
}
