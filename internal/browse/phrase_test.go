package browse

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
)

func TestFilledPhrasesAreThoseThatArePrinted(t *testing.T) {
	var names []dl.Name
	for _, word := range []string{"A", "T", "r", "some", "not", "red cell", "r some A", "Unlisted"} {
		names = append(names, dl.OwnName(word))
	}
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 1))
		vocabulary := &dl.Vocabulary{}
		vocabulary.SetNotation([]dl.Notation{dl.Symbols, dl.Words}[seed%2])
		b := newBuilder(vocabulary, 0)
		for _, name := range names[:len(names)-1] {
			vocabulary.Declare(name, dl.KindClass)
			b.addTerm(name)
		}
		var concept func() dl.Concept
		concept = func() dl.Concept {
			switch name := names[random.IntN(len(names))]; random.IntN(5) {
			case 0:
				return dl.Not{Of: concept()}
			case 1:
				return dl.Some{Role: dl.Role{Name: name, Inverse: random.IntN(8) == 0}, Filler: concept()}
			default:
				return dl.Class{Name: name}
			}
		}
		for range 200 {
			sub, super := concept(), concept()
			place := b.concept(super)
			require.Equal(t, b.printedConcept(super), b.Concepts[place], "seed %d", seed)
			require.Equal(t, b.printedDefault(sub, super), b.defaultPhrase(sub, super), "seed %d", seed)
		}
		require.NotEmpty(t, b.defaultForms)
	}
}
