package mcm_test

import (
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/codec/mcm"
)

func ExampleEncode() {
	font := slices.Repeat(mcm.Font{mcm.Blank()}, mcm.PageChars)
	font[0].Set(0, 0, mcm.White)
	font[0].Set(1, 0, mcm.Black)
	fmt.Printf("%.25s\n", mcm.Encode(font))
	// Output:
	// MAX7456
	// 10000101
	// 01010101
}

func ExampleInfo_Char() {
	c := mcm.Info{
		Firmware:       mcm.Betaflight,
		FontVersion:    1,
		ASCIIOffset:    0x20,
		SymbolOffset:   0x01,
		BootLogoOffset: 0xa0,
	}.Char()
	fmt.Printf("% x ... %x\n", c[:9], c[63])
	// Output: ff 01 01 01 00 20 01 00 a0 ... 57
}
