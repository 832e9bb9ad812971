package report

import (
	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
)

// A Taxonomy is the JSON form of the result of classify.
type Taxonomy struct {
	Classes  []multipref.TaxonomyClass `json:"classes"`
	Warnings []dl.Diagnostic           `json:"warnings"`
	multipref.Exactness
}

// NewTaxonomy returns the JSON form of what a reasoner has classified.
func NewTaxonomy(reasoner *multipref.Reasoner, taxonomy *multipref.Taxonomy) Taxonomy {
	return Taxonomy{taxonomy.Classes(), reasoner.Warnings(), taxonomy.Exactness}
}
