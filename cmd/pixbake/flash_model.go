//go:build !noflash

package main

import (
	"cmp"
	"errors"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/flash"
	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen/manifest"
)

// badgeFlags are the flags that take the place of a [badge] table. The short flags are those of the m18write program.
type badgeFlags struct {
	Model      manifest.Model `placeholder:"MODEL" help:"One of m1-8, ble-12x48, lsled-11x44, lsled-12x48."`
	Text       []string       `sep:"none" help:"A message; repeat it for more. Texts fill the slots after the pictures."`
	Font       string         `placeholder:"FONT" help:"The font of the texts: 6x12, 5x7 or a file."`
	Brightness *int           `placeholder:"N" help:"From 1 to 4, or 0 to 255 on ble-12x48."`
	Lines      *int           `short:"l" aliases:"rows" placeholder:"N" help:"The rows of LEDs on an m1-8: 12, or 11. Also --rows."`
	FramePitch *int           `placeholder:"N" help:"The columns from one frame to the next on lsled-11x44: 48, or 44 for the open Badge Magic firmware."`
	Threshold  string         `short:"t" placeholder:"N" help:"Light the pixels whose luma is above N, from 0 to 254; or auto. Default: 127."`
	Invert     bool           `help:"Swap lit and dark."`

	// These are the keys of a picture that an error or a warning may suggest as a fix.
	Fit         manifest.Fit    `placeholder:"WORD" help:"How a message meets the badge's size: contain, cover, stretch or none."`
	Width       int             `placeholder:"N" help:"The width of each message, in pixels."`
	Height      int             `placeholder:"N" help:"The height of each message, in pixels."`
	Size        int             `placeholder:"N" help:"Pixels to the em, where --font is an outline font."`
	Tile        []int           `parts:"w,h" help:"Cut the pictures into frames of this size."`
	Ink         manifest.Ink    `placeholder:"WORD" help:"Which pixels are lit: auto, light, dark or alpha."`
	Background  *manifest.Color `placeholder:"COLOR" help:"What is behind transparent pixels."`
	Transparent *manifest.Color `placeholder:"COLOR" help:"A colour of the pictures that counts as transparent."`

	All   playFlags    `embed:""`
	Slots [8]playFlags `kong:"-"` // declared by flashCmd.addFlags
}

// checkUnset returns an error if any of the flags is set. It is for a command line without --model.
func (f *badgeFlags) checkUnset() error {
	if reflect.ValueOf(*f).IsZero() {
		return nil
	}
	const cause = "a badge's flags, such as --brightness and --speed1, mean nothing without --model"
	return problem.New(problem.UnusedKey, cause).WithFix("set the keys in the manifest instead")
}

// planModel plans the upload of the badge that the flags describe.
func (c *flashCmd) planModel(a *app) (*flash.Job, error) {
	if c.File != defaultManifest {
		return nil, problem.New(problem.ConflictingKeys, "--file means nothing with --model, which reads no manifest").
			WithFix("remove one of them")
	}
	spec, err := c.Badge.table(c.What)
	if err != nil {
		return nil, err
	}
	return c.planBuilt(a, &manifest.Manifest{Assets: []manifest.Asset{{Name: "message", Badge: spec}}})
}

// table returns the [badge] table for the flags and the pictures.
// It reports only the mistakes that the build could not find in that table.
func (f *badgeFlags) table(pictures []string) (*manifest.Badge, error) {
	threshold, thresholdErr := f.threshold()
	err := errors.Join(
		thresholdErr,
		f.checkValues(),
		f.checkUnused(len(pictures) > 0),
		checkPictures(pictures),
		f.checkSlots(len(pictures)+len(f.Text)),
	)
	if err != nil {
		return nil, err
	}
	spec := &manifest.Badge{Model: f.Model, Brightness: f.Brightness, Slots: f.slots(pictures, threshold)}
	if f.Lines != nil {
		spec.Rows = *f.Lines
	}
	if f.FramePitch != nil {
		spec.FramePitch = *f.FramePitch
	}
	return spec, nil
}

