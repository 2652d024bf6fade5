package osd

import (
	"image"
	"strings"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/manifest"
)

// Flight controllers write text in this range of ASCII. It has digits and
// punctuation, which this package also calls letters, and no lower case.
const firstLetter, lastLetter = 0x20, 0x5f

// A layout says at which positions a firmware looks for letters, symbols and logos.
type layout struct {
	// letterShift is added to a letter's ASCII code to get its position.
	letterShift int
	// missingLetters lists the letters whose positions hold symbols instead.
	missingLetters string
	// asciiOffset and symbolOffset are the positions that the info character records for those blocks.
	asciiOffset, symbolOffset int
	// pilotLogo is zero if the layout has no pilot logo.
	bootLogo, pilotLogo logoArea
}

// A logoArea is a run of characters that the firmware shows as a grid, row by row.
type logoArea struct{ first, columns, rows int }

func (a logoArea) exists() bool { return a != logoArea{} }

func (a logoArea) count() int { return a.columns * a.rows }

func (a logoArea) contains(position int) bool {
	return position >= a.first && position < a.first+a.count()
}

// size returns the size of the logo in pixels.
func (a logoArea) size() image.Point { return image.Pt(a.columns*mcm.Width, a.rows*mcm.Height) }

// findLayout returns the layout for the firmware and layout keys.
// The positions for Betaflight and INAV come from the osd_symbols.h of each.
func findLayout(firmware manifest.Firmware, name manifest.Layout) layout {
	switch {
	case name == manifest.LayoutRFC:
		return layout{
			letterShift:  -firstLetter,
			asciiOffset:  0x01,
			symbolOffset: 0x40,
			bootLogo:     logoArea{first: 0xb8, columns: 24, rows: 3},
			pilotLogo:    logoArea{first: 0xb4, columns: 2, rows: 2},
		}
	case firmware == manifest.INAV:
		return layout{
			missingLetters: `"$'?`,
			asciiOffset:    0x20,
			symbolOffset:   0x01,
			bootLogo:       logoArea{first: 257, columns: 10, rows: 4},
			pilotLogo:      logoArea{first: 472, columns: 10, rows: 4},
		}
	}
	return layout{
		missingLetters: "$",
		asciiOffset:    0x20,
		symbolOffset:   0x01,
		bootLogo:       logoArea{first: 0xa0, columns: 24, rows: 4},
	}
}

// letterAt returns the letter that belongs at a position, if any.
func (l layout) letterAt(position int) (letter rune, ok bool) {
	letter = rune(position - l.letterShift)
	inRange := letter >= firstLetter && letter <= lastLetter
	return letter, inRange && !strings.ContainsRune(l.missingLetters, letter)
}

// blocks divides font into runs of characters that have the same purpose.
// It leaves out character 0, which is the blank that fills the screen.
func (l layout) blocks(font mcm.Font) []asset.Block {
	var blocks []asset.Block
	for position := 1; position < len(font); position++ {
		name, columns := l.blockAt(position, font[position])
		if last := len(blocks) - 1; last >= 0 && blocks[last].Name == name {
			blocks[last].Count++
		} else {
			blocks = append(blocks, asset.Block{Name: name, First: position, Count: 1, Columns: columns})
		}
	}
	return blocks
}

// blockAt names the block to which the character c at a position belongs. columns is 0 except in a logo.
func (l layout) blockAt(position int, c mcm.Char) (name string, columns int) {
	_, isLetter := l.letterAt(position)
	switch {
	case isMarkerPosition(position) && isMarker(c):
		return "marker", 0
	case position == mcm.InfoPosition && isInfo(c):
		return "info", 0
	case isLetter:
		return "ascii", 0
	case l.bootLogo.contains(position):
		return "boot logo", l.bootLogo.columns
	case l.pilotLogo.contains(position):
		return "pilot logo", l.pilotLogo.columns
	}
	return "symbols", 0
}
