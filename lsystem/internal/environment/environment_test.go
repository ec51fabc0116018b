package environment

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// The test's crown is three balls, filled evenly with casters. Their outlines add
// up to about twice the ground that they cover.
const clumpRadius, castersPerClump, casterArea = 2.2, 10_000, 0.002

var clumps = []vec.Vec{{X: -2, Y: 6}, {X: 2, Y: 6, Z: 1}, {Y: 8}}

// bruteLight follows a thousand rays, evenly spread over the sky, through every
// face and along their exact chords of the clumps. It shares nothing with the grid.
func bruteLight(sky Sky, at vec.Vec, faces []triangle) Reading {
	const rays, goldenAngle = 1000, 2.399963
	const density = castersPerClump * casterArea / (4 * math.Pi / 3 * clumpRadius * clumpRadius * clumpRadius)
	var sum Reading
	var total float32
rays:
	for i := range rays {
		up := (float64(i) + 0.5) / rays
		out, bearing := math.Sqrt(1-up*up), goldenAngle*float64(i)
		toward := vec.Vec{X: float32(out * math.Sin(bearing)), Y: float32(up), Z: float32(out * math.Cos(bearing))}
		weight := float32((1 + 2*up) * (1 + sky.Side*out*math.Cos(bearing-sky.Direction*math.Pi/180)))
		total += weight
		for _, centre := range clumps {
			way := centre.Sub(at)
			along := float64(way.Dot(toward))
			half := math.Sqrt(max(clumpRadius*clumpRadius-float64(way.Dot(way))+along*along, 0))
			weight *= float32(math.Exp(-density * (max(along+half, 0) - max(along-half, 0))))
		}
		for _, face := range faces {
			if face.intersect(at, toward) > 0 {
				continue rays
			}
		}
		sum.Value, sum.Direction = sum.Value+weight, sum.Direction.Add(toward.Mul(weight))
	}
	return Reading{sum.Value / total, sum.Direction.Unit()}
}

func inBall(r *rand.Rand, centre vec.Vec, radius float32) vec.Vec {
	for {
		if p := (vec.Vec{X: 2*r.Float32() - 1, Y: 2*r.Float32() - 1, Z: 2*r.Float32() - 1}); p.Len() < 1 {
			return centre.Add(p.Mul(radius))
		}
	}
}

func placed(solid plant.Obstacle, size, foot mgl32.Vec3) plant.Obstacle {
	for i, p := range solid.Positions {
		solid.Positions[i] = foot.Add(mgl32.Vec3{p[0] * size[0], p[1] * size[1], p[2] * size[2]})
	}
	return solid
}

func TestLightAgreesWithBruteForce(t *testing.T) {
	r, middle := rand.New(rand.NewPCG(1, 2)), vec.Vec{Y: 6}
	casters := make([]Caster, len(clumps)*castersPerClump)
	for i := range casters {
		at := inBall(r, clumps[i%len(clumps)], clumpRadius)
		casters[i] = Caster{at, at, casterArea}
	}
	wall := NewObstacles([]plant.Obstacle{placed(Box(), mgl32.Vec3{1, 12, 20}, mgl32.Vec3{6, 0, 0})})
	for _, c := range []struct {
		name      string
		sky       Sky
		obstacles *Obstacles
	}{{"open", Sky{}, nil}, {"one side", Sky{Side: 0.8, Direction: 60}, nil}, {"wall", Sky{}, wall}} {
		probes := make([]Probe, 60)
		for i := range probes {
			probes[i].At = inBall(r, middle, 4.5)
		}
		NewLight(c.sky, 0.5, c.obstacles, 0, memory(t)).Sample([][]Caster{casters}, [][]Probe{probes})
		var faces []triangle
		if c.obstacles != nil {
			faces = c.obstacles.faces
		}
		var meanError, worst, meanAngle float64
		darkest, brightest := float32(1), float32(0)
		for _, probe := range probes {
			want := bruteLight(c.sky, probe.At, faces)
			miss := math.Abs(float64(probe.Value - want.Value))
			meanError, worst = meanError+miss/float64(len(probes)), max(worst, miss)
			meanAngle += math.Acos(min(float64(probe.Direction.Dot(want.Direction)), 1)) * 180 / math.Pi / float64(len(probes))
			darkest, brightest = min(darkest, want.Value), max(brightest, want.Value)
		}
		t.Logf("%s: light %.2f to %.2f, mean error %.3f, worst %.3f, mean angle %.1f", c.name, darkest, brightest, meanError, worst, meanAngle)
		if meanError > 0.05 || worst > 0.2 || meanAngle > 6 || brightest-darkest < 0.5 {
			t.Errorf("%s: the grid strays from brute force", c.name)
		}
	}
}

func TestLightInTheOpenBesideAWallAndUnderARoof(t *testing.T) {
	for name, c := range map[string]struct {
		size, foot mgl32.Vec3
		want       float32
	}{
		"open": {mgl32.Vec3{1, 0.1, 1}, mgl32.Vec3{5, 0, 0}, 1},
		"wall": {mgl32.Vec3{1, 1000, 1000}, mgl32.Vec3{1, 0, 0}, 0.5},
		"roof": {mgl32.Vec3{1000, 1, 1000}, mgl32.Vec3{0, 2, 0}, 0},
	} {
		probes := []Probe{{At: vec.Vec{Y: 1}}}
		NewLight(Sky{}, 0, NewObstacles([]plant.Obstacle{placed(Box(), c.size, c.foot)}), 0, memory(t)).Sample(nil, [][]Probe{probes})
		if math.Abs(float64(probes[0].Value-c.want)) > 1e-5 {
			t.Errorf("%s: light %g, want %g", name, probes[0].Value, c.want)
		}
	}
}

// The index must find what the sphere's own equation gives.
func TestNearestAndTraceOnASphere(t *testing.T) {
	const faceting = 0.004 // metres
	ball, centre, r := NewObstacles([]plant.Obstacle{Sphere()}), vec.Vec{Y: 0.5}, rand.New(rand.NewPCG(3, 4))
	for range 500 {
		from := inBall(r, centre, 3)
		way := centre.Sub(from)
		if way.Len() < 0.7 {
			continue
		}
		if got := ball.nearest(from); math.Abs(float64(got.Value-(way.Len()-0.5))) > faceting || got.Direction.Dot(way.Unit()) < 0.99 {
			t.Fatalf("from %v the nearest face is %v", from, got)
		}
		toward := inBall(r, centre, 1).Sub(from).Unit()
		passes := way.Cross(toward).Len()
		if _, hit := ball.Trace(from, toward, 10); hit != (passes < 0.5 && way.Dot(toward) > 0) && math.Abs(float64(passes-0.5)) > faceting {
			t.Fatalf("a ray that passes the centre at %g hits: %v", passes, hit)
		}
	}
}

func memory(t *testing.T) *bulk.Arena {
	arena := new(bulk.Arena)
	t.Cleanup(arena.Free)
	return arena
}
