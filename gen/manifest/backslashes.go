package manifest

import (
	"encoding/hex"
	"slices"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/keys"
)

// People paste Windows paths such as "art\tree.png", in which TOML reads \t as
// a tab. This file finds the strings that are file names, and repairs them.

// isFileName reports whether a string is the name of a file. keyPath leads to
// the string from the top of the document, as in {"image", "logo", "source"}.
func isFileName(keyPath []string, text string) bool {
	switch {
	case len(keyPath) == 1: // the string is the name of a table
		return fold(keyPath[0]) == outputTable
	case isFontGlyph(keyPath):
		// A font's glyph may be a drawing, with \n between its rows. A drawing has no letters.
		withoutEscapes := strings.NewReplacer(`\n`, "", `\r`, "", `\t`, "").Replace(text)
		isPixels := fold(keyPath[len(keyPath)-1]) == "pixels"
		return !isPixels && strings.ContainsFunc(withoutEscapes, unicode.IsLetter)
	}
	return len(keyPath) > 2 && slices.ContainsFunc(keyPath[2:], takesFileNames)
}

// isFontGlyph reports whether keyPath leads into the glyphs of [font.NAME] or of [defaults.font].
func isFontGlyph(keyPath []string) bool {
	if len(keyPath) <= 3 || keyName(keyPath[2]) != "glyphs" {
		return false
	}
	return fold(keyPath[0]) == string(KindFont) || fold(keyPath[1]) == string(KindFont)
}

// takesFileNames reports whether a key of that name, in any kind of table, can name a file.
func takesFileNames(name string) bool {
	return slices.ContainsFunc(tables(), func(t table) bool {
		key, _ := keys.Find(t.keys, keyName(name))
		return key.Paths || key.Name == paletteKey
	})
}

// replaceBackslashes turns the backslashes in a path into slashes. It keeps the escapes that a path can mean.
func replaceBackslashes(path []byte) {
	for i := 0; i+1 < len(path); i++ {
		if path[i] != '\\' {
			continue
		}
		if isMeantAsEscape(path[i+1:]) {
			i++
		} else {
			path[i] = '/'
		}
	}
}

// isMeantAsEscape reports whether the text after a backslash makes it \\, \" or a whole Unicode escape.
func isMeantAsEscape(after []byte) bool {
	var digits int
	switch after[0] {
	case '\\', '"':
		return true
	case 'u':
		digits = 4
	case 'U':
		digits = 8
	default:
		return false
	}
	if len(after) <= digits {
		return false
	}
	_, err := hex.DecodeString(string(after[1 : 1+digits]))
	return err == nil
}
