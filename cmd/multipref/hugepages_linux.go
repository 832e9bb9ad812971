package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Page faults take a third of a run on a large ontology, and more in a virtual machine. Huge pages spare nearly all of
// them, but many systems give those only to memory that asks, and Go's heap never does.

// mostAdvised bounds the address space that asks. None of it is resident until it is used.
const mostAdvised = 2 << 30

// preferHugePages has the heap ask for them after its first collection, which a short run never comes to.
func preferHugePages() {
	first := new([64]byte)
	runtime.AddCleanup(first, func(start uintptr) {
		if size := advisableSize(); size > 0 {
			adviseHeap(start, size)
		}
	}, uintptr(unsafe.Pointer(first)))
}

// advisableSize is 0 if asking would change nothing, or if a large allocation could fail or count against a limit.
func advisableSize() int {
	var machine unix.Sysinfo_t
	switch {
	case !setting("/sys/kernel/mm/transparent_hugepage/enabled", "[madvise]"), strings.Contains(os.Getenv("GODEBUG"), "disablethp=1"):
		return 0
	case setting("/proc/sys/vm/overcommit_memory", "2"), limited(unix.RLIMIT_AS), limited(unix.RLIMIT_DATA):
		return 0
	case debug.SetMemoryLimit(-1) != math.MaxInt64, unix.Sysinfo(&machine) != nil:
		return 0
	}
	return int(min(uint64(machine.Totalram)*uint64(machine.Unit)/4, mostAdvised, math.MaxInt/8)) //nolint:unconvert // 32 bits on some systems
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
	advise(start, size)
	// Unlike make, a builder never clears its memory, which would make all of it resident.
	var block strings.Builder
	block.Grow(size)
	block.WriteByte(0)
	advise(uintptr(unsafe.Pointer(unsafe.StringData(block.String()))), size)
	block.Reset()
	debug.FreeOSMemory()
}

// advise passes over what is not mapped. If the advice is refused, no harm is done.
func advise(start uintptr, size int) {
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, start-start%uintptr(os.Getpagesize()), uintptr(size), unix.MADV_HUGEPAGE)
}
