package lsystem_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// A twig is a module of a random tree: a bud, wood of some length, or a side branch.
type twig struct {
	length float64
	side   []twig
	// cut adds a % and more wood to the side branch's end.
	cut bool
}

func randomTwigs(random *rand.Rand, count int) (axis []twig) {
	for count > 0 {
		size := 1 + random.IntN(count)>>random.IntN(8)
		axis, count = append(axis, twig{}, twig{length: 0.1 + random.Float64()}), count-size
		if size > 1 {
			axis = append(axis, twig{side: randomTwigs(random, size-1), cut: random.IntN(20) == 0})
		}
	}
	return axis
}

func loadOf(axis []twig) (load float64) {
	for i := len(axis) - 1; i >= 0; i-- {
		load += axis[i].length + loadOf(axis[i].side)
	}
	return load
}

// writeTwigs writes an axis as it is before a step and after, when each bud has read its load and its share.
func writeTwigs(before, after *strings.Builder, axis []twig, amount float64) {
	for i, t := range axis {
		own, rest := loadOf(axis[i:i+1]), loadOf(axis[i+1:])
		taken := amount * (0.5 * own / (0.5*own + rest))
		switch {
		case t.side != nil:
			before.WriteString("[")
			after.WriteString("[")
			if writeTwigs(before, after, t.side, taken); t.cut {
				before.WriteString("%" + strings.Repeat("F(1)", 300))
			}
			before.WriteString("]")
			after.WriteString("]")
		case t.length > 0:
			fmt.Fprintf(before, "F(%v)", t.length)
			fmt.Fprintf(after, "F(%.6g)", t.length)
		default:
			before.WriteString("A ")
			fmt.Fprintf(after, "A(%.6g,%.6g)", rest, amount)
		}
		amount -= taken
	}
}

// A long word is cut into pieces, in the midst of branches and of what % cuts off.
func TestSumsAndSharesOfALongWordAgreeWithRecursion(t *testing.T) {
	for seed := range uint64(6) {
		var before, after strings.Builder
		writeTwigs(&before, &after, randomTwigs(rand.New(rand.NewPCG(seed, 3)), 2500), 1000)
		text := "sum load = l for F(l)\nshare v = 1000 by load side 0.5\nA -> A(load, v)\naxiom: " + before.String()
		if got := deriveText(t, text, 1); got.String() != after.String() || got.Len() < 5000 {
			t.Errorf("seed %d gives other sums or shares in its %d modules", seed, got.Len())
		}
	}
}
