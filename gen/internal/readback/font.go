package readback

import (
	"github.com/pixbake/pixbake/gen/internal/fontfile/firmware"
	"github.com/pixbake/pixbake/gen/internal/format"
)

// FontFormats returns the formats whose fonts can be read back, in the form that package fontfile takes.
// A source needs no key to say which it is in, because each format refuses the bytes of all the others.
func FontFormats() []firmware.Format {
	var formats []firmware.Format
	for _, row := range format.Fonts() {
		if row.Read == nil && row.Structs == nil {
			continue
		}
		formats = append(formats, firmware.Format{
			Title:       row.Title,
			Read:        row.Read,
			Structs:     row.Structs,
			HasMagic:    row.HasMagic,
			IsMentioned: row.IsMentionedIn,
		})
	}
	return formats
}
