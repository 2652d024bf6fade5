package manifest

import (
	"errors"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/tomlmap"
)

// Edit returns a manifest's file with one value changed, added or, if it is nil,
// removed. All else stays byte for byte: comments, order, line ends and encoding.
// The file must be TOML, and only [Parse] says whether the value is a good one.
//
// The path leads to a table, as in {"image", "logo"}, or into one, as in
// {"badge", "tag", "slot", "0", "text"}. The slot after the last is added. The
// value is a string, a bool, an int, a float64, or a []any or map[string]any of those.
func Edit(data []byte, path []string, value any) ([]byte, error) {
	if _, isTable := value.(map[string]any); len(path) < 2 || len(path) == 2 && value != nil && !isTable {
		return nil, errors.New("an edit is of a table such as [image.logo], or of a key in one")
	}
	keys := make([]tomlmap.Key, len(path))
	for i, name := range path {
		_, err := strconv.ParseUint(name, 10, 16)
		keys[i] = tomlmap.Key{Name: name, IsIndex: i == 3 && keyName(path[2]) == slotTable && err == nil}
	}
	doc := tomlmap.Document{Data: data, Same: sameKey}
	if err := doc.Set(keys, value); err != nil {
		return nil, err
	}
	return doc.Data, nil
}

// sameKey reports whether the loader takes a key, as it is written, for the last of a path.
func sameKey(path []string, written string) bool {
	wanted := path[len(path)-1]
	switch {
	case written == wanted:
		return true
	case len(path) == 2: // a table's name
		return false
	case len(path) != 4:
		return keyName(written) == keyName(wanted)
	}
	// The rest are the keys of maps, of which an OSD's are numbers.
	var a, b Position
	return fold(path[0]) == string(KindOSD) && a.UnmarshalText([]byte(written)) == nil && b.UnmarshalText([]byte(wanted)) == nil && a == b
}
