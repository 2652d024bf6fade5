//go:build !noflash

package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/flash"
	"github.com/pixbake/pixbake/gen/manifest"
)

// badgeFlags stands for a [badge] table. Its short flags are those of m18write.
type badgeFlags struct {
	Model      manifest.Model `placeholder:"MODEL" help:"One of m1-8, ble-12x48, lsled-11x44, lsled-12x48."`
	Text       []string       `sep:"none" help:"A message; repeat it for more. Texts fill the slots after the pictures."`
	Font       string         `placeholder:"FONT" help:"The font of the texts: 6x12, 5x7 or a file."`
	Brightness *int           `placeholder:"N" help:"From 1 to 4, or 0 to 255 on ble-12x48."`
	Lines      *int           `short:"l" aliases:"rows" placeholder:"N" help:"The rows of LEDs on an m1-8: 12, or 11. Also --rows."`
	FramePitch *int           `placeholder:"N" help:"The columns from one frame to the next on lsled-11x44: 48, or 44 for the open Badge Magic firmware."`
	Threshold  string         `short:"t" placeholder:"N" help:"Light the pixels whose luma is above N, from 0 to 254; or auto. Default: 127."`
	Invert     bool           `help:"Swap lit and dark."`

	// These are the keys of a picture that a message may offer as a fix.
	Fit         manifest.Fit    `placeholder:"WORD" help:"How a message meets the badge's size: contain, cover, stretch or none."`
	Width       int             `placeholder:"N" help:"The width of each message, in pixels."`
	Height      int             `placeholder:"N" help:"The height of each message, in pixels."`
	Size        int             `placeholder:"N" help:"Pixels to the em, where --font is an outline font."`
	Tile        []int           `parts:"w,h" help:"Cut the pictures into frames of this size."`
	Ink         manifest.Ink    `placeholder:"WORD" help:"Which pixels are lit: auto, light, dark or alpha."`
	Background  *manifest.Color `placeholder:"COLOR" help:"What is behind transparent pixels."`
	Transparent *manifest.Color `placeholder:"COLOR" help:"A colour of the pictures that counts as transparent."`

	All   playFlags    `embed:""`
	Slots [8]playFlags `kong:"-"` // see addFlags
}

// refuse returns an error if any of f is given without a model.
func (f *badgeFlags) refuse() error {
	if !reflect.ValueOf(*f).IsZero() {
		return errors.New("a badge's flags, such as --brightness and --speed1, mean nothing without --model; set the keys in the manifest instead")
	}
	return nil
}

func (c *flashCmd) planModel(a *app) (*flash.Job, error) {
	if c.File != defaultManifest {
		return nil, errors.New("--file means nothing with --model, which reads no manifest; remove one of them")
	}
	spec, err := c.Badge.table(c.What)
	if err != nil {
		return nil, err
	}
	return c.planBuilt(a, &manifest.Manifest{Assets: []manifest.Asset{{Name: "message", Badge: spec}}})
}

// table checks only what the manifest's own checks could not see.
func (f *badgeFlags) table(pictures []string) (*manifest.Badge, error) {
	spec := &manifest.Badge{Model: f.Model, Brightness: f.Brightness}
	threshold, err := f.threshold()
	errs := []error{err}
	if f.Lines != nil {
		spec.Rows = *f.Lines
		if spec.Rows != 11 && spec.Rows != 12 {
			errs = append(errs, fmt.Errorf("--lines is %d; give 12, or 11 for the 11x44 badge", spec.Rows))
		}
	}
	if f.FramePitch != nil {
		spec.FramePitch = *f.FramePitch
		if spec.FramePitch == 0 {
			errs = append(errs, errors.New("--frame-pitch is 0; give 48, or 44 for the open Badge Magic firmware"))
		}
	}
	if slices.Contains(f.Text, "") {
		errs = append(errs, errors.New(`--text is empty; give a message, or " " for a dark badge`))
	}
	for _, flag := range []struct {
		name, needs string
		idle        bool
	}{
		{"font", "--text", f.Font != "" && len(f.Text) == 0},
		{"size", "--text", f.Size != 0 && len(f.Text) == 0},
		{"threshold", "a picture", f.Threshold != "" && len(pictures) == 0},
		{"tile", "a picture", f.Tile != nil && len(pictures) == 0},
		{"transparent", "a picture", f.Transparent != nil && len(pictures) == 0},
	} {
		if flag.idle {
			errs = append(errs, fmt.Errorf("--%s means nothing without %s; remove it", flag.name, flag.needs))
		}
	}

	shared := manifest.Picture{Fit: f.Fit, Width: f.Width, Height: f.Height, Ink: f.Ink, Background: f.Background, Invert: f.Invert}
	for _, path := range pictures {
		if _, err := os.Stat(path); err != nil && !strings.ContainsAny(path, `./\*`) {
			errs = append(errs, fmt.Errorf("%s does not exist; check the path, or give a message as --text %q", path, path))
		}
		p := shared
		p.Source, p.Threshold, p.Tile, p.Transparent = path, threshold, f.Tile, f.Transparent
		spec.Slots = append(spec.Slots, manifest.Slot{Picture: p})
	}
	for _, text := range f.Text {
		p := shared
		p.Text, p.Font, p.Size = text, f.Font, f.Size
		spec.Slots = append(spec.Slots, manifest.Slot{Picture: p})
	}
	for i, own := range f.Slots {
		switch {
		case i < len(spec.Slots):
			slot := &spec.Slots[i]
			slot.Speed, slot.Motion = cmp.Or(own.Speed, f.All.Speed), cmp.Or(own.Motion, f.All.Motion)
			slot.Blink, slot.Border = own.Blink || f.All.Blink, own.Border || f.All.Border
		case own != playFlags{}:
			errs = append(errs, fmt.Errorf("a flag is for slot %d, but the pictures and texts fill %d; remove it, or add a message", i+1, len(spec.Slots)))
		}
	}
	return spec, errors.Join(errs...)
}

// threshold is one more than its flag: m18write lights the pixels above a
// level, and a manifest those from it.
func (f *badgeFlags) threshold() (manifest.Threshold, error) {
	level, err := strconv.Atoi(f.Threshold)
	switch {
	case f.Threshold == "":
		return 0, nil
	case strings.EqualFold(f.Threshold, "auto"):
		return manifest.Otsu, nil
	case err != nil || level < 0 || level > 254:
		return 0, fmt.Errorf("--threshold is %s; give a luma from 0 to 254, or auto", f.Threshold)
	}
	return manifest.Threshold(level + 1), nil
}
