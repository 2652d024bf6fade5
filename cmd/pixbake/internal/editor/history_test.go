package editor

import "testing"

func TestNoReplayAfterASaveIsUndoneAndReplaced(t *testing.T) {
	h := newHistory([]byte("a"))
	h.push(0, version{text: []byte("b")})
	h.saved, h.savedAt = h.current(), h.at
	h.at--
	h.push(0, version{text: []byte("c")})
	if h.canReplay() || !h.isDirty() {
		t.Errorf("can replay: %v, unsaved: %v; want only the second", h.canReplay(), h.isDirty())
	}
}

func TestAGestureThatIsTakenBackLeavesNothingToUndo(t *testing.T) {
	h := newHistory([]byte("a"))
	for _, text := range []string{"b", "a"} {
		h.push(h.base("line"), version{text: []byte(text), gesture: "line"})
	}
	if h.at != 0 || len(h.versions) != 1 {
		t.Errorf("it is at version %d of %d", h.at, len(h.versions))
	}
}
