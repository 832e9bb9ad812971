package hugepage

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

const (
	// leastAdvised is the size of two huge pages, so that one lies within.
	leastAdvised = 4 << 20
	// A heap is expected to grow to this many times its size at the first collection, which is mostly that of the text read.
	expectedGrowth = 48
	// These bound the address space that is advised for it. None of that is resident until it is used.
	leastHeap, mostHeap = 256 << 20, 4 << 30
	// A smaller heap may never need more, and a larger step could outlast the run.
	leastForPopulating, mostPopulated = 10 << 20, 128 << 20
)

// Grow gives an empty builder room for a text, in huge pages if that is large.
func Grow(b *strings.Builder, size int) {
	b.Grow(size)
	if size >= leastAdvised && !declined() {
		madvise(addressOf(b), size, unix.MADV_HUGEPAGE)
	}
}

// addressOf returns that of a builder's room, of which its string is a view even while it is empty.
func addressOf(b *strings.Builder) uintptr {
	return uintptr(unsafe.Pointer(unsafe.StringData(b.String())))
}

// AdviseHeap has the heap ask for huge pages after its first collection, which a short run never comes to.
// It is for a command, since it forces a collection.
func AdviseHeap() {
	first := new([64]byte)
	runtime.AddCleanup(first, func(start uintptr) {
		if size := advisableSize(); size > 0 {
			adviseHeap(start, size)
		}
	}, uintptr(unsafe.Pointer(first)))
}

func declined() bool { return strings.Contains(os.Getenv("GODEBUG"), "disablethp=1") }

// advisableSize is 0 if asking would change nothing, or if a large allocation could fail or count against a limit.
func advisableSize() int {
	var machine unix.Sysinfo_t
	switch {
	case declined(), !setting("/sys/kernel/mm/transparent_hugepage/enabled", "[madvise]"):
		return 0
	case setting("/proc/sys/vm/overcommit_memory", "2"), limited(unix.RLIMIT_AS), limited(unix.RLIMIT_DATA):
		return 0
	case debug.SetMemoryLimit(-1) != math.MaxInt64, unix.Sysinfo(&machine) != nil:
		return 0
	}
	memory := uint64(machine.Totalram) * uint64(machine.Unit) //nolint:unconvert // 32 bits on some systems
	return int(min(max(expectedGrowth*metric("/gc/heap/live:bytes"), leastHeap), mostHeap, memory/4, math.MaxInt/8))
}

func setting(path, value string) bool {
	text, _ := os.ReadFile(path)
	return strings.Contains(string(text), value)
}

func limited(resource int) bool {
	var limit unix.Rlimit
	return unix.Getrlimit(resource, &limit) != nil || limit.Cur != unix.RLIM_INFINITY
}

// adviseHeap advises the heap as it is, from an address on. Advice does not outlast a new mapping, so it then grows the
// heap by a block, advises that too, and frees it for what is allocated next.
func adviseHeap(start uintptr, size int) {
	madvise(start, size, unix.MADV_HUGEPAGE)
	// Unlike make, a builder never clears its memory, which would make all of it resident.
	var block strings.Builder
	Grow(&block, size)
	free := addressOf(&block)
	block.Reset()
	debug.FreeOSMemory()
	populate(free)
}

// populate takes the page faults for as much as the heap may grow by before its next collection. Reading leaves a core
// idle for that, and a page that a virtual machine must first get from its host takes longer than the work done in it.
func populate(free uintptr) {
	live := metric("/gc/heap/live:bytes")
	if live < leastForPopulating {
		return
	}
	room := min(metric("/gc/heap/goal:bytes")-live, mostPopulated)
	for done := uintptr(0); uint64(done) < room; done += leastAdvised {
		madvise(free+done, leastAdvised, unix.MADV_POPULATE_WRITE)
	}
}

func metric(name string) uint64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// madvise passes over what is not mapped. If the advice is refused, no harm is done.
func madvise(start uintptr, size int, advice uintptr) {
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, start-start%uintptr(os.Getpagesize()), uintptr(size), advice)
}
