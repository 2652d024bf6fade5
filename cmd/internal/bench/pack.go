//go:build linux

package main

// Dithered grain that changes in every frame is the slowest kind to pack.
func packRaces() []race {
	const film = " --frames --name film --format ssd1306 --dither floyd-steinberg -q -o out/a.h"
	return []race{{"1,000 frames of 128x64, dithered and packed", 9, []runner{
		{"pixbake", "pixbake image png/0/*.png --compress pixbake" + film},
		{"pixbake, not packed", "pixbake image png/0/*.png" + film},
		{"pixbake, 4,000 frames", "pixbake image png/[0-3]/*.png --compress pixbake" + film},
	}}}
}
