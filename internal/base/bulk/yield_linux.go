package bulk

import "golang.org/x/sys/unix"

// yieldCore lets another thread run. The kernel may have put the one that is waited for on this very core.
func yieldCore() { _, _ = unix.RawSyscallNoError(unix.SYS_SCHED_YIELD, 0, 0, 0) }
