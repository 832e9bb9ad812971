package stopwatch

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestAddsUpOverlappingAndUnfinishedWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var watch Stopwatch
		ctx := watch.Attach(t.Context())
		first := Start(ctx, Ground)
		time.Sleep(time.Second)
		second, unmeasured := Start(ctx, Ground), Start(t.Context(), Ground)
		time.Sleep(2 * time.Second)
		first()
		second()
		Start(ctx, Solve)
		time.Sleep(4 * time.Second)
		unmeasured()
		assert.Equal(t, 5*time.Second, watch.Total(Ground))
		assert.Equal(t, 4*time.Second, watch.Total(Solve))
	})
}
