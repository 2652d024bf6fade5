package message

import (
	"errors"
	"fmt"
	"io/fs"
	"testing"
)

func TestSpellings(t *testing.T) {
	const file = "old bit_order = 1 copy.png"
	tooWide := Errorf("%s is too wide; set %s", file, Set("fit", "none"))
	for _, c := range []struct {
		err                 error
		inManifest, inFlags string
	}{
		{Key("bit_order"), "bit_order", "--bit-order"},
		{Keys("or", "source", "pixels", "text"), "source, pixels or text", "the argument, --pixels or --text"},
		{Set("size", 12), "size = 12", "--size 12"},
		{Set("invert", true), "invert = true", "--invert"},
		{Set("info", false), "info = false", "--info=false"},
		{Set("transparent", "#ff0000"), `transparent = "#ff0000"`, `--transparent "#ff0000"`},
		{Set("chars", "$20"), `chars = "$20"`, `--chars '$20'`},
		{SetList("tile", 8, 16), "tile = [8, 16]", "--tile 8,16"},
		{SetEntry("remap", "€", "0x80"), `remap = { "€" = 0x80 }`, "--remap €=0x80"},
		{tooWide, file + ` is too wide; set fit = "none"`, file + " is too wide; set --fit none"},
		{fmt.Errorf("slot 1: %w (twice)", tooWide), "slot 1: " + file + ` is too wide; set fit = "none" (twice)`, "slot 1: " + file + " is too wide; set --fit none (twice)"},
		{errors.New(file), file, file},
	} {
		if got := Of(c.err).Text(); got.Error() != c.inManifest || got.InFlags() != c.inFlags {
			t.Errorf("got %q and %q, want %q and %q", got.Error(), got.InFlags(), c.inManifest, c.inFlags)
		}
	}
}

func TestErrorfWraps(t *testing.T) {
	if err := Errorf("%w; correct %s", fs.ErrNotExist, Key("out")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v has lost its cause", err)
	}
}
