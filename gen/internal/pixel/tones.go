package pixel

// HasThreshold reports whether a pixel is either lit or dark, so that a threshold decides it.
func (c Colors) HasThreshold() bool { return c == Mono || c == Alpha1 || c.HasThreeInks() }

// HasThreeInks reports whether c is e-paper with black, white and one coloured ink.
func (c Colors) HasThreeInks() bool { return c == BlackWhiteRed || c == BlackWhiteYellow }

// HasHardEdges reports whether there are no tones in between with which to anti-alias an edge.
func (c Colors) HasHardEdges() bool { return c.HasThreshold() || c.Kind() == Inked }

// HasEveryTone reports whether each channel has eight bits, which leaves a dither nothing to do.
func (c Colors) HasEveryTone() bool {
	return c == Gray8 || c == Alpha8 || c == RGB888 || c == RGB888Alpha
}
