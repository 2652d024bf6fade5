package message

import (
	"errors"
	"fmt"
	"io/fs"
	"testing"
)

func TestSpellings(t *testing.T) {
	const file = "old bit_order = 1 copy.png" // the user's own text is never respelt
	tooWide := New(TooLarge, "%s is too wide", file).WithFix("set %s", Set("fit", "none"))
	for _, c := range []struct {
		text                Text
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
		{tooWide.Text(), file + ` is too wide; set fit = "none"`, file + " is too wide; set --fit none"},
	} {
		if c.text.String() != c.inManifest || c.text.InFlags() != c.inFlags {
			t.Errorf("got %q and %q, want %q and %q", c.text, c.text.InFlags(), c.inManifest, c.inFlags)
		}
	}
}

type codecError struct{}

func (codecError) Error() string               { return "too tall; crop it" }
func (codecError) Advice() (cause, fix string) { return "too tall", "crop it" }

func TestCauseAndFixStayApart(t *testing.T) {
	const file = "a; b.png" // a semicolon in a name must not be taken for the start of the fix
	inner := New(TooLarge, "%s is wide", file).WithFix("shrink it")
	for name, c := range map[string]struct {
		err        error
		code       Code
		cause, fix string
	}{
		"wrapped":         {Wrap("1: %s (twice)", inner), TooLarge, "1: a; b.png is wide (twice)", "shrink it"},
		"with a new code": {New(DamagedFile, "%s", inner), DamagedFile, "a; b.png is wide", "shrink it"},
		"with a new fix":  {Wrap("%s", inner).WithFix("crop it"), TooLarge, "a; b.png is wide", "crop it"},
		"classified":      {inner.OrCode(DamagedFile), TooLarge, "a; b.png is wide", "shrink it"},
		"joined alone":    {errors.Join(nil, inner), TooLarge, "a; b.png is wide", "shrink it"},
		"joined":          {errors.Join(inner, codecError{}), TooLarge, inner.Error() + "\ntoo tall; crop it", ""},
		"from a codec":    {Of(codecError{}).OrCode(FormatLimit), FormatLimit, "too tall", "crop it"},
		"foreign":         {errors.New(file), Other, file, ""},
		"two wrapped":     {fmt.Errorf("%w, then %w", errors.New("a"), errors.New("b")), Other, "a, then b", ""},
		"foreign around":  {fmt.Errorf("x: %w", inner), TooLarge, "x: " + inner.Error(), ""},
	} {
		if got := Of(c.err); got.Code != c.code || got.Cause.String() != c.cause || got.Fix.String() != c.fix {
			t.Errorf("%s: got %s, %q and %q; want %s, %q and %q",
				name, got.Code, got.Cause, got.Fix, c.code, c.cause, c.fix)
		}
	}
}

func TestAWrappedErrorStillMatches(t *testing.T) {
	if err := New(FileNotFound, "%s", fs.ErrNotExist).WithFix("correct it"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v has lost its cause", err)
	}
}
