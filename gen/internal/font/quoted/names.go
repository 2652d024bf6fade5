package quoted

import (
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/unicode/runenames"
)

// runesByName maps Unicode's names to their characters. It is built for the first \N{...} escape.
var runesByName = sync.OnceValue(func() map[string]rune {
	// Package runenames has no aliases. These are the ones that are likely in a string.
	runes := map[string]rune{
		"NBSP": 0xa0, "SHY": 0xad, "ZWSP": 0x200b, "ZWNJ": 0x200c, "ZWJ": 0x200d, "LRM": 0x200e, "RLM": 0x200f,
		"NNBSP": 0x202f, "WJ": 0x2060, "VS15": 0xfe0e, "VS16": 0xfe0f, "BOM": 0xfeff, "BYTE ORDER MARK": 0xfeff,
	}
	// Later planes hold only ideographs, tags and rare variation selectors.
	const endOfPlane1 = 0x20000
	for r := range rune(endOfPlane1) {
		if name := runenames.Name(r); name != "" && name[0] != '<' {
			runes[name] = r
		}
	}
	return runes
})

// runeNamed returns the character that has a name in Unicode, such as DEGREE SIGN.
func runeNamed(name string) (r rune, ok bool) {
	name = strings.ToUpper(name)
	if digits, isIdeograph := strings.CutPrefix(name, "CJK UNIFIED IDEOGRAPH-"); isIdeograph {
		code, err := strconv.ParseInt(digits, 16, 32)
		return rune(code), err == nil
	}
	r, ok = runesByName()[name]
	return r, ok
}
