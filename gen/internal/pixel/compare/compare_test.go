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

// threeRows returns a picture in which a row is repeated.
func threeRows(row string) string { return row + "\n" + row + "\n" + row }

func sourceOf(rows string) Source { return SourceOf(view.Of(codec.MustParseBitmap(rows)).RGBA()) }

func TestAnEdgeMayMoveByAPixel(t *testing.T) {
	source := sourceOf(threeRows("....####"))
	for row, lost := range map[string]int{"####....": 0, "...#####": 0, ".....###": 0, "......##": 3, "........": 3} {
		if got := resultOf(threeRows(row)).Edges(source, image.Rectangle{}); got.All != 3 || got.Lost != lost {
			t.Errorf("%s has %+v, want %d of 3 lost", row, got, lost)
		}
	}
}

func TestVanishes(t *testing.T) {
	source := sourceOf(threeRows(".#.#.#."))
	for row, want := range map[string]bool{".#.#.#.": false, "#.#.#.#": false, ".#.#...": false, ".#.....": true} {
		result := resultOf(threeRows(row))
		backdrop, ok := source.Backdrop(result.Part)
		if got := ok && result.Vanishes(source, backdrop); got != want {
			t.Errorf("that the bars vanish in %s is %t, want %t", row, got, want)
		}
	}
}
