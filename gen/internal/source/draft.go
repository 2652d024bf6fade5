package source

import (
	"bytes"
	"sync"
)

// maxKept is the bytes that a [Draft] may hold on to: two or three large photos.
const maxKept = 256 << 20

// A Draft is what an editor adds to the files on disk, for builds that follow one another.
type Draft struct {
	// Unsaved holds files that are not written yet, by what [Clean] returns.
	Unsaved map[string][]byte

	mu    sync.Mutex
	slots map[Slot]kept
	size  int64
}

// A Slot holds what one step last made of one file.
type Slot struct{ File, Step string }

type kept struct {
	key, value any
	size       int64
}

// unsaved returns a copy of a file, which a decoder may use as its own. d may be nil.
func (d *Draft) unsaved(name string) (data []byte, ok bool) {
	if d != nil {
		data, ok = d.Unsaved[Clean(name)]
	}
	return bytes.Clone(data), ok
}

// Recall returns what [Keep] last put in a slot, if that was under the same key.
func Recall[Value any, Key comparable](d *Draft, slot Slot, key Key) (value Value, ok bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if old := d.slots[slot]; old.key == key {
		value, ok = old.value.(Value)
	}
	return value, ok
}

// Keep replaces what a slot holds with a value of about size bytes, if other files can make room.
func Keep[Value any, Key comparable](d *Draft, slot Slot, key Key, value Value, size int64) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.size -= d.slots[slot].size
	delete(d.slots, slot)
	for other, old := range d.slots {
		if d.size+size <= maxKept {
			break
		}
		if other.File != slot.File {
			d.size -= old.size
			delete(d.slots, other)
		}
	}
	if d.size+size > maxKept {
		return
	}
	if d.slots == nil {
		d.slots = map[Slot]kept{}
	}
	d.slots[slot] = kept{key, value, size}
	d.size += size
}
