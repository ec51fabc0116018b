package column

import "sylva/lsystem/internal/word"

// TablePadding is the spare capacity that lets a kernel read a small table in
// whole vectors, which is several times as fast as gathering from it.
const TablePadding = 32

// Modules is a stretch of a word, with what is to become of each module. The
// number of a module's production is First[kind] + choice.
type Modules struct {
	Codes   []word.Code
	Choices []uint8
	First   []int32
}

// Tally sums the entries of the modules' productions in two tables. None may be negative.
func (m Modules) Tally(a, b []int32) (sumA, sumB int) {
	choices, b := m.Choices[:len(m.Codes)], b[:len(a)]
	if wide {
		return tally(as[uint16](m.Codes), choices, m.First, a, b)
	}
	for i, code := range m.Codes {
		production := m.First[code.Kind()] + int32(choices[i])
		sumA, sumB = sumA+int(a[production]), sumB+int(b[production])
	}
	return sumA, sumB
}

// Listed is added to a production's arity in the table of List.
const Listed = -1 << 31

// A List holds some modules of a stretch.
type List struct {
	// Indices and Offsets place each module and its parameters in the stretch.
	Indices, Offsets, Productions [Lanes]int32
}

// List lists the modules whose productions are Listed, until the list is about
// full. It returns how many those are, and how many modules and parameters it has read.
func (m Modules) List(table []int32, into *List) (count, modules, params int) {
	choices := m.Choices[:len(m.Codes)]
	if wide {
		return list(as[uint16](m.Codes), choices, m.First, table, &into.Indices, &into.Offsets, &into.Productions)
	}
	for i, code := range m.Codes {
		if uint(count) >= Lanes {
			return count, i, params
		}
		production := m.First[code.Kind()] + int32(choices[i])
		into.Indices[count], into.Offsets[count], into.Productions[count] = int32(i), int32(params), production
		count, params = count+int(uint32(table[production])>>31), params+int(uint8(table[production]))
	}
	return count, len(m.Codes), params
}

// Rename gives each module the code in the low half of its production's entry,
// with those of its own bits that the high half selects.
func (m Modules) Rename(table []int32, out []word.Code) {
	choices, out := m.Choices[:len(m.Codes)], out[:len(m.Codes)]
	if wide {
		rename(as[uint16](m.Codes), choices, m.First, table, as[uint16](out))
		return
	}
	for i, code := range m.Codes {
		entry := table[m.First[code.Kind()]+int32(choices[i])]
		out[i] = word.Code(entry) | code&word.Code(entry>>16)
	}
}

// Offsets writes where each module's parameters start, if the first's do at offset.
func Offsets(codes []word.Code, arities []int32, offset int32, out []int32) {
	if out = out[:len(codes)]; wide {
		offsets(as[uint16](codes), arities, offset, out)
		return
	}
	for i, code := range codes {
		out[i], offset = offset, offset+arities[code.Kind()]
	}
}

// Choose looks each module up in its kind's row of a table, at the low bits of a
// byte of lefts and of rights side by side. The result replaces the former.
func Choose(codes []word.Code, lefts, rights []uint8, leftBits, rightBits int, rows, table []int32) {
	lefts, rights = lefts[:len(codes)], rights[:len(codes)]
	leftMask, rightMask := int32(1)<<leftBits-1, int32(1)<<rightBits-1
	if wide {
		choose(as[uint16](codes), lefts, rights, leftMask, rightMask, rows, table)
		return
	}
	for i, code := range codes {
		lefts[i] = uint8(table[rows[code.Kind()]+int32(lefts[i])&leftMask*(rightMask+1)+int32(rights[i])&rightMask])
	}
}

// NoKind stands for the kind at a place outside the word.
const NoKind = -1

// Kinds writes the kinds of the modules at some places.
func Kinds(codes []word.Code, at, out []int32) {
	if out = out[:len(at)]; wide {
		kinds(as[uint16](codes), at, out)
		return
	}
	for i, index := range at {
		if out[i] = NoKind; uint(index) < uint(len(codes)) {
			out[i] = int32(codes[index].Kind())
		}
	}
}
