package firmware

import "image"

// This file finds the layout of an array of cells by trying the usual layouts, until one shows the letters of ASCII.

// findByLetters returns the layout in which the bytes show ASCII. likelyCell is tried first, unless it is zero.
func findByLetters(data []byte, likelyCell image.Point) (cellArray, bool) {
	cells := []image.Point{{5, 8}, {6, 8}, {8, 8}, {8, 16}}
	if likelyCell != (image.Point{}) {
		cells = append([]image.Point{likelyCell}, cells...)
	}
	for _, cell := range cells {
		// UTFT and lexus2k's ssd1306 put 4 bytes before the glyphs, and SSD1306Ascii puts 6.
		for _, offset := range []int{0, 2, 4, 6} {
			for _, format := range []string{rowsFormat, columnsFormat, mirroredFormat} {
				for _, first := range []rune{' ', 0} {
					a := newCellArray(len(data), offset, cell, format)
					a.first = first
					if a.showsASCII(data) {
						a.isConfirmed = true
						return a, true
					}
				}
			}
		}
	}
	return cellArray{}, false
}

// showsASCII reports whether the space is blank, the hyphen is a flat bar, and L has the shape of an L.
// No turned or mirrored L has that shape.
func (a cellArray) showsASCII(data []byte) bool {
	if a.glyphs <= int('L'-a.first) || len(a.ink(data, ' ')) > 0 {
		return false
	}
	hyphen := boundsOf(a.ink(data, '-'))
	return hyphen.Dx() > hyphen.Dy() && isLetterL(a.ink(data, 'L'))
}

// isLetterL reports whether every row has ink on the left, the bottom
// row reaches the right, and the top right corner is empty.
func isLetterL(ink []image.Point) bool {
	const minSide = 3
	box := boundsOf(ink)
	width, height := box.Dx(), box.Dy()
	stemRows := map[int]bool{}
	hasFoot := false
	for _, p := range ink {
		p = p.Sub(box.Min)
		isLeftHalf, isRightQuarter := p.X < width/2, p.X >= width*3/4
		switch {
		case isLeftHalf:
			stemRows[p.Y] = true
		case isRightQuarter && p.Y < height/2:
			return false
		case p.Y == height-1:
			hasFoot = true
		}
	}
	return min(width, height) >= minSide && hasFoot && len(stemRows) == height
}

// ink returns the set pixels of a character's glyph.
func (a cellArray) ink(data []byte, character rune) []image.Point {
	glyph := data[a.offset+int(character-a.first)*a.glyphSize():]
	var ink []image.Point
	for y := range a.cell.Y {
		for x := range a.cell.X {
			index, bit := y*a.rowSize()+x/8, 7-x%8
			switch a.format {
			case mirroredFormat:
				bit = x % 8
			case columnsFormat:
				index, bit = y/pageHeight*a.cell.X+x, y%pageHeight
			}
			if glyph[index]>>bit&1 != 0 {
				ink = append(ink, image.Pt(x, y))
			}
		}
	}
	return ink
}

func boundsOf(pixels []image.Point) image.Rectangle {
	var box image.Rectangle
	for _, p := range pixels {
		box = box.Union(image.Rect(p.X, p.Y, p.X+1, p.Y+1))
	}
	return box
}
