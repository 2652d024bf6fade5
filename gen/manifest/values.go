package manifest

import (
	"encoding/binary"
	"encoding/hex"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// A Threshold is the luma, from 1 to 255, at which a pixel becomes lit, or [Otsu].
type Threshold int

// Otsu is threshold = "auto": the level that best separates the picture's dark from its light.
const Otsu Threshold = -1

// UnmarshalText reads "auto" or a number.
func (t *Threshold) UnmarshalText(text []byte) error {
	word := fold(string(text))
	if word == "auto" {
		*t = Otsu
		return nil
	}
	level, err := parseNumber(word)
	if err != nil || !Threshold(level).isLuma() {
		return thresholdError(string(text))
	}
	*t = Threshold(level)
	return nil
}

func (t Threshold) isLuma() bool { return t >= 1 && t <= 255 }

func thresholdError(value string) error {
	return message.New(message.InvalidValue, "%s is not a threshold", value).
		WithFix(`give a luma from 1 to 255, or "auto"`)
}

// A Color is an opaque colour.
type Color struct{ R, G, B uint8 }

// UnmarshalText reads "#rrggbb", "#rgb", "0xrrggbb" or a name from CSS, such as "red".
func (c *Color) UnmarshalText(text []byte) error {
	word := fold(string(text))
	digits := strings.TrimPrefix(word, "#")
	if named, ok := colornames.Map[digits]; ok {
		*c = Color{named.R, named.G, named.B}
		return nil
	}
	switch {
	case strings.HasPrefix(word, "0x"):
		digits = word[len("0x"):]
	case len(digits) == 3 && word[0] == '#':
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	rgb, err := hex.DecodeString(digits)
	switch {
	case err == nil && len(rgb) == 2 && strings.HasPrefix(word, "0x"):
		meant := fromRGB565(binary.BigEndian.Uint16(rgb))
		return message.New(message.InvalidValue, "%q is not a colour of 24 bits", text).
			WithFix(`if it is RGB565, give "#%02x%02x%02x"`, meant.R, meant.G, meant.B)
	case err != nil || len(rgb) != 3:
		return message.New(message.InvalidValue, "%q is not a colour", text).
			WithFix(`give "#rrggbb", or a name such as "black" or "red"`)
	}
	*c = Color{rgb[0], rgb[1], rgb[2]}
	return nil
}

// fromRGB565 widens each channel by repeating its top bits, so that white stays white.
func fromRGB565(pixel uint16) Color {
	red := uint8(pixel >> 11)
	green := uint8(pixel >> 5 & 0x3f)
	blue := uint8(pixel & 0x1f)
	return Color{R: red<<3 | red>>2, G: green<<2 | green>>4, B: blue<<3 | blue>>2}
}

// A Position is the number of a character in a MAX7456 font.
type Position int

// UnmarshalText reads a decimal number, or a hex one that starts with 0x.
func (p *Position) UnmarshalText(text []byte) error {
	n, err := parseNumber(fold(string(text)))
	if err != nil || n < 0 {
		return message.New(message.InvalidValue, "%q is not a position", text).
			WithFix("give a number such as 65 or 0x41")
	}
	*p = Position(n)
	return nil
}

// Compression names a way to compress an asset's bytes.
type Compression string

// The values of the compress key.
const (
	CompressNone    Compression = "none"
	CompressAuto    Compression = "auto" // the smallest that the format has
	CompressPixbake Compression = "pixbake"
	CompressFlipper Compression = "flipper"
	CompressMarlin  Compression = "marlin"
	CompressRLE     Compression = "rle"
	CompressLZ4     Compression = "lz4"
)

// parseNumber reads decimal or hex, and never octal. OSD tiles have names such as 065.png, so people write 065 for 65.
func parseNumber(word string) (int, error) {
	base := 10
	if digits, ok := strings.CutPrefix(word, "0x"); ok {
		word, base = digits, 16
	}
	n, err := strconv.ParseInt(word, base, 32)
	return int(n), err
}
