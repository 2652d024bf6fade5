package manifest

import (
	"reflect"
	"strings"
)

// The names of the tables that are not assets.
const (
	defaultsTable = "defaults"
	outputTable   = "output"
	slotTable     = "slot"
)

// paletteKey holds either colours or the path of a picture, so it is a special case for both.
const paletteKey = "palette"

// A table is a kind of TOML table.
type table struct {
	// header is how messages show the table.
	header string
	// keys is the struct that declares the table's keys.
	keys reflect.Type
}

func tables() []table {
	return []table{
		{"[image.NAME]", reflect.TypeFor[Image]()},
		{"[font.NAME]", reflect.TypeFor[Font]()},
		{"[osd.NAME]", reflect.TypeFor[OSD]()},
		{"[badge.NAME]", reflect.TypeFor[Badge]()},
		{"[[badge.NAME.slot]]", reflect.TypeFor[Slot]()},
		{`[output."PATH"]`, reflect.TypeFor[Output]()},
	}
}

// keyName returns the declared spelling of a key that someone may have typed as Bit-Order.
func keyName(typed string) string { return strings.ReplaceAll(fold(typed), "-", "_") }

// fold returns a word in lower case, without any spaces around it.
func fold(word string) string { return strings.ToLower(strings.TrimSpace(word)) }
