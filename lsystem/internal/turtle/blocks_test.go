package turtle

import (
	"math/rand/v2"
	"testing"

	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/word"
)

func TestBlocksAgreeWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, kinds := range []int{2, 5, 16, 17, 100, 256, 257, word.MaxKinds} {
		program, marks, w := &compile.Program{}, new([word.MaxKinds]uint8), &word.Word{}
		for kind := range kinds {
			program.Arity[kind], marks[kind] = uint8(random.Uint32()), uint8(random.IntN(word.MaxColumns+1))
			program.Kinds = append(program.Kinds, compile.Kind{Arity: int(program.Arity[kind])})
		}
		want := make([]block, 20)
		for i := range len(want)*blockSize - 7 {
			// The first two blocks go as far as any can.
			kind := word.Kind(random.IntN([]int{2, kinds}[random.IntN(2)]))
			if i < 2*blockSize {
				kind = word.Kind(i / blockSize)
			}
			w.Codes = append(w.Codes, word.Born(kind, random.IntN(64)))
			b := &want[i/blockSize]
			b.params, b.marks, b.net = b.params+int32(program.Arity[kind]), b.marks+int32(marks[kind]), b.net+int16(compile.Nesting[kind])
			b.least = min(b.least, b.net)
		}
		for i, got := range blocksOf(program, w, marks) {
			if got != want[i] {
				t.Errorf("with %d kinds, block %d is %+v, want %+v", kinds, i, got, want[i])
			}
		}
	}
}
