package source

import (
	"io/fs"
	"slices"

	"github.com/pixbake/pixbake/gen/vfs"
)

// This file lets a name find a file whose accents are stored in another way. See [vfs.TypedName].

// storedName returns a name as the file system spells it.
func (f *Files) storedName(name string) string { return vfs.StoredName(f.FS, f.dir, Clean(name)) }

// storedPath returns the path of an input in the file system.
func (f *Files) storedPath(name string) string { return f.Path(f.storedName(name)) }

// entriesAsTyped returns a folder's entries under the names that [vfs.TypedName] gives them.
// An entry keeps its stored name if the folder has the other name too, so that a glob finds both files.
func entriesAsTyped(entries []fs.DirEntry) []fs.DirEntry {
	isTaken := map[string]bool{}
	for _, entry := range entries {
		isTaken[entry.Name()] = true
	}
	renamed := slices.Clone(entries)
	for i, entry := range entries {
		if typed := vfs.TypedName(entry.Name()); !isTaken[typed] {
			isTaken[typed] = true
			renamed[i] = renamedEntry{DirEntry: entry, name: typed}
		}
	}
	return renamed
}

type renamedEntry struct {
	fs.DirEntry
	name string
}

func (e renamedEntry) Name() string { return e.name }
