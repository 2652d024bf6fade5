package format

import (
	"slices"
	"sync"
)

// Each table is built on first use, since most builds need only one of the two.
// [sync.OnceValue] would make an initialisation cycle, because some rows' functions look up other rows.
var (
	pictures                []*Picture
	fonts                   []*Font
	picturesOnce, fontsOnce sync.Once
)

// Pictures returns every picture format, in the order of the docs.
//
// The order matters: where several rows would do, as in [FirstWith] or in the fix of a message, the first is taken.
func Pictures() []*Picture {
	picturesOnce.Do(func() {
		pictures = slices.Concat(
			ssd1306Pictures(),
			gfxPictures(),
			badgePictures(),
			tinygoPictures(),
			arduboyPictures(),
			grayPictures(),
			tftPictures(),
			lvglPictures(),
			epaperPictures(),
			qmkPictures(),
		)
	})
	return pictures
}

// Fonts returns every font format, in the order of the docs.
//
// The order matters: the fix of a message proposes the first row that would do,
// and a font that is read back gets the first row whose Read accepts it.
func Fonts() []*Font {
	fontsOnce.Do(func() {
		fonts = []*Font{
			ssd1306Font(),
			badgeFont(),
			gfxFont(),
			u8g2Font(),
			lvglFont(),
			vlwFont(),
			u8x8Font(),
			thingpulseFont(),
			grayFont(),
			tinyfontFont(),
			fontToPyFont(),
			monoFont(),
			qffFont(),
		}
		for _, f := range fonts {
			f.complete()
		}
	})
	return fonts
}
