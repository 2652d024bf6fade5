package font

import (
	"bytes"
	"cmp"
	"maps"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/font/quoted"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// addCharsFromFiles applies the chars_from key.
func (c *chooser) addCharsFromFiles(remap remapping) {
	const key = "chars_from"
	var names []string
	for _, pattern := range c.spec.CharsFrom {
		matches, err := c.env.Files.Glob(pattern)
		c.fail(key, err)
		names = append(names, matches...)
	}

	firstFileOf := map[rune]string{}
	firstFileOfSymbol := map[string]string{}
	fileWithNumbers := ""
	for _, name := range names {
		content, err := readText(c.env.Files, name)
		c.fail(key, err)
		if c.addCodeList(key, name, content, remap) {
			continue
		}
		literals := c.findLiterals(key, name, content)
		for _, symbol := range literals.Symbols {
			firstFileOfSymbol[symbol] = cmp.Or(firstFileOfSymbol[symbol], name)
		}
		text := Compose(string(literals.Text))
		if text != string(literals.Text) {
			const cause = "%s has letters with separate accents, and the font gets the joined ones"
			c.reporter.Warn(key, message.New(message.Assumed, cause, name).
				WithFix("save the file in Unicode's form NFC, so that the firmware asks for those"))
		}
		if fileWithNumbers == "" && literals.PrintsNumbers() {
			fileWithNumbers = name
		}
		add := func(r rune) {
			if _, seen := firstFileOf[r]; seen {
				return
			}
			if c.canBeBlank(r) {
				c.ignorables = append(c.ignorables, r)
			} else if needsGlyph(r) {
				firstFileOf[r] = name
			}
		}
		for _, r := range text {
			add(r)
		}
		for _, code := range literals.Codes {
			// An escape such as \x80 may mean a character that the remap key stores under that code.
			if !remap.isTarget(code) {
				add(code)
			}
		}
	}

	runes := slices.Sorted(maps.Keys(firstFileOf))
	c.addExtraGlyphsFor(runes)
	fileWithMissing := ""
	if i := slices.IndexFunc(runes, func(r rune) bool { return !c.has(r) }); i >= 0 {
		fileWithMissing = firstFileOf[runes[i]]
	}
	c.require(key, runes, fileWithMissing)
	c.addSymbolsFromFiles(key, firstFileOfSymbol, remap)

	if fileWithNumbers != "" && !c.keepsAllDigits() {
		const cause = "%s formats numbers, and the font lacks digits"
		c.reporter.Warn(key, message.New(message.MissingGlyph, cause, fileWithNumbers).
			WithFix("add them with %s", message.Set("chars", "digits")))
	}
}

func (c *chooser) keepsAllDigits() bool {
	for digit := '0'; digit <= '9'; digit++ {
		if !slices.Contains(c.runes, digit) {
			return false
		}
	}
	return true
}

// findLiterals returns the text that a file can put on a display.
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
