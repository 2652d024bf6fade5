package editor

import "testing"

func TestNoStepsLeadFromASaveThatWasUndoneAndReplaced(t *testing.T) {
	h := newHistory([]byte("a"))
	h.push(0, version{text: []byte("b")})
	h.saved, h.savedAt = h.current(), h.at
	h.at--
	h.push(0, version{text: []byte("c")})
	if h.canReplay() || !h.isDirty() {
		t.Errorf("can replay: %v, unsaved: %v; want only the second", h.canReplay(), h.isDirty())
	}
}
