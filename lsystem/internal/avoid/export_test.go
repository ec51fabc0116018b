package avoid

import "sylva/lsystem/plant"

// KeptByDropping returns how many organs are left if each one that collides is
// dropped, and none is turned or moved.
func KeptByDropping(p *plant.Plant) (int, error) {
	w, err := newWood(p)
	if err != nil {
		return 0, err
	}
	silent := func(int, int) error { return nil }
	if err := w.standAll(silent); err != nil {
		return 0, err
	}
	c := newOrganSet(w, p, nil)
	c.prepare()
	err = c.settle(asDrawn, silent)
	return len(c.organs(func(segment int32) int32 { return segment })), err
}

// TryPosesInGo turns the assembly off until restore is called.
func TryPosesInGo() (restore func()) {
	was := useAVX2
	useAVX2 = false
	return func() { useAVX2 = was }
}
