package format

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/fontfile/arabic"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A Layout describes a library that puts right-to-left text in order, and joins its letters, by itself.
// Each of its lists of characters is sorted.
type Layout struct {
	// Handles reports whether the library lays out the script of a letter.
	Handles func(letter rune) bool
	// Requests returns the codes that the library may look up in a font when it draws text made of chars.
	Requests func(chars []rune) []CodeRequest
	// Warnings says which of chars the library draws wrongly, however it is set up.
	Warnings func(chars []rune) []*message.Problem
}

// A CodeRequest is a code that a library looks up in a font.
type CodeRequest struct {
	Code rune
	// Means is the character that the library wants to draw, if it asks for Code by mistake. It is usually 0.
	Means rune
}

// lvglTextLayout follows lv_bidi.c, which orders text, and lv_text_ap.c, which replaces
// Arabic and Persian letters with their presentation forms. It covers LVGL 8 and 9.
func lvglTextLayout() *Layout {
	return &Layout{Handles: lvglIsRightToLeft, Requests: lvglRequests, Warnings: lvglLayoutWarnings}
}

// These characters have names because right-to-left text would scramble the lines that use them.
const (
	hamza       = '\u0621'
	tehMarbuta  = '\u0629'
	teh         = '\u062a'
	lam         = '\u0644'
	alefMaksura = '\u0649'
	persianZero = '\u06f0'
	persianTwo  = '\u06f2'
	// persianLetters are peh, tcheh, jeh, keheh, gaf and Farsi yeh.
	persianLetters = "\u067e\u0686\u0698\u06a9\u06af\u06cc"
)

// lvglIsRightToLeft reports whether r is Hebrew or Arabic, in a block that LVGL knows to run from right to left.
func lvglIsRightToLeft(r rune) bool {
	return r >= 0x0590 && r <= 0x06ff || r >= 0xfb1d && r <= 0xfdff || r >= 0xfe70 && r <= 0xfefc
}

// lvglJoins reports whether r is one of the letters that LVGL replaces with a presentation form.
func lvglJoins(r rune) bool {
	return r >= 0x0622 && r <= 0x063a || r >= 0x0641 && r <= 0x064a || strings.ContainsRune(persianLetters, r)
}

// lvglReverses reports whether r is a letter that LVGL must put in order. Presentation
// forms do not count, because a font that has only those is for text that is already in order.
func lvglReverses(r rune) bool { return r <= 0x06ff && lvglIsRightToLeft(r) && unicode.IsLetter(r) }

func lvglRequests(chars []rune) []CodeRequest {
	if !slices.ContainsFunc(chars, lvglReverses) {
		return nil
	}
	hasLam := slices.Contains(chars, lam)
	var requests []CodeRequest
	for _, r := range chars {
		codes := lvglReplacements(r)
		if hasLam {
			codes = slices.Concat(codes, arabic.Codes(string([]rune{lam, r}))) // only an alef has this ligature
		}
		for _, code := range codes {
			requests = append(requests, CodeRequest{Code: code})
		}
		// LVGL's table treats the Persian zero as a letter, and the codes next to it as that letter's forms.
		if r >= persianZero && r <= persianTwo {
			requests = append(requests,
				CodeRequest{Code: persianZero - 1, Means: persianZero},
				CodeRequest{Code: persianZero}, CodeRequest{Code: persianZero + 1}, CodeRequest{Code: persianTwo})
		}
	}
	return requests
}

// lvglReplacements returns the codes that LVGL may draw instead of r.
func lvglReplacements(r rune) []rune {
	// In right-to-left text, a bracket is drawn as its partner.
	const brackets, partners = "()<>[]{}", ")(><][}{"
	if i := strings.IndexRune(brackets, r); i >= 0 {
		return []rune{rune(partners[i])}
	}
	if !lvglJoins(r) {
		return nil
	}
	forms := arabic.Codes(string(r))
	switch r {
	case alefMaksura: // LVGL never joins it to the next letter
		return forms[:arabic.Initial]
	case tehMarbuta: // inside a word, LVGL runs on into the forms of the next letter
		return slices.Concat(forms, arabic.Codes(string(teh))[:arabic.Initial])
	}
	return forms
}

