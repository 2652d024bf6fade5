package picture

import (
	"time"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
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
	r := result{from: source.Label(name), traits: in.traits, warnings: append(in.warnings, warnings...)}
	r.err = store(env, encoded, r.from)
	r.asset = it.newAsset(r.from, encoded)
	return r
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
