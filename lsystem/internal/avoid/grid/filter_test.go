package grid

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAssemblyFiltersAsGoDoes(t *testing.T) {
	if !useAVX2 {
		t.Skip("the processor has no AVX2")
	}
	random, kept := rand.New(rand.NewPCG(1, 2)), 0
	for count := range 600 {
		entries, sought := make([]uint64, count+overrun), random.Uint64N(1<<idShift)|random.Uint64()>>(64-idShift)|guards
		for i := range entries {
			entries[i] = random.Uint64() & (random.Uint64() | (MaxItems-1)<<idShift) &^ guards
		}
		got, want := make([]int32, count+overrun), make([]int32, count)
		got, want = got[:filterAVX2(&entries[0], count, sought, guards, &got[0])], want[:filterEntries(entries[:count], sought, want)]
		if kept += len(want); !slices.Equal(got, want) {
			t.Fatalf("of %d entries the assembly keeps %v, want %v", count, got, want)
		}
	}
	if kept < 1000 {
		t.Errorf("only %d entries were kept, which tests little", kept)
	}
}
