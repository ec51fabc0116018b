package geometry_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/sweeps"
	"sylva/lsystem"
	"sylva/lsystem/geometry"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

func build(t *testing.T, p *plant.Plant, options geometry.Options) (*model.Model, *model.Part) {
	t.Helper()
	m, err := geometry.Build(t.Context(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	at := slices.IndexFunc(m.Levels[0], func(part *model.Part) bool { return part.Material == m.Bark })
	if at < 0 {
		t.Fatal("there is no bark")
	}
	return m, m.Levels[0][at]
}

// A shell is a connected piece of a mesh whose vertices are joined by place.
type shell struct {
	places []mgl32.Vec3
	faces  int
	// faults counts the edges that do not lie between just two faces that wind alike.
	faults int
	// parted counts the vertices that the wind moves from another at their place.
	parted int
}

// shellsOf lists the largest first.
func shellsOf(part *model.Part) (shells []*shell) {
	first, same := map[[3]float32]uint32{}, make([]uint32, len(part.Positions))
	group := make([]uint32, len(part.Positions))
	for _, i := range part.Indices {
		if _, met := first[part.Positions[i]]; !met {
			first[part.Positions[i]] = i
		}
		same[i], group[i] = first[part.Positions[i]], i
	}
	find := func(i uint32) uint32 {
		for ; group[i] != i; i = group[i] {
			group[i] = group[group[i]]
		}
		return i
	}
	edges := map[[2]uint32]int{}
	for face := range slices.Chunk(part.Indices, 3) {
		for k := range face {
			from, to := same[face[k]], same[face[(k+1)%3]]
			edges[[2]uint32{from, to}]++
			group[find(from)] = find(to)
		}
	}
	byGroup := map[uint32]*shell{}
	of := func(i uint32) *shell {
		root := find(same[i])
		if byGroup[root] == nil {
			byGroup[root] = &shell{}
			shells = append(shells, byGroup[root])
		}
		return byGroup[root]
	}
	for place, i := range first {
		of(i).places = append(of(i).places, place)
	}
	for at, i := range part.Indices {
		if at%3 == 0 {
			of(i).faces++
		}
		if part.Sway[i] != part.Sway[same[i]] {
			of(i).parted++
		}
	}
	for edge, count := range edges {
		if count != 1 || edges[[2]uint32{edge[1], edge[0]}] != 1 {
			of(edge[0]).faults++
		}
	}
	slices.SortFunc(shells, func(a, b *shell) int { return b.faces - a.faces })
	return shells
}

// checkSphere holds a shell to Euler's formula, which a pinched vertex or a handle breaks.
func (s *shell) checkSphere(t *testing.T, what string) {
	t.Helper()
	if euler := len(s.places) - s.faces/2; s.faults > 0 || s.parted > 0 || euler != 2 {
		t.Errorf("%s: %d open or shared edges, %d corners that part in wind, and Euler characteristic %d; want 0, 0 and 2", what, s.faults, s.parted, euler)
	}
}

func (s *shell) reaches(point mgl32.Vec3, within float32) bool {
	return slices.ContainsFunc(s.places, func(p mgl32.Vec3) bool { return p.Sub(point).LenSqr() < within*within })
}

func checkOneSurface(t *testing.T, name, seed string) {
	source, err := lsystem.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	growth, err := lsystem.Grow(t.Context(), source, lsystem.Options{Set: map[string]string{"seed": seed, "season": "winter"}})
	if err != nil {
		t.Fatal(err)
	}
	m, bark := build(t, growth.Plant, geometry.Options{Triangles: 200_000})
	trunk, limbs := shellsOf(bark)[0], 0
	trunk.checkSphere(t, name+" "+seed)
	for i := range m.List {
		// A limb is over a metre long and an eighth of the trunk's width. Its tip is far from any other.
		if a := &m.List[i]; a.Radius > m.FootRadius/8 && a.Length > 1 && !a.Root {
			tip := m.NodesOf(a)[a.Count-1]
			if limbs++; !trunk.reaches(tip.Position, 2*tip.Radius+0.01) {
				t.Errorf("%s %s: the limb of radius %g from %v is apart from the trunk", name, seed, a.Radius, m.Nodes[a.First].Position)
			}
		}
	}
	if limbs < 5 {
		t.Errorf("%s %s has only %d limbs", name, seed, limbs)
	}
}

func TestAnOaksTrunkAndLimbsAreOneClosedSurface(t *testing.T) { checkOneSurface(t, "oak", "1") }

func TestSweepTrunksAndLimbsAreOneClosedSurface(t *testing.T) {
	sweeps.Only(t)
	checkOneSurface(t, "maple", "1")
	for _, name := range []string{"oak", "jacaranda", "beech"} {
		for _, seed := range []string{"2", "3", "4", "5", "6", "7"} {
			checkOneSurface(t, name, seed)
		}
	}
}

func randomBranch(random *rand.Rand) string {
	return fmt.Sprintf("[/(%d)&(%d)!(%g)FF!(0.05)F]", random.IntN(360), 20+random.IntN(100), 0.08+0.3*random.Float32())
}

func TestAnyForkIsWeldedShut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 5))
	for range 150 {
		p := grow(t, "ground: none\naxiom: !(0.4)FF"+randomBranch(random)+randomBranch(random)+"!(0.3)FF!(0.1)F")
		_, bark := build(t, p, geometry.Options{Triangles: 100_000})
		shells := shellsOf(bark)
		if shells[0].checkSphere(t, "a fork"); len(shells) != 1 {
			t.Errorf("a fork is in %d pieces: %v", len(shells), p.Segments)
		}
	}
}

