package picture

import (
	"cmp"
	"fmt"
	"image"
	"path"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/lvgl"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// isArray reports whether a file is to be read as a display's bytes, and not as a picture file.
func (j *job) isArray(name string, data []byte) bool {
	// A badge's slot has no keys to describe an array with, so this is never set for one.
	hinted := j.sourceFormat != nil || j.spec.SourceSymbol != "" || j.spec.SourceWidth != 0
	switch kind := imagefile.Kind(data); {
	case kind == imagefile.XBM:
		// Sketches keep arrays of other formats under the names that an XBM has.
		return j.spec.SourceSymbol != "" || j.sourceFormat != nil && (j.sourceFormat == format.XBM() || !hasExtension(name, ".xbm"))
	case kind != "" && isBin(name) && hinted:
		// Any bytes may happen to start as a picture file does.
		_, err := imagefile.Open(name, data)
		return err != nil
	case kind != "", imagefile.IsOther(data) && !isBin(name):
		return false
	}
	return hinted && len(data) > 0 || marker.In(data) || lvgl.IsFile(data) || mayDescribe(data)
}

func isBin(name string) bool { return hasExtension(name, ".bin") }

func hasExtension(name, extension string) bool { return strings.EqualFold(path.Ext(name), extension) }

func (j *job) openArray(in *input, name string, data []byte) (*imagefile.Header, error) {
	r, err := j.findArray(name, data)
	if err != nil {
		return nil, err
	}
	in.traits |= r.traits
	// An array may hold a whole picture file, as xxd and LVGL's RAW formats write it.
	if h, err := imagefile.Open(r.name, r.data); err == nil && r.lvgl == nil && !r.own {
		if r.format == nil {
			return h, nil
		}
		j.env.Warnf("source_format", "%s holds a whole %s file, whose bytes are read as pixels; remove %s", r.name, imagefile.Kind(r.data), message.Key("source_format"))
	}
	return r.open()
}

// ownFormat returns the format for a table that names none, and so only makes pictures.
// That is black and white, unless a key asks for colours or smooth text, or the source is an array with more.
func (j *job) ownFormat() *format.Picture {
	switch spec := j.spec; {
	case spec.Colors != 0 && j.env.Sets("colors"), len(spec.Palette) > 0 && j.env.Sets("palette"):
		return format.FirstWith(pixel.PaletteOf(8, pixel.RGB565))
	case spec.Threshold != 0, rules.Dithers(&spec.Picture):
		return format.Plain()
	case spec.Text != "" && (spec.BPP > 1 || spec.Color != nil):
		return format.FirstWith(pixel.RGB888)
	case spec.Source == "":
		return format.Plain()
	case spec.Color != nil && j.env.Sets("color"):
		return format.FirstWith(pixel.RGB888Alpha)
	}
	names := []string{source.Clean(j.spec.Source)}
	if j.env.Files.IsGlob(j.spec.Source) {
		names, _ = j.env.Files.Glob(j.spec.Source) // reading it reports any fault
	}
	trial, colors := j.trial(), pixel.Mono
	for _, name := range names {
		loaded, err := imagefile.Load(j.env.Files, name)
		if err != nil || !j.isArray(name, loaded.Data) {
			break
		}
		switch r, err := trial.findArray(name, loaded.Data); {
		case err != nil:
		case r.lvgl != nil, r.format == nil, r.format.Colors.HasAlpha():
			colors = pixel.RGB888Alpha
		case r.format.Colors != pixel.Mono && colors == pixel.Mono:
			colors = pixel.RGB888
		}
	}
	if colors != pixel.Mono {
		return format.FirstWith(colors)
	}
	return format.Plain()
}

// findArray finds the bytes of a picture, and what is known about them.
func (j *job) findArray(name string, data []byte) (*packedPicture, error) {
	r := &packedPicture{job: j, name: name, format: j.sourceFormat, given: image.Pt(j.spec.SourceWidth, j.spec.SourceHeight)}
	if isBin(name) || lvgl.IsFile(data) || !imagefile.IsText(data) {
		r.traits |= isRawBytes
		if err := r.take(data); err != nil {
			return nil, err
		}
		return r, r.findLVGLFile()
	}
	file, err := r.parseArrays(data)
	if err != nil {
		return nil, err
	}
	a, err := j.chooseArray(name, file)
	if err != nil {
		return nil, err
	}
	if a.Name != "" {
		r.name = a.Name + " in " + name
	} else {
		r.traits |= isBareNumbers
	}
	if a.Err != nil && a.Descriptor != nil && !r.mayBeLVGL() {
		return nil, j.env.Errorf("source_format", "%s is a picture for LVGL, which says how it is laid out; remove %s", r.name, message.Key("source_format"))
	}
	if a.Err != nil {
		return nil, j.env.Errorf("source", "%s: %w", name, a.Err)
	}
	if a.Doubt != "" {
		j.env.Warnf("source", "%s %s", r.name, a.Doubt)
	}
	said := r.learn(file, a)
	if r.format == nil && imagefile.Kind(data) == imagefile.XBM && strings.HasSuffix(a.Name, "_bits") {
		r.format = format.XBM()
	}
	values, err := toBytes(a, r.format)
	if err != nil && r.format != nil {
		return nil, j.env.Errorf("source_format", "%s %w", r.name, err)
	}
	r.filled, r.openLength = a.Filled, a.OpenLength
	if j.spec.SourceOffset == 0 {
		r.group = a.Group * (len(values) / len(a.Values))
	}
	if err := r.take(values); err != nil {
		return nil, err
	}
	if palette := file.Find(a.Name + paletteSuffix); palette != nil && !r.mayBeLVGL() && r.format.Colors.Kind() == pixel.Indexed {
		r.palette = paletteBytes(palette)
	}
	if r.own {
		return r, r.learnOwn(file, said)
	}
	return r, r.findLVGLArray(a.Descriptor)
}

// take keeps the bytes from source_offset on.
func (r *packedPicture) take(data []byte) error {
	if offset := r.job.spec.SourceOffset; offset > 0 && offset >= len(data) {
		return r.job.env.Errorf("source_offset", "%s has %d bytes, so none is left after %d; make %s smaller", r.name, len(data), offset, message.Key("source_offset"))
	}
	r.data = data[r.job.spec.SourceOffset:]
	return nil
}

func (j *job) chooseArray(name string, file *array.File) (*array.Array, error) {
	names, symbol := pictureNames(file), j.spec.SourceSymbol
	const listed = 12
	shown := slices.Clone(names[:min(len(names), listed)])
	if len(names) > listed {
		shown = append(shown, fmt.Sprintf("one of %d more", len(names)-listed))
	}
	switch {
	case len(names) == 0:
		return nil, j.env.Errorf("source", "%s holds no array of numbers; name the file that defines it or, if it is binary and not text, end its name in .bin", name)
	case names[0] == "":
		return file.Arrays[0], nil
	case symbol == "" && len(names) > 1:
		return nil, j.env.Errorf("source", "%s has %d arrays; set %s to %s", name, len(names), message.Key("source_symbol"), suggest.List(shown, "or"))
	}
	symbol = cmp.Or(symbol, names[0])
	stem, _, numbered := strings.Cut(symbol, "#")
	all := file.Definitions(stem)
	if len(all) == 0 {
		all = ownMaps(file, stem)
		all = all[:min(len(all), 1)]
	}
	switch {
	case len(all) == 0:
		if near, ok := suggest.Nearest(stem, names); ok {
			shown = []string{near}
		}
		return nil, j.env.Errorf("source_symbol", "%s has no array %q; %s", name, stem, suggest.Fix(stem, shown))
	case len(all) == 1 && !numbered:
		return all[0], nil
	case numbered && file.Find(symbol) != nil:
		return file.Find(symbol), nil
	case len(all) == 1:
		return nil, j.env.Errorf("source_symbol", "%s defines %s only once; set %s", name, stem, message.Set("source_symbol", stem))
	}
	var lines []string
	for _, a := range all[:min(len(all), listed)] {
		lines = append(lines, fmt.Sprint(a.Line))
	}
	return nil, j.env.Errorf("source", "%s defines %s more than once, on lines %s; set %s for the first, or %s for the last",
		name, stem, suggest.List(lines, "and"), message.Set("source_symbol", stem+"#1"), message.Set("source_symbol", fmt.Sprintf("%s#%d", stem, len(all))))
}

// pictureNames lists the arrays that could be a picture, each name once.
func pictureNames(file *array.File) []string {
	var names []string
	seen := map[string]bool{}
	for _, a := range file.Arrays {
		if name := pictureName(file, a); !seen[name] && !isCompanion(file, name) {
			names, seen[name] = append(names, name), true
		}
	}
	return names
}

// learn fills in what the keys leave open from what the file says about an array. It returns pixbake's comment, if any.
func (r *packedPicture) learn(file *array.File, a *array.Array) description {
	stem := strings.TrimSuffix(a.Name, "_bits")
	size := image.Pt(file.ConstantFor(a, stem+"_width"), file.ConstantFor(a, stem+"_height"))
	said := describe(file, pictureName(file, a))
	switch d := a.Descriptor; {
	case said.format != nil:
		size = said.size
	case d != nil:
		r.described = image.Pt(d.Width, d.Height)
		size = r.described
	}
	r.format = cmp.Or(r.format, said.format)
	r.given.X = cmp.Or(r.given.X, size.X)
	if r.given.X == size.X {
		r.given.Y = cmp.Or(r.given.Y, size.Y)
	}
	// Comments go stale, so one counts only where nothing else gives a side, and if the length bears it out.
	if f, c := r.format, file.Caption(a); r.given == (image.Point{}) && f != nil && f.Panel == (image.Point{}) &&
		max(c.X, c.Y) <= codec.MaxSide && f.Size(c.X, c.Y) == len(a.Values)*a.Size {
		r.given = c
	}
	r.own = said.format != nil && r.format == said.format && r.given == said.size
	return said
}

// toBytes returns an array as a .bin would hold it, in a format that may be nil. Its error reads on from the array's name.
func toBytes(a *array.Array, f *format.Picture) ([]byte, error) {
	size, lowFirst, name := 1, false, "a byte"
	if f != nil {
		name = f.Name
	}
	if f != nil && a.Size > 1 && f.Colors.Kind() == pixel.Direct {
		// A value is a whole pixel. Where the bytes are not R G B or a word's, they are those of a little-endian number.
		size, lowFirst = f.Size(1, 1), f.Colors.HasAlpha() || f.LVGL
		if f.Words != nil {
			lowFirst = f.Words.Uint16([]byte{1, 0}) == 1
		}
	}
	data := make([]byte, 0, size*len(a.Values))
	for i, value := range a.Values {
		if value>>(8*size) != 0 {
			return nil, message.Errorf("has 0x%X as value %d, and %s has none over 0x%X; check %s", value, i+1, name, uint64(1)<<(8*size)-1, message.Key("source_format"))
		}
		for n := size - 1; n >= 0; n-- {
			data = append(data, byte(value>>(8*n)))
		}
		if lowFirst {
			slices.Reverse(data[len(data)-size:])
		}
	}
	return data, nil
}
