package bulk

const (
	// Arrays below leastBorrowed bytes are not worth starting a block for.
	leastBorrowed = 32 << 10
	// A block has room to spare, which takes no memory until it is touched.
	leastSpare, mostSpare = 16 << 20, 64 << 20
	cacheLine             = 64
)

// An Arena lends arrays for a while, and then the same memory again. Where it
// can, it keeps that memory from the collector, so that Free returns all but a
// little of it at once.
// Its zero value is ready, and its user must Free it.
type Arena struct {
	blocks []block
	// free is what is left of the last block.
	free []byte
	lent int
	// wanted is how much was lent at once when one block was too little.
	wanted int
}

type block struct {
	memory  []byte
	release func()
	// used is how much of it has ever been lent, and so takes real memory.
	used int
}

// HeapArena returns an arena for a number of arrays, of size bytes in all, that
// are left to the collector. It needs no Free.
func HeapArena(size, arrays int) *Arena {
	if size > 2*poolMaxUsed {
		clearPool() // large work gains little from it, and needs the memory
	}
	return &Arena{free: Dirty[byte](size + arrays*cacheLine)}
}

// Borrow returns an array that may hold anything, and that must not be used
// after the next Reset or Free. T must hold no pointer.
func Borrow[T any](a *Arena, length int) []T {
	size := (sizeOf[T](length) + cacheLine - 1) &^ (cacheLine - 1)
	if size == 0 || size > len(a.free) && size < leastBorrowed {
		return make([]T, length)
	}
	if size > len(a.free) {
		least := max(size, a.wanted)
		added := takeBlock(least, min(max(2*least, leastSpare), mostSpare))
		a.blocks, a.free, a.wanted = append(a.blocks, added), added.memory, 0
	}
	values := valuesIn[T](a.free, length)
	a.free, a.lent = a.free[size:], a.lent+size
	if len(a.blocks) > 0 {
		last := &a.blocks[len(a.blocks)-1]
		last.used = max(last.used, len(last.memory)-len(a.free))
	}
	return values
}

// Reset takes back all that was borrowed, to lend it again. Coming is how many
// bytes will be asked for, as far as the caller knows.
func (a *Arena) Reset(coming int) {
	if len(a.blocks) == 1 && len(a.blocks[0].memory) >= coming {
		a.free, a.lent = a.blocks[0].memory, 0
		return
	}
	wanted := max(a.lent, coming)
	a.Free()
	a.wanted = wanted
}

// Free takes back all that was borrowed, and gives up the memory.
func (a *Arena) Free() {
	for _, block := range a.blocks {
		returnBlock(block)
	}
	*a = Arena{}
}

// heapBlock has little to spare, since the collector counts all of it.
func heapBlock(size int) block { return block{memory: Dirty[byte](size + size/2), release: func() {}} }
