package format

// OtherByteOrder returns the row that reads an array with the two bytes of each pixel in the other order
// than p does. It returns nil unless p has RGB565 colours.
// hasWords is whether each value of the array is a whole pixel.
func (p *Picture) OtherByteOrder(hasWords bool) *Picture {
	if p.ByteOrder == "" {
		return nil
	}
	plain, swapped := mustFind("rgb565"), mustFind(SwappedRGB565)
	switch {
	case p == swapped && hasWords:
		return plain
	case p.Words != nil && hasWords: // a uint16_t is the same number in both twins of a row
		return swapped
	case p == swapped:
		return plain.Reversed
	}
	return p.Reversed
}
