// Package ident makes identifiers of files' names, spells them as each language
// wants, and knows the names that a language keeps for itself.
//
// Users' programs depend on these spellings, so they must never change.
package ident

import "strings"

// Upper returns a name as a macro has it: myBitmap is MY_BITMAP, and
// oledUI2Logo is OLED_UI2_LOGO.
func Upper(name string) string {
	upper := make([]byte, 0, len(name)+4)
	for i := range len(name) {
		c := name[i]
		if i > 0 && isUpper(c) && name[i-1] != '_' {
			beforeLower := i+1 < len(name) && isLower(name[i+1])
			if isLower(name[i-1]) || beforeLower {
				upper = append(upper, '_')
			}
		}
		upper = append(upper, toUpper(c))
	}
	return string(upper)
}

// Exported returns a name as Go exports it: icon_wifi is IconWifi. An
// underscore stays between digits, or tile_1_11 and tile_11_1 would be one
// name, and an X leads where there is no letter to start with.
func Exported(name string) string {
	exported := make([]byte, 0, len(name)+1)
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return r == '_' }) {
		if n := len(exported); n > 0 && isDigit(exported[n-1]) && isDigit(word[0]) {
			exported = append(exported, '_')
		}
		exported = append(append(exported, toUpper(word[0])), word[1:]...)
	}
	if len(exported) == 0 || isDigit(exported[0]) {
		return "X" + string(exported)
	}
	return string(exported)
}

// Lower returns a name in small letters: myFont is my_font.
func Lower(name string) string { return strings.ToLower(Upper(name)) }

// Snake is [Lower] for Rust, whose lint for snake case warns at a leading or doubled underscore.
func Snake(name string) string {
	lower := strings.Join(strings.FieldsFunc(Lower(name), func(r rune) bool { return r == '_' }), "_")
	if lower == "" || isDigit(lower[0]) {
		return "x" + lower
	}
	return lower
}

func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool { return 'a' <= c && c <= 'z' }
func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func toUpper(c byte) byte {
	if isLower(c) {
		return c - 'a' + 'A'
	}
	return c
}
