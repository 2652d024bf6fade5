package editor

import (
	"bytes"
	"maps"
	"slices"
)

// A version is the document after a step.
type version struct {
	text []byte
	// characters holds the PNGs of the OSD characters that were drawn, by path.
	// Versions share the map, so it must never be changed.
	characters map[string][]byte

	// These describe the step that led here from the previous version.
	table, gesture string
	edits          []edit
}

// maxHistory is about how many bytes of text all the versions may take together.
const maxHistory = 64 << 20

// A history is the versions that undo and redo move between.
type history struct {
	versions []version
	// at is the index of the current version.
	at int
	// saved is the version that is on disk.
	saved version
	// savedAt is the index of the saved version. It is negative once that version has been dropped from the list.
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

func (h *history) canUndo() bool { return h.at > 0 }

func (h *history) canRedo() bool { return h.at < len(h.versions)-1 }

// base returns the index of the version that the next step builds on.
// A step that continues a gesture replaces the gesture's previous step, unless that has been saved.
func (h *history) base(gesture string) int {
	continuesGesture := gesture != "" && gesture == h.current().gesture
	if continuesGesture && h.at != h.savedAt && h.at > 0 {
		return h.at - 1
	}
	return h.at
}

// push puts v after the version at index base, in place of any later versions.
// If v equals that version, as after a gesture that ends where it began, no step is left to undo.
func (h *history) push(base int, v version) {
	unchanged := v.equal(h.versions[base])
	if unchanged && base == h.at {
		return
	}
	if h.savedAt > base {
		h.savedAt = -1
	}
	h.versions = h.versions[:base+1]
	if !unchanged {
		h.versions = append(h.versions, v)
	}

	maxVersions := maxHistory / max(1, len(v.text))
	surplus := max(0, len(h.versions)-maxVersions)
	h.versions = slices.Delete(h.versions, 0, surplus)
	h.savedAt -= surplus
	h.at = len(h.versions) - 1
}

// canReplay reports whether the current version can be reached by making steps from the saved version.
func (h *history) canReplay() bool { return h.savedAt >= 0 && h.savedAt <= h.at }

// keepOldCharacter gives the old content of a character's file to the versions that rely on the disk for it.
// It must be called before a save replaces the file, so that undo can bring the old character back.
func (h *history) keepOldCharacter(name string, content []byte) {
	for i, v := range h.versions {
		if v.characters[name] == nil {
			h.versions[i].characters = withFile(v.characters, name, content)
		}
	}
}

// withFile returns a copy of files in which name has the given content.
func withFile(files map[string][]byte, name string, content []byte) map[string][]byte {
	all := map[string][]byte{}
	maps.Copy(all, files)
	all[name] = content
	return all
}
