package rdfs

import (
	"context"
	"slices"
	"sync"
)

// A ranking gives each default of a network its level.
type ranking struct {
	*network
	levels []level // by guard
	// top is the level after the last finite one. It has only the defaults of infinite rank.
	top level

	mutex     sync.Mutex
	nodeRanks []level // once all were needed
}

func (r *ranking) at(floor level) view { return view{r.levels, floor} }

// A candidate is the subject of some defaults that have no level yet.
type candidate struct {
	subject node
	guards  []int32
	// because holds the defaults that made it empty when it was last tested.
	because []int32
	tested  bool
}

// rank ranks the defaults that are present, or all if present is nil. A default
// has the first level at which its subject is not empty, and the next level
// lacks it. A subject is tested again only when its clash has lost a default.
func (n *network) rank(ctx context.Context, present func(guard int32) bool) (*ranking, error) {
	r := &ranking{network: n, levels: make([]level, len(n.defaults))}
	pending := r.candidates(present)
	s := n.search()
	defer s.release()
	for ; ; r.top++ {
		var ranked []int32
		exceptional := pending[:0]
		for _, c := range pending {
			if !c.tested || slices.ContainsFunc(c.because, func(guard int32) bool { return r.levels[guard] != infinite }) {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				pair, empty := s.from(c.subject).clash(r.at(infinite))
				if !empty {
					ranked = append(ranked, c.guards...)
					continue
				}
				c.tested, c.because = true, s.guards(s.guards(c.because[:0], pair.from), pair.to)
			}
			exceptional = append(exceptional, c)
		}
		if len(ranked) == 0 {
			return r, nil
		}
		for _, guard := range ranked {
			r.levels[guard] = r.top
		}
		pending = exceptional
	}
}

// candidates groups the defaults that are present by subject, and makes them infinite until they are ranked.
func (r *ranking) candidates(present func(guard int32) bool) []*candidate {
	var candidates []*candidate
	bySubject := map[node]*candidate{}
	r.levels[strictGuard] = always
	for guard := int32(1); int(guard) < len(r.defaults); guard++ {
		if present != nil && !present(guard) {
			r.levels[guard] = absent
			continue
		}
		r.levels[guard] = infinite
		subject := r.subject(r.defaultAt(guard))
		if bySubject[subject] == nil {
			bySubject[subject] = &candidate{subject: subject}
			candidates = append(candidates, bySubject[subject])
		}
		bySubject[subject].guards = append(bySubject[subject].guards, guard)
	}
	return candidates
}

// guards appends the defaults by which a node was found.
func (s *search) guards(to []int32, x node) []int32 {
	for ; x != noNode; x = s.back[x].to {
		if guard := s.back[x].guard; guard != strictGuard {
			to = append(to, guard)
		}
	}
	return to
}

func (r *ranking) emptyAt(s *search, x node, floor level) bool {
	_, empty := s.from(x).clash(r.at(floor))
	return empty
}

// empty reports whether a node is empty at every level.
func (r *ranking) empty(s *search, x node) bool { return r.emptyAt(s, x, infinite) }

// rankOf returns the first level at which a node is not empty.
func (r *ranking) rankOf(s *search, x node) level {
	// The rank lies from low to high. A clash raises low past its weakest default.
	low, high := level(0), r.top+1
	for probe, tries := low, 0; low < high; tries++ {
		if pair, empty := s.from(x).clash(r.at(probe)); empty {
			low = min(s.weakest(r.levels, pair.from), s.weakest(r.levels, pair.to), r.top) + 1
		} else {
			high = probe
		}
		// The new low is most often the answer. Halving in between bounds the work when it is not.
		if probe = low; tries%2 == 1 {
			probe = (low + high) / 2
		}
	}
	if low > r.top {
		return infinite
	}
	return low
}

// weakest returns the lowest level of the edges by which a node was found.
func (s *search) weakest(levels []level, x node) level {
	weakest := always
	for ; x != noNode; x = s.back[x].to {
		weakest = min(weakest, levels[s.back[x].guard])
	}
	return weakest
}

// ranks returns the rank of every class and property, by node. The entries of copies are 0.
func (r *ranking) ranks(ctx context.Context) ([]level, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.nodeRanks != nil {
		return r.nodeRanks, nil
	}
	s := r.search()
	defer s.release()
	ranks := make([]level, r.size())
	for x, k := range r.keys {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if k.sort <= property {
			ranks[x] = r.rankOf(s, node(x))
		}
	}
	r.nodeRanks = ranks
	return ranks, nil
}
