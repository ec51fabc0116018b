package sweep

import (
	"cmp"
	"context"
	"slices"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
)

// A fork is what welding knows of a stout tube.
type fork struct {
	*tube
	// parent is nil, and generation 0, unless the tube is to be welded on.
	parent     *fork
	generation int
	// hosts are those whose faces its weld has cut, and guests those that have cut its own.
	hosts, guests []*fork
	// These are the last search for neighbours that came to its tube, its weld and its guests.
	tubeSeen, weldSeen, guestsSeen search
	// Its weld is written from start on, and has come as far as next. The indices of the
	// bridge come first, and from fillet on those of the fillet.
	start, next              room
	fillet                   int
	bridgePatch, filletPatch patch
	// gaps holds the first index of each face that its weld has cut out.
	gaps []int32
	// The fillet lies within radius of the line from base to top, and the bridge, which
	// can reach far along the parent, within bridgeReach of another.
	base, top, bridgeFrom, bridgeTo vec.Vec
	radius, bridgeReach             float32
	// clear is the distance from the root at which the fillet ends.
	clear float32
}

func (f *fork) welded() bool { return f.next != f.start }

// ancestor is the one in that generation, or else the first.
func (f *fork) ancestor(generation int) *fork {
	for f.generation > generation && f.parent != nil {
		f = f.parent
	}
	return f
}

// A room counts vertices, rings and indices.
type room struct{ vertices, rings, indices int }

// afterWeld adds the most that the weld of a tube of so many sides writes.
func (r room) afterWeld(sides int) room {
	return room{r.vertices + 4*(sides+1) + mostSeams(sides), r.rings + 3*sides, r.indices + 3*(mostRim(sides)+7*sides)}
}

// A hole has at most mostRim edges, and the seams around it double at most mostSeams vertices of the collar.
func mostRim(sides int) int   { return 4*sides + 64 }
func mostSeams(sides int) int { return 2 * sides }

// A surface is the bark while it is welded, with each weld's own room after the tubes.
type surface struct {
	model.Part
	rings  []model.Ring
	ringOf []int32
	axes   *model.Axes
	// order lists the forks to weld, by generations and then the stoutest first.
	order []*fork
}

func (p *Plan) newSurface() *surface {
	part, forks := p.Parts[0], map[int32]*fork{}
	s := &surface{rings: whole(p.Rings), ringOf: whole(p.RingOf[0]), axes: p.axes}
	s.Positions, s.Normals, s.Tangents, s.UVs, s.Indices = whole(part.Positions), whole(part.Normals), whole(part.Tangents), whole(part.UVs), whole(part.Indices)
	for i := range p.tubes {
		if t := &p.tubes[i]; t.stout {
			f := &fork{tube: t}
			if forks[int32(i)] = f; t.weldSides > 0 {
				f.parent, f.generation, s.order = forks[t.parent], forks[t.parent].generation+1, append(s.order, f)
			}
		}
	}
	slices.SortStableFunc(s.order, func(a, b *fork) int {
		return cmp.Or(cmp.Compare(a.generation, b.generation), cmp.Compare(s.rings[b.first].Radius, s.rings[a.first].Radius))
	})
	next := room{len(part.Positions), len(p.Rings), len(part.Indices)}
	for _, f := range s.order {
		f.start, f.next, next = next, next, next.afterWeld(int(f.weldSides))
	}
	return s
}

func whole[T any](list []T) []T { return list[:cap(list)] }

// weldAll works on all cores, and gives the same mesh on any number. The forks of a
// generation are first welded side by side in the subtrees of their parents. Those that
// come near wood outside are left for a round in those of their grandparents, and so on.
func (s *surface) weldAll(ctx context.Context) {
	welders := make([]welder, bulk.Workers(len(s.order)))
	for rest := s.order; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].generation == rest[0].generation {
			count++
		}
		for waiting, above := rest[:count], rest[0].generation-1; len(waiting) > 0 && ctx.Err() == nil; above-- {
			subtrees := bySubtree(waiting, above)
			bulk.Each(len(subtrees), min(len(subtrees), len(welders)), func(worker, i int) {
				w := &welders[worker]
				w.surface, w.subtree = s, subtrees[i][0].ancestor(above)
				for len(subtrees[i]) > 0 && ctx.Err() == nil && w.weld(subtrees[i][0]) {
					subtrees[i] = subtrees[i][1:]
				}
			})
			waiting = slices.Concat(subtrees...)
		}
		rest = rest[count:]
	}
}

// bySubtree sorts forks by their ancestors in a generation. The largest subtree comes first.
func bySubtree(forks []*fork, generation int) (subtrees [][]*fork) {
	places := map[*fork]int{}
	for _, f := range forks {
		place, known := places[f.ancestor(generation)]
		if !known {
			place, subtrees = len(subtrees), append(subtrees, nil)
			places[f.ancestor(generation)] = place
		}
		subtrees[place] = append(subtrees[place], f)
	}
	slices.SortStableFunc(subtrees, func(a, b []*fork) int { return len(b) - len(a) })
	return subtrees
}

// handBack moves the welds up to the tubes, and the last faces into the gaps.
func (s *surface) handBack(wood *model.Wood) {
	part := wood.Parts[0]
	tubes := room{len(part.Positions), len(wood.Rings), len(part.Indices)}
	end, moved := tubes, make([]uint32, len(s.Positions)-tubes.vertices)
	for _, f := range s.order {
		from, to := f.start.vertices, f.next.vertices
		copy(s.Positions[end.vertices:], s.Positions[from:to])
		copy(s.Normals[end.vertices:], s.Normals[from:to])
		copy(s.Tangents[end.vertices:], s.Tangents[from:to])
		copy(s.UVs[end.vertices:], s.UVs[from:to])
		for i := from; i < to; i, end.vertices = i+1, end.vertices+1 {
			moved[i-tubes.vertices], s.ringOf[end.vertices] = uint32(end.vertices), s.ringOf[i]-int32(f.start.rings-end.rings)
		}
		end.rings += copy(s.rings[end.rings:], s.rings[f.start.rings:f.next.rings])
	}
	for _, f := range s.order {
		for at := f.start.indices; at < f.next.indices; at += 3 {
			if !s.isCut(at) {
				for _, vertex := range s.Indices[at : at+3] {
					if int(vertex) >= tubes.vertices {
						vertex = moved[int(vertex)-tubes.vertices]
					}
					s.Indices[end.indices], end.indices = vertex, end.indices+1
				}
			}
		}
	}
	for _, f := range s.order {
		for _, gap := range f.gaps {
			for end.indices > 0 && s.isCut(end.indices-3) {
				end.indices -= 3
			}
			if int(gap) < min(tubes.indices, end.indices) {
				end.indices -= 3
				*(*[3]uint32)(s.Indices[gap:]) = [3]uint32(s.Indices[end.indices:])
			}
		}
	}
	n := end.vertices
	part.Positions, part.Normals, part.Tangents, part.UVs, wood.RingOf[0] = s.Positions[:n:n], s.Normals[:n:n], s.Tangents[:n:n], s.UVs[:n:n], s.ringOf[:n:n]
	part.Indices, wood.Rings = slices.Clip(s.Indices[:end.indices]), slices.Clip(s.rings[:end.rings])
}

// A face that has been cut out has two equal corners.
func (s *surface) isCut(at int) bool { return s.Indices[at] == s.Indices[at+1] }
