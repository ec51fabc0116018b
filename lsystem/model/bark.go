package model

import (
	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/noise"
	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// BarkColors says how the bark's colour changes over the wood. The texture is
// painted in Base, and a vertex's colour darkens that to what At gives.
type BarkColors struct {
	Base, Old, Young, Foot, Moss plant.Color
	// MatureRadius is that from which wood has its full bark. The foot's colour
	// and the moss fade out by about FootHeight.
	MatureRadius, FootHeight float32
	// Mossy and Snowy run from 0 to 1.
	Mossy, Snowy float32
}

// SnowOnBark is as bright as a texture's mean can be without losing its highlights.
var SnowOnBark = plant.Color{0.6, 0.62, 0.66}

// Even reports whether all the wood has the colour of the texture.
func (b *BarkColors) Even() bool {
	return b.Mossy == 0 && b.Snowy == 0 && vec.Load(&b.Young) == vec.Load(&b.Old) && vec.Load(&b.Foot) == vec.Load(&b.Old)
}

// YoungRadius is that below which wood is all of the young colour.
func (b *BarkColors) YoungRadius() float32 { return 0.2 * b.MatureRadius }

// Maturity goes from 0 on a twig to 1 on wood that has its full bark.
func (b *BarkColors) Maturity(radius float32) float32 {
	return vec.Smoothstep(b.YoungRadius(), b.MatureRadius, radius)
}

// At is the mean colour of the bark at a point on wood of some radius.
func (b *BarkColors) At(point, normal mgl32.Vec3, radius float32) plant.Color {
	return plant.Color(b.at(vec.From(point), vec.From(normal), radius).Vec3())
}

func (b *BarkColors) at(point, normal vec.Vec, radius float32) vec.Vec {
	maturity, young := b.Maturity(radius), vec.Load(&b.Young)
	if maturity == 0 || b.Even() {
		return young
	}
	// One patchy field frays every edge, and hides the repeats of the texture.
	scale := 0.8 / (radius + 0.5*b.MatureRadius)
	patch := noise.Gradient(point.X*scale, point.Y*scale*0.45, point.Z*scale, noise.Endless)
	low := 1 - vec.Smoothstep(0.2, 1.2, point.Y/b.FootHeight+0.8*patch)
	color := young.Toward(vec.Load(&b.Old), maturity).Toward(vec.Load(&b.Foot), low).Mul(0.9 + 0.1*mgl32.Clamp(2*patch, -1, 1))
	if b.Mossy == 0 {
		return color
	}
	// Moss likes the foot, the upper side of limbs and one side of the trunk.
	damp := 0.45*low + 0.45*max(normal.Y, 0) - 0.2*normal.X + 0.5*patch + b.Mossy
	return color.Toward(vec.Load(&b.Moss), maturity*min(4*b.Mossy, 0.9)*vec.Smoothstep(0.75, 1.1, damp))
}

// UnderSnow is At with the snow, for a vertex of a file. The screen lays it by the
// same rule for each pixel.
func (b *BarkColors) UnderSnow(point, normal mgl32.Vec3, radius float32) (color plant.Color) {
	bare := b.at(vec.Load(&point), vec.Load(&normal), radius)
	if b.Snowy > 0 {
		bare = bare.Toward(vec.Load(&SnowOnBark), vec.Clamp01(8*(normal[1]+0.75*b.Snowy-1.05))*vec.Clamp01(10*b.Snowy))
	}
	bare.Store((*mgl32.Vec3)(&color))
	return color
}

// WoodColor is the mean colour of wood of some paint at a node, on the side that a normal leaves.
func (m *Model) WoodColor(paint uint16, node *Node, normal mgl32.Vec3) plant.Color {
	if paint > 0 {
		return m.Palette[paint]
	}
	return m.BarkColors.UnderSnow(node.Position.Add(normal.Mul(node.Radius)), normal, node.Radius)
}
