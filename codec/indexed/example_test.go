package indexed_test

import (
	"fmt"
	"image"

	"github.com/pixbake/pixbake/codec/indexed"
)

func Example() {
	img := &image.Paletted{Pix: []uint8{1, 0, 0, 1, 1, 1}, Stride: 3, Rect: image.Rect(0, 0, 3, 2)}
	data := indexed.Bits4.Encode(img)
	back, err := indexed.Bits4.Decode(data, 3, 2)
	fmt.Printf("% x\n", data)
	fmt.Printf("%d %v\n", back.Pix, err)
	// Output:
	// 10 00 11 10
	// [1 0 0 1 1 1] <nil>
}
