package font

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/codec"
)

func (f *family) kerns() bool { return !f.fixedPitch() && (f.spec.Kerning == nil || *f.spec.Kerning) }

// kern returns the pixels to add between two of the face's glyphs.
func (c *face) kern(a, b rune) int {
	first, a, _ := c.family.find(a)
	second, b, _ := c.family.find(b)
	switch m := c.family.members[first]; {
	case first != second || !c.family.kerns():
	case m.pixels != nil:
		return m.pixels.Kern(a, b)
	case c.outlines[first] != nil:
		return c.outlines[first].Kern(a, b)
	}
	return 0
}

// addKerning gives the face the pairs of each member's own glyphs.
func (c *face) addKerning() error {
	own := make([][]rune, len(c.family.members))
	for _, g := range c.Glyphs {
		if index, drawn, _ := c.family.find(g.Code); drawn == g.Code {
			own[index] = append(own[index], g.Code)
		}
	}
	for index, m := range c.family.members {
		switch {
		case m.pixels != nil:
			for _, pair := range m.pixels.Kerning {
				if holds(own[index], pair.Left) && holds(own[index], pair.Right) {
					c.Kerning = append(c.Kerning, pair)
				}
			}
		case c.outlines[index] != nil:
			pairs, err := c.outlines[index].KernPairs(own[index])
			if err != nil {
				return fmt.Errorf("%s: %w", m.name, err)
			}
			c.Kerning = append(c.Kerning, pairs...)
		}
	}
	sortPairs(c.Kerning)
	return nil
}

func sortPairs(pairs []codec.KernPair) {
	slices.SortFunc(pairs, func(a, b codec.KernPair) int {
		return cmp.Or(cmp.Compare(a.Left, b.Left), cmp.Compare(a.Right, b.Right))
	})
}
