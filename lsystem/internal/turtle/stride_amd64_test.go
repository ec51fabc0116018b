package turtle_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"sylva/lsystem"
	"sylva/lsystem/internal/turtle"
)

// randomModules has every move of the walk, with the arguments at which the assembly gives way.
func randomModules(random *rand.Rand, count int) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	var text strings.Builder
	for range count {
		angle := pick("0", "45", "-135", "90", "180", "20", "3e6", "rand(-400, 400)", "rand(-30, 30)")
		switch random.IntN(12) {
		case 0, 1, 2:
			text.WriteString(pick("+", "-", "&", "^", "/", `\`) + pick("", "("+angle+")", "("+angle+")"))
		case 3, 4:
			text.WriteString(pick("F", "F(rand(-0.2, 1))", "f(0.3)", "F(0)"))
		case 5:
			text.WriteString("[ " + randomModules(random, count/3) + " ]")
		case 6:
			text.WriteString("@bend(" + angle + pick(", 0, 1, 0)", ", 0, 0, 0)", ", rand(-1, 1), rand(-1, 1), 0.3)"))
		case 7:
			text.WriteString(pick("@tropism(0)", "@tropism(rand(-0.5, 0.5))", "@tropism(0.3, 1, 1, -1)", "@tropism(2)"))
		case 8:
			text.WriteString(pick("!", "!(rand(0.1))", "|", "$"))
		default:
			text.WriteString(pick("?P(0, 0, 0)", "?H(0, 0, 0)", "Bud", "Eye", "Wood(rand())", "Gap"))
		}
		text.WriteByte(' ')
	}
	return text.String()
}

// The rules turn the last bit of each reading and answer into another length.
const sensingRules = `
symbols: Bud Eye Wood Gap
iterations: 3
Bud -> F(hash(light + turtle.hx + turtle.distance)) [ &(50) %s Eye ] Bud
Eye -> +(99 * hash(light.x + obstacle.distance)) %s
[ : hash(turtle.y + turtle.depth + turtle.width) < 0.1 -> [ F
?P(x, y, z) -> F(hash(x + y + z)) ?P(0, 0, 0)
shade:
Bud -> @ball(0.3)
Gap ->
draw:
Wood(size) %s -> !(size / 9) @tropism(size / 5) F(size) ^(hash(ux))
`

func TestAssemblyWalksAsGoDoes(t *testing.T) {
	for seed := range uint64(24) {
		random := rand.New(rand.NewPCG(seed, 1))
		text := fmt.Sprintf("pipe: %d\naxiom: Bud %s"+sensingRules, seed%2*2, randomModules(random, 40), randomModules(random, 20), randomModules(random, 9),
			[]string{"", ": {angle = angle + size}"}[seed/2%2])
		grow := func() []byte {
			growth, err := lsystem.Grow(t.Context(), lsystem.Source{Name: "random.plant", Text: []byte(text)}, lsystem.Options{})
			if err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
			var bits bytes.Buffer
			if err := errors.Join(growth.Word.WriteText(t.Context(), &bits), binary.Write(&bits, binary.LittleEndian, growth.Plant.Segments)); err != nil {
				t.Fatal(err)
			}
			return bits.Bytes()
		}
		quick := grow()
		restore, wasOn := turtle.WalkInGo()
		plain := grow()
		if restore(); !wasOn {
			t.Skip("the processor has no AVX2")
		}
		if !bytes.Equal(quick, plain) {
			t.Errorf("the assembly grows another plant from\n%s", text)
		}
	}
}
