//go:build !linux

package link

// lockPort does nothing on this system, where opening a busy port already fails.
func lockPort(string) (unlock func(), err error) { return func() {}, nil }
