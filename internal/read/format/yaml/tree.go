package yaml

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	goyaml "go.yaml.in/yaml/v4"
	"go.yaml.in/yaml/v4/plugin/loaderlimits"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

type kind uint8

const (
	plain  kind = iota // a scalar without quotes
	quoted             // a scalar in quotes
	folded             // a scalar after | or >, which starts on the next line
	list
	flowList // [a, b]
	mapping  // its items are keys and values in turn
)

// A node is a YAML value. Scalars stay text, so that a class may be called No or 1e3.
type node struct {
	kind         kind
	line, column int32
	text         string
	items        []node
}

func (n *node) isScalar() bool { return n.kind <= folded }

func (n *node) isEmpty() bool {
	return n.isScalar() && strings.TrimSpace(n.text) == "" || n.kind == plain && (n.text == "~" || strings.EqualFold(n.text, "null"))
}

// nodeCost is what a node counts towards the expansion limit besides its text: about the memory that it will take.
const nodeCost = 128

var errNesting = errors.New("nests too deep")

// parseTree parses any YAML or JSON text, and returns the root of each of its documents.
func parseTree(src *dl.Source, text string, limits format.Limits) ([]node, error) {
	depth := loaderlimits.DepthFunc(func(depth int, _ *loaderlimits.DepthContext) error {
		if depth > limits.Nesting {
			return errNesting
		}
		return nil
	})
	loader, err := goyaml.NewLoader(strings.NewReader(text), goyaml.WithPlugin(loaderlimits.New(depth, loaderlimits.AliasNone())))
	if err != nil {
		return nil, err
	}
	c := converter{src: src, limit: limits.Expansion, anchors: map[*goyaml.Node]anchor{}}
	var roots []node
	for c.err == nil {
		var document goyaml.Node
		if err := loader.Load(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, explain(src, text, err, limits)
		}
		for _, root := range document.Content {
			converted, _ := c.convert(root)
			roots = append(roots, converted)
		}
	}
	return roots, c.err
}

// A converter turns the library's nodes into ours. An alias shares the nodes
// of its anchor, so the size of an expansion is known without making it.
type converter struct {
	src             *dl.Source
	anchors         map[*goyaml.Node]anchor
	expanded, limit int64
	err             error
}

type anchor struct {
	node node
	size int64
}

func (c *converter) fail(n *goyaml.Node, advice, message string) {
	if c.err == nil {
		c.err = dl.Diagnostic{Pos: dl.Pos{Source: c.src, Line: int32(n.Line), Column: int32(n.Column)}, Message: message, Advice: advice}
	}
}

func (c *converter) convert(from *goyaml.Node) (n node, size int64) {
	if c.err != nil {
		return node{}, 0
	}
	if from.Kind == goyaml.AliasNode {
		return c.alias(from)
	}
	if from.Style&goyaml.TaggedStyle != 0 && !strings.HasPrefix(from.Tag, "!!") {
		c.fail(from, "for negation, write ¬ or not", fmt.Sprintf("YAML reads %s as a tag", from.Tag))
	}
	n, size = node{kind: kindOf(from), line: int32(from.Line), column: int32(from.Column), text: from.Value}, nodeCost+int64(len(from.Value))
	n.items = slices.Grow(n.items, len(from.Content))
	for _, child := range from.Content {
		item, itemSize := c.convert(child)
		n.items, size = append(n.items, item), size+itemSize
	}
	if from.Anchor != "" {
		c.anchors[from] = anchor{n, size}
	}
	return n, size
}

func (c *converter) alias(from *goyaml.Node) (node, int64) {
	target, complete := c.anchors[from.Alias]
	if !complete {
		c.fail(from, "", fmt.Sprintf("the alias *%s is part of its own value", from.Value))
	}
	if c.expanded += target.size; c.expanded > c.limit {
		c.fail(from, "raise the limit with --max-expansion", "aliases expand to more than "+source.Size(c.limit))
	}
	return target.node, target.size
}

func kindOf(n *goyaml.Node) kind {
	switch {
	case n.Kind == goyaml.MappingNode:
		return mapping
	case n.Kind == goyaml.SequenceNode && n.Style&goyaml.FlowStyle != 0:
		return flowList
	case n.Kind == goyaml.SequenceNode:
		return list
	case n.Style&(goyaml.SingleQuotedStyle|goyaml.DoubleQuotedStyle) != 0:
		return quoted
	case n.Style&(goyaml.LiteralStyle|goyaml.FoldedStyle) != 0:
		return folded
	}
	return plain
}
