package format

import (
	"github.com/pixbake/pixbake/codec/tinygo"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

func tinygoPictures() []*Picture {
	return []*Picture{coded(tinygo.Size, tinygo.Encode, tinygo.Decode, Picture{
		About: About{
			Name:   "tinygo-mono",
			Title:  "TinyGo monochrome bits",
			For:    "TinyGo pixel.Image[Monochrome]",
			Screen: OLED,
		},
		Colors:   pixel.Mono,
		BitOrder: manifest.MSBFirst,
		Storage: arrays{
			c:      "lit = {data}[(y * {NAME}_WIDTH + x) / 8] >> (7 - (y * {NAME}_WIDTH + x) % 8) & 1;",
			golang: tinygoImage("Monochrome"),
		}.storage(),
	}).reversible(mirrorBits, Picture{
		About:    About{Aliases: []string{"tinygo-mono-lsb"}, Title: "unpadded rows with bit 0 first"},
		BitOrder: manifest.LSBFirst,
		Storage:  arrays{c: "lit = {data}[(y * {NAME}_WIDTH + x) / 8] >> (y * {NAME}_WIDTH + x) % 8 & 1;"}.storage(),
	})}
}
