package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/workload"
)

// presumptionRows sets "instances --presumably" against the strict command, and against a tenth of the individuals.
func (b *bench) presumptionRows() []row {
	instances := func(label string, n int, flags ...string) side {
		return func() (process, error) {
			w, informed := workload.Town(n)
			if flags == nil {
				informed = nil
			}
			kb, err := b.write(fmt.Sprint("town ", n, " ", w.File), w.Text)
			check := func(output string, _ int) error {
				if listed := strings.Fields(output); !slices.Equal(listed, informed) {
					return fmt.Errorf("the %d instances are not the %d right ones", len(listed), len(informed))
				}
				return nil
			}
			return process{label, append([]string{b.binary, "instances", kb, "--concept", "Informed"}, flags...), check}, err
		}
	}
	return []row{
		compare("presumably: town 100000", instances("--presumably", 100_000, "--presumably"), instances("instances", 100_000), timeWithin(3)),
		compare("growth: presumably", instances("town 100000", 100_000, "--presumably"), instances("town 10000", 10_000, "--presumably"), timeWithin(15)),
	}
}
