package font

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/font/quoted"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/internal/textfile"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A chooser gathers the characters that a font asset's keys ask for.
type chooser struct {
	*family
	notes *task.Env // where errors and warnings go
	runes []rune
	errs  []error
}

// choose returns the characters that the font keeps, sorted, and where remap stores them.
func (f *family) choose(notes *task.Env) ([]rune, remapping, error) {
	c := &chooser{family: f, notes: notes}
	remap, err := f.parseRemap()
	c.errs = append(c.errs, notes.Blame("remap", err))
	switch {
	case len(f.spec.Chars) > 0:
		c.addChars("chars", f.spec.Chars)
	case len(f.spec.CharsFrom) > 0:
	case f.members[0].outlines != nil && f.takesIconsFromSource():
	case f.members[0].outlines != nil:
		c.addChars("source", []string{"ascii"})
	default:
		c.runes = f.members[0].runes()
	}
	for _, ic := range f.icons {
		c.runes = append(c.runes, ic.code)
	}
	for r, d := range f.drawings {
		if !d.isLent {
			c.runes = append(c.runes, r)
		}
	}
	c.addFiles(remap)
	c.require("remap", slices.Sorted(maps.Keys(remap)), "")

	err = errors.Join(c.errs...)
	switch {
	case err != nil, len(c.runes) > 0:
	case len(f.spec.Chars) == 0 && len(f.spec.CharsFrom) > 0:
		err = notes.Errorf("chars_from", "the files give no character that the font has; check that they hold the firmware's strings")
	default:
		err = notes.Errorf("chars", "no glyph of %s is chosen; name in %s some that it has", f.members[0].name, message.Key("chars"))
	}
	return sortedSet(c.runes), remap, err
}

// takesIconsFromSource reports whether the source is used as an icon font, which need have no letters.
func (f *family) takesIconsFromSource() bool {
	return slices.ContainsFunc(f.icons, func(i icon) bool { return i.member == 0 })
}

// require keeps runes. Those that no font has are the fault of key; where says
// where they were met, if that is not in the key itself.
func (c *chooser) require(key string, runes []rune, where string) {
	c.reachFor(runes)
	var lacking []rune
	for _, r := range runes {
		if c.has(r) {
			c.runes = append(c.runes, r)
		} else {
			lacking = append(lacking, r)
		}
	}
	if len(lacking) == 0 || c.spec.Missing == manifest.MissingSkip {
		return
	}
	fix := message.Sprintf("add a %s font", message.Key("fallback"))
	lacking = sortedSet(lacking)
	switch {
	case slices.Equal(lacking, []rune{' '}):
		// Some fonts count on the system for it. Without one, words would run together.
		advance := fmt.Sprintf("{ advance = %d }", max(c.usualSize()/4, 1))
		fix = message.Sprintf("add a space with %s", message.SetEntry("glyphs", "U+0020", advance))
	case key == "source":
		fix = message.Sprintf("name the characters in %s, or keep the font's own with %s", message.Key("chars"), message.Set("chars", "all"))
	}
	c.errs = append(c.errs, c.notes.Errorf(key, "%s%s; %s, or set %s", c.lack(lacking), where, fix, message.Set("missing", "skip")))
}

func (c *chooser) addChars(key string, items []string) {
	var wanted []rune
	var ranges []span
	if slices.ContainsFunc(items, isEverything) {
		c.runes = append(c.runes, c.members[0].runes()...)
	}
	for _, item := range items {
		if isEverything(item) {
			continue
		}
		spans, err := parseItem(item)
		c.errs = append(c.errs, c.notes.Blame(key, err))
		if fix := doubt(item); !fix.IsZero() {
			c.notes.Warnf(key, "%q is taken as the characters that it is spelt with; %s", item, fix)
		}
		for _, s := range spans {
			if s.loose {
				ranges = append(ranges, s)
			} else {
				wanted = append(wanted, s.first)
			}
		}
	}
	c.require(key, append(wanted, c.expand(key, ranges)...), "")
}

// expand returns the characters of ranges, without the holes that they may have.
func (c *chooser) expand(key string, ranges []span) []rune {
	slices.SortFunc(ranges, func(a, b span) int { return cmp.Compare(a.first, b.first) })
	var runes []rune
	var next rune // ranges may overlap, and no code is looked at twice
	for _, s := range ranges {
		for next = max(next, s.first); next <= s.last; next++ {
			if !mayLack(next) || c.has(next) {
				runes = append(runes, next)
			}
		}
		if empty := len(runes) == 0 || runes[len(runes)-1] < s.first; empty && c.spec.Missing != manifest.MissingSkip {
			c.errs = append(c.errs, c.notes.Errorf(key, "%s has no glyph from %U to %U; correct the range, or add a %s font", c.members[0].name, s.first, s.last, message.Key("fallback")))
		}
	}
	return runes
}

// addFiles keeps the characters of the files in chars_from.
func (c *chooser) addFiles(remap remapping) {
	const key = "chars_from"
	var names []string
	for _, pattern := range c.spec.CharsFrom {
		found, err := c.env.Files.Glob(pattern)
		c.errs = append(c.errs, c.notes.Blame(key, err))
		names = append(names, found...)
	}
	metIn := map[rune]string{}
	printsNumbers := ""
	for _, name := range names {
		found, err := readLiterals(c.env.Files, name)
		c.errs = append(c.errs, c.notes.Blame(key, err))
		text := Compose(string(found.Text))
		if text != string(found.Text) {
			c.notes.Warnf(key, "%s has letters with separate accents, and the font gets the joined ones; save the file in Unicode's form NFC, so that the firmware asks for those", name)
		}
		if printsNumbers == "" && found.PrintsNumbers() {
			printsNumbers = name
		}
		meet := func(r rune) {
			if _, met := metIn[r]; !met && !unicode.IsControl(r) && !IsInvisible(r) {
				metIn[r] = name
			}
		}
		for _, r := range text {
			meet(r)
		}
		for _, code := range found.Codes {
			if !remap.stores(code) {
				meet(code)
			}
		}
	}
	runes, where := slices.Sorted(maps.Keys(metIn)), ""
	c.reachFor(runes)
	if i := slices.IndexFunc(runes, func(r rune) bool { return !c.has(r) }); i >= 0 {
		where = ", met first in " + metIn[runes[i]]
	}
	c.require(key, runes, where)
	if printsNumbers != "" && strings.ContainsFunc("0123456789", func(r rune) bool { return !slices.Contains(c.runes, r) }) {
		c.notes.Warnf(key, "%s formats numbers, and the font lacks digits; add them with %s", printsNumbers, message.Set("chars", "digits"))
	}
}

// readLiterals returns the text that a file can put on a display.
func readLiterals(files *source.Files, name string) (quoted.Found, error) {
	// A glob over the firmware's folder finds our own outputs too. They hold no
	// text to show, and must not be noted as inputs, which are never overwritten.
	if source.IsGenerated(files.FS, files.Path(name)) {
		return quoted.Found{}, nil
	}
	data, err := files.Read(name)
	if err != nil {
		return quoted.Found{}, err
	}
	text := textfile.Decode(data)
	if bytes.IndexByte(text, 0) >= 0 {
		return quoted.Found{}, fmt.Errorf("%s is not text; narrow the pattern so as to leave it out", name)
	}
	found := quoted.Find(name, text)
	if err := textfile.RequireUTF8(found.Text); err != nil {
		return quoted.Found{}, fmt.Errorf("%s: %w", name, err)
	}
	return found, nil
}
