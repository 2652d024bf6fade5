package ident

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// arduinoText lists, sorted, the names that Arduino.h declares for an Uno, a
// Mega or a Leonardo. The test of this package writes it from the real headers.
//
//go:embed arduino.txt
var arduinoText string

var arduinoNames = sync.OnceValue(func() []string { return strings.Fields(arduinoText) })

// OwnedByArduino reports whether a header that declared name would fail to compile beside Arduino.h.
func OwnedByArduino(name string) bool {
	if digits, ok := strings.CutPrefix(name, "B"); ok && len(digits) >= 1 && len(digits) <= 8 && strings.Trim(digits, "01") == "" {
		return true // binary.h has B0 to B11111111
	}
	_, found := slices.BinarySearch(arduinoNames(), name)
	return found
}
