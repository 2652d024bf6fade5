// Package filename matches file names that read the same, but are stored as different bytes.
//
// A manifest is UTF-8, and a keyboard types ü as one character (NFC). But macOS may store it as u
// and a combining mark (NFD), and old archives and network drives store it as one byte of Latin-1.
package filename

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/pixbake/pixbake/gen/vfs"
)

// Typed returns a path with slashes as a person types it: in UTF-8 and NFC.
// Each part that is not valid UTF-8 is taken for Latin-1.
func Typed(name string) string {
	parts := strings.Split(name, "/")
	for i, part := range parts {
		if !utf8.ValidString(part) {
			parts[i], _ = charmap.ISO8859_1.NewDecoder().String(part) // Latin-1 has a character for every byte.
		}
	}
	return norm.NFC.String(strings.Join(parts, "/"))
}

// Stored returns a path with slashes as the file system spells it. A relative path starts from the folder dir.
// An exact match wins, and the parts that do not exist stay as they are.
func Stored(fsys vfs.FS, dir, name string) string {
	if IsASCII(name) {
		return name
	}
	if filepath.IsAbs(filepath.FromSlash(name)) {
		dir = ""
	}
	var stored string
	for part := range strings.SplitSeq(name, "/") {
		if !IsASCII(part) {
			part = storedEntry(fsys, filepath.Clean(filepath.Join(dir, stored)), part)
		}
		stored += part + "/"
	}
	return strings.TrimSuffix(stored, "/")
}

// storedEntry returns the name of the folder's entry that reads the same as name, or else name.
func storedEntry(fsys vfs.FS, folder, name string) string {
	if _, err := fsys.Stat(filepath.Join(folder, name)); !errors.Is(err, fs.ErrNotExist) {
		return name
	}
	entries, _ := fsys.ReadDir(folder) // Whoever opens the file reports a folder that is missing.
	typed := Typed(name)
	for _, entry := range entries {
		if Typed(entry.Name()) == typed {
			return entry.Name()
		}
	}
	return name
}

// IsASCII reports whether a name is all ASCII, and so has only one spelling.
func IsASCII(name string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf })
}
