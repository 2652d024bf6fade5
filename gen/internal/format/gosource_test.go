package format

import (
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"
)

func TestGoSource(t *testing.T) {
	const text = `
		// $name is grey.
		func $name() $RGBA {
			$optional
			return $RGBA{$level, $level, $level, 255}
		}`
	const want = `package p

import "image/color"

// Paper is grey.
func Paper() color.RGBA {
	return color.RGBA{200, 200, 200, 255}
}
`
	file := jen.NewFile("p")
	file.Add(goSource(text, goValues{"name": "Paper", "RGBA": goRGBA(), "optional": "", "level": 200}))
	var got strings.Builder
	if err := file.Render(&got); err != nil || got.String() != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, &got, want)
	}
}

func TestGoSourceRejectsAPlaceholderWithoutAValue(t *testing.T) {
	if err := goSource("x := 1 + $missing 2", nil).Render(new(strings.Builder)); err == nil {
		t.Error("the code was rendered")
	}
}