func lvglLayoutWarnings(chars []rune) []*message.Problem {
	var warnings []*message.Problem
	isUnjoined := func(r rune) bool {
		return lvglReverses(r) && unicode.Is(unicode.Arabic, r) && !lvglJoins(r) && r != hamza
	}
	if i := slices.IndexFunc(chars, isUnjoined); i >= 0 {
		const cause = "the font has %c (%U), which LVGL does not join: it knows only the letters of Arabic and Persian"
		warnings = append(warnings, message.New(message.Compatibility, cause, chars[i], chars[i]).
			WithFix("make each string with such a letter a picture with %s", message.Key("text")))
	}

	// LV_USE_BIDI takes these digits for letters, and so reverses each number.
	// Joining also turns a Persian 2 into 0, and in LVGL 8 a Persian 1 too.
	isReversedDigit := func(r rune) bool { return lvglIsRightToLeft(r) && unicode.IsDigit(r) }
	if i := slices.IndexFunc(chars, isReversedDigit); i >= 0 {
		const cause = "the font has the digit %c (%U), and LVGL garbles such numbers once it is set up for Arabic"
		warnings = append(warnings, message.New(message.Compatibility, cause, chars[i], chars[i]).
			WithFix("write numbers with 0 to 9; to show those as such digits, set %s", remapDigits(chars[i], chars)))
	}
	return warnings
}

// remapDigits returns a remap key that stores the Arabic or Persian digits under the codes of ASCII's.
// digit is one of the ten. ASCII's digits move out of the way if they are among chars.
func remapDigits(digit rune, chars []rune) message.Text {
	zero := digit &^ 0xf // both sets start at a multiple of 16
	digits := fmt.Sprintf("%U-%U", zero, zero+9)
	if !slices.ContainsFunc(chars, func(r rune) bool { return r >= '0' && r <= '9' }) {
		return message.SetEntry("remap", digits, "0x30")
	}
	return message.Either(
		fmt.Sprintf(`remap = { %q = 0x30, "U+0030-U+0039" = 0x%X }`, digits, zero),
		fmt.Sprintf("--remap %s=0x30 --remap U+0030-U+0039=0x%X", digits, zero))
}

// lvglLayoutSettings returns what lv_conf.h must set to 1 for the letters of a font, or "".
func lvglLayoutSettings(p *codec.PackedFont) string {
	has := func(matches func(rune) bool) bool {
		return slices.ContainsFunc(p.Glyphs, func(g codec.PackedGlyph) bool { return matches(g.Code) })
	}
	switch {
	case has(lvglJoins):
		return "LV_USE_ARABIC_PERSIAN_CHARS and LV_USE_BIDI"
	case has(lvglReverses):
		return "LV_USE_BIDI"
	}
	return ""
}

// lvglLayoutNote returns the remark in the build's summary on a font's right-to-left letters, or "".
// It is not a warning, because a project that is set up correctly could not silence that.
func lvglLayoutNote(p *codec.PackedFont) string {
	settings := lvglLayoutSettings(p)
	if settings == "" {
		return ""
	}
	return "right-to-left text needs " + settings + ", and a base_dir of RTL"
}

// explainLVGLLayout says, in the comment above a font, what its right-to-left letters need.
func explainLVGLLayout(b *decl.Block, p *codec.PackedFont) {
	settings := lvglLayoutSettings(p)
	if settings == "" {
		return
	}
	b.Explain("For right-to-left text, set " + settings + " to 1 in lv_conf.h,")
	// By default LVGL orders runs from the left. A number, or Persian's U+200C, ends a run.
	b.Explain("and call lv_obj_set_style_base_dir(label, LV_BASE_DIR_RTL, 0);")
}
