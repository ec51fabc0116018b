package survey

import (
	"slices"

	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/expr"
)

// A fork is a module at which a share is divided or read.
type fork struct {
	module int32
	role   role
	// own is the sum of its branch, or its term. rest is that of all beyond it.
	own, rest float64
}

// A grant is what is left of a share, with the weight of the sides in dividing it.
type grant struct{ amount, side float64 }

// share passes each share along the trunk, and from there into the pieces' branches.
func (f *flow) share(pieces []piece, env *expr.Env) error {
	for i := range f.program.Shares {
		share := &f.program.Shares[i]
		if !f.needs.All.Has(share.Column) {
			continue
		}
		trunk, last := &f.trunk, len(f.trunk.totals)-1
		trunk.grants = append(trunk.grants[:0], trunk.atRoot(share, &trunk.totals[last]))
		f.granted = trunk.distribute(share, trunk.totals[:last], f.granted[:0])
		granted := f.granted
		for i := range pieces {
			// Each ] that ends one of these branches uncovers the grant of the next.
			p, count := &pieces[i], len(pieces[i].branches)
			p.grants, granted = append(append(p.grants[:0], granted[:count]...), grant{}), granted[count:]
			slices.Reverse(p.grants)
		}
		f.each(pieces, env, func(_ int, p *piece) { p.distribute(share, p.totals, nil) })
		if err := f.firstError(pieces); err != nil {
			return err
		}
	}
	return nil
}

func (p *piece) atRoot(share *compile.Share, totals *level) (g grant) {
	for i, sum := range p.sums {
		p.env.Readings[sum.Column] = totals[i]
	}
	if g.side = share.Side.Finite(p.env); g.side < 0 {
		p.env.Fail(share.Side.Pos, "the weight of the sides is negative")
	}
	g.amount = share.Total.Finite(p.env)
	p.noteFault("share", share.Name)
	return g
}

// distribute is the extended Borchert-Honda model (Pałubicki et al. 2009,
// "Self-organizing tree models for image synthesis", at second hand), with
// side = (1 - λ)/λ. It appends to granted what reaches each branch of a piece.
func (p *piece) distribute(share *compile.Share, totals []level, granted []grant) []grant {
	forks := p.forks[slices.Index(p.sums, &p.program.Sums[share.By])]
	g, outer := p.grants[len(p.grants)-1], p.grants[:len(p.grants)-1]
	for i := range slices.Backward(forks) {
		f := &forks[i]
		if f.role&roots != 0 {
			g, totals = p.atRoot(share, &totals[len(totals)-1]), totals[:len(totals)-1]
		}
		read := g.amount
		if f.role&(adds|opens) != 0 {
			switch weight := float64(g.side * f.own); {
			case f.own <= 0:
				read = 0
			case f.rest > 0:
				read = float64(g.amount * (weight / (weight + f.rest)))
			}
			g.amount -= read
		}
		if f.role&opens != 0 {
			outer, g.amount = append(outer, g), read
		} else if last := len(outer) - 1; f.role&closes != 0 {
			if f.module == aBranch {
				granted = append(granted, g)
			}
			g, outer = outer[last], outer[:last]
		}
		if f.role&receives == 0 {
			continue
		}
		if kind := p.word.Codes[f.module].Kind(); p.needs.ByKind[kind].Has(share.Column) {
			p.readings.Set(int(f.module), kind, share.Column, read)
		}
	}
	p.grants = outer
	return granted
}
