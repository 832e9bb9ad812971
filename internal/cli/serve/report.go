package serve

import (
	"strings"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/cli/report"
)

func reportPage(r request) (any, error) {
	var page strings.Builder
	exactness, err := r.reasoner.Report(r.ctx, &page, multipref.ReportOptions{NoLint: r.NoLint})
	return report.Page{Document: page.String(), Warnings: r.reasoner.Warnings(), Exactness: exactness}, err
}
