package picture

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"image"
	"strings"
	"time"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A description is what the comment says that pixbake gives a picture.
type description struct {
	name string
	size image.Point
	// format is nil if there is no such comment.
	format            *format.Picture
	compression       manifest.Compression
	frames            int
	masked, blueFirst bool
}

// describe reads the comment "NAME: WxH, LABEL, from SOURCE." After the label
// may stand "blue first", "compressed with X", "N frames" and "with a mask".
func describe(file *array.File, name string) description {
	for _, comment := range file.About(name) {
		d := description{name: name, frames: 1}
		facts, _, sourced := strings.Cut(comment, ", from")
		if _, err := fmt.Sscanf(facts, "%dx%d,", &d.size.X, &d.size.Y); err != nil || !sourced || imagefile.CheckLimits(d.size, 1) != nil {
			continue
		}
		for fact := range strings.SplitSeq(facts, ", ") {
			var frames int
			if _, err := fmt.Sscanf(fact, "%d frames", &frames); err == nil {
				d.frames = min(max(frames, 1), imagefile.MaxFrames+1)
			}
			if method, ok := strings.CutPrefix(fact, "compressed with "); ok {
				d.compression = manifest.Compression(method)
			}
			d.masked, d.blueFirst = d.masked || fact == "with a mask", d.blueFirst || fact == "blue first"
			d.format = cmp.Or(d.format, format.FindLabel(fact))
		}
		if d.format != nil {
			return d
		}
	}
	return description{}
}

// The suffixes of the arrays that pixbake writes beside a picture's, and of those that hold a picture for LVGL.
const maskSuffix, delaysSuffix, paletteSuffix, mapSuffix = "_mask", "_delays_ms", "_palette", "_map"

func isCompanion(file *array.File, name string) bool {
	for _, suffix := range []string{maskSuffix, delaysSuffix, paletteSuffix} {
		if stem, ok := strings.CutSuffix(array.Fold(name), array.Fold(suffix)); ok && (file.Has(stem) || file.Has(stem+"_0"+mapSuffix)) {
			return true
		}
	}
	return false
}

// pictureName returns the name of an array or, for NAME_map and NAME_2_map in our C for LVGL, that of their picture.
func pictureName(file *array.File, a *array.Array) string {
	if stem, ok := strings.CutSuffix(a.Name, mapSuffix); ok {
		for _, name := range []string{a.Name, stem, strings.TrimSuffix(strings.TrimRight(stem, "0123456789"), "_")} {
			if describe(file, name).format != nil {
				return name
			}
		}
	}
	return a.Name
}

// ownMaps returns the arrays that hold the frames of one of our pictures for LVGL.
func ownMaps(file *array.File, name string) []*array.Array {
	said := describe(file, name)
	var maps []*array.Array
	for i := range said.frames {
		part := name + mapSuffix
		if said.frames > 1 {
			part = fmt.Sprintf("%s_%d%s", name, i, mapSuffix)
		}
		if !file.Has(part) {
			return nil
		}
		maps = append(maps, file.Find(part))
	}
	return maps
}

// learnOwn takes in the frames, masks and delays of one of pixbake's own pictures.
func (r *packedPicture) learnOwn(file *array.File, said description) error {
	r.group, r.blueFirst = r.format.Size(r.given.X, r.given.Y), said.blueFirst
	if a := file.Find(said.name + delaysSuffix); a != nil {
		for _, ms := range a.Values {
			r.delays = append(r.delays, time.Duration(ms)*time.Millisecond)
		}
	}
	// A picture of its own may have the name of a mask.
	if a := file.Find(said.name + maskSuffix); a != nil && describe(file, a.Name).format == nil {
		r.masks, _ = toBytes(a, r.format.MaskFormat())
	}
	ways, err := r.format.Storages(said.compression)
	if err != nil {
		return r.job.env.Errorf("source", "%s is compressed with %s, which this version cannot read; upgrade pixbake", r.name, said.compression)
	}
	if ways[0].Unpack == nil {
		return nil
	}
	r.stored = &format.EncodedPicture{Format: r.format, Storage: ways[0], Frames: make([][]byte, said.frames), Stored: format.Stored{Data: r.data}}
	if said.masked {
		r.stored.Masks = [][]byte{}
	}
	for _, a := range ownMaps(file, said.name) {
		part, _ := toBytes(a, nil) // unpacking finds any fault
		r.stored.Parts = append(r.stored.Parts, part)
	}
	if r.format.LVGL && len(r.stored.Parts) != said.frames {
		return r.job.env.Errorf("source", "%s lacks some of its %d frames; generate it again", r.name, said.frames)
	}
	return nil
}

// paletteBytes returns RGB565 values with the high byte first.
func paletteBytes(a *array.Array) []byte {
	data := make([]byte, 0, 2*len(a.Values))
	for _, value := range a.Values {
		data = binary.BigEndian.AppendUint16(data, uint16(value))
	}
	return data
}
