package load

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkFiles loads each file that matches the pattern in MULTIPREF_BENCH_FILES.
func BenchmarkFiles(b *testing.B) {
	paths, _ := filepath.Glob(os.Getenv("MULTIPREF_BENCH_FILES"))
	if len(paths) == 0 {
		b.Skip("MULTIPREF_BENCH_FILES matches no file")
	}
	for _, path := range paths {
		b.Run(filepath.Base(path), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				in, err := Files(b.Context(), []string{path}, Options{IgnoreMissingImports: true})
				require.NoError(b, err)
				kb, warnings, err := in.KB()
				require.NoError(b, err)
				b.ReportMetric(float64(len(kb.Statements)), "statements")
				b.ReportMetric(float64(len(warnings)), "warnings")
			}
		})
	}
}
