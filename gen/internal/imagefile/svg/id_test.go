package svg

import (
	"image/color"
	"testing"
)

// A reference leads to the first element with its id, in document order, as getElementById does
// in the DOM. In each case the first element makes the picture red, and the second does not.
func TestFirstOfDuplicateIDsWins(t *testing.T) {
	const (
		red       = `<rect width="8" height="8" fill="red"/>`
		lime      = `<rect width="8" height="8" fill="lime"/>`
		white     = `<rect width="8" height="8" fill="white"/>`
		corner    = `<rect width="1" height="1" fill="white"/>`
		gradients = `<linearGradient id="a"><stop stop-color="red"/></linearGradient>` +
			`<linearGradient id="a"><stop stop-color="lime"/></linearGradient>`
	)
	for _, c := range []struct{ name, defs, body string }{
		{
			name: "use",
			defs: `<g id="a">` + red + `</g><g id="a">` + lime + `</g>`,
			body: `<use href="#a"/>`,
		},
		{
			name: "first is nested deeper",
			defs: `<g><g id="a">` + red + `</g></g><g id="a">` + lime + `</g>`,
			body: `<use href="#a"/>`,
		},
		{
			name: "second is inside the first",
			defs: `<g id="a"><g id="a">` + lime + `</g>` + red + `</g>`,
			body: `<use href="#a"/>`,
		},
		{
			name: "fill",
			defs: gradients,
			body: `<rect width="8" height="8" fill="url(#a)"/>`,
		},
		{
			name: "href of a gradient",
			defs: gradients + `<linearGradient id="b" href="#a"/>`,
			body: `<rect width="8" height="8" fill="url(#b)"/>`,
		},
		{
			name: "clip path",
			defs: `<clipPath id="a">` + white + `</clipPath><clipPath id="a">` + corner + `</clipPath>`,
			body: `<g clip-path="url(#a)">` + red + `</g>`,
		},
		{
			name: "mask",
			defs: `<mask id="a">` + white + `</mask><mask id="a">` + corner + `</mask>`,
			body: `<g mask="url(#a)">` + red + `</g>`,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			img := mustRender(t, wrap("<defs>"+c.defs+"</defs>"+c.body), Options{Width: 8, Height: 8})
			if got, want := img.RGBAAt(4, 4), (color.RGBA{R: 255, A: 255}); got != want {
				t.Errorf("the first of two elements with the same id did not win: got %v, want %v", got, want)
			}
		})
	}
}
