package axis

import (
	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/noise"
	"sylva/internal/base/polygon"
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

// organsOf lists the organs and balls that have a size. Each one's Node is still
// the segment that carries it, for hangOrgans.
func organsOf(p *plant.Plant) []model.Organ {
	organs := bulk.Make[model.Organ](len(p.Organs) + len(p.Balls))[:0]
	for i := range p.Organs {
		if o := &p.Organs[i]; o.Size > 0 {
			to := bulk.Extend(&organs)
			to.Position, to.Frame = o.Position, o.Frame
			to.Size, to.Shade, to.Node, to.Hash, to.Kind = o.Size, vec.Clamp01(o.Shade), o.Segment, noise.At(i, 0, 0), o.Kind
		}
	}
	for i, ball := range p.Balls {
		if shade := float32(ball.Paint) / float32(max(len(p.Palette)-1, 1)); ball.Radius > 0 && ball.Facing == (mgl32.Vec3{}) {
			organs = append(organs, model.Organ{Position: ball.Center, Size: 2 * ball.Radius, Frame: mgl32.QuatIdent(), Shade: shade, Node: ball.Segment, Hash: noise.At(i, 1, 0), Kind: uint16(len(p.Kinds))})
		}
	}
	return organs
}

func (b *builder) hangOrgans() {
	for i := range b.Organs {
		organ := &b.Organs[i]
		organ.Node = b.hang(organ.Node, &organ.Position, &organ.Sway)
	}
}

func (b *builder) addPolygons(polygons []plant.Polygon) {
	for _, face := range polygons {
		if triangles := polygon.Triangulate(face.Corners); len(triangles) > 0 {
			var sway model.Sway
			node := b.hang(face.Segment, &face.Corners[0], &sway)
			b.Polygons = append(b.Polygons, model.Polygon{
				Corners: face.Corners, Triangles: triangles, Normal: vec.Direction(polygon.Normal(face.Corners), up), Sway: sway, Node: node, Paint: face.Paint, Mapping: face.Mapping,
			})
		}
	}
}

// hang returns the node at the end of a segment, and writes the sway of the wood there nearest to a point.
// Without a segment it leaves the sway as it is.
func (b *builder) hang(segment int32, point *mgl32.Vec3, sway *model.Sway) int32 {
	if segment == plant.None {
		return plant.None
	}
	node := b.ends[segment].node
	from, to := &b.Nodes[node-1], &b.Nodes[node]
	vec.MixInto(sway, &from.Sway, &to.Sway, vec.Nearest(vec.Load(&from.Position), vec.Load(&to.Position), vec.Load(point)))
	return node
}
