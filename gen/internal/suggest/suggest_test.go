package suggest

import "testing"

func TestFix(t *testing.T) {
	for word, want := range map[string]string{
		"dithr":  `did you mean "dither"?`,
		"widht":  `did you mean "width"?`,
		"FIT":    `did you mean "fit"?`,
		"colour": "use dither, width or fit",
		"x":      "use dither, width or fit",
	} {
		if got := Fix(word, []string{"dither", "width", "fit"}); got != want {
			t.Errorf("%s: got %s, want %s", word, got, want)
		}
	}
}
