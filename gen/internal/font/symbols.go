package font

import (
	"fmt"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/fontfile/outline"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

const lvglSymbolsSet = "lvgl-symbols"

// An lvglSymbol is one of LVGL's LV_SYMBOL_ macros. All but the bullet are icons of Font Awesome 5.
type lvglSymbol struct {
	name string
	code rune
}

// lvglSymbols lists the symbols of lv_symbol_def.h, whose codes are the same in LVGL 7, 8 and 9.
// It leaves out LV_SYMBOL_DUMMY, which LVGL skips unless the font has a glyph for it.
var lvglSymbols = [...]lvglSymbol{
	{"BULLET", 0x2022}, {"AUDIO", 0xf001}, {"VIDEO", 0xf008}, {"LIST", 0xf00b}, {"OK", 0xf00c}, {"CLOSE", 0xf00d},
	{"POWER", 0xf011}, {"SETTINGS", 0xf013}, {"HOME", 0xf015}, {"DOWNLOAD", 0xf019}, {"DRIVE", 0xf01c},
	{"REFRESH", 0xf021}, {"MUTE", 0xf026}, {"VOLUME_MID", 0xf027}, {"VOLUME_MAX", 0xf028}, {"IMAGE", 0xf03e},
	{"TINT", 0xf043}, {"PREV", 0xf048}, {"PLAY", 0xf04b}, {"PAUSE", 0xf04c}, {"STOP", 0xf04d}, {"NEXT", 0xf051},
	{"EJECT", 0xf052}, {"LEFT", 0xf053}, {"RIGHT", 0xf054}, {"PLUS", 0xf067}, {"MINUS", 0xf068},
	{"EYE_OPEN", 0xf06e}, {"EYE_CLOSE", 0xf070}, {"WARNING", 0xf071}, {"SHUFFLE", 0xf074}, {"UP", 0xf077},
	{"DOWN", 0xf078}, {"LOOP", 0xf079}, {"DIRECTORY", 0xf07b}, {"UPLOAD", 0xf093}, {"CALL", 0xf095},
	{"CUT", 0xf0c4}, {"COPY", 0xf0c5}, {"SAVE", 0xf0c7}, {"BARS", 0xf0c9}, {"ENVELOPE", 0xf0e0},
	{"CHARGE", 0xf0e7}, {"PASTE", 0xf0ea}, {"BELL", 0xf0f3}, {"KEYBOARD", 0xf11c}, {"GPS", 0xf124},
	{"FILE", 0xf15b}, {"WIFI", 0xf1eb}, {"BATTERY_FULL", 0xf240}, {"BATTERY_3", 0xf241}, {"BATTERY_2", 0xf242},
	{"BATTERY_1", 0xf243}, {"BATTERY_EMPTY", 0xf244}, {"USB", 0xf287}, {"BLUETOOTH", 0xf293}, {"TRASH", 0xf2ed},
	{"EDIT", 0xf304}, {"BACKSPACE", 0xf55a}, {"SD_CARD", 0xf7c2}, {"NEW_LINE", 0xf8a2},
}

// lvglSymbolCode returns the code point of the symbol with a name such as WIFI.
func lvglSymbolCode(name string) (code rune, ok bool) {
	i := slices.IndexFunc(lvglSymbols[:], func(symbol lvglSymbol) bool { return symbol.name == name })
	if i < 0 {
		return 0, false
	}
	return lvglSymbols[i].code, true
}

// addSymbolSet adds all of LVGL's symbols. It is an error if no font has any of the icons.
func (c *chooser) addSymbolSet(key string, remap remapping) {
	missing := c.addSymbols(lvglSymbols[:], remap)
	if len(missing) == 0 {
		return
	}
	problem := c.noSymbols(missing)
	if len(missing) >= len(lvglSymbols)-1 { // text fonts have the bullet
		c.fail(key, problem)
	} else {
		c.reporter.Warn(key, problem)
	}
}

// addSymbolsFromFiles adds the symbols that source code names. firstFileOf maps each name to a file that uses it.
// A missing symbol is only a warning, because the firmware may draw it with another font.
func (c *chooser) addSymbolsFromFiles(key string, firstFileOf map[string]string, remap remapping) {
	if len(firstFileOf) == 0 || c.target != nil && !c.isForLVGL() {
		return
	}
	var used []lvglSymbol
	for _, symbol := range lvglSymbols {
		if firstFileOf[symbol.name] != "" {
			used = append(used, symbol)
		}
	}
	if missing := c.addSymbols(used, remap); len(missing) > 0 {
		c.reporter.Warn(key, message.Wrap("%s, met first in %s", c.noSymbols(missing), firstFileOf[missing[0].name]))
	}
}

func (c *chooser) isForLVGL() bool {
	return c.target != nil && slices.Contains(c.target.Keys, "lvgl_fallback")
}

// addSymbols adds the symbols that a member has. It returns the others, unless a key says what becomes of them.
func (c *chooser) addSymbols(symbols []lvglSymbol, remap remapping) (missing []lvglSymbol) {
	var suppliers []int
	for i, m := range c.members {
		if m.mayHaveSymbols() {
			suppliers = append(suppliers, i)
		}
	}
	for _, symbol := range symbols {
		code := symbol.code
		if remap.isTarget(code) {
			continue
		}
		c.addExtraGlyphsFor([]rune{code})
		_, isCustom := c.custom[code]
		_, isIcon := c.iconGlyphs[code]
		first := slices.IndexFunc(suppliers, func(i int) bool { return c.members[i].hasInkFor(code) })
		switch {
		case isCustom, isIcon, code < firstPrivate && c.has(code):
			c.runes = append(c.runes, code)
		case first >= 0:
			// As an icon, the symbol hides what an earlier text font has under its code.
			c.iconGlyphs[code] = glyphRef{member: suppliers[first], char: code}
			c.runes = append(c.runes, code)
		case !slices.Contains(c.named, code):
			missing = append(missing, symbol)
		}
	}
	if c.skipsMissing() || c.isForLVGL() && c.spec.LVGLFallback != "" {
		return nil
	}
	return missing
}

// mayHaveSymbols reports whether the glyphs that m has at the codes of LVGL's symbols are likely to be those symbols.
// Any font may use private codes for its own ends: DejaVu Sans has the ligature fi where LVGL has its audio symbol.
func (m member) mayHaveSymbols() bool {
	if m.outlines == nil {
		return true
	}
	count := 0
	for _, symbol := range lvglSymbols {
		if symbol.code >= firstPrivate && m.has(symbol.code) {
			count++
		}
	}
	isTextFont := m.has('f') && count < len(lvglSymbols)/2
	if count == 0 || isTextFont {
		return false
	}
	// Another icon font, such as Material Design Icons, gives itself away by the code of this icon.
	want, _ := lvglSymbolCode("WIFI")
	wifi, hasWifi := m.outlines.Names()["wifi"]
	return !hasWifi || wifi == want
}

// hasInkFor reports whether m has a glyph for r that is not blank.
// Font Awesome 4.7 has a blank glyph where version 5 has the icon of LV_SYMBOL_TRASH.
func (m member) hasInkFor(r rune) bool {
	if m.outlines == nil || !m.has(r) {
		return m.has(r)
	}
	const probeSize = 16
	probe, err := m.outlines.Face(outline.Options{Size: probeSize, Hinting: manifest.HintingNone, Depth: 8})
	if err != nil {
		return true // the error is reported when the glyph is drawn
	}
	g, err := probe.Glyph(r)
	return err != nil || !g.Ink().Empty()
}

// noSymbols returns the problem that no member has the given symbols.
func (c *chooser) noSymbols(symbols []lvglSymbol) *message.Problem {
	const maxListed = 5
	var names []string
	for _, symbol := range symbols[:min(len(symbols), maxListed)] {
		names = append(names, fmt.Sprintf("LV_SYMBOL_%s (%U)", symbol.name, symbol.code))
	}
	if len(symbols) > maxListed {
		names = append(names, fmt.Sprintf("%d more", len(symbols)-maxListed))
	}
	const symbolFont = "scripts/built_in_font/FontAwesome5-Solid+Brands+Regular.woff"
	fix := message.Sprintf("add LVGL's %s to %s", symbolFont, message.Key("fallback"))
	switch lacksBullet := symbols[0].code < firstPrivate; {
	case lacksBullet && len(symbols) == 1:
		fix = message.Sprintf("add a text font to %s", message.Key("fallback"))
	case lacksBullet:
		fix = message.Sprintf("add a text font and LVGL's %s to %s", symbolFont, message.Key("fallback"))
	}
	if c.isForLVGL() {
		fix = message.Sprintf("set %s, or %s", message.Set("lvgl_fallback", "lv_font_montserrat_14"), fix)
	}
	return message.New(message.MissingGlyph, "%s no glyph for %s", c.nameAndVerb(), suggest.List(names, "and")).
		WithFix("%s, or do without them with %s", fix, message.Set("missing", "skip"))
}
