package ident

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// arduinoText is a sorted list of the names that Arduino.h declares for an Uno, a
// Mega or a Leonardo. A test in this package generates it from the real headers.
//
//go:embed arduino.txt
var arduinoText string

var arduinoNames = sync.OnceValue(func() []string { return strings.Fields(arduinoText) })

// OwnedByArduino reports whether a header that declared name would fail to compile together with Arduino.h.
func OwnedByArduino(name string) bool {
	if isBinaryConstant(name) {
		return true
	}
	_, found := slices.BinarySearch(arduinoNames(), name)
	return found
}

// isBinaryConstant reports whether name is one of the macros B0 to B11111111 in Arduino's binary.h.
func isBinaryConstant(name string) bool {
	digits, ok := strings.CutPrefix(name, "B")
	return ok && 1 <= len(digits) && len(digits) <= 8 && strings.Trim(digits, "01") == ""
}
