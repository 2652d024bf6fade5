package gridfit

import (
	"testing"

	"github.com/pixbake/pixbake/codec"
)

func TestTopology(t *testing.T) {
	for drawing, want := range map[string]topology{
		"#.#":                     {2, 0},
		".#. #.# .#.":             {1, 1},
		"### #.# ### #.# ### ...": {1, 2},
		"#.#.# #.#.# #####":       {1, 0},
	} {
		if got := topologyOf(codec.MustParseBitmap(drawing)); got != want {
			t.Errorf("%s has %+v, want %+v", drawing, got, want)
		}
	}
}

func TestSimplePixelsKeepTheTopology(t *testing.T) {
	for bits := range 1 << 9 {
		b := codec.NewBitmap(3, 3)
		for i := range b.Pix {
			b.Pix[i] = bits>>i&1 != 0
		}
		before := topologyOf(b)
		b.Pix[4] = !b.Pix[4]
		if neighbours(b, 1, 1).simple() != (topologyOf(b) == before) {
			t.Errorf("simple is wrong about the middle of\n%v", b)
		}
	}
}
