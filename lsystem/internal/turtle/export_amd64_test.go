package turtle

// WalkInGo turns the assembly off until restore is called.
func WalkInGo() (restore func(), wasOn bool) {
	wasOn, useAVX2 = useAVX2, false
	return func() { useAVX2 = wasOn }, wasOn
}
