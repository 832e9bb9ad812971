package rdfs

import (
	"context"
	"slices"
	"sync"
)

// A ranking gives each default of a network its level.
type ranking struct {
	*network
	levels []level // by defaultID
	// top is the level after the last finite one. It has only the defaults of infinite rank.
	top level

	mutex      sync.Mutex
	emptyNodes map[sort]node // the results of someEmpty
}

func (r *ranking) at(minLevel level) levelFilter { return levelFilter{r.levels, minLevel} }

// A candidate is the subject of some defaults that have no level yet.
type candidate struct {
	subject    node
	defaultIDs []int32
	// clashDefaults holds the defaults that made it empty when it was last tested.
	clashDefaults []int32
	tested        bool
}

// rank ranks the defaults that are present, or all if present is nil. A default
// has the first level at which its subject is not empty, and the next level
// lacks it. A subject is tested again only when its clash has lost a default.
// Apart from that, this is the paper's procedure Ranking.
func (n *network) rank(ctx context.Context, present func(defaultID int32) bool) (*ranking, error) {
	r := &ranking{network: n, levels: make([]level, len(n.defaults)), emptyNodes: map[sort]node{}}
	pending := r.candidates(present)
	s := n.search()
	defer s.release()
	for ; ; r.top++ {
		var ranked []int32
		exceptional := pending[:0]
		for _, c := range pending {
			if !c.tested || slices.ContainsFunc(c.clashDefaults, func(defaultID int32) bool { return r.levels[defaultID] != infinite }) {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				pair, empty := s.from(c.subject).clash(r.at(infinite))
				if !empty {
					ranked = append(ranked, c.defaultIDs...)
					continue
				}
				c.tested = true
				c.clashDefaults = s.defaultIDs(c.clashDefaults[:0], pair.from)
				c.clashDefaults = s.defaultIDs(c.clashDefaults, pair.to)
			}
			exceptional = append(exceptional, c)
		}
		if len(ranked) == 0 {
			return r, nil
		}
		for _, defaultID := range ranked {
			r.levels[defaultID] = r.top
		}
		pending = exceptional
	}
}

// candidates groups the defaults that are present by subject, and makes them infinite until they are ranked.
func (r *ranking) candidates(present func(defaultID int32) bool) []*candidate {
	var candidates []*candidate
	bySubject := map[node]*candidate{}
	r.levels[noDefault] = always
	for defaultID := int32(1); int(defaultID) < len(r.defaults); defaultID++ {
		if present != nil && !present(defaultID) {
			r.levels[defaultID] = absent
			continue
		}
		r.levels[defaultID] = infinite
		subject := r.subject(r.defaultAt(defaultID))
		if bySubject[subject] == nil {
			bySubject[subject] = &candidate{subject: subject}
			candidates = append(candidates, bySubject[subject])
		}
		bySubject[subject].defaultIDs = append(bySubject[subject].defaultIDs, defaultID)
	}
	return candidates
}

// defaultIDs appends the defaults by which a node was found.
func (s *search) defaultIDs(to []int32, x node) []int32 {
	for ; x != noNode; x = s.back[x].to {
		if defaultID := s.back[x].defaultID; defaultID != noDefault {
			to = append(to, defaultID)
		}
	}
	return to
}

func (r *ranking) emptyAt(s *search, x node, minLevel level) bool {
	_, empty := s.from(x).clash(r.at(minLevel))
	return empty
}

// empty reports whether a node is empty at every level.
func (r *ranking) empty(s *search, x node) bool { return r.emptyAt(s, x, infinite) }

// rankOf returns the first level at which a node is not empty.
func (r *ranking) rankOf(s *search, x node) level {
	// The rank lies from low to high. A clash raises low past the lowest level of its defaults.
	low, high := level(0), r.top+1
	for probe, tries := low, 0; low < high; tries++ {
		if pair, empty := s.from(x).clash(r.at(probe)); empty {
			low = min(s.lowestLevel(r.levels, pair.from), s.lowestLevel(r.levels, pair.to), r.top) + 1
		} else {
			high = probe
		}
		// The new low is most often the answer. Halving in between bounds the work when it is not.
		probe = low
		if tries%2 == 1 {
			probe = (low + high) / 2
		}
	}
	if low > r.top {
		return infinite
	}
	return low
}

// lowestLevel returns the lowest level of the edges by which a node was found.
func (s *search) lowestLevel(levels []level, x node) level {
	lowestLevel := always
	for ; x != noNode; x = s.back[x].to {
		lowestLevel = min(lowestLevel, levels[s.back[x].defaultID])
	}
	return lowestLevel
}

// followsParent reports whether a node has one strict parent and nothing else, so that it is empty just when that is.
func (n *network) followsParent(x node) bool {
	up := n.up.row(x)
	return len(up) == 1 && up[0].defaultID == noDefault && len(n.disjointEdges.row(x)) == 0
}

// ranks returns the rank of every node.
func (r *ranking) ranks(ctx context.Context) ([]level, error) {
	s := r.search()
	defer s.release()
	ranks, reached := make([]level, r.size()), make([]bool, r.size())
	var followers []node
	for x := range r.size() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for followers = followers[:0]; !reached[x]; x = r.up.row(x)[0].to {
			reached[x] = true
			if !r.followsParent(x) {
				ranks[x] = r.rankOf(s, x)
				break
			}
			followers = append(followers, x)
		}
		// If x is among them they end in a cycle that nothing can empty, and its rank is rightly 0.
		for _, follower := range followers {
			ranks[follower] = ranks[x]
		}
	}
	return ranks, nil
}

// someEmpty returns an empty node of a sort, or noNode. All above a node that
// is not empty are not empty either, so it tries the leaves first.
func (r *ranking) someEmpty(ctx context.Context, s *search, of sort) node {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if emptyNode, known := r.emptyNodes[of]; known {
		return emptyNode
	}
	satisfiable := make([]bool, r.size())
	for _, leavesOnly := range []bool{true, false} {
		for x := range r.size() {
			switch {
			case r.keys[x].sort != of || satisfiable[x] || leavesOnly && len(r.down().row(x)) > 0:
				continue
			case ctx.Err() != nil:
				return noNode
			case r.empty(s, x):
				r.emptyNodes[of] = x
				return x
			}
			for _, above := range s.found {
				satisfiable[above] = true
			}
		}
	}
	r.emptyNodes[of] = noNode
	return noNode
}
