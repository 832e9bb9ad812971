package asp_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/multipref/multipref/asp"
)

func TestUsersTextStaysText(t *testing.T) {
	var p asp.Program
	p.Comment("one\n:- a.")
	p.Fact("label", asp.Number(-3), asp.Function("c"), asp.String("\"). :- a.\\\n"))
	assert.Equal(t, "% one :- a.\n"+`label(-3,c,"\"). :- a.\\\n").`+"\n", p.String())
}
