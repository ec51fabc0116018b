package foliage

import (
	"context"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/noise"
	"sylva/internal/base/vec"
	"sylva/lsystem/internal/wind"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

const (
	// maxCards leaves each card a tile worth painting in the largest atlas.
	maxCards = 1 << 16
	// cardsAtOnce is how many a core takes on at a time.
	cardsAtOnce = 32
	// With triangles for fewer than fewestClosed cards, none are spent on their backs.
	fewestClosed = 200
	// foldDepth is in widths of the card.
	foldDepth = 0.14
	// cardScatter turns cards off the way out of the crown, so that some face the eye at its edge.
	cardScatter = 1.1
	// normalScatter lets neighbours catch different light.
	normalScatter = 0.45
	// A card is at most mostStretch times as large as the one whose picture it shows, or as small.
	mostStretch = 1.3
	// cardSpread makes up for a card showing less, from most sides, than the dense ball of leaves that it stands for.
	cardSpread = 1.12
)

// A card is the rectangle that holds a cluster.
type card struct {
	cluster
	// low and high are corners, along the first two axes from center.
	low, high mgl32.Vec2
	// color is the mean, and organs their share of the outline.
	color  plant.Color
	organs float32
	// tile is the place of its picture in the atlas.
	tile int
}

// hueScatter is the most by which a card is darker than its picture, so that like cards differ.
var hueScatter = plant.Color{0.26, 0.18, 0.14}

// backIndices close a folded card into a flat tetrahedron, which is one-sided.
var backIndices = [...]uint32{1, 0, 3, 1, 3, 2}

// mergedCards shows all the stamps, with at most the triangles of count open cards.
// Unless stem is nil, twigs like it join the organs of each.
func (f *Foliage) mergedCards(ctx context.Context, stamps []stamp, count int, stem *stamp) *model.Part {
	// The faces of polygons must meet their neighbours, on the next card too.
	exact := false
	// Engines turn the normals of a two-sided face that is seen from behind, which spoils a crown's.
	var organs, area float64
	for i := range stamps {
		exact = exact || stamps[i].pose == projected
		if area += stamps[i].weight(); stamps[i].pose == turned {
			organs += stamps[i].weight()
		}
	}
	closed := !exact && organs > area/2 && count >= fewestClosed
	if closed {
		count /= 2
	}
	var clusters []*cluster
	var middle mgl32.Vec3
	bulk.Together(func() { clusters, middle = gather(ctx, stamps, count) }, func() { f.sky() })
	cards := make([]card, len(clusters))
	bulk.Limit(0).Ranges(len(cards), cardsAtOnce, func(low, high int) {
		for i := low; i < high; i++ {
			c := clusters[i]
			c.findAxes()
			if outward := f.outward(c.center, middle); !exact {
				c.turnToward(outward, noise.Stream(noise.At(i, 1, 0)))
			} else if c.axes[2].Dot(outward) < 0 {
				c.axes[1], c.axes[2] = c.axes[1].Mul(-1), c.axes[2].Mul(-1)
			}
			cards[i] = newCard(*c)
		}
	})
	a := newAtlas(cards, exact)
	a.stem = stem
	indices := cardIndices[:]
	if closed {
		indices = slices.Concat(indices, backIndices[:])
	}
	part := newPart(a.material(), len(cardCorners)*len(cards), len(indices)/3*len(cards), a.shared)
	part.Material.TwoSided = !closed
	bulk.Limit(0).Ranges(len(cards), cardsAtOnce, func(low, high int) {
		for i := low; i < high; i++ {
			f.putCard(part, len(cardCorners)*i, &cards[i], a, middle, noise.At(i, 0, 0))
			for k, index := range indices {
				part.Indices[i*len(indices)+k] = uint32(len(cardCorners)*i) + index
			}
		}
	})
	return part
}

// turnToward faces a round cluster roughly out of the crown. A flat one keeps
// its plane. The first axis then runs the way that the twigs grow.
func (c *cluster) turnToward(outward mgl32.Vec3, random noise.Stream) {
	var heading mgl32.Vec3
	for i := range c.stamps {
		heading = heading.Add(c.stamps[i].heading.Mul(float32(c.stamps[i].weight() / c.area)))
	}
	along, across, through := c.deviation(c.axes[0]), c.deviation(c.axes[1]), c.deviation(c.axes[2])
	long, flat := 1-across/along, 1-through/across
	wish := outward.Add(random.Jitter(cardScatter))
	toward := func(axis, side mgl32.Vec3) mgl32.Vec3 {
		return axis.Mul(float32(math.Copysign(1, float64(axis.Dot(side)))))
	}
	// A long cluster stays in the card's plane.
	wish = wish.Sub(c.axes[0].Mul(wish.Dot(c.axes[0]) * vec.Smoothstep(0.1, 0.6, long)))
	face := vec.Direction(wish.Add(toward(c.axes[2], wish).Mul(6*flat*flat*flat)), c.axes[2])
	face = toward(face, outward)
	first := vec.From(face).Across(vec.From(heading.Add(toward(c.axes[0], heading).Mul(3 * long * long)))).Vec3()
	c.axes = [3]mgl32.Vec3{first, face.Cross(first), face}
}

func newCard(cl cluster) card {
	c := card{cluster: cl, low: mgl32.Vec2{math.MaxFloat32, math.MaxFloat32}, high: mgl32.Vec2{-math.MaxFloat32, -math.MaxFloat32}}
	for i := range c.stamps {
		s := c.stamps[i]
		s.showSide(c.axes[2])
		center, u, v := s.on(c.center, &c.axes)
		for axis := range c.low {
			reach := mgl32.Abs(u[axis]) + mgl32.Abs(v[axis])
			if s.pose == turned {
				// Organs are rounded, and leave the corners of their sprites empty.
				reach = min(reach, 1.1*mgl32.Vec2{u[axis], v[axis]}.Len())
			}
			reach = max(reach, 1e-9)
			c.low[axis], c.high[axis] = min(c.low[axis], center[axis]-reach), max(c.high[axis], center[axis]+reach)
		}
		share := float32(s.weight() / c.area)
		if c.color = plant.Color(mgl32.Vec3(c.color).Add(mgl32.Vec3(s.color).Mul(share))); s.pose == turned {
			c.organs += share
		}
	}
	return c
}

// putCard writes vertices from first on. It leans the normals out of the crown, so that it is lit as one body.
func (f *Foliage) putCard(part *model.Part, first int, c *card, a *atlas, middle mgl32.Vec3, hash uint32) {
	var sway model.Sway
	for i := range c.stamps {
		sway = vec.Mix4(sway, c.stamps[i].sway, 1/float32(i+1))
	}
	shown, scale, tint := a.shown[c.tile], mgl32.Vec2{1, 1}, plant.White
	low, high, mirror := shown.low, shown.high, float32(1)
	random := noise.Stream(hash)
	if shift := c.organs * random.Next(); a.shared {
		dense := vec.Smoothstep(0.1, 0.35, float32(shown.area)/((high[0]-low[0])*(high[1]-low[1])))
		for axis := range scale {
			stretch := c.deviation(c.axes[axis]) / shown.deviation(shown.axes[axis])
			scale[axis] = vec.Mix(1, cardSpread, c.organs*dense) * mgl32.Clamp(stretch, 1/mostStretch, mostStretch)
		}
		if hash&1 == 1 {
			low[1], high[1], mirror = -high[1], -low[1], -1
		}
		for channel, own := range c.color {
			tint[channel] = mgl32.Clamp(own/(shown.color[channel]+1e-9), 0.6, tintRoom) / tintRoom * (1 - hueScatter[channel]*shift)
		}
	}
	lean := random.Jitter(normalScatter)
	// A card folded along its diagonal does not vanish edge on.
	fold := foldDepth * c.organs * min(high[0]-low[0], high[1]-low[1])
	for i, corner := range cardCorners {
		position := c.center.Add(c.axes[2].Mul(fold * corner[0] * corner[1]))
		for axis, end := range corner {
			position = position.Add(c.axes[axis].Mul(scale[axis] * vec.Mix(low[axis], high[axis], (end+1)/2)))
		}
		normal := f.outward(position, middle).Add(up.Mul(0.65)).Add(lean)
		if part.Material.TwoSided {
			normal = normal.Add(c.axes[2].Mul(0.35 + max(-normal.Dot(c.axes[2]), 0)))
		}
		at := first + i
		part.Positions[at], part.Normals[at], part.UVs[at] = position, vec.Direction(normal, up), a.uv(c.tile, mgl32.Vec2{corner[0], mirror * corner[1]})
		if part.Sway[at], part.Flutter[at] = f.channels.At(&c.center, &sway), [2]float32{c.organs / 2, wind.Phase(hash)}; a.shared {
			part.Colors[at] = Opaque(tint)
		}
	}
}
