package pose

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"sylva/lsystem/internal/portable"
)

// tiny is the length below which a vector has no direction.
const tiny = 1e-9

// A vector is a struct, which Go keeps in registers as it does no array. Its
// products are converted before they are added, so that no processor fuses the two.
type vector struct{ x, y, z float64 }

func vectorOf(v *mgl64.Vec3) vector { return vector{v[0], v[1], v[2]} }

func (v vector) store(to *mgl64.Vec3) { to[0], to[1], to[2] = v.x, v.y, v.z }

func (v vector) plus(w vector) vector { return vector{v.x + w.x, v.y + w.y, v.z + w.z} }

func (v vector) times(s float64) vector {
	return vector{float64(v.x * s), float64(v.y * s), float64(v.z * s)}
}

func (v vector) dot(w vector) float64 { return float64(v.x*w.x) + float64(v.y*w.y) + float64(v.z*w.z) }

func (v vector) cross(w vector) vector {
	return vector{float64(v.y*w.z) - float64(v.z*w.y), float64(v.z*w.x) - float64(v.x*w.z), float64(v.x*w.y) - float64(v.y*w.x)}
}

// usable reports whether a vector of this length has a direction.
func usable(length float64) bool { return length > tiny && length <= math.MaxFloat64 }

// A Plane is two of the turtle's own directions, of which a turn takes the first
// toward the second.
type Plane struct{ from, to uint8 }

// The planes in which the turtle turns left, turns up, and rolls as the symbol / does.
var (
	Yaw   = Plane{heading, left}
	Pitch = Plane{heading, up}
	Roll  = Plane{up, left}
)

// Spin turns within a plane.
func (p *Pose) Spin(plane Plane, sin, cos float64) {
	a, b := (*mgl64.Vec3)(p[plane.from%16:]), (*mgl64.Vec3)(p[plane.to%16:])
	a[0], b[0] = float64(a[0]*cos)+float64(b[0]*sin), float64(b[0]*cos)-float64(a[0]*sin)
	a[1], b[1] = float64(a[1]*cos)+float64(b[1]*sin), float64(b[1]*cos)-float64(a[1]*sin)
	a[2], b[2] = float64(a[2]*cos)+float64(b[2]*sin), float64(b[2]*cos)-float64(a[2]*sin)
}

// Advance moves along the heading.
func (p *Pose) Advance(length float64) {
	p[position] += float64(p[heading] * length)
	p[position+1] += float64(p[heading+1] * length)
	p[position+2] += float64(p[heading+2] * length)
	p[Distance] += math.Abs(length)
}

// Turn rotates about a world axis, counter-clockwise as seen from its tip.
func (p *Pose) Turn(degrees float64, axis mgl64.Vec3) {
	about := vectorOf(&axis)
	if length := math.Sqrt(about.dot(about)); usable(length) {
		sin, cos := SinCos(degrees)
		p.rotate(about.times(1/length), sin, cos)
	}
}

// rotate is Rodrigues' formula.
func (p *Pose) rotate(unit vector, sin, cos float64) {
	for at := heading; at <= up; at += 3 {
		place := (*mgl64.Vec3)(p[at:])
		v := vectorOf(place)
		v.times(cos).plus(unit.cross(v).times(sin)).plus(unit.times(unit.dot(v) * (1 - cos))).store(place)
	}
}

// Bend turns toward a world direction by at most the given angle, or away from
// it if the angle is negative.
func (p *Pose) Bend(degrees, x, y, z float64) {
	if degrees >= 180 {
		p.BendBy(degrees, 0, -1, x, y, z)
	} else if degrees != 0 {
		sin, cos := SinCos(degrees)
		p.BendBy(degrees, sin, cos, x, y, z)
	}
}

// BendBy is Bend by an angle other than 0, whose sine and cosine are known.
func (p *Pose) BendBy(degrees, sin, cos, x, y, z float64) {
	ahead, toward := vectorOf(p.Heading()), vector{x, y, z}
	axis, along := ahead.cross(toward), ahead.dot(toward)
	across := math.Sqrt(axis.dot(axis))
	length := math.Sqrt(float64(across*across) + float64(along*along))
	if length <= tiny || length > math.MaxFloat64 {
		return
	}
	if across > tiny*length {
		axis = axis.times(1 / across)
	} else {
		axis = vectorOf(p.Left())
	}
	if degrees >= 180 {
		sin, cos = 0, -1
	}
	if degrees > 0 {
		// A table has no branch to mispredict.
		turns, arrives := [2][2]float64{{sin, cos}, {across / length, along / length}}, 0
		if along >= cos*length {
			arrives = 1
		}
		sin, cos = turns[arrives][0], turns[arrives][1]
	}
	p.rotate(axis, sin, cos)
}

// Yield gives way to a force, by the torque that it has on the heading.
func (p *Pose) Yield(force *mgl64.Vec3) {
	torque := vectorOf(p.Heading()).cross(vectorOf(force))
	if length := math.Sqrt(torque.dot(torque)); usable(length) {
		// The next segment waits for this, and SinCos would first divide by a right angle.
		var sin, cos float64
		if degrees := mgl64.RadToDeg(length); degrees < 44 {
			sin, cos = portable.Sincos(degrees * (math.Pi / 180))
		} else {
			sin, cos = SinCos(degrees)
		}
		p.rotate(torque.times(1/length), sin, cos)
	}
}

// Level rolls until left is horizontal. A vertical turtle stays as it is.
func (p *Pose) Level() { p.RollToward(0, 1, 0) }

// RollToward rolls until up is as near to the given direction as it can be.
func (p *Pose) RollToward(x, y, z float64) {
	ahead := vectorOf(p.Heading())
	side := vector{x, y, z}.cross(ahead)
	if length := math.Sqrt(side.dot(side)); usable(length) {
		side = side.times(1 / length)
		side.store(p.Left())
		ahead.cross(side).store(p.Up())
	}
}

// Frame returns the rotation that takes +Y to the heading and +Z to up.
func (p *Pose) Frame() mgl32.Quat {
	// The columns of the matrix are -left, heading and up. This is Shepperd's
	// method, written out because it runs once for every segment.
	xx, yx, zx := -p[left], -p[left+1], -p[left+2]
	xy, yy, zy := p[heading], p[heading+1], p[heading+2]
	xz, yz, zz := p[up], p[up+1], p[up+2]
	a, b, c, d, e, f := zy-yz, xz-zx, yx-xy, xy+yx, xz+zx, yz+zy
	// A table has no branch to mispredict. Each row is W, X, Y and Z, and has its square on the diagonal.
	var rows [4][4]float64
	rows[0][0], rows[0][1], rows[0][2], rows[0][3] = 1+xx+yy+zz, a, b, c
	rows[1][0], rows[1][1], rows[1][2], rows[1][3] = a, 1+xx-yy-zz, d, e
	rows[2][0], rows[2][1], rows[2][2], rows[2][3] = b, d, 1-xx+yy-zz, f
	rows[3][0], rows[3][1], rows[3][2], rows[3][3] = c, e, f, 1-xx-yy+zz
	number, flipped := 0, 2
	if xx < -yy {
		number = 3
	}
	if xx > yy {
		flipped = 1
	}
	if zz < 0 {
		number = flipped
	}
	row := &rows[number&3]
	w, x, y, z, square := row[0], row[1], row[2], row[3], row[number&3]
	scale := 0.5 / math.Sqrt(square)
	return mgl32.Quat{W: float32(w * scale), V: mgl32.Vec3{float32(x * scale), float32(y * scale), float32(z * scale)}}
}
