package need

import "testing"

// A Board is an AVR chip and the variant of Arduino's core that goes with it.
type Board struct{ chip, variant string }

// The boards that between them have nearly all the core's names.
var (
	Uno      = Board{"atmega328p", "standard"}
	Mega     = Board{"atmega2560", "mega"}
	Leonardo = Board{"atmega32u4", "leonardo"}
)

// Arduino returns the flags with which avr-gcc and avr-g++ find the real Arduino.h.
func Arduino(tb testing.TB, board Board) []string {
	tb.Helper()
	core := File(tb, "/usr/share/arduino/hardware/arduino/avr", "arduino-core-avr")
	return []string{
		"-mmcu=" + board.chip, "-Os",
		"-DF_CPU=16000000L", "-DARDUINO=10807", "-DUSB_VID=1", "-DUSB_PID=1", "-DDECIMAL_DIG=9",
		"-I" + core + "/cores/arduino", "-I" + core + "/variants/" + board.variant,
	}
}
