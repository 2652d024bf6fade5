package manifest

import (
	"errors"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/tomlmap"
)

// Edit returns the text of a manifest with one value changed or added. A nil value
// removes the key. Everything else stays byte for byte: comments, order, line ends and
// encoding. The text must be valid TOML. Edit does not check the value; [Parse] does.
//
// The path leads to a table, as in {"image", "logo"}, or into a table, as in
// {"badge", "tag", "slot", "0", "text"}. A slot number one past the last adds a slot.
// The value is a string, a bool, an int, a float64, or a []any or map[string]any of those.
func Edit(data []byte, path []string, value any) ([]byte, error) {
	_, isTableValue := value.(map[string]any)
	leadsToKey := len(path) > 2
	leadsToTable := len(path) == 2 && (value == nil || isTableValue)
	if !leadsToKey && !leadsToTable {
		return nil, errors.New("an edit is of a table such as [image.logo], or of a key in one")
	}
	steps := make([]tomlmap.Key, len(path))
	for i, name := range path {
		steps[i] = tomlmap.Key{Name: name, IsIndex: isSlotNumber(path[:i+1])}
	}
	doc := tomlmap.Document{Data: data, SameKey: sameKey}
	if err := doc.Set(steps, value); err != nil {
		return nil, err
	}
	return doc.Data, nil
}

// isSlotNumber reports whether a path ends in the number of a slot, as {"badge", "tag", "slot", "0"} does.
func isSlotNumber(path []string) bool {
	if len(path) != 4 || keyName(path[2]) != slotTable {
		return false
	}
	_, err := strconv.ParseUint(path[3], 10, 16)
	return err == nil
}

// sameKey reports whether the loader would read a key, as it is written in the file, as the last element of path.
func sameKey(path []string, written string) bool {
	wanted := path[len(path)-1]
	if written == wanted {
		return true
	}
	switch len(path) {
	case 2: // the name of a table, which must match exactly
		return false
	case 4: // an entry of a map, which has several spellings only in an OSD's glyphs
		return fold(path[0]) == string(KindOSD) && samePosition(written, wanted)
	}
	return keyName(written) == keyName(wanted)
}

// samePosition reports whether two texts, such as 65 and 0x41, are the same [Position].
func samePosition(a, b string) bool {
	var first, second Position
	if first.UnmarshalText([]byte(a)) != nil || second.UnmarshalText([]byte(b)) != nil {
		return false
	}
	return first == second
}
