// Package ident turns file names into identifiers, converts identifiers to the
// case that each language uses, and knows which names a language reserves.
//
// Users' programs depend on these spellings, so they must never change.
package ident

import "strings"

// Upper returns name in the style of a C macro: myBitmap becomes MY_BITMAP, and oledUI2Logo becomes OLED_UI2_LOGO.
func Upper(name string) string {
	upper := make([]byte, 0, len(name)+4)
	for i := range len(name) {
		c := name[i]
		if i > 0 && isUpper(c) && name[i-1] != '_' {
			afterLower := isLower(name[i-1])
			beforeLower := i+1 < len(name) && isLower(name[i+1])
			if afterLower || beforeLower {
				upper = append(upper, '_')
			}
		}
		upper = append(upper, toUpper(c))
	}
	return string(upper)
}

// Exported returns name as an exported Go name: icon_wifi becomes IconWifi.
//
// An underscore between digits stays, so that tile_1_11 and tile_11_1 remain different.
// A name that would not start with a letter gets the prefix X.
func Exported(name string) string {
	exported := make([]byte, 0, len(name)+1)
	for word := range strings.FieldsFuncSeq(name, isUnderscore) {
		if n := len(exported); n > 0 && isDigit(exported[n-1]) && isDigit(word[0]) {
			exported = append(exported, '_')
		}
		exported = append(exported, toUpper(word[0]))
		exported = append(exported, word[1:]...)
	}
	if len(exported) == 0 || isDigit(exported[0]) {
		return "X" + string(exported)
	}
	return string(exported)
}

// Lower returns name in snake case: myFont becomes my_font.
func Lower(name string) string { return strings.ToLower(Upper(name)) }

// Snake is [Lower] for Rust, whose snake case lint warns about a leading or doubled underscore.
func Snake(name string) string {
	lower := strings.Join(strings.FieldsFunc(Lower(name), isUnderscore), "_")
	if lower == "" || isDigit(lower[0]) {
		return "x" + lower
	}
	return lower
}

func isUnderscore(r rune) bool { return r == '_' }

func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool { return 'a' <= c && c <= 'z' }
func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func toUpper(c byte) byte {
	if isLower(c) {
		return c - 'a' + 'A'
	}
	return c
}
