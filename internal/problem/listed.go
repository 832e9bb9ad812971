package problem

import "slices"

// Where a single best reading meets a wish, a search could return no other. So the listing can name readings too,
// without changing which are named.

// sides divides the best readings of a slice by whether its one goal is ruled out, and reports whether it could list them.
func (s slice) sides() (favour, against []*Reading, listed bool) {
	if len(s.goals) != 1 || len(s.open) == 0 {
		return nil, nil, false
	}
	best, listed := s.listBest()
	for _, reading := range best {
		if s.complete(reading) {
			favour = append(favour, reading)
		} else {
			against = append(against, reading)
		}
	}
	return favour, against, listed
}

// complete adds to a listed reading what a search would tell of it, and reports whether the claim holds there.
func (s slice) complete(reading *Reading) (holds bool) {
	x := s.settled
	for place := range reading.Kept {
		if _, open := slices.BinarySearch(s.open, place); !open {
			reading.Kept[place] = x.Holds(x.Switch(place))
		}
	}
	defer x.Undo(x.Mark())
	kept := s.keptBy(reading)
	x.Propagate(x.Switches(kept)...)
	holds = x.Follows(s.goals...)
	if !holds {
		x.Propagate(s.goals[0].Has)
	}
	reading.applied = make([]bool, len(s.Defaults))
	for _, place := range kept {
		reading.applied[place] = x.Holds(s.Defaults[place].If)
	}
	return holds
}

// keptBy returns the open defaults that a reading keeps.
func (s slice) keptBy(reading *Reading) []int {
	return slices.DeleteFunc(slices.Clone(s.open), func(place int) bool { return !reading.Kept[place] })
}

// varying returns the indexes of the defaults that some of the readings apply, and others do not.
func (s slice) varying(readings []*Reading) (indexes []int32) {
	x, applying := s.settled, make([]int, len(s.Defaults))
	for _, reading := range readings {
		mark, kept := x.Mark(), s.keptBy(reading)
		x.Keep(kept...)
		for _, place := range kept {
			if x.Holds(s.Defaults[place].If) {
				applying[place]++
			}
		}
		x.Undo(mark)
	}
	for place, count := range applying {
		if 0 < count && count < len(readings) {
			indexes = append(indexes, s.Defaults[place].Index)
		}
	}
	return indexes
}

// listedVerdict is [slice.decide] where there is no choice of readings, and reports whether that is so.
func (s slice) listedVerdict() (verdict Verdict, found bool) {
	favour, against, listed := s.sides()
	switch {
	case !listed:
		return Verdict{}, false
	case len(favour) == 0 || len(against) == 0:
		return Verdict{Entailed: len(against) == 0}, true
	case len(favour) == 1 && len(against) == 1:
		return s.Contested(favour[0].applied, against[0].applied), true
	}
	return Verdict{}, false
}

// listedBest is [Residual.Best] where at most one reading meets the wish, and reports whether that is so.
func (s slice) listedBest(wish Wish) (reading *Reading, found bool) {
	if wish.Holds == wish.Fails || wish.Outside != nil || wish.Beats != nil {
		return nil, false
	}
	meeting, against, listed := s.sides()
	if wish.Fails {
		meeting = against
	}
	if len(meeting) == 1 {
		return meeting[0], true
	}
	return nil, listed && len(meeting) == 0
}

// listedBestFor is [Problem.BestFor] where there is at most one such reading, and reports whether that is so.
func (s slice) listedBestFor() (reading *Reading, found bool) {
	if len(s.goals) != 1 || len(s.open) == 0 {
		return nil, false
	}
	best, listed := s.listBest(s.goals...)
	if len(best) != 1 {
		return nil, listed && len(best) == 0
	}
	s.complete(best[0])
	return best[0], true
}
