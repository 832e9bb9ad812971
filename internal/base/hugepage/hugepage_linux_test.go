package hugepage

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
)

// flagsAt returns the kernel's flags for the mapping that an address lies in.
func flagsAt(t *testing.T, address uintptr) []string {
	mappings, err := os.ReadFile("/proc/self/smaps")
	require.NoError(t, err)
	inside := false
	for line := range strings.Lines(string(mappings)) {
		var from, to uintptr
		if _, err := fmt.Sscanf(line, "%x-%x ", &from, &to); err == nil {
			inside = from <= address && address < to
		} else if flags, found := strings.CutPrefix(line, "VmFlags:"); found && inside {
			return strings.Fields(flags)
		}
	}
	return nil
}

var early, later []byte

func TestAdviceReachesLaterAllocations(t *testing.T) {
	if advisableSize() == 0 {
		t.Skip("huge pages are not given on request here")
	}
	early = make([]byte, 64)
	adviseHeap(uintptr(unsafe.Pointer(&early[0])), 64<<20)
	later = make([]byte, 48<<20)
	require.Contains(t, flagsAt(t, uintptr(unsafe.Pointer(&later[len(later)-1]))), "hg")
}

func TestALargeTextIsAdvised(t *testing.T) {
	if advisableSize() == 0 {
		t.Skip("huge pages are not given on request here")
	}
	var text strings.Builder
	Grow(&text, 100<<20)
	text.WriteString("start")
	require.Contains(t, flagsAt(t, uintptr(unsafe.Pointer(unsafe.StringData(text.String())))+90<<20), "hg")
}

func TestHugePagesCanBeDeclined(t *testing.T) {
	t.Setenv("GODEBUG", "disablethp=1")
	require.Zero(t, advisableSize())
}
