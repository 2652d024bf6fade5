package inspect

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/pixbake/pixbake/codec/mcm"
)

// Byte offsets in an info character.
const (
	identifierAt = 0
	versionAt    = 1
	reservedAt   = 9
	crcAt        = mcm.CharSize - 1
)

// The first two bytes of a valid info character.
const (
	infoIdentifier = 0xff
	infoVersion    = 1
)

// decodeFont reads a font from an .mcm file or from its raw bytes.
func decodeFont(data []byte) (mcm.Font, error) {
	font, err := mcm.Decode(data)
	if errors.Is(err, mcm.ErrNotMCM) {
		// Raw bytes have no header. They count as a font if most characters have the standard padding.
		raw, rawErr := mcm.FromBytes(data)
		if rawErr == nil && countIf(raw, hasDataInPadding) < len(raw)/2 {
			return raw, nil
		}
	}
	return font, err
}

func explainFontFile(w io.Writer, name string, data []byte) error {
	font, err := decodeFont(data)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "%s: MAX7456 font, %d characters, %d with ink\n", name, len(font), countIf(font, mcm.Char.HasInk))
	if font[0].HasInk() {
		printField(w, "character 0", "has ink, which will fill the empty screen")
	}
	info := font[mcm.InfoPosition]
	withData := countIf(font, hasDataInPadding)
	if looksLikeInfo(info) && hasDataInPadding(info) {
		withData--
	}
	if withData > 0 {
		printField(w, "padding", "holds data in %s", count(withData, "character"))
	}
	printField(w, "INAV marker", "%s", describeMarkers(font))
	if !looksLikeInfo(info) {
		printField(w, "info character", "none")
		return nil
	}
	return explainInfo(w, info)
}

func printField(w io.Writer, label, format string, args ...any) {
	fmt.Fprintf(w, "%-20s %s\n", label+":", fmt.Sprintf(format, args...))
}

func countIf(font mcm.Font, is func(mcm.Char) bool) int {
	n := 0
	for _, c := range font {
		if is(c) {
			n++
		}
	}
	return n
}

// hasDataInPadding reports whether the bytes after a character's pixels differ from the standard padding.
func hasDataInPadding(c mcm.Char) bool {
	blank := mcm.Blank()
	return !bytes.Equal(c[mcm.PixelSize:], blank[mcm.PixelSize:])
}

// describeMarkers lists the INAV markers in the last character of page one and the first character of page two.
func describeMarkers(font mcm.Font) string {
	var found []string
	last := min(mcm.PageChars, len(font)-1)
	for position := mcm.InfoPosition; position <= last; position++ {
		if version, ok := font[position].INAVVersion(); ok {
			found = append(found, fmt.Sprintf("version %d in character %d", version, position))
		}
	}
	switch {
	case found == nil:
		return "none"
	case !font.HasINAVMarker():
		return found[0] + " only, so INAV will show INVALID FONT"
	}
	return strings.Join(found, ", ")
}

// looksLikeInfo reports whether c is an info character, even a damaged one.
//
// The last tile of a logo sits at the same position, and may start with the same bytes. The difference
// is that the reserved zeros of an info character extend into the padding, where a tile has 0x55.
// Some editors pad tiles with zeros, so the first two bytes are checked as well.
func looksLikeInfo(c mcm.Char) bool {
	if _, valid := c.Info(); valid {
		return true
	}
	if !mostlyZeros(c[reservedAt:crcAt]) {
		return false
	}
	hasIdentifier := c[identifierAt] == infoIdentifier
	hasVersion := c[versionAt] == infoVersion
	if hasIdentifier && hasVersion {
		return true
	}
	return (hasIdentifier || hasVersion) && mostlyZeros(c[mcm.PixelSize:crcAt])
}

// mostlyZeros reports whether more than three quarters of the bytes are zero.
func mostlyZeros(data []byte) bool { return bytes.Count(data, []byte{0}) > len(data)*3/4 }

func explainInfo(w io.Writer, c mcm.Char) error {
	info, valid := c.Info()
	var faults []string
	if c[identifierAt] != infoIdentifier {
		faults = append(faults, fmt.Sprintf("it starts with 0x%02X, not 0xFF", c[identifierAt]))
	}
	if c[versionAt] != infoVersion {
		faults = append(faults, fmt.Sprintf("its metadata version is %d, and only 1 is known", c[versionAt]))
	}
	crc := "correct"
	if c[crcAt] != c.CRC() {
		crc = fmt.Sprintf("wrong: the bytes give 0x%02X", c.CRC())
		faults = append(faults, fmt.Sprintf("its CRC is 0x%02X, but its bytes give 0x%02X", c[crcAt], c.CRC()))
	}
	if valid {
		printField(w, "info character", "valid")
	} else {
		printField(w, "info character", "invalid")
	}
	printField(w, "  identifier", "0x%02X", c[identifierAt])
	printField(w, "  metadata version", "%d", c[versionAt])
	printField(w, "  firmware", "%s", withName(info.Firmware, []string{mcm.Betaflight: "betaflight", mcm.INAV: "inav"}))
	printField(w, "  font_version", "%d", info.FontVersion)
	printField(w, "  font_id", "%s", withName(info.FontID, mcm.FontIDs()))
	printField(w, "  ascii_offset", "0x%02X", info.ASCIIOffset)
	printField(w, "  symbol_offset", "0x%02X", info.SymbolOffset)
	printField(w, "  pilot_logo_offset", "0x%02X", info.PilotLogoOffset)
	printField(w, "  boot_logo_offset", "0x%02X", info.BootLogoOffset)
	printField(w, "  CRC", "0x%02X, %s", c[crcAt], crc)
	if !valid {
		return fmt.Errorf("the info character is invalid: %s; get the font again, or have pixbake osd write a new one",
			strings.Join(faults, ", and "))
	}
	return nil
}

// withName returns a value with its name, such as "inav (2)". names is indexed by value.
func withName(value byte, names []string) string {
	if int(value) >= len(names) || names[value] == "" {
		return fmt.Sprintf("unknown (%d)", value)
	}
	return fmt.Sprintf("%s (%d)", names[value], value)
}
