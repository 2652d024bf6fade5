package font

import (
	"bytes"
	"maps"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/font/quoted"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// A harvest is what the files of the chars_from key hold. Each part names the first file that has it, for messages.
type harvest struct {
	chars map[rune]string
	// symbols holds the names of LVGL's symbols.
	symbols map[string]string
	// undecoded holds the characters of [quoted.Found.Undecoded].
	undecoded       map[rune]string
	fileWithNumbers string
}

// addCharsFromFiles applies the chars_from key.
func (c *chooser) addCharsFromFiles(remap remapping) {
	const key = "chars_from"
	var names []string
	for _, pattern := range c.spec.CharsFrom {
		matches, err := c.env.Files.Glob(pattern)
		c.fail(key, err)
		names = append(names, matches...)
	}

	h := harvest{chars: map[rune]string{}, symbols: map[string]string{}, undecoded: map[rune]string{}}
	for _, name := range names {
		content, err := readText(c.env.Files, name)
		c.fail(key, err)
		if !c.addCodeList(key, name, content, remap) {
			h.add(name, c.findLiterals(key, name, content), remap)
		}
	}

	var runes []rune
	for _, r := range slices.Sorted(maps.Keys(h.chars)) {
		if c.canBeBlank(r) {
			c.ignorables = append(c.ignorables, r)
		} else if needsGlyph(r) {
			runes = append(runes, r)
		}
	}
	c.require(key, runes, func(r rune) string { return h.chars[r] })
	c.addSymbolsFromFiles(key, h.symbols, remap)

	if h.fileWithNumbers != "" && !c.keepsAllDigits(remap) {
		const cause = "%s formats numbers, and the font lacks digits"
		c.reporter.Warn(key, message.New(message.MissingGlyph, cause, h.fileWithNumbers).
			WithFix("add them with %s", message.Set("chars", "digits")))
	}
	c.warnOfUndecoded(key, h.undecoded)
}

// add adds the literals of the file with the given name.
func (h *harvest) add(name string, literals quoted.Found, remap remapping) {
	for _, r := range string(literals.Text) {
		setIfAbsent(h.chars, r, name)
	}
	for _, code := range literals.Codes {
		// An escape such as \x80 may mean a character that the remap key stores under that code.
		if !remap.isTarget(code) {
			setIfAbsent(h.chars, code, name)
		}
	}
	for _, symbol := range literals.Symbols {
		setIfAbsent(h.symbols, symbol, name)
	}
	for _, r := range literals.Undecoded {
		setIfAbsent(h.undecoded, r, name)
	}
	if h.fileWithNumbers == "" && literals.PrintsNumbers() {
		h.fileWithNumbers = name
	}
}

func setIfAbsent[K comparable](m map[K]string, key K, value string) {
	if _, ok := m[key]; !ok {
		m[key] = value
	}
}

// keepsAllDigits reports whether the font has a glyph under the code of each ASCII digit.
func (c *chooser) keepsAllDigits(remap remapping) bool {
	for digit := '0'; digit <= '9'; digit++ {
		if !slices.Contains(c.runes, digit) && !remap.isTarget(digit) {
			return false
		}
	}
	return true
}

// warnOfUndecoded warns of escapes that were taken as plain text, unless the font keeps their characters anyway.
func (c *chooser) warnOfUndecoded(key string, firstFileOf map[rune]string) {
	if len(firstFileOf) == 0 {
		return
	}
	kept := sortedSet(slices.Concat(c.runes, c.ignorables))
	lost := slices.DeleteFunc(slices.Sorted(maps.Keys(firstFileOf)), func(r rune) bool {
		return containsSorted(kept, r) || !needsGlyph(r)
	})
	if len(lost) == 0 {
		return
	}
	const cause = "%s has an escape for %s, and pixbake does not decode escapes in that kind of file"
	c.reporter.Warn(key, message.New(message.IgnoredInput, cause, firstFileOf[lost[0]], describeRune(lost[0])).
		WithFix("add such characters to %s; or, if it is plain text, end its name in .txt", message.Key("chars")))
}

// findLiterals returns the text that a file can put on a display, with its accents joined to their letters.
func (c *chooser) findLiterals(key, name string, content []byte) quoted.Found {
	found := quoted.Find(name, content)
	if err := textfile.RequireUTF8(found.Text); err != nil {
		c.fail(key, message.Wrap("%s: %s", name, err))
		return quoted.Found{}
	}
	if len(found.UnknownNames) > 0 {
		const cause = `%s has \N{%s}, and pixbake knows no character of that name`
		c.reporter.Warn(key, message.New(message.IgnoredInput, cause, name, found.UnknownNames[0]).
			WithFix(`write its code instead, as in \u00b0`))
	}
	if composed := Compose(string(found.Text)); composed != string(found.Text) {
		const cause = "%s has letters with separate accents, and the font gets the joined ones"
		c.reporter.Warn(key, message.New(message.Assumed, cause, name).
			WithFix("save the file in Unicode's form NFC, so that the firmware uses the joined letters too"))
		found.Text = []byte(composed)
	}
	return found
}

// readText returns the content of a file of the chars_from key, as [textfile.Decode] gives it.
func readText(files *source.Files, name string) ([]byte, error) {
	// A glob over the firmware's folder also finds pixbake's own outputs. They hold no
	// text to show. Reading one would make it an input, and inputs are never overwritten.
	if source.IsGenerated(files.FS, files.Path(name)) {
		return nil, nil
	}
	data, err := files.Read(name)
	if err != nil {
		return nil, err
	}
	text := textfile.Decode(data)
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, message.New(message.WrongFileType, "%s is not text", name).
			WithFix("narrow the pattern so as to leave it out")
	}
	return text, nil
}
