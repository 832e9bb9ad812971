package obographs

import (
	"encoding/json"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestWalkingAgreesWithDecoding(t *testing.T) {
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 0))
		want := randomJSON(random, 4)
		data, err := json.Marshal(want)
		if seed%2 == 0 {
			data, err = json.MarshalIndent(want, " ", "\t")
		}
		require.NoError(t, err)
		text := string(data)
		require.Equal(t, want, walk(t, text, root(text)), "seed %d: %s", seed, text)
	}
}

func randomJSON(random *rand.Rand, depth int) any {
	texts := []string{"", "a", `\`, `\"`, `"]}`, "é, :\n<", "\u00a0"}
	switch kind := random.IntN(3 + min(depth, 1)*4); kind {
	case 0:
		return []any{nil, true, -1.5e30}[random.IntN(3)]
	case 1, 2:
		return texts[random.IntN(len(texts))]
	case 3, 4:
		list := []any{}
		for range random.IntN(4) {
			list = append(list, randomJSON(random, depth-1))
		}
		return list
	}
	object := map[string]any{}
	for range random.IntN(4) {
		object[texts[random.IntN(len(texts))]] = randomJSON(random, depth-1)
	}
	return object
}

// walk rebuilds a value, and checks the offsets of its parts.
func walk(t *testing.T, text string, v value) (result any) {
	require.Equal(t, v.json, text[v.offset:v.offset+len(v.json)])
	switch {
	case v.isString():
		return v.text()
	case v.isList():
		list := []any{}
		for item := range v.parts() {
			list = append(list, walk(t, text, item))
		}
		return list
	case v.isObject():
		object := map[string]any{}
		for key, member := range v.members() {
			object[key.text()] = walk(t, text, member)
		}
		return object
	}
	require.NoError(t, json.Unmarshal([]byte(v.json), &result))
	return result
}
