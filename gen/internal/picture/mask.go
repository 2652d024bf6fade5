package picture

import (
	"image"
	"image/color"
	"path"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/pixel/palette"
	"github.com/pixbake/pixbake/gen/internal/pixel/tone"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
)

// withSourceMask returns the job for a picture in some files. If the picture is an array with a mask, and
// only goes to picture files that have transparency, the job keeps the mask without being asked to.
func (j *job) withSourceMask(files []string) *job {
	spec := j.spec
	if spec.Format != "" || spec.Source == "" || spec.Mask || spec.Background != nil || j.colors.HasAlpha() {
		return j
	}
	if slices.ContainsFunc(spec.Out, lacksTransparency) {
		return j
	}
	arrays := j.trial().reader().arrayReader()
	file, err := imagefile.Load(j.env.Files, files[0])
	if err != nil || !arrays.IsArray(file) {
		return j
	}
	if array, err := arrays.Find(file); err != nil || !array.HasMask() {
		return j
	}
	masked := j.clone()
	masked.spec.Mask = true
	return masked
}

func lacksTransparency(output string) bool {
	extension := strings.ToLower(path.Ext(output))
	return extension != ".png" && extension != ".gif"
}

// visiblePalette returns a palette of exactly the colours that p's mask shows, if they fill all its entries.
// The colour of the hidden pixels would then displace one of them. Otherwise it returns nil.
func (j *job) visiblePalette(p *prepared) *palette.Palette {
	if !j.spec.Mask || j.spec.Background != nil {
		return nil
	}
	maxColors := j.palettes.maxColors
	seen := map[color.NRGBA]bool{}
	swatches := image.NewNRGBA(image.Rect(0, 0, maxColors, 1))
	for _, frame := range p.Frames {
		shaped := p.shape(frame)
		colors, mask := p.tone.Unindexed(shaped), tone.Mask(view.Of(shaped).RGBA())
		for i, isVisible := range mask.Pix {
			c := colors.NRGBAAt(i%mask.Width, i/mask.Width)
			if !isVisible || seen[c] {
				continue
			}
			if len(seen) == maxColors {
				return nil
			}
			swatches.SetNRGBA(len(seen), 0, c)
			seen[c] = true
		}
	}
	if len(seen) < maxColors {
		return nil
	}
	var histogram palette.Histogram
	histogram.Add(swatches)
	return palette.Choose(&histogram, maxColors, j.colors.Channels())
}
