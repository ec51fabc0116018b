package axis

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/noise"
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
)

const (
	// Buttresses is how many stand around a flared trunk. Each runs out into a root.
	Buttresses = 5
	// mostRooted is how many trunks of one plant get roots.
	mostRooted = 32
	rootNodes  = 13
	// In radii of the trunk: how far a root runs past the flare at bark.roots 1, and the height at which it leaves.
	rootLength, rootHeight = 5.5, 0.95
	// A root's radius where it leaves the trunk, and the share of that which dives at its end.
	rootRadius, rootTip = 0.56, 0.2
)

// ButtressPhase is a whole number of turns at the crest of each buttress, for an
// angle from +Z toward +X. The buttresses are unequal.
func ButtressPhase(angle float64) float64 { return Buttresses*angle + 0.9*math.Sin(2*angle) }

// crest finds the angle of a buttress, by fixed-point iteration.
func crest(buttress int) (angle float64) {
	for range 8 {
		angle += (2*math.Pi*float64(buttress) - ButtressPhase(angle)) / Buttresses
	}
	return angle
}

// A root is the course of one, before it has nodes.
type root struct {
	parent, socket          int32
	bearing, length, radius float32
}

// addRoots spreads roots from each trunk that stands on the ground.
func (b *builder) addRoots(spread float32, height func(x, z float32) float32) {
	for _, trunk := range b.trunks[:min(len(b.trunks), mostRooted)] {
		a, radius := b.List[trunk.axis], trunk.radius
		socket := a.First + 1
		for socket < a.First+a.Count-1 && b.Nodes[socket].Distance < rootHeight*radius {
			socket++
		}
		// Every seed has a tip of its own.
		random := noise.Stream(math.Float32bits(b.Nodes[a.First+a.Count-1].Position[0]) >> 8)
		for buttress := range Buttresses {
			main := root{trunk.axis, socket, float32(crest(buttress)), radius * (2 + flareWidth*b.flaring + rootLength*spread*random.Between(0.5, 1.25)), radius * rootRadius * random.Between(0.8, 1.1)}
			b.addRoot(main, height, &random)
			parent := int32(len(b.List) - 1)
			for _, turn := range [2]float32{-1, 1} {
				if at := b.List[parent].First + int32(random.Between(5, 8)); random.Next() < spread {
					heading := b.Nodes[at].Tangent
					bearing := float32(math.Atan2(float64(heading[0]), float64(heading[2]))) + turn*random.Between(0.6, 1)
					b.addRoot(root{parent, at, bearing, main.length * random.Between(0.3, 0.5), 0.7 * b.Nodes[at].Radius}, height, &random)
				}
			}
		}
	}
}

// addRoot comes down from its socket to the ground, winds along that half buried, and dives.
func (b *builder) addRoot(r root, height func(x, z float32) float32, random *noise.Stream) {
	first, socket, step := len(b.Nodes), b.Nodes[r.socket], r.length/(rootNodes-1)
	x, z, turn := socket.Position[0], socket.Position[2], float32(0)
	above, floor, slope := socket.Position[1]-height(x, z), height(x, z), float32(0)
	b.Nodes = append(b.Nodes, model.Node{Position: socket.Position, Radius: r.radius, Sway: socket.Sway, Distance: socket.Distance})
	for i := 1; i < rootNodes; i++ {
		share := float32(i) / (rootNodes - 1)
		turn = 0.45*turn + vec.Smoothstep(0.2, 0.5, share)*random.Between(-0.4, 0.4)
		r.bearing += turn
		// Steps are shorter near the trunk, where the root curves most, and down a cliff.
		run := step * (0.6 + 0.75*share) / min(vec.Sqrt(1+slope*slope), 3)
		sin, cos := vec.SinCos(r.bearing)
		x, z = x+run*sin, z+run*cos
		slope, floor = (height(x, z)-floor)/run, height(x, z)
		above *= vec.Exp(-run / (2.1 * r.radius))
		radius := r.radius * vec.Mix(1, rootTip, share*(1.4-0.4*share)) * random.Between(0.93, 1.07)
		sunk := 0.25 + 1.5*share*share*share*share*share - random.Between(-0.15, 0.3)*share
		last := b.Nodes[len(b.Nodes)-1]
		node := model.Node{Position: mgl32.Vec3{x, floor + above - sunk*radius, z}, Radius: radius}
		node.Distance = last.Distance + vec.Distance(&last.Position, &node.Position)
		b.Nodes = append(b.Nodes, node)
	}
	nodes := b.Nodes[first:]
	for i := range nodes {
		nodes[i].Tangent = vec.Direction(nodes[min(i+1, len(nodes)-1)].Position.Sub(nodes[max(i-1, 0)].Position), up)
	}
	b.List = append(b.List, model.Axis{First: int32(first), Parent: r.parent, Socket: r.socket, Paint: b.List[r.parent].Paint, Root: true})
	b.sum(&b.List[len(b.List)-1], nodes)
}
