package picture

import (
	"image"
	"image/color"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/pixel/palette"
	"github.com/pixbake/pixbake/gen/internal/pixel/tone"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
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

// visibleColors collects the colours that masks show. The colour of the hidden
// pixels must not displace one of them from a palette. It is safe for concurrent use.
type visibleColors struct {
	// maxColors is the number of entries that the palette may have.
	maxColors int

	mu   sync.Mutex
	seen map[color.NRGBA]bool
}

func newVisibleColors(maxColors int) *visibleColors {
	return &visibleColors{maxColors: maxColors, seen: map[color.NRGBA]bool{}}
}

// add collects the colours of p, if spec gives it a mask. It stops once the palette cannot hold them all.
func (v *visibleColors) add(spec *manifest.Image, p *prepared) {
	if !spec.Mask || spec.Background != nil {
		return
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	for _, frame := range p.Frames {
		if len(v.seen) > v.maxColors {
			return
		}
		shaped := p.shape(frame)
		colors := p.tone.Unindexed(shaped)
		mask := tone.Mask(view.Of(shaped).RGBA())
		for i, isVisible := range mask.Pix {
			if isVisible && len(v.seen) <= v.maxColors {
				v.seen[colors.NRGBAAt(i%mask.Width, i/mask.Width)] = true
			}
		}
	}
}

// choosePalette returns a palette of the visible colours, if they exactly fill it.
// Otherwise it chooses from all, which has counted the hidden pixels too.
func (v *visibleColors) choosePalette(all *palette.Histogram, channels [3]int) *palette.Palette {
	if len(v.seen) != v.maxColors {
		return palette.Choose(all, v.maxColors, channels)
	}
	var visible palette.Histogram
	swatch := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	for c := range v.seen { // A histogram does not depend on the order.
		swatch.SetNRGBA(0, 0, c)
		visible.Add(swatch)
	}
	return palette.Choose(&visible, v.maxColors, channels)
}
