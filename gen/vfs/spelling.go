package vfs

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// TypedName returns a path with slashes as a person types it: in UTF-8, with ü as one character (NFC).
//
// A file system may hold the same name in other bytes. macOS may store ü as u and a combining mark (NFD), and old
// archives and network drives store it as one byte. Each part of the path that is not UTF-8 is taken for Latin-1.
func TypedName(name string) string {
	parts := strings.Split(name, "/")
	for i, part := range parts {
		if !utf8.ValidString(part) {
			parts[i], _ = charmap.ISO8859_1.NewDecoder().String(part) // Latin-1 has a character for every byte.
		}
	}
	return norm.NFC.String(strings.Join(parts, "/"))
}

// StoredName returns a path with slashes as the file system spells it, which is how a build finds its files.
// A relative path starts from the folder dir. Each part of the path matches the entry of exactly
// that name, or else one with the same [TypedName]. A part that matches nothing stays as it is.
func StoredName(fsys FS, dir, name string) string {
	if isASCII(name) {
		return name
	}
	if filepath.IsAbs(filepath.FromSlash(name)) {
		dir = ""
	}
	var stored string
	for part := range strings.SplitSeq(name, "/") {
		if !isASCII(part) {
			part = storedEntry(fsys, filepath.Clean(filepath.Join(dir, stored)), part)
		}
		stored += part + "/"
	}
	return strings.TrimSuffix(stored, "/")
}

// storedEntry returns the name of the folder's entry that reads the same as name, or else name.
func storedEntry(fsys FS, folder, name string) string {
	if _, err := fsys.Stat(filepath.Join(folder, name)); !errors.Is(err, fs.ErrNotExist) {
		return name
	}
	entries, _ := fsys.ReadDir(folder) // Whoever opens the file reports a folder that is missing.
	typed := TypedName(name)
	for _, entry := range entries {
		if TypedName(entry.Name()) == typed {
			return entry.Name()
		}
	}
	return name
}

// isASCII reports whether a name is all ASCII, and so has only one spelling.
func isASCII(name string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf })
}
