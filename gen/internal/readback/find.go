package readback

import (
	"cmp"
	"encoding/binary"
	"image"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Reader reads back the sources of one image table.
type Reader struct {
	Env  *task.Env
	Spec *manifest.Image
	// Format is the row that source_format names, or nil without that key.
	Format *format.Picture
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
	if a.format != nil && a.isMaskAskedFor() {
		a.takeMasks(code, chosen.Name)
	}
	return a.openContainer(func(c *format.Container, found format.Found) (*format.Contained, error) {
		return c.OpenArray(found, chosen, macros)
	})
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

// checkValues returns an error for values that the parser could not read, and warns of values that it had to guess.
func (a *Array) checkValues(fileName string, chosen *array.Array) error {
	if chosen.Err == nil {
		for _, doubt := range chosen.Doubts {
			a.env.Warn("source", message.Wrap("%s %s", a.name, doubt))
		}
		return nil
	}
	// If source_format names another library's format, the code was parsed without the macros that this array needs.
	if container, _ := describerOf(chosen); container != nil && !slices.Contains(a.containers(), container) {
		const cause = "%s is a picture for %s, which says how it is laid out"
		return a.env.Blame("source_format", message.New(message.ConflictingKeys, cause, a.name, container.Library).
			WithFix("remove %s", message.Key("source_format")))
	}
	return a.env.Blame("source", message.Wrap("%s: %s", fileName, chosen.Err).OrCode(message.Unsupported))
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
	} else if chosen.Export != nil {
		a.learnExport(chosen.Export)
		if a.spec.SourceWidth == 0 { // with that key, crop and tile may treat the frames as one sheet
			stated = cmp.Or(chosen.Export.Size, stated)
		}
	}

	if a.format == nil {
		a.format = comment.format
	}
	if a.given.X == 0 {
		a.given.X = stated.X
	}
	if a.given.Y == 0 && a.given.X == stated.X { // the file's height means nothing at another width
		a.given.Y = stated.Y
	}
	// People edit an array and leave the converter's comment as it was, so that comment is the last resort.
	if caption := code.Caption(chosen); a.given == (image.Point{}) && a.fitsLength(caption, chosen) {
		a.given = caption
	}
	a.isOwn = comment.format != nil && a.format == comment.format && a.given == comment.size
}

// learnExport takes the format from an editor's file, unless the keys name one.
func (a *Array) learnExport(export *array.Export) {
	const rgb565Size, rgbSize = 2, 3
	row, isRedFirst := format.FirstWith(pixel.RGB888Alpha), true
	switch export.PixelSize {
	case rgb565Size:
		row, isRedFirst = format.FirstWith(pixel.RGB565).Reversed, false
	case rgbSize:
		row, isRedFirst = format.FirstWith(pixel.RGB888), false
	}
	switch {
	case a.format == nil:
		a.format, a.swapsRedAndBlue = row, isRedFirst
	case a.format != row || isRedFirst:
		const cause = "%s comes from %s, which does not lay out its pixels as %s does"
		a.env.Warn("source_format", message.New(message.Assumed, cause, a.name, export.Editor, a.format.FullName()).
			WithFix("remove %s", message.Key("source_format")))
	}
}

// fitsLength reports whether one frame of a size takes exactly the bytes of an array.
func (a *Array) fitsLength(size image.Point, chosen *array.Array) bool {
	if a.format == nil || a.format.Panel != (image.Point{}) || max(size.X, size.Y) > codec.MaxSide {
		return false
	}
	valueSize, _ := valueLayout(chosen, a.format)
	return a.format.Size(size.X, size.Y) == len(chosen.Values)*valueSize
}
