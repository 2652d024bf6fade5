package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/vfs"
)

// settleTime is how long the files must stay unchanged before a build, because one save causes several events.
const settleTime = 80 * time.Millisecond

// watch builds, and builds again at each change, until Ctrl-C.
// It may discard the result of build, so build must leave all writing and printing to finish.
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
		hasNewFolder, err := w.follow(result)
		if err != nil {
			return watchError(err)
		}
		if hasNewFolder {
			// The folder was not watched during the build, so a change in it may have been missed.
			// File times are too coarse to rule that out, so build again.
			continue
		}
		if err := finish(result, buildErr); err != nil {
			a.report(err)
		}
		// The outputs' folders may not have existed before finish wrote to them.
		if err := w.followOutputs(result); err != nil {
			return watchError(err)
		}
		fmt.Fprintf(a.stderr, "%s watching for changes; press Ctrl-C to stop\n", time.Now().Format(time.TimeOnly))
		if !w.wait(a.ctx.Done()) {
			return nil
		}
	}
}

func watchError(err error) error {
	return problem.New(problem.Other, "cannot watch for changes: %w", err).
		WithFix("on Linux, raise the fs.inotify limits")
}

// A watcher watches folders and not files, since many editors save by renaming a new file over the old one.
//
// Its sets hold absolute paths. Those in inputs, folders and needed have been through [foldPath],
// because a manifest may spell a name differently from the disk.
type watcher struct {
	events *fsnotify.Watcher
	// inputs holds the files that the latest build read, and the folders above them, which may be created or removed.
	inputs map[string]bool
	// folders holds the folders in which a new file could change the build.
	folders map[string]bool
	// outputs holds the files that any build so far has made.
	outputs map[string]bool
	// needed holds the outputs of the latest build and the folders above them.
	// If one of them is deleted, the build runs again.
	needed map[string]bool
}

// follow watches the files of the latest build. It reports whether that added a folder to those being watched.
func (w *watcher) follow(result *gen.Result) (hasNewFolder bool, err error) {
	w.inputs = map[string]bool{}
	w.folders = map[string]bool{}
	for _, file := range result.Files {
		for _, path := range absolutePaths(file.Path) {
			w.outputs[path] = true
		}
	}
	toWatch := map[string]bool{}
	for _, folder := range result.Folders {
		for _, path := range absolutePaths(folder) {
			w.folders[foldPath(path)] = true
			toWatch[nearestFolder(path)] = true
		}
	}
	for _, input := range slices.Concat(result.Inputs, result.Folders) {
		for _, path := range absolutePaths(input) {
			addWithParents(w.inputs, path)
			addFoldersAbove(toWatch, path)
		}
	}

	before := w.events.WatchList()
	if err := w.add(toWatch); err != nil {
		return false, err
	}
	isNew := func(folder string) bool { return !slices.Contains(before, folder) }
	return slices.ContainsFunc(w.events.WatchList(), isNew), nil
}

// followOutputs watches the folders that the latest build wrote to.
func (w *watcher) followOutputs(result *gen.Result) error {
	w.needed = map[string]bool{}
	toWatch := map[string]bool{}
	for _, file := range result.Files {
		if file.Path == gen.Stdout {
			continue
		}
		for _, path := range absolutePaths(file.Path) {
			addWithParents(w.needed, path)
			addFoldersAbove(toWatch, path)
		}
	}
	return w.add(toWatch)
}

// add starts to watch folders. It skips any that have gone, or may not be read.
func (w *watcher) add(folders map[string]bool) error {
	for folder := range folders {
		if err := w.events.Add(folder); err != nil && !os.IsNotExist(err) && !os.IsPermission(err) {
			return err
		}
	}
	return nil
}

// addFoldersAbove adds the folder of path to a set. It also adds the folders from there up to the working
// folder, if that is above path, because a renamed folder raises no event in the folders below it.
func addFoldersAbove(set map[string]bool, path string) {
	folder := nearestFolder(filepath.Dir(path))
	top, _ := os.Getwd() // Without a working folder, Rel fails.
	for {
		set[folder] = true
		below, err := filepath.Rel(top, folder)
		if err != nil || below == "." || !filepath.IsLocal(below) {
			return
		}
		folder = filepath.Dir(folder)
	}
}

// addWithParents adds path and all the folders above it to a set.
func addWithParents(set map[string]bool, path string) {
	for !set[foldPath(path)] {
		set[foldPath(path)] = true
		path = filepath.Dir(path)
	}
}

// absolutePaths returns the absolute form of path. If that goes through a symbolic link,
// it also returns the resolved path.
func absolutePaths(path string) []string {
	path, _ = filepath.Abs(path)
	if resolved, err := filepath.EvalSymlinks(path); err == nil && resolved != path {
		return []string{path, resolved}
	}
	return []string{path}
}

// foldPath gives the same result for all the paths that Windows, macOS or a build treats as one file.
// On a system where those are different files, the only cost is a build that changes nothing.
func foldPath(path string) string { return strings.ToLower(vfs.TypedName(filepath.ToSlash(path))) }

// nearestFolder returns the nearest folder at or above path that exists.
func nearestFolder(path string) string {
	for path != filepath.Dir(path) {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			break
		}
		path = filepath.Dir(path)
	}
	return path
}

// wait returns true once a file that matters has changed and has settled. It returns false when done is closed.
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
			changed = err != nil // Events were lost, and any of them may have mattered.
		case event := <-w.events.Events:
			changed = w.matters(event)
		}
		if changed {
			settled = time.After(settleTime)
		}
	}
}

// matters reports whether an event could change the result of a build.
func (w *watcher) matters(event fsnotify.Event) bool {
	path := event.Name
	if w.inputs[foldPath(path)] {
		return true
	}
	// The build's own writes raise events too, but they leave the output in place.
	if w.needed[foldPath(path)] && isMissing(path) {
		return true
	}
	isHidden := strings.HasPrefix(filepath.Base(path), ".")
	if w.outputs[path] || isHidden {
		return false
	}
	return event.Has(fsnotify.Create) && w.folders[foldPath(filepath.Dir(path))]
}

func isMissing(path string) bool {
	_, err := os.Lstat(path)
	return os.IsNotExist(err)
}
