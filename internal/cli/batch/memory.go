package batch

import (
	"bytes"
	"os"
	"runtime"
	"strconv"
	"syscall"
)

// A gauge reads the peak of this process's resident memory. That is the
// kernel's count, so it has clingo's memory as well as Go's.
type gauge struct {
	status, clearRefs *os.File // nil where there is no /proc
	buffer            [8192]byte
}

// openGauge keeps its files open for the life of the process.
func openGauge() *gauge {
	g := &gauge{}
	g.status, _ = os.Open("/proc/self/status")
	g.clearRefs, _ = os.OpenFile("/proc/self/clear_refs", os.O_WRONLY, 0)
	return g
}

// reset lowers the peak to what is in use now. Only Linux can; elsewhere the peak is that since the process began.
func (g *gauge) reset() {
	const resetPeak = "5"
	_, _ = g.clearRefs.WriteString(resetPeak)
}

// peak returns bytes.
func (g *gauge) peak() int64 {
	size, _ := g.status.ReadAt(g.buffer[:], 0)
	if peak := sizeIn(g.buffer[:size], "VmHWM:"); peak > 0 {
		return peak
	}
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it cannot fail with these arguments
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return unit * int64(usage.Maxrss) //nolint:unconvert // 32 bits on some systems
}

// residentMemory returns the bytes that another process has in use, or 0 where there is no /proc.
func residentMemory(pid int) int64 {
	status, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/status")
	return sizeIn(status, "VmRSS:")
}

// sizeIn returns the bytes of an entry in a status file of /proc, or 0.
func sizeIn(status []byte, label string) int64 {
	_, rest, _ := bytes.Cut(status, []byte(label))
	number, _, _ := bytes.Cut(rest, []byte("kB"))
	kibibytes, _ := strconv.ParseInt(string(bytes.TrimSpace(number)), 10, 64)
	return kibibytes << 10
}
