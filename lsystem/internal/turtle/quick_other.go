//go:build !amd64

package turtle

import "sylva/lsystem/internal/word"

func stride[Module ~uint16](t *turtle, modules []Module, params []float64, i, offset int, halts halt) (int, int) {
	return walk(t, modules, params, i, offset, halts)
}

func (c *counter) sumQuickly(codes []word.Code) block { return c.sumBlock(codes) }
