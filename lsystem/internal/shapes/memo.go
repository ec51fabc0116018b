package shapes

import "sync"

// A memo remembers results, and forgets them all once it has no more room. That
// bounds what a long run that tries many files holds on to.
type memo[K comparable, V any] struct {
	room    int
	mutex   sync.Mutex
	results map[K]func() (V, error)
}

// get computes a key once, and lets other keys be computed meanwhile. It forgets an error.
func (m *memo[K, V]) get(key K, compute func() (V, error)) (V, error) {
	m.mutex.Lock()
	once, known := m.results[key]
	if !known {
		if len(m.results)%m.room == 0 {
			m.results = map[K]func() (V, error){}
		}
		once = sync.OnceValues(compute)
		m.results[key] = once
	}
	m.mutex.Unlock()
	result, err := once()
	if err != nil {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		delete(m.results, key)
	}
	return result, err
}
