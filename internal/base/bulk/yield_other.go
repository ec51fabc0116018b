//go:build !linux

package bulk

func yieldCore() {}
