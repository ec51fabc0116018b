package foliage

import (
	"container/heap"
	"context"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"sylva/internal/base/vec"
)

// A cluster is some stamps that will share a card.
type cluster struct {
	stamps []*stamp
	center mgl32.Vec3
	// axes run along, across and through the cluster.
	axes [3]mgl32.Vec3
	// spread is the covariance of the stamps, and area their outline.
	spread mgl64.Mat3
	area   float64
	// blur is the harm of leaving the cluster whole: it grows with the area
	// that is flattened, and with how far that is spread.
	blur float64
}

// An extent is what gathering needs of a stamp, and is far quicker to move.
type extent struct {
	center, u, v vec.Vec
	area         float32
	stamp        int32
}

// A group is a cluster while it is gathered.
type group struct {
	*cluster
	extents []extent
}

// gather divides stamps into at most count clusters, always halving the worst. It
// also returns the middle of them all.
func gather(ctx context.Context, stamps []stamp, count int) (clusters []*cluster, middle mgl32.Vec3) {
	extents := make([]extent, len(stamps))
	for i := range extents {
		s, to := &stamps[i], &extents[i]
		to.center, to.u, to.v, to.area, to.stamp = vec.Load(&s.center), vec.Load(&s.u), vec.Load(&s.v), s.area, int32(i)
	}
	queue := worstFirst{newGroup(extents)}
	middle = queue[0].center
	for len(queue) < count && queue[0].blur > 0 && ctx.Err() == nil {
		whole := queue[0]
		cut := whole.partition()
		queue[0] = newGroup(whole.extents[:cut])
		heap.Fix(&queue, 0)
		heap.Push(&queue, newGroup(whole.extents[cut:]))
	}
	for _, g := range queue {
		g.stamps, clusters = make([]*stamp, len(g.extents)), append(clusters, g.cluster)
		for i := range g.extents {
			g.stamps[i] = &stamps[g.extents[i].stamp]
		}
	}
	return clusters, middle
}

func newGroup(extents []extent) group {
	var x, y, z, total float64
	for i := range extents {
		s, weight := &extents[i], weightOf(extents[i].area)
		x, y, z, total = x+weight*float64(s.center.X), y+weight*float64(s.center.Y), z+weight*float64(s.center.Z), total+weight
	}
	center := vec.Vec{X: float32(x / total), Y: float32(y / total), Z: float32(z / total)}
	c := &cluster{center: center.Vec3()}
	var sums moments
	for i := range extents {
		s, weight := &extents[i], weightOf(extents[i].area)/total
		// A stamp is spread by a quarter of the square of each of its half sides.
		a, b, c := s.center.Sub(center), s.u.Mul(0.5), s.v.Mul(0.5)
		x, y, z := vec.Vec{X: a.X, Y: b.X, Z: c.X}, vec.Vec{X: a.Y, Y: b.Y, Z: c.Y}, vec.Vec{X: a.Z, Y: b.Z, Z: c.Z}
		sums.xx, sums.xy, sums.xz = sums.xx+weight*float64(x.Dot(x)), sums.xy+weight*float64(x.Dot(y)), sums.xz+weight*float64(x.Dot(z))
		sums.yy, sums.yz, sums.zz = sums.yy+weight*float64(y.Dot(y)), sums.yz+weight*float64(y.Dot(z)), sums.zz+weight*float64(z.Dot(z))
	}
	spread := mgl64.Mat3{sums.xx, sums.xy, sums.xz, sums.xy, sums.yy, sums.yz, sums.xz, sums.yz, sums.zz}
	if c.axes[0], c.spread, c.area = principal(sums, mgl32.Vec3{0, 1, 0}), spread, total; len(extents) > 1 {
		c.blur = math.Sqrt(total) * spread.Trace()
	}
	return group{c, extents}
}

// findAxes adds the second and the third axis. Gathering needs only the first.
func (c *cluster) findAxes() {
	along, wide := c.axes[0], vec.Widen(c.axes[0])
	rest := mgl64.Ident3().Sub(wide.OuterProd3(wide))
	m := rest.Mul3(c.spread).Mul3(rest)
	across := principal(moments{m[0], m[1], m[2], m[4], m[5], m[8]}, vec.Perpendicular(along))
	through := vec.Direction(along.Cross(across), vec.Perpendicular(along))
	c.axes = [3]mgl32.Vec3{along, through.Cross(along).Normalize(), through}
}

// deviation is how far the cluster is spread along a unit vector.
func (c *cluster) deviation(axis mgl32.Vec3) float32 {
	wide := vec.Widen(axis)
	return float32(math.Sqrt(max(c.spread.Mul3x1(wide).Dot(wide), 1e-30)))
}

// moments are the six different entries of a covariance.
type moments struct{ xx, xy, xz, yy, yz, zz float64 }

func weightOf(area float32) float64 { return float64(area) + 1e-30 }

func (s *stamp) weight() float64 { return weightOf(s.area) }

// principal finds the direction of greatest spread, by repeated squaring.
func principal(m moments, fallback mgl32.Vec3) mgl32.Vec3 {
	xx, xy, xz, yy, yz, zz := m.xx, m.xy, m.xz, m.yy, m.yz, m.zz
	if !(xx+yy+zz > 1e-60) {
		return fallback
	}
	for range 6 {
		k := 1 / ((xx + yy + zz) * (xx + yy + zz))
		xx, xy, xz, yy, yz, zz = k*(xx*xx+xy*xy+xz*xz), k*(xx*xy+xy*yy+xz*yz), k*(xx*xz+xy*yz+xz*zz), k*(xy*xy+yy*yy+yz*yz), k*(xy*xz+yy*yz+yz*zz), k*(xz*xz+yz*yz+zz*zz)
	}
	longest := mgl64.Vec3{xx, xy, xz}
	if yy > xx && yy >= zz {
		longest = mgl64.Vec3{xy, yy, yz}
	} else if zz > xx {
		longest = mgl64.Vec3{xz, yz, zz}
	}
	return vec.Direction(vec.Narrow(longest), fallback)
}

// partition reorders the extents into two groups by a few rounds of 2-means,
// and returns where the second begins.
func (g group) partition() int {
	point, normal := vec.From(g.center), vec.From(g.axes[0])
	// Which side an extent is on cannot be foreseen, so it is a number and not a branch.
	below := func(offset vec.Vec) int { return int(math.Float32bits(offset.Dot(normal)) >> 31) }
	for range 2 {
		var all, low vec.Vec
		count := 0
		for i := range g.extents {
			offset := g.extents[i].center.Sub(point)
			side := below(offset)
			all, low, count = all.Add(offset), low.Add(offset.Mul(float32(side))), count+side
		}
		if count == 0 || count == len(g.extents) {
			return len(g.extents) / 2
		}
		low, high := low.Mul(1/float32(count)), all.Sub(low).Mul(1/float32(len(g.extents)-count))
		point, normal = point.Add(low.Add(high).Mul(0.5)), high.Sub(low)
	}
	cut := 0
	for i := range g.extents {
		side := below(g.extents[i].center.Sub(point))
		g.extents[i], g.extents[cut] = g.extents[cut], g.extents[i]
		cut += side
	}
	if cut == 0 || cut == len(g.extents) {
		return len(g.extents) / 2
	}
	return cut
}

// worstFirst is a heap of clusters.
type worstFirst []group

func (q worstFirst) Len() int           { return len(q) }
func (q worstFirst) Less(i, j int) bool { return q[i].blur > q[j].blur }
func (q worstFirst) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *worstFirst) Push(c any)        { *q = append(*q, c.(group)) }

func (q *worstFirst) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
