package picture

import (
	"image"
	"slices"
	"time"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
)

// buildWholeFile makes the asset of an item whose format holds the source's own file. See [format.WholeFile].
func (it item) buildWholeFile() result {
	env, spec, row := it.job.env, it.job.spec, it.job.format
	notAFile := func(what string) result {
		const cause = "%s holds a file such as a PNG as it is, and cannot make one from %s"
		problem := message.New(message.ConflictingKeys, cause, row.Name, what).
			WithFix("set %s", message.Set("format", row.WholeFile.ForPixels))
		return result{err: env.Blame("format", problem)}
	}
	if spec.Source == "" {
		return notAFile("a text or a drawing")
	}
	name := it.files[0]
	release, err := fileBudget().take(env.Context, env.Files.Size(name))
	if err != nil {
		return result{err: err}
	}
	defer release()

	in := new(input)
	f, err := it.job.reader().open(in, name)
	if err != nil {
		return result{err: err}
	}
	if f.isSVG() || f.header.File == nil {
		return notAFile(name)
	}
	delays, err := it.decodeDelays(f.header)
	if err != nil {
		return result{err: err}
	}
	data, warnings, err := row.WholeFile.Accept(name, f.header)
	if err != nil {
		return result{err: env.Blame("source", err)}
	}
	encoded := &format.EncodedPicture{
		Format: row,
		Spec:   spec,
		Index:  it.index,
		Width:  f.size().X,
		Height: f.size().Y,
		Frames: [][]byte{data},
		Delays: delays,
	}
	warnings = slices.Concat(in.warnings, warnings, it.job.ignoredDefaults(f.size()))
	r := result{from: source.Label(name), traits: in.traits, warnings: warnings}
	r.err = store(env, encoded, r.from)
	r.asset = it.newAsset(r.from, encoded)
	return r
}

// ignoredDefaults returns a warning for each key from the defaults that would visibly change a picture of this size.
// The rules report the keys that the table sets itself, as errors.
func (j *job) ignoredDefaults(size image.Point) []*message.Problem {
	spec := j.spec
	var warnings []*message.Problem
	warnIf := func(changesPicture bool, keys ...string) {
		if !changesPicture || slices.ContainsFunc(keys, j.env.Sets) {
			return
		}
		const cause = "%s keeps the file as it is, so %s in the defaults has no effect"
		forPixels := message.Set("format", j.format.WholeFile.ForPixels)
		warnings = append(warnings, message.New(message.UnusedKey, cause, j.format.Name, message.Keys("or", keys...)).
			WithFix("move that key to the tables that need it, or set %s", forPixels))
	}
	otherWidth := spec.Width != 0 && spec.Width != size.X
	otherHeight := spec.Height != 0 && spec.Height != size.Y
	warnIf(otherWidth || otherHeight, "width", "height", "sizes") // sizes has become a width and a height by now
	warnIf(len(spec.Crop) > 0, "crop")
	warnIf(len(spec.Tile) > 0, "tile")
	warnIf(spec.Trim, "trim")
	warnIf(spec.Rotate != 0, "rotate")
	warnIf(spec.Flip != "" && spec.Flip != manifest.FlipNone, "flip")
	warnIf(spec.Transparent != nil, "transparent")
	warnIf(spec.Gamma != 0 && spec.Gamma != 1, "gamma")
	warnIf(spec.Invert, "invert")
	return warnings
}

// decodeDelays returns the delays of a file's frames, or nil for a still picture.
// It decodes all the pixels, so that a damaged file fails here and not on the device.
func (it item) decodeDelays(header *imagefile.Header) ([]time.Duration, error) {
	env := it.job.env
	release, err := pixelBudget().take(env.Context, header.Memory)
	if err != nil {
		return nil, err
	}
	defer release()
	picture, err := header.Decode()
	if err != nil {
		return nil, env.Blame("source", err)
	}
	return picture.Delays, nil
}
