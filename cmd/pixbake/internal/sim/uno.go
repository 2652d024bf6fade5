//go:build linux

package sim

import "time"

// An Uno is a board that resets when its port is opened. Pass its Receive method to [NewLine].
type Uno struct {
	// Started is when the sketch starts. The bootloader drops the bytes that arrive earlier.
	Started time.Time
	// Sketch holds the bytes that reached the sketch.
	Sketch []byte
}

// Receive handles one byte.
func (u *Uno) Receive(_ *Line, c byte) {
	if time.Now().After(u.Started) {
		u.Sketch = append(u.Sketch, c)
	}
}
