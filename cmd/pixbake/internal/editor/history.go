package editor

import (
	"bytes"
	"maps"
	"slices"
)

// A version is the document after a step.
type version struct {
	text []byte
	// characters holds the PNGs of the OSD characters that were drawn, by path. Versions share it, so it never changes.
	characters map[string][]byte

	// These made it of the version before.
	table, gesture string
	edits          []edit
}

// maxHistory is the bytes of text that are kept to undo by.
const maxHistory = 64 << 20

// A history is the versions that undo and redo move between.
type history struct {
	versions []version
	at       int
	// saved is the version on disk, and savedAt its place: negative once it has none.
	saved   version
	savedAt int
}

func newHistory(text []byte) history {
	return history{versions: []version{{text: text}}, saved: version{text: text}}
}

func (h *history) current() version { return h.versions[h.at] }

func (v version) equal(other version) bool {
	return bytes.Equal(v.text, other.text) && maps.EqualFunc(v.characters, other.characters, bytes.Equal)
}

func (h *history) isDirty() bool { return !h.current().equal(h.saved) }

// base returns the place of the version that a step builds on. One that goes on with a gesture replaces the last.
func (h *history) base(gesture string) int {
	if gesture != "" && gesture == h.current().gesture && h.at != h.savedAt && h.at > 0 {
		return h.at - 1
	}
	return h.at
}

// push puts v after the version at base, in place of all that followed. A gesture that ends where it began is no step.
func (h *history) push(base int, v version) {
	isIdle := v.equal(h.versions[base])
	if isIdle && base == h.at {
		return
	}
	if h.savedAt > base {
		h.savedAt = -1
	}
	h.versions = h.versions[:base+1]
	if !isIdle {
		h.versions = append(h.versions, v)
	}
	surplus := max(0, len(h.versions)-maxHistory/max(1, len(v.text)))
	h.versions = slices.Delete(h.versions, 0, surplus)
	h.at, h.savedAt = len(h.versions)-1, h.savedAt-surplus
}

// canReplay reports whether steps lead from the saved version to the current one.
func (h *history) canReplay() bool { return h.savedAt >= 0 && h.savedAt <= h.at }

// remember gives a file's old content to the versions that took it from the disk, before it is replaced there.
func (h *history) remember(name string, content []byte) {
	for i, v := range h.versions {
		if v.characters[name] == nil {
			h.versions[i].characters = with(v.characters, name, content)
		}
	}
}

func with(files map[string][]byte, name string, content []byte) map[string][]byte {
	all := map[string][]byte{}
	maps.Copy(all, files)
	all[name] = content
	return all
}