func TestRootsFollowTheGround(t *testing.T) {
	const radius, slope = 0.25, 0.3
	p := grow(t, "bark.roots: 1\naxiom: !(0.5)F(3)F(3)!(0.1)F")
	hillside := func(float32) func(x, z float32) float32 { return func(x, _ float32) float32 { return slope * x } }
	m, bark := build(t, p, geometry.Options{Triangles: 100_000, Ground: hillside})
	var roots int
	for i := range m.List {
		if !m.List[i].Root {
			continue
		}
		roots++
		nodes := m.NodesOf(&m.List[i])
		for _, node := range nodes {
			if at := node.Position; math.Hypot(float64(at[0]), float64(at[2])) > 4*radius && mgl32.Abs(at[1]-slope*at[0]) > 2.5*node.Radius {
				t.Errorf("a root of radius %g runs through %v, off the ground", node.Radius, at)
			}
		}
		if tip := nodes[len(nodes)-1]; tip.Position[1]+tip.Radius > slope*tip.Position[0] {
			t.Errorf("a root ends in the air at %v", tip.Position)
		}
	}
	if shellsOf(bark)[0].checkSphere(t, "a trunk with roots"); roots < 5 {
		t.Errorf("%d roots, want one from each of five buttresses", roots)
	}
}

func TestOnlyAShortBareSideBranchIsAStub(t *testing.T) {
	for branch, want := range map[string]bool{"F(0.4)": true, "F(3)": false, "F(0.4)@a": false, "F(0.4)[+F(0.2)]!(0.01)F(2)": false, "F(0.2)!(0.02)F(0.2)": false} {
		m, _ := build(t, grow(t, "organ a: leaf\nground: none\naxiom: !(0.4)F[+(70)!(0.1)"+branch+"]F&(30)F!(0.1)F"), geometry.Options{Triangles: 10_000})
		if m.List[1].Stub != want {
			t.Errorf("%s: stub is %v", branch, !want)
		}
	}
}

func TestAGnarledTrunkIsNotRound(t *testing.T) {
	for gnarl, want := range map[string][2]float32{"0": {1, 1.001}, "1": {1.25, 1.9}} {
		_, bark := build(t, grow(t, "ground: none\nbark.gnarl: "+gnarl+"\naxiom: !(0.5)F(3)F(3)!(0.1)F"), geometry.Options{Triangles: 100_000})
		var radii []float32
		for _, p := range bark.Positions {
			if p[1] == 0 {
				radii = append(radii, mgl32.Vec3(p).Len())
			}
		}
		if ratio := slices.Max(radii) / slices.Min(radii); ratio < want[0] || ratio > want[1] {
			t.Errorf("at gnarl %s the longest radius is %g times the shortest, want from %g to %g", gnarl, ratio, want[0], want[1])
		}
	}
}

func TestSnowLiesOnTopOfALimb(t *testing.T) {
	_, bark := build(t, grow(t, "season: winter\nbark: #404040\nground: none\naxiom: !(0.2)F&(80)FF+(20)F"), geometry.Options{Triangles: 10_000})
	for i, normal := range bark.Normals {
		// #404040 is 0.051 in linear light, and the texture is as bright as snow.
		if green := float32(bark.Colors[i][1]) / math.MaxUint16; normal[1] > 0.8 && green < 0.99 || normal[1] < 0.3 && green > 0.1 {
			t.Fatalf("a vertex with the normal %v keeps %g of the texture's brightness", normal, green)
		}
	}
}

func TestTheStoutestOfSeveralStemsIsTheTrunk(t *testing.T) {
	m, _ := build(t, grow(t, "axiom: [&(40)!(0.004)F(0.1)]!(0.5)F(3)+(5)F(3)!(0.1)F"), geometry.Options{Triangles: 10_000})
	if foot := m.Nodes[m.List[1].First]; m.FootRadius != 0.25 || foot.Radius < 0.3 {
		t.Errorf("the trunk's radius is %g, and %g at the ground; want 0.25 and a flare", m.FootRadius, foot.Radius)
	}
}

func TestTheMeshIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	p := grow(t, "iterations: 7\norgan a: leaf\naxiom: A(0.6)\nA(w) -> !(w) F(4*w) @a /(rand(360)) [&(rand(15, 50)) A(0.75*w)] [^(rand(15, 50)) A(0.7*w)] F(w) [+(60) A(0.3*w)]")
	var first *model.Model
	for _, cores := range []int{1, 2, 5} {
		runtime.GOMAXPROCS(cores)
		m, bark := build(t, p, geometry.Options{Triangles: 80_000})
		if first == nil {
			first = m
			shellsOf(bark)[0].checkSphere(t, "a crown")
		}
		for i, part := range m.Levels[0] {
			got, want := *part, *first.Levels[0][i]
			if got.Material, want.Material = nil, nil; !reflect.DeepEqual(got, want) {
				t.Errorf("on %d cores the part %s differs", cores, part.Material.Name)
			}
		}
	}
}
