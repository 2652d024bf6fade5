package manifest

import (
	"fmt"
	"reflect"

	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// unknownKeyFix returns the advice for a key that a kind of table does not have.
func unknownKeyFix(in reflect.Type, e entry) string {
	name := keyName(e.name)
	if meant, ok := keys.Find(in, commonGuess(name)); ok {
		return fmt.Sprintf("did you mean %q?", meant.Name)
	}
	if name == "frames" && in == reflect.TypeFor[Slot]() {
		return `set motion = "animation" to play a glob's files as frames`
	}
	var homes []string
	for _, t := range tables() {
		if _, ok := keys.Find(t.keys, name); ok {
			homes = append(homes, t.header)
		}
	}
	if len(homes) > 0 {
		return "it belongs under " + suggest.List(homes, "or")
	}
	if near, ok := suggest.Nearest(name, keys.Names(in)); ok {
		return fmt.Sprintf("did you mean %q?", near)
	}
	if e.isTable() { // [image.my.logo] makes logo a table inside [image.my]
		return "a name cannot hold a dot"
	}
	return "remove it, or use " + suggest.List(keys.Names(in), "or")
}

// commonGuess returns the key that people mean by a name which is a guess rather than a typo, or "".
func commonGuess(name string) string {
	switch name {
	case "src", "file", "path", "input", "sources":
		return "source"
	case "output", "outputs", "dest":
		return "out"
	case "w":
		return "width"
	case "h":
		return "height"
	case "dithering":
		return "dither"
	case "rotation":
		return "rotate"
	case "characters", "charset", "range":
		return "chars"
	case "delay", "duration":
		return "delay_ms"
	case "weight", "wght":
		return "axes"
	}
	return ""
}
