package compare

import (
	"image"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

func resultOf(rows string) Result {
	bitmap := codec.MustParseBitmap(rows)
	return ResultOf(bitmap, bitmap.Bounds())
}

func TestForm(t *testing.T) {
	for rows, want := range map[string]Form{
		"##\n##":                            Flat,
		"....\n.##.\n....":                  Box,
		"###\n#.#\n###":                     Box,
		"##..\n##..\n....\n....":            Box,
		".###.\n#####\n#####\n#####\n.###.": Blob,
		"####\n....":                        Detailed,
		".....\n.#.#.\n.....":               Detailed,
		"...\n.#.\n...\n.#.\n...":           Detailed,
		".....\n.#...\n..#..\n...#.\n.....": Detailed,
	} {
		if got, _ := resultOf(rows).Form(); got != want {
			t.Errorf("the form of\n%s\nis %d, want %d", rows, got, want)
		}
	}
}

func TestAnEdgeMayMoveByAPixel(t *testing.T) {
	threeRows := func(row string) string { return row + "\n" + row + "\n" + row }
	source := SourceOf(view.Of(codec.MustParseBitmap(threeRows("....####"))).RGBA())
	for row, lost := range map[string]int{"####....": 0, "...#####": 0, ".....###": 0, "......##": 1, "........": 1} {
		if got := resultOf(threeRows(row)).Edges(source); got != (Edges{All: 3, Lost: 3 * lost, LostInside: lost}) {
			t.Errorf("%s has %+v, want %d lost", row, got, lost)
		}
	}
}

// BenchmarkIcon is the most that a build does for an icon: it finds the form, and counts the edges.
func BenchmarkIcon(b *testing.B) {
	const side = 32
	ring := codec.NewBitmap(side, side)
	for i := range ring.Pix {
		p := image.Pt(i%side-side/2, i/side-side/2)
		ring.Pix[i] = p.X*p.X+p.Y*p.Y > 100 && p.X*p.X+p.Y*p.Y < 200
	}
	source := SourceOf(view.Of(ring).RGBA())
	for b.Loop() {
		result := ResultOf(ring, ring.Bounds())
		result.Form()
		result.Edges(source)
	}
}
