// Package hugepage asks the system for huge pages.
//
// Page faults take a third of a run on a large ontology, and more in a virtual machine. Huge pages spare nearly all of
// them, but many systems give those only to memory that asks, and Go's heap never does. GODEBUG=disablethp=1 turns it off.
package hugepage
