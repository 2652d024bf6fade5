// Package picture builds the assets of an [image] table, and the pictures in a badge's slots.
//
// Take this table, and suppose that the glob matches home.png and wifi.png:
//
//	[image.icon]
//	source = "icons/*.png"
//	format = "ssd1306"
//	sizes = [16, 32]
//
// [Build] first does the work that the whole table shares. It finds the format and checks
// the keys, which gives a job. It lists the job's items, one for each asset: icon_home_16,
// icon_wifi_16, icon_home_32 and icon_wifi_32. If the table gives a palette, Build reads that too.
//
// The items are then built in parallel. The item icon_home_16 goes through five phases:
//
//  1. Read. A reader checks the header of home.png against the limits, waits until there is
//     room in the memory budget, and decodes the frames. The result is an input. A text,
//     a drawing in the pixels key and an SVG become inputs too, but an SVG is drawn at its final size.
//  2. Prepare. The frames are cropped, trimmed and rotated, which copies no pixels. Then the choices
//     that hold for all frames are made: the size, the ink, the threshold and the palette.
//  3. Shape. Package shape scales a frame and places it on 16x16 pixels.
//  4. Tone. Package tone reduces the frame to the format's colours, here lit and dark.
//  5. Encode. The format turns the frame into bytes.
//
// Phases 3 to 5 take one frame at a time, so an animation is never held whole at its new size.
// After the last frame, the bytes are compressed if the table asks for that. Each frame is also
// compared with what it came out as. If the picture lost its shape, it is built again with other keys,
// so that the warning can name the fix that keeps the most of it.
//
// Last, Build reports the warnings in the order of the items, and the keys that no picture had a use for.
//
// Sizes are in pixels, and amounts of memory in bytes. The files are:
//
//	picture.go      the entry points, and the job
//	target.go       finds the format
//	keys.go         checks the keys before any file is read
//	items.go        lists the items, and builds them in parallel
//	palette.go      the palette of a table, or of one picture
//	palettekey.go   reads the colours that the palette key gives
//	read.go         phase 1, with text.go, arrays.go, frames.go, reduce.go, svg.go and svgframe.go
//	prepare.go      phase 2
//	render.go       runs the phases for one picture
//	encode.go       phase 5
//	wholefile.go    skips phases 2 to 5, for a format that holds the source's own file
//	check.go        finds the frames that lost their shape
//	remedy.go       finds a fix for them
//	inks.go         finds the colours that e-paper has no ink for
//	damage.go       words the warnings about a lost shape or colour
//	report.go       the warnings and rules that depend on all the pictures
//	memory.go       estimates the memory that a picture takes
//	budget.go       limits the memory of all pictures together
//	cache.go        keeps slow results between builds, for the editor
package picture
