package font

import (
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// The Private Use Area, where icons get their codes.
const (
	firstPrivate = 0xe000
	lastPrivate  = 0xf8ff
)

// An icon is a glyph that goes by a name.
type icon struct {
	// label is its name, in letters, digits and underscores.
	label string
	// member draws it as its character drawn, or, if it is a glob, as its picture of that index.
	member int
	drawn  rune
	code   rune
}

// iconKey drops what differs between the spellings of an icon's name.
func iconKey(name string) string { return strings.ToLower(ident.Words(name)) }

// openIcons reads the pictures that pattern matches.
func openIcons(files *source.Files, pattern string) (*file, error) {
	type iconsKey string
	return source.Once(files, iconsKey(pattern), func() (*file, error) {
		names, err := files.Glob(pattern)
		if err != nil {
			return nil, err
		}
		const most = 4 * (lastPrivate - firstPrivate + 1) // the icons key may keep a few of a large set
		if len(names) > most {
			return nil, fmt.Errorf("%s matches %d files, and the limit is %d; narrow the pattern", pattern, len(names), most)
		}
		base := path.Dir(pattern)
		if files.IsGlob(pattern) {
			base, _ = doublestar.SplitPattern(pattern)
		}
		f, owners := &file{name: pattern}, map[string]string{}
		for _, name := range names {
			p, err := readPicture(files, name)
			if err != nil {
				return nil, err
			}
			if !p.IsSVG() && !p.IsRaster() && !p.IsDamagedGzip() {
				return nil, fmt.Errorf("%s matches %s, which is no picture, and a glob is a set of icons; narrow the pattern, or name one font, such as %[2]q", pattern, name)
			}
			stem := strings.TrimSuffix(strings.TrimPrefix(name, strings.TrimSuffix(base, "/")+"/"), ".gz")
			p.label = ident.Words(strings.TrimSuffix(stem, path.Ext(stem)))
			if owner, taken := owners[iconKey(p.label)]; taken {
				return nil, fmt.Errorf("%s and %s would both be the icon %s; rename one", owner, name, p.label)
			}
			owners[iconKey(p.label)] = name
			f.icons = append(f.icons, p)
		}
		return f, nil
	})
}

func (m member) scalesIcon(drawn rune) bool { return m.resizes || m.icons[drawn].IsSVG() }

// tallestIcon returns the height of the source's tallest icon, if those that are scaled have that size.
func (f *family) tallestIcon(size int) int {
	tallest, source := 1, f.members[0]
	for _, ic := range f.icons {
		switch {
		case ic.member != 0:
		case source.scalesIcon(ic.drawn):
			tallest = max(tallest, size)
		default:
			p := source.icons[ic.drawn]
			if header, err := p.OpenRaster(); err == nil { // drawing it will tell of an error
				tallest = max(tallest, header.Upright().Y)
			}
		}
	}
	return tallest
}

// iconNames returns what a member draws each of its named glyphs as, by [iconKey].
func (m member) iconNames() map[string]rune {
	names := map[string]rune{}
	for i, p := range m.icons {
		names[iconKey(p.label)] = rune(i)
	}
	if m.outlines != nil {
		// In this order "a" wins over "A", and so "bold" is no letter's.
		own := m.outlines.Names()
		for _, name := range slices.Sorted(maps.Keys(own)) {
			names[iconKey(name)] = own[name]
		}
	}
	return names
}

// gatherIcons finds those that the icons key names, adds all of each glob that
// it names none of, and gives each a code.
func (f *family) gatherIcons() error {
	err := f.findNamedIcons()
	for index, m := range f.members {
		if m.icons == nil || slices.ContainsFunc(f.icons, func(i icon) bool { return i.member == index }) {
			continue
		}
		for i, p := range m.icons {
			f.addIcon(icon{label: p.label, member: index, drawn: rune(i)})
		}
	}
	return errors.Join(err, f.numberIcons())
}

// addIcon skips one whose name an earlier member has.
func (f *family) addIcon(i icon) {
	if _, taken := f.iconIndex[iconKey(i.label)]; !taken {
		f.iconIndex[iconKey(i.label)] = len(f.icons)
		f.icons = append(f.icons, i)
	}
}

// iconNamed returns the code of one of the family's icons.
func (f *family) iconNamed(name string) (code rune, ok bool) {
	i, ok := f.iconIndex[iconKey(name)]
	if !ok {
		return 0, false
	}
	return f.icons[i].code, true
}

func (f *family) findNamedIcons() error {
	if len(f.spec.Icons) == 0 {
		return nil
	}
	names := make([]map[string]rune, len(f.members))
	for i, m := range f.members {
		names[i] = m.iconNames()
	}
	if !slices.ContainsFunc(names, func(own map[string]rune) bool { return len(own) > 0 }) {
		return message.Errorf("%s no names for glyphs; give the icons' codes in %s, or use the font's TTF or OTF, as a web font may lose its names", f.subject(), message.Key("chars"))
	}
	var errs []error
	for _, name := range f.expand(f.spec.Icons, names) {
		// A text font also has a "plus" and a "heart", so a font of icons is asked first.
		best, key := -1, iconKey(name)
		if strings.Contains(name, "*") { // it matched nothing
			key = name
		}
		for i, m := range f.members {
			r, ok := names[i][key]
			if isIcon := m.icons != nil || r >= firstPrivate; ok && (best < 0 || isIcon) {
				best = i
				if isIcon {
					break
				}
			}
		}
		switch {
		case best >= 0:
			f.addIcon(icon{label: ident.Words(name), member: best, drawn: names[best][key]})
		case f.spec.Missing != manifest.MissingSkip:
			errs = append(errs, f.unknownIcon(name, names))
		}
	}
	return errors.Join(errs...)
}

// expand replaces each name that has a * by those of the icons that it matches, if there are any.
func (f *family) expand(wanted []string, byMember []map[string]rune) (all []string) {
	for _, name := range wanted {
		pattern, before := strings.ReplaceAll(strings.ToLower(name), "-", "_"), len(all)
		for i := 0; i < len(byMember) && strings.Contains(name, "*"); i++ {
			for _, key := range slices.Sorted(maps.Keys(byMember[i])) {
				if matches, _ := path.Match(pattern, key); matches && (f.members[i].icons != nil || byMember[i][key] >= firstPrivate) {
					all = append(all, key)
				}
			}
		}
		if len(all) == before {
			all = append(all, name)
		}
	}
	return all
}

func (f *family) unknownIcon(name string, byMember []map[string]rune) error {
	var known []string
	for _, names := range byMember {
		known = slices.AppendSeq(known, maps.Keys(names))
	}
	slices.Sort(known)
	key := iconKey(name)
	_, unprefixed, _ := strings.Cut(key, "_") // style sheets call it mdi-wifi or fa-wifi
	near, ok := unprefixed, slices.Contains(known, unprefixed)
	if !ok {
		near, ok = suggest.Nearest(key, known)
	}
	if i := slices.IndexFunc(known, func(k string) bool { return strings.Contains(k, key) }); !ok && i >= 0 {
		near, ok = known[i], true
	}
	if !ok {
		return message.Errorf("%s no icon named %q; correct the name, or give the icon's code in %s", f.subject(), name, message.Key("chars"))
	}
	return fmt.Errorf("%s no icon named %q; did you mean %q?", f.subject(), name, near)
}

// numberIcons gives an icon of a font its code there, unless that leads to
// another glyph, and the others the first free private codes.
func (f *family) numberIcons() error {
	pins, reserved := map[int]rune{}, map[rune]bool{}
	for _, name := range slices.Sorted(maps.Keys(f.spec.Remap)) {
		code := rune(f.spec.Remap[name])
		// A pin holds in text too, if it can: only a private code is sure to hide no letter.
		if f.namesIcon(name) && code >= firstPrivate && code <= lastPrivate && !reserved[code] {
			pins[f.iconIndex[iconKey(name)]] = code
		}
		reserved[code] = true
	}
	var unnumbered []int
	for i, ic := range f.icons {
		code, isPinned := pins[i]
		owner, _, _ := f.find(ic.drawn)
		switch {
		case isPinned:
			f.claim(i, code)
		case f.members[ic.member].icons == nil && owner == ic.member && !reserved[ic.drawn]:
			f.claim(i, ic.drawn)
		default:
			unnumbered = append(unnumbered, i)
		}
	}
	isTaken := func(code rune) bool {
		_, claimed := f.claims[code]
		// Text fonts keep odds and ends at private codes, but a bitmap font's are there to be used.
		return claimed || reserved[code] || slices.ContainsFunc(f.members, func(m member) bool { return m.pixels != nil && m.has(code) })
	}
	next := rune(firstPrivate)
	for _, i := range unnumbered {
		for isTaken(next) {
			next++
		}
		if next > lastPrivate {
			return message.Errorf("there are %d icons, and only %d private codes; name those that you want in %s", len(f.icons), lastPrivate-firstPrivate+1, message.Key("icons"))
		}
		f.claim(i, next)
	}
	return nil
}

func (f *family) claim(i int, code rune) {
	f.icons[i].code = code
	f.claims[code] = claim{f.icons[i].member, f.icons[i].drawn}
}

// storeIcons moves the icons that lie past a format's last code to free ones
// after the other runes. Firmware does not notice, as it uses their constants.
func (f *family) storeIcons(remap remapping, runes []rune, last rune) {
	taken, next := map[rune]bool{}, rune('!')
	for _, r := range runes {
		if code := remap.code(r); code <= last {
			taken[code] = true
		}
		if _, moves := remap[r]; !moves && r <= last {
			next = max(next, r)
		}
	}
	if last >= lastPrivate {
		next = firstPrivate
	}
	for _, ic := range f.icons {
		if _, moves := remap[ic.code]; moves || ic.code <= last {
			continue
		}
		if code, ok := freeCode(taken, next, last); ok {
			remap[ic.code], taken[code], next = code, true, code
		}
	}
}

// constants returns the names that firmware knows the icons by, for the table of that name.
func (f *family) constants(table string, remap remapping) ([]format.Icon, error) {
	prefix := table
	if f.spec.Prefix != nil {
		prefix = strings.TrimSuffix(*f.spec.Prefix, "_")
	}
	var all []format.Icon
	for _, ic := range f.icons {
		name := ic.label
		if prefix != "" {
			name = prefix + "_" + name
		}
		if !ident.Valid(name) {
			return nil, message.Errorf("an icon's constant would be %q, which is no identifier in C; set %s", name, message.Set("prefix", ident.From(prefix+" icon", "font")))
		}
		all = append(all, format.Icon{Name: name, Code: remap.code(ic.code)})
	}
	return all, nil
}
