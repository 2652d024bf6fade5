package inspect

import (
	"fmt"
	"image"
	"io"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/badge"
)

// bandWidth is how many columns of a picture go on one line. It is twice the width of a badge,
// and fits in a terminal of 100 columns.
const bandWidth = 96

// ExplainCells describes data as a payload of the 12x48 BLE badge.
// [Explain] cannot detect such a payload, because it has no header.
func ExplainCells(w io.Writer, name string, data []byte) error {
	if len(data) == 0 || len(data)%badge.CellSize != 0 {
		return fmt.Errorf("%s has %d bytes, which is not a whole number of %d-byte cells; try it without --cells",
			name, len(data), badge.CellSize)
	}
	cells := len(data) / badge.CellSize
	picture, err := badge.Decode(data, cells*badge.CellWidth)
	if err != nil {
		return fmt.Errorf("%s: %w; try it without --cells", name, err)
	}
	fmt.Fprintf(w, "%s: ble-12x48 payload, %d bytes, %s, %dx%d\n",
		name, len(data), count(cells, "cell"), picture.Width, picture.Height)
	draw(w, picture)
	return nil
}

func explainShow(w io.Writer, name, kind string, data []byte, decode func([]byte) (codec.Show, error)) error {
	show, err := decode(data)
	if err != nil {
		return fmt.Errorf("a damaged %s payload: %w; build it again", kind, err)
	}
	fmt.Fprintf(w, "%s: %s payload, %d bytes, %d rows, brightness %d, %s\n",
		name, kind, len(data), show.Slots[0].Picture.Height, show.Brightness, count(len(show.Slots), "slot"))
	for i, slot := range show.Slots {
		fmt.Fprintf(w, "\nslot %d: %dx%d, motion %s, speed %d",
			i+1, slot.Picture.Width, slot.Picture.Height, slot.Motion, slot.Speed)
		if slot.Blink {
			fmt.Fprint(w, ", blink")
		}
		if slot.Border {
			fmt.Fprint(w, ", border")
		}
		fmt.Fprintln(w)
		draw(w, slot.Picture)
	}
	return nil
}

// draw writes a wide picture in bands, one below another.
func draw(w io.Writer, picture *codec.Bitmap) {
	for left := 0; left < picture.Width; left += bandWidth {
		if left > 0 {
			fmt.Fprintf(w, "from column %d:\n", left)
		}
		right := min(left+bandWidth, picture.Width)
		fmt.Fprint(w, picture.Crop(image.Rect(left, 0, right, picture.Height)))
	}
}
