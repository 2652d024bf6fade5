package source

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// One name can be stored in several ways that look the same. macOS may store ü as u and a
// combining mark (NFD), and old archives and network drives store it as one byte of Latin-1.
// A manifest is UTF-8, and keyboards type the joined letter (NFC). So a name that is not ASCII
// also finds a file whose name is stored in another way.

// storedName returns a name as the file system spells it. The parts that do not exist stay as they are.
func (f *Files) storedName(name string) string {
	name = Clean(name)
	if isASCII(name) {
		return name
	}
	parts := strings.Split(name, "/")
	for i, part := range parts {
		if !isASCII(part) {
			folder := strings.Join(parts[:i], "/")
			if i > 0 {
				folder += "/" // The root of an absolute name has no other character.
			}
			parts[i] = f.storedEntry(folder, part)
		}
	}
	return strings.Join(parts, "/")
}

// storedEntry returns the name of the entry of a folder that reads the same as name. An exact match wins.
func (f *Files) storedEntry(folder, name string) string {
	if _, err := f.FS.Stat(f.Path(path.Join(folder, name))); !errors.Is(err, fs.ErrNotExist) {
		return name
	}
	entries, _ := f.FS.ReadDir(f.Path(folder)) // Reading the file reports a folder that is missing.
	typed := asTyped(name)
	for _, entry := range entries {
		if asTyped(entry.Name()) == typed {
			return entry.Name()
		}
	}
	return name
}

// storedPath returns the path of an input in the file system.
func (f *Files) storedPath(name string) string { return f.Path(f.storedName(name)) }

// asTyped returns a name in UTF-8 and NFC. A name that is not valid UTF-8 is taken for Latin-1.
func asTyped(name string) string {
	if utf8.ValidString(name) {
		return norm.NFC.String(name)
	}
	var typed strings.Builder
	for _, c := range []byte(name) {
		typed.WriteRune(rune(c))
	}
	return typed.String()
}

// patternAsTyped applies [asTyped] to each part of a pattern, since the parts may be in different encodings.
func patternAsTyped(pattern string) string {
	parts := strings.Split(pattern, "/")
	for i, part := range parts {
		parts[i] = asTyped(part)
	}
	return strings.Join(parts, "/")
}

// entriesAsTyped returns a folder's entries under the names that [asTyped] gives them.
// An entry keeps its stored name if the folder has the other name too, so that a glob finds both files.
func entriesAsTyped(entries []fs.DirEntry) []fs.DirEntry {
	isTaken := map[string]bool{}
	for _, entry := range entries {
		isTaken[entry.Name()] = true
	}
	renamed := slices.Clone(entries)
	for i, entry := range entries {
		if typed := asTyped(entry.Name()); !isTaken[typed] {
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

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}
