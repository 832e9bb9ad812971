//go:build !linux

package hugepage

import "strings"

// Grow is [strings.Builder.Grow], since only Linux takes such advice.
func Grow(b *strings.Builder, size int) { b.Grow(size) }

// AdviseHeap does nothing.
func AdviseHeap() {}
