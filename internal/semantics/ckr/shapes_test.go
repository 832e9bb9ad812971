package ckr_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/workload"
)

func checkWorkload(t *testing.T, w workload.Workload) {
	kb := parse(t, w.Text)
	e := prepare(t, kb, false)
	for i, query := range w.Queries {
		answer, err := e.Check(t.Context(), ask(t, kb, query))
		require.NoError(t, err)
		require.Equal(t, w.Entailed[i], answer.Entailed, query)
	}
}

func TestShapes(t *testing.T) {
	for _, s := range workload.Shapes() {
		t.Run(s.Name, func(t *testing.T) {
			checkWorkload(t, s.Workload(2, 30))

			kb := parse(t, s.Workload(1, 2).Text)
			want, err := prepare(t, kb, true).Exceptions(t.Context())
			require.NoError(t, err)
			got, err := prepare(t, kb, false).Exceptions(t.Context())
			require.NoError(t, err)
			require.Equal(t, want, got)
		})
	}
}

func TestContextTree(t *testing.T) { checkWorkload(t, workload.ContextTree(30)) }
