package main

import (
	"path/filepath"
	"testing"

	"github.com/fsnotify/fsnotify"

	"github.com/pixbake/pixbake/gen"
)

func TestWatchSeesOtherSpellings(t *testing.T) {
	t.Parallel()
	events, err := fsnotify.NewWatcher()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = events.Close() })
	dir := t.TempDir()
	w := watcher{events: events, outputs: map[string]bool{}}
	inputs := []string{filepath.Join(dir, "Logo.png"), filepath.Join(dir, "caf\u00e9.png")}
	if _, err := w.follow(&gen.Result{Inputs: inputs}); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]bool{
		"logo.png": true, "LOGO.PNG": true, "cafe\u0301.png": true, "caf\xe9.png": true, "other.png": false,
	} {
		if got := w.matters(fsnotify.Event{Name: filepath.Join(dir, name), Op: fsnotify.Write}); got != want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
