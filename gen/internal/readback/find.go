package readback

import (
	"cmp"
	"encoding/binary"
	"image"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/internal/textfile"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Reader reads back the sources of one image table.
type Reader struct {
	Env  *task.Env
	Spec *manifest.Image
	// Format is the row that source_format names, or nil without that key.
	Format *format.Picture
}

// An Origin is the kind of file that an [Array] was found in.
type Origin int

// The kinds of file that hold a display's bytes.
const (
	// SourceCode has arrays with names.
	SourceCode Origin = iota
	// BareNumbers is a text file of nothing but numbers.
	BareNumbers
	// RawBytes is a binary file.
	RawBytes
)

// An Array is the bytes of one picture, and what is known about them.
type Array struct {
	Origin Origin

	env  *task.Env
	spec *manifest.Image
	// name is what messages call the array, such as "logo in logo.h".
	name string
	data []byte
	// format is nil until a key or the file names it.
	format *format.Picture
	// given is the size that the keys or the file give, with 0 for a side that they leave open.
	given image.Point
	// size is the size of a frame. [Array.Open] settles it.
	size image.Point

	// innerListSize is the bytes in each inner list of a nested array. Such lists may be frames.
	innerListSize int
	// isZeroFilled is whether the declared length added zeros to the values.
	isZeroFilled bool
	// unknownLength is a declared length whose value the file does not define.
	unknownLength string

	// isOwn is whether pixbake's comment describes the array, and the keys agree with it.
	isOwn bool
	// These come from the comment, and from the arrays that pixbake writes beside a picture.
	isBlueFirst bool
	masks       []byte
	delays      []time.Duration
	// palette is in RGB565, with the high byte first.
	palette []byte

	// stored is set if the format's storage must unpack the bytes before they are frames.
	stored *format.EncodedPicture
	// describedBy is set if a library's struct describes the array.
	describedBy *format.Container
	// contained is set if the bytes are read as their library's header or struct says.
	contained *format.Contained
	// library is the name of the library whose header or struct that is.
	library string
}

// IsArray reports whether a file is to be read as a display's bytes, and not as a picture file.
func (r Reader) IsArray(file *imagefile.File) bool {
	// The keys ask for an array if they describe one. A badge's slot has no such keys.
	isAskedFor := r.Format != nil || r.Spec.SourceSymbol != "" || r.Spec.SourceWidth != 0
	switch kind := imagefile.Kind(file.Data); {
	case file.IsDamagedGzip() && strings.EqualFold(path.Ext(file.Name), gzipExtension):
		return false // the name says that these are not raw bytes which start like a gzip file by chance
	case kind == imagefile.XBM:
		return r.overridesXBM(file.Name)
	case kind != "" && isBin(file.Name) && isAskedFor:
		// Raw bytes may start like a picture file by chance.
		_, err := file.OpenRaster()
		return err != nil
	case kind != "":
		return false
	case imagefile.IsOther(file.Data) && !isBin(file.Name):
		return false
	case isAskedFor && len(file.Data) > 0:
		return true
	}
	return marker.In(file.Data) || hasContainerHeader(file.Data) || hasContainerStruct(file.Data)
}

// overridesXBM reports whether the keys ask for one array of a file that looks like an XBM.
// Sketches keep arrays of other formats under the names that an XBM has.
func (r Reader) overridesXBM(name string) bool {
	switch {
	case r.Spec.SourceSymbol != "":
		return true
	case r.Format == nil:
		return false
	}
	return r.Format == format.XBM() || !hasExtension(name, ".xbm")
}

func isBin(name string) bool { return hasExtension(name, ".bin") }

const gzipExtension = ".gz"

// hasExtension reports whether a file has an extension, in any letter case. The extension of logo.bin.gz is .bin.
func hasExtension(name, extension string) bool {
	return path.Ext(strings.TrimSuffix(strings.ToLower(name), gzipExtension)) == extension
}

func hasContainerHeader(data []byte) bool {
	return slices.ContainsFunc(format.Containers(), func(c *format.Container) bool { return c.IsFile(data) })
}

func hasContainerStruct(data []byte) bool {
	if !imagefile.IsText(data) {
		return false
	}
	text := string(textfile.Decode(data))
	return slices.ContainsFunc(format.Containers(), func(c *format.Container) bool { return c.IsCode(text) })
}

// Find returns the bytes of the picture in a file, and what is known about them.
func (r Reader) Find(file *imagefile.File) (*Array, error) {
	a := &Array{
		env:    r.Env,
		spec:   r.Spec,
		name:   file.Name,
		format: r.Format,
		given:  image.Pt(r.Spec.SourceWidth, r.Spec.SourceHeight),
	}
	isBinary := isBin(file.Name) || hasContainerHeader(file.Data) || !imagefile.IsText(file.Data)
	if isBinary {
		return a, a.findInBinary(file.Data)
	}
	return a, a.findInText(file)
}

// Colors returns what a pixel of the array can hold. If that is not known yet, it assumes the most.
func (a *Array) Colors() pixel.Colors {
	if a.contained != nil || a.format == nil {
		return pixel.RGB888Alpha
	}
	return a.format.Colors
}

// containers returns the containers that the array may come in: that of its format, or any if its format is unknown.
func (a *Array) containers() []*format.Container {
	switch {
	case a.format == nil:
		return format.Containers()
	case a.format.Container == nil:
		return nil
	}
	return []*format.Container{a.format.Container}
}

// openContainer tries each container that the array may come in, until one finds its header or struct.
func (a *Array) openContainer(open func(*format.Container, format.Found) (*format.Contained, error)) error {
	found := format.Found{Name: a.name, Data: a.data, Format: a.format, Size: a.given}
	for _, container := range a.containers() {
		contained, err := open(container, found)
		if err != nil {
			return a.env.Blame("source", err)
		}
		if contained != nil {
			a.contained = contained
			a.library = container.Library
			break
		}
	}
	return nil
}

func (a *Array) findInBinary(data []byte) error {
	a.Origin = RawBytes
	if err := a.setData(data); err != nil {
		return err
	}
	return a.openContainer(func(c *format.Container, found format.Found) (*format.Contained, error) {
		return c.OpenFile(found)
	})
}

func (a *Array) findInText(file *imagefile.File) error {
	code, macros, err := a.parse(file.Data)
	if err != nil {
		return err
	}
	chosen, err := a.choose(code)
	if err != nil {
		return err
	}
	if chosen.Name == "" {
		a.Origin = BareNumbers
	} else {
		a.name = chosen.Name + " in " + file.Name
	}
	if err := a.checkValues(file.Name, chosen); err != nil {
		return err
	}

	comment := readOwnComment(code, pictureName(code, chosen))
	a.learnLayout(code, chosen, comment)
	if a.format == nil && imagefile.Kind(file.Data) == imagefile.XBM && strings.HasSuffix(chosen.Name, xbmSuffix) {
		a.format = format.XBM()
	}
	if err := a.takeValues(chosen); err != nil {
		return err
	}
	if palette := code.Find(chosen.Name + paletteSuffix); palette != nil && a.hasSeparatePalette() {
		for _, color := range palette.Values {
			a.palette = binary.BigEndian.AppendUint16(a.palette, uint16(color))
		}
	}
	if a.isOwn {
		return a.takeOwnParts(code, comment)
	}
	return a.openContainer(func(c *format.Container, found format.Found) (*format.Contained, error) {
		return c.OpenArray(found, chosen, macros)
	})
}

// hasSeparatePalette reports whether the array holds indexes into a palette that is not among its pixels' own bytes.
func (a *Array) hasSeparatePalette() bool {
	return a.format != nil && a.format.Container == nil && a.format.Colors.Kind() == pixel.Indexed
}

// parse reads source code, with the first set of macros under which no array is left empty.
func (a *Array) parse(data []byte) (code *array.File, macros []string, err error) {
	for _, macros = range a.macroSets(data) {
		if code, err = imagefile.ParseArrays(data, macros...); err != nil {
			return nil, nil, a.env.Blame("source", message.Wrap("%s %s", a.name, err))
		}
		if !code.Emptied {
			break
		}
	}
	return code, macros, nil
}

// macroSets returns the sets of macros to try. There is one empty set, unless the code is for a library that has others.
func (a *Array) macroSets(data []byte) [][]string {
	for _, container := range a.containers() {
		if text := string(textfile.Decode(data)); container.IsCode(text) {
			sets, warnings := container.MacroSets(a.name, text)
			for _, warning := range warnings {
				a.env.Warn("source", warning)
			}
			return sets
		}
	}
	return [][]string{nil}
}

// checkValues reports what the parser could not read, or had to guess.
func (a *Array) checkValues(fileName string, chosen *array.Array) error {
	if chosen.Err == nil {
		if chosen.Doubt != nil {
			a.env.Warn("source", message.Wrap("%s %s", a.name, chosen.Doubt))
		}
		return nil
	}
	// With another library's format, the code was parsed without the macros that this array needs.
	if container, _ := describerOf(chosen); container != nil && !slices.Contains(a.containers(), container) {
		const cause = "%s is a picture for %s, which says how it is laid out"
		return a.env.Blame("source_format", message.New(message.ConflictingKeys, cause, a.name, container.Library).
			WithFix("remove %s", message.Key("source_format")))
	}
	return a.env.Blame("source", message.Wrap("%s: %s", fileName, chosen.Err).OrCode(message.Unsupported))
}

// describerOf returns the container whose struct describes an array, and the size in that struct. It returns nil if none does.
func describerOf(chosen *array.Array) (*format.Container, image.Point) {
	for _, container := range format.Containers() {
		if size, ok := container.SizeOf(chosen); ok {
			return container, size
		}
	}
	return nil, image.Point{}
}

// xbmSuffix ends the name of the array in an XBM file.
const xbmSuffix = "_bits"

// learnLayout fills in the format and the size, where the keys leave them open, from what the file says.
func (a *Array) learnLayout(code *array.File, chosen *array.Array, comment ownComment) {
	stem := strings.TrimSuffix(chosen.Name, xbmSuffix)
	stated := image.Pt(code.ConstantFor(chosen, stem+"_width"), code.ConstantFor(chosen, stem+"_height"))
	if comment.format != nil {
		stated = comment.size
	} else if container, size := describerOf(chosen); container != nil {
		a.describedBy = container
		stated = size
	}

	a.format = cmp.Or(a.format, comment.format)
	a.given.X = cmp.Or(a.given.X, stated.X)
	if a.given.X == stated.X { // the file's height means nothing at another width
		a.given.Y = cmp.Or(a.given.Y, stated.Y)
	}
	// A converter's comment goes stale, so it counts only as the last resort.
	if caption := code.Caption(chosen); a.given == (image.Point{}) && a.fitsLength(caption, chosen) {
		a.given = caption
	}
	a.isOwn = comment.format != nil && a.format == comment.format && a.given == comment.size
}

// fitsLength reports whether one frame of a size takes exactly the bytes of an array.
func (a *Array) fitsLength(size image.Point, chosen *array.Array) bool {
	if a.format == nil || a.format.Panel != (image.Point{}) || max(size.X, size.Y) > codec.MaxSide {
		return false
	}
	return a.format.Size(size.X, size.Y) == len(chosen.Values)*chosen.Size
}

// takeValues turns the values of an array into bytes.
func (a *Array) takeValues(chosen *array.Array) error {
	data, err := toBytes(chosen, a.format)
	// Without a format, Open asks for one, which is the better error.
	if err != nil && a.format != nil {
		return a.env.Blame("source_format", message.Wrap("%s %s", a.name, err))
	}
	a.isZeroFilled = chosen.Filled
	a.unknownLength = chosen.OpenLength
	if a.spec.SourceOffset == 0 {
		bytesPerValue := len(data) / len(chosen.Values)
		a.innerListSize = chosen.Group * bytesPerValue
	}
	return a.setData(data)
}

// setData keeps the bytes from source_offset on.
func (a *Array) setData(data []byte) error {
	offset := a.spec.SourceOffset
	if offset > 0 && offset >= len(data) {
		const cause = "%s has %d bytes, so none is left after %d"
		return a.env.Blame("source_offset", message.New(message.SizeMismatch, cause, a.name, len(data), offset).
			WithFix("make %s smaller", message.Key("source_offset")))
	}
	a.data = data[offset:]
	return nil
}

// toBytes returns an array as a .bin would hold it. The format may be nil. The error continues a sentence that starts with the array's name.
func toBytes(values *array.Array, row *format.Picture) ([]byte, error) {
	size, lowFirst := valueLayout(values, row)
	data := make([]byte, 0, size*len(values.Values))
	for i, value := range values.Values {
		if value>>(8*size) != 0 {
			holder := "a byte"
			if row != nil {
				holder = row.Name
			}
			const cause = "has 0x%X as value %d, and %s has none over 0x%X"
			return nil, message.New(message.SizeMismatch, cause, value, i+1, holder, uint64(1)<<(8*size)-1).
				WithFix("check %s", message.Key("source_format"))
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

// valueLayout returns how many bytes each value of an array stands for, and whether the low byte comes first.
func valueLayout(values *array.Array, row *format.Picture) (size int, lowFirst bool) {
	valueIsPixel := row != nil && values.Size > 1 && row.Colors.Kind() == pixel.Direct
	switch {
	case !valueIsPixel:
		return 1, false
	case row.Words != nil:
		return row.Size(1, 1), row.Words == binary.LittleEndian
	}
	// 0xRRGGBB is stored as R, G, B. A pixel with alpha is a number in the memory of a little-endian CPU.
	return row.Size(1, 1), row.Colors.HasAlpha() || row.Container != nil
}
