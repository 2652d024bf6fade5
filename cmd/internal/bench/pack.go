//go:build linux

package main

// packBenchmarks compresses dithered noise that changes in every frame, which is the slowest input to compress.
func packBenchmarks() []benchmark {
	const film = " --frames --name film --format ssd1306 --dither floyd-steinberg -q -o out/a.h"
	return []benchmark{{"1,000 frames of 128x64, dithered and packed", 9, []tool{
		{"pixbake", "pixbake image png/0/*.png --compress pixbake" + film},
		{"pixbake, not packed", "pixbake image png/0/*.png" + film},
		{"pixbake, 4,000 frames", "pixbake image png/[0-3]/*.png --compress pixbake" + film},
	}}}
}
