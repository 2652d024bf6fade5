package format

import (
	"strings"

	"github.com/pixbake/pixbake/gen/manifest"
)

// SuggestFor returns the name of the format that a message should propose for an
// asset of the given kind, written to a file with the given extension.
//
// That is the format which belongs to the extension, such as vlw for ".vlw".
// For other extensions it is ssd1306, the most common format of both pictures and fonts.
func SuggestFor(kind manifest.Kind, extension string) string {
	if extension == ".json" { // the file of the BLE badge's editor
		return mustFind("badge").Name
	}
	name := strings.TrimPrefix(extension, ".")
	switch kind {
	case manifest.KindFont:
		if font, err := FindFont(name); err == nil {
			return font.Name
		}
	case manifest.KindImage:
		if picture, err := FindPicture(name); err == nil {
			return picture.Name
		}
	}
	return Pictures()[0].Name
}