// slots returns a slot for each picture, and then one for each text.
func (f *badgeFlags) slots(pictures []string, threshold manifest.Threshold) []manifest.Slot {
	common := manifest.Picture{
		Fit:        f.Fit,
		Width:      f.Width,
		Height:     f.Height,
		Ink:        f.Ink,
		Background: f.Background,
		Invert:     f.Invert,
	}
	var slots []manifest.Slot
	for _, path := range pictures {
		picture := common
		picture.Source = path
		picture.Threshold = threshold
		picture.Tile = f.Tile
		picture.Transparent = f.Transparent
		slots = append(slots, manifest.Slot{Picture: picture})
	}
	for _, text := range f.Text {
		picture := common
		picture.Text = text
		picture.Font = f.Font
		picture.Size = f.Size
		slots = append(slots, manifest.Slot{Picture: picture})
	}
	// Slots past the last numbered flag are more than any badge has, which the build reports.
	for i := range min(len(slots), len(f.Slots)) {
		own := f.Slots[i]
		slots[i].Speed = cmp.Or(own.Speed, f.All.Speed)
		slots[i].Motion = cmp.Or(own.Motion, f.All.Motion)
		slots[i].Blink = own.Blink || f.All.Blink
		slots[i].Border = own.Border || f.All.Border
	}
	return slots
}

func (f *badgeFlags) checkValues() error {
	var errs []error
	if f.Lines != nil && *f.Lines != 11 && *f.Lines != 12 {
		errs = append(errs, problem.New(problem.InvalidValue, "--lines is %d", *f.Lines).
			WithFix("give 12, or 11 for the 11x44 badge"))
	}
	if f.FramePitch != nil && *f.FramePitch == 0 {
		errs = append(errs, problem.New(problem.InvalidValue, "--frame-pitch is 0").
			WithFix("give 48, or 44 for the open Badge Magic firmware"))
	}
	if slices.Contains(f.Text, "") {
		errs = append(errs, problem.New(problem.InvalidValue, "--text is empty").
			WithFix(`give a message, or " " for a dark badge`))
	}
	return errors.Join(errs...)
}

// checkUnused reports the flags for texts if there is no text, and the flags for pictures if there is no picture.
func (f *badgeFlags) checkUnused(hasPictures bool) error {
	var errs []error
	refuseIf := func(isSet bool, flag, needs string) {
		if isSet {
			unused := problem.New(problem.UnusedKey, "%s means nothing without %s", flag, needs)
			errs = append(errs, unused.WithFix("remove it"))
		}
	}
	if len(f.Text) == 0 {
		refuseIf(f.Font != "", "--font", "--text")
		refuseIf(f.Size != 0, "--size", "--text")
	}
	if !hasPictures {
		refuseIf(f.Threshold != "", "--threshold", "a picture")
		refuseIf(f.Tile != nil, "--tile", "a picture")
		refuseIf(f.Transparent != nil, "--transparent", "a picture")
	}
	return errors.Join(errs...)
}

// checkPictures catches a message that was given without --text, and so was taken for a picture.
func checkPictures(pictures []string) error {
	var errs []error
	for _, path := range pictures {
		looksLikePath := strings.ContainsAny(path, `./\*`)
		if _, err := os.Stat(path); err != nil && !looksLikePath {
			errs = append(errs, problem.New(problem.FileNotFound, "%s does not exist", path).
				WithFix("check the path, or give a message as --text %q", path))
		}
	}
	return errors.Join(errs...)
}

// checkSlots reports the numbered flags, such as --speed3, of slots that are not filled.
func (f *badgeFlags) checkSlots(filled int) error {
	var errs []error
	for i := filled; i < len(f.Slots); i++ {
		if f.Slots[i] != (playFlags{}) {
			const cause = "a flag is for slot %d, but the pictures and texts fill %d"
			unused := problem.New(problem.UnusedKey, cause, i+1, filled)
			errs = append(errs, unused.WithFix("remove it, or add a message"))
		}
	}
	return errors.Join(errs...)
}

// threshold returns the key's value for --threshold, which is one more than the flag's. Like m18write,
// the flag lights the pixels above a level. The key lights the pixels at or above a level.
func (f *badgeFlags) threshold() (manifest.Threshold, error) {
	const maxLevel = 254
	level, err := strconv.Atoi(f.Threshold)
	switch {
	case f.Threshold == "":
		return 0, nil
	case strings.EqualFold(f.Threshold, "auto"):
		return manifest.Otsu, nil
	case err != nil || level < 0 || level > maxLevel:
		return 0, problem.New(problem.InvalidValue, "--threshold is %s", f.Threshold).
			WithFix("give a luma from 0 to %d, or auto", maxLevel)
	}
	return manifest.Threshold(level + 1), nil
}
