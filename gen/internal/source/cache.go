package source

import "sync"

// maxCacheSize is the most bytes that a [Cache] may hold: enough for two or three large photos.
const maxCacheSize = 256 << 20

// A Cache keeps slow results from one build to the next, for an editor that
// builds the same table again and again. The zero Cache is empty.
//
// Its rules:
//   - A [Slot] holds one value: the latest result of one step on one file.
//   - The value is stored with a cache key, which must cover everything that the step reads apart from the file.
//   - Files are assumed not to change. The editor starts a new Cache when one does.
//   - Values are shared between builds, so nobody may change them.
type Cache struct {
	mu    sync.Mutex
	slots map[Slot]cached
	size  int64
}

// A Slot names the place for the result of one step on one file.
type Slot struct{ File, Step string }

type cached struct {
	cacheKey, value any
	size            int64
}

// Lookup returns the value in a slot, if it was stored with the same cache key.
func Lookup[Value any, CacheKey comparable](c *Cache, slot Slot, cacheKey CacheKey) (value Value, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if old := c.slots[slot]; old.cacheKey == cacheKey {
		value, ok = old.value.(Value)
	}
	return value, ok
}

// Store replaces the value in a slot with one of about size bytes. To make room,
// it drops the values of other files. If that is not enough, the slot is left empty.
func Store[Value any, CacheKey comparable](c *Cache, slot Slot, cacheKey CacheKey, value Value, size int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.drop(slot)
	for other := range c.slots {
		if c.size+size <= maxCacheSize {
			break
		}
		if other.File != slot.File {
			c.drop(other)
		}
	}
	if c.size+size > maxCacheSize {
		return
	}
	if c.slots == nil {
		c.slots = map[Slot]cached{}
	}
	c.slots[slot] = cached{cacheKey: cacheKey, value: value, size: size}
	c.size += size
}

func (c *Cache) drop(slot Slot) {
	c.size -= c.slots[slot].size
	delete(c.slots, slot)
}
