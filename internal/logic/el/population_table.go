package el

import "slices"

// A table has a row for each member of a population. A fork of it copies a row when that is first edited, so that a
// question costs only what it touches, and several can be asked at once.
type table[Row forkable[Row]] struct {
	// rows are edited in place unless the table is a fork. Those beyond them, and the copies, are in own.
	rows   []Row
	own    map[memberID]*Row
	forked bool
	size   int
}

// A forkable can make a copy of itself, to whose lists one can append without touching the original's.
type forkable[Row any] interface{ fork() Row }

func newTable[Row forkable[Row]](size int) table[Row] {
	return table[Row]{rows: make([]Row, size), own: map[memberID]*Row{}, size: size}
}

// fork is for a table that has only the rows that it was made with.
func (t *table[Row]) fork() table[Row] {
	return table[Row]{rows: t.rows, own: map[memberID]*Row{}, forked: true, size: t.size}
}

// at returns a row for reading.
func (t *table[Row]) at(id memberID) *Row {
	if int(id) >= len(t.rows) {
		return t.edit(id)
	}
	if t.forked && t.own[id] != nil {
		return t.own[id]
	}
	return &t.rows[id]
}

func (t *table[Row]) edit(id memberID) *Row {
	switch {
	case int(id) < len(t.rows) && !t.forked:
		return &t.rows[id]
	case t.own[id] != nil:
	case int(id) < len(t.rows):
		t.own[id] = new(t.rows[id].fork())
	default:
		t.own[id] = new(Row)
	}
	return t.own[id]
}

// add returns the id of a new row.
func (t *table[Row]) add() memberID {
	t.size++
	return memberID(t.size - 1)
}

func (m member) fork() member {
	m.open = slices.Clip(m.open)
	return m
}

func (e linkEnd) fork() linkEnd {
	return linkEnd{slices.Clip(e.incoming), slices.Clip(e.outgoing), slices.Clip(e.propagations)}
}
