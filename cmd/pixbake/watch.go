package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
	"golang.org/x/text/unicode/norm"

	"github.com/pixbake/pixbake/gen"
)

// settle is how long files must be quiet before a build: a save is several events.
const settle = 80 * time.Millisecond

// watch builds, and builds again at each change, until Ctrl-C. Only finish writes or prints.
func watch(a *app, build func() (*gen.Result, error), finish func(*gen.Result, error) error) error {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return watchError(err)
	}
	defer events.Close() //nolint:errcheck // the process is ending
	w := watcher{events: events, outputs: map[string]bool{}}
	for {
		result, buildErr := build()
		if a.ctx.Err() != nil {
			return nil
		}
		widened, err := w.follow(result)
		if err != nil {
			return watchError(err)
		}
		if widened {
			// A change there during the build went unseen, and a file's time is too coarse to tell of one.
			continue
		}
		if err := finish(result, buildErr); err != nil {
			a.report(err)
		}
		fmt.Fprintf(a.stderr, "%s watching for changes; press Ctrl-C to stop\n", time.Now().Format(time.TimeOnly))
		if !w.wait(a.ctx.Done()) {
			return nil
		}
	}
}

func watchError(err error) error {
	return fmt.Errorf("cannot watch for changes: %w; on Linux, raise the fs.inotify limits", err)
}

// A watcher watches folders and not files, since many editors save by renaming a new file over the old.
type watcher struct {
	events *fsnotify.Watcher
	// All are absolute paths. A folder that leads to an input is one too, as it may come or go.
	// Inputs and folders are folded, since a manifest may spell them otherwise than the disk does.
	inputs, folders, outputs map[string]bool
}

// follow turns to the files of the latest build, and reports whether any lies in a folder that was not watched.
func (w *watcher) follow(result *gen.Result) (widened bool, err error) {
	w.inputs, w.folders = map[string]bool{}, map[string]bool{}
	for _, file := range result.Files {
		for _, path := range spellings(file.Path) {
			w.outputs[path] = true
		}
	}
	wanted := map[string]bool{}
	for _, folder := range result.Folders {
		for _, path := range spellings(folder) {
			w.folders[fold(path)], wanted[existing(path)] = true, true
		}
	}
	for _, input := range slices.Concat(result.Inputs, result.Folders) {
		for _, path := range spellings(input) {
			wanted[existing(filepath.Dir(path))] = true
			for ; !w.inputs[fold(path)]; path = filepath.Dir(path) {
				w.inputs[fold(path)] = true
			}
		}
	}
	before := w.events.WatchList()
	for folder := range wanted {
		if err := w.events.Add(folder); err != nil && !os.IsNotExist(err) && !os.IsPermission(err) {
			return false, err
		}
	}
	return slices.ContainsFunc(w.events.WatchList(), func(folder string) bool { return !slices.Contains(before, folder) }), nil
}

// spellings returns path made absolute and, if it goes through a link, the real one too.
func spellings(path string) []string {
	path, _ = filepath.Abs(path)
	if resolved, err := filepath.EvalSymlinks(path); err == nil && resolved != path {
		return []string{path, resolved}
	}
	return []string{path}
}

// fold makes one of the names that Windows or macOS take for one file. Where
// they are two files, it costs a build that changes nothing.
func fold(path string) string { return strings.ToLower(norm.NFC.String(path)) }

// existing returns the nearest folder at or above path that exists.
func existing(path string) string {
	for path != filepath.Dir(path) {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			break
		}
		path = filepath.Dir(path)
	}
	return path
}

// wait returns true once something that matters has changed and settled, and false when done.
func (w *watcher) wait(done <-chan struct{}) bool {
	var settled <-chan time.Time
	for {
		var changed bool
		select {
		case <-done:
			return false
		case <-settled:
			return true
		case err := <-w.events.Errors:
			changed = err != nil // events were lost, so any may have mattered
		case event := <-w.events.Events:
			changed = w.matters(event)
		}
		if changed {
			settled = time.After(settle)
		}
	}
}

func (w *watcher) matters(event fsnotify.Event) bool {
	switch path := event.Name; {
	case w.inputs[fold(path)]:
		return true
	case w.outputs[path], strings.HasPrefix(filepath.Base(path), "."):
		return false
	default:
		return event.Has(fsnotify.Create) && w.folders[fold(filepath.Dir(path))]
	}
}
