package locality

import "github.com/multipref/multipref/dl"

// A node is a condition on the signature. Once on, it stays on as the signature grows.
type node int32

const (
	never node = iota
	always
	// anyIndividual is on when the signature or the module names an individual.
	anyIndividual
	// firstStatement is on when the first statement is in the module. The other statements follow in order.
	firstStatement
)

// A wire leads from a node to one that depends on it.
type wire struct{ from, to node }

// A circuit is a monotone Boolean circuit, which may have cycles.
type circuit struct {
	names map[dl.Name]node
	// local makes each individual a name like any other.
	local bool
	// wires holds those that turn their end on by themselves.
	wires []wire
	// The inputs of a conjunction n are inputs[starts[n]:starts[n+1]]. Any other node has none.
	starts []int32
	inputs []node
}

func newCircuit(statements int) *circuit {
	return &circuit{
		names:  make(map[dl.Name]node, statements/2),
		wires:  make([]wire, 0, 3*statements),
		starts: make([]int32, int(firstStatement)+statements+1),
	}
}

func (c *circuit) size() int { return len(c.starts) - 1 }

func (c *circuit) inputsOf(n node) []node { return c.inputs[c.starts[n]:c.starts[n+1]] }

// newNode makes a node of the inputs that were appended since the last one.
func (c *circuit) newNode() node {
	c.starts = append(c.starts, int32(len(c.inputs)))
	return node(c.size() - 1)
}

// name returns the node that is on when a name is in the signature.
func (c *circuit) name(name dl.Name) node {
	n, known := c.names[name]
	if !known {
		n = c.newNode()
		c.names[name] = n
	}
	return n
}

func (c *circuit) connect(from, to node) {
	if from != never {
		c.wires = append(c.wires, wire{from, to})
	}
}

// and returns the conjunction of the inputs, whose slice it may change.
func (c *circuit) and(inputs ...node) node {
	inputs = withoutConstants(inputs, always, never)
	if len(inputs) == 1 {
		return inputs[0]
	}
	c.inputs = append(c.inputs, inputs...)
	return c.newNode()
}

// or returns the disjunction of the inputs, whose slice it may change.
func (c *circuit) or(inputs ...node) node {
	inputs = withoutConstants(inputs, never, always)
	if len(inputs) == 1 {
		return inputs[0]
	}
	n := c.newNode()
	for _, input := range inputs {
		c.connect(input, n)
	}
	return n
}

// withoutConstants simplifies the inputs of a gate. If the gate is constant, that constant is the only one left.
func withoutConstants(inputs []node, neutral, decisive node) []node {
	kept := inputs[:0]
	for _, input := range inputs {
		if input == decisive {
			return append(inputs[:0], decisive)
		}
		if input != neutral {
			kept = append(kept, input)
		}
	}
	if len(kept) == 0 {
		return append(kept, neutral)
	}
	return kept
}

// atLeastTwo is on when two of the inputs are. Halving them takes linear space, where listing the pairs would not.
func (c *circuit) atLeastTwo(inputs []node) node {
	switch len(inputs) {
	case 0, 1:
		return never
	case 2:
		return c.and(inputs[0], inputs[1])
	}
	_, two := c.countToTwo(inputs)
	return two
}

func (c *circuit) countToTwo(inputs []node) (one, two node) {
	if len(inputs) == 1 {
		return inputs[0], never
	}
	leftOne, leftTwo := c.countToTwo(inputs[:len(inputs)/2])
	rightOne, rightTwo := c.countToTwo(inputs[len(inputs)/2:])
	return c.or(leftOne, rightOne), c.or(leftTwo, rightTwo, c.and(leftOne, rightOne))
}
