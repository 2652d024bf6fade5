//go:build !noflash

package main

import (
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/flash"
	"github.com/pixbake/pixbake/cmd/pixbake/internal/inspect"
	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

type flashCmd struct {
	What []string `arg:"" optional:"" name:"what" help:"An asset's name or an .mcm file; with --model, the pictures."`

	manifestFlag
	DryRun bool `help:"Open nothing; print each packet in hex, with its meaning."`
	Force  bool `help:"Send an OSD font that is not made for the board's firmware."`

	Port string         `short:"d" aliases:"device" placeholder:"PORT" group:"Serial" help:"The port, such as /dev/ttyUSB0 or COM3. Also --device."`
	Baud *int           `short:"b" placeholder:"N" group:"Serial" help:"Its speed. Default: 1200 for an m1-8, else 115200."`
	Wait *time.Duration `placeholder:"TIME" group:"Serial" help:"How long to let the board restart after the port opens. Default: 3s for an image or font, else 0s."`

	Address        string         `placeholder:"ADDRESS" group:"Bluetooth" help:"The device, as \"pixbake devices\" lists it."`
	Scan           *time.Duration `placeholder:"TIME" group:"Bluetooth" help:"How long to look for it. Default: 5s."`
	PIN            string         `placeholder:"DIGITS" group:"Bluetooth" help:"The PIN that an LSLED badge shows. The open firmware may want 0000 when it shows none."`
	Service        string         `placeholder:"UUID" group:"Bluetooth" help:"The service for an image or font. Default: Nordic UART."`
	Characteristic string         `placeholder:"UUID" group:"Bluetooth" help:"The characteristic to write it to. Default: Nordic UART's RX."`

	Badge badgeFlags `embed:"" group:"A badge without a manifest"`
}

func (*flashCmd) Help() string {
	return `Examples:

	pixbake flash hello --port /dev/ttyUSB0
	pixbake flash font.mcm
	pixbake flash --model ble-12x48 --text "Hello"
	pixbake flash --model m1-8 -d COM3 a.png b.png --speed1 8 --blink2`
}

// Validate checks how the arguments and flags combine. Kong calls it, so its error is a usage error.
func (c *flashCmd) Validate() error {
	switch {
	case c.Badge.Model == "" && len(c.Badge.Text) > 0:
		return errors.New("--text needs --model")
	case c.Badge.Model == "" && len(c.What) != 1:
		return errors.New("give one asset's name, one .mcm file, or --model with pictures or --text")
	case len(c.What)+len(c.Badge.Text) == 0:
		return errors.New("--model needs a picture or --text")
	}
	return nil
}

func (c *flashCmd) Run(a *app) error {
	job, err := c.plan(a)
	if err != nil {
		return err
	}
	if c.DryRun {
		listPackets(a.stdout, job)
		return nil
	}
	bar := newProgressBar(a.stderr)
	reporter := flash.Reporter{
		Progress: bar.show,
		Status:   bar.setLine,
		Warn: func(warning string) {
			bar.clear()
			fmt.Fprintln(a.stderr, "pixbake: warning:", warning)
		},
	}
	device, outcome, err := job.Send(a.ctx, systemRoot, reporter)
	bar.clear()
	if err != nil {
		if device != "" {
			err = fmt.Errorf("%s: %w", device, err)
		}
		return err
	}
	fmt.Fprintf(a.stdout, "flashed %s to %s: %s\n", job.Name, device, outcome)
	return nil
}

// plan reads or builds what the arguments name.
func (c *flashCmd) plan(a *app) (*flash.Job, error) {
	if c.Badge.Model != "" {
		return c.planModel(a)
	}
	if err := c.Badge.checkUnset(); err != nil {
		return nil, err
	}
	name := c.What[0]
	switch extension := filepath.Ext(name); {
	case strings.EqualFold(extension, ".mcm"):
		return c.planFile(name)
	case extension != "":
		return nil, problem.New(problem.InvalidValue, "%s is neither an asset's name nor an .mcm file", name).
			WithFix("name a table of the manifest, or add --model to put a picture on a badge")
	}
	m, err := c.load()
	if err != nil {
		return nil, err
	}
	return c.planBuilt(a, m, name)
}

// planFile plans the upload of an .mcm file.
func (c *flashCmd) planFile(path string) (*flash.Job, error) {
	if c.File != defaultManifest {
		return nil, problem.New(problem.UnusedKey, "--file means nothing for an .mcm file, which is sent as it stands").
			WithFix("remove it")
	}
	text, err := inspect.Read(path)
	if err != nil {
		return nil, err
	}
	font, err := mcm.Decode(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return c.options().PlanFont(path, font)
}

// planBuilt builds the named assets of m, or all of them if there are no names. The result must be one asset.
func (c *flashCmd) planBuilt(a *app, m *manifest.Manifest, names ...string) (*flash.Job, error) {
	result, err := a.await(func() (*gen.Result, error) { return gen.Assets(a.ctx, m, names...) })
	if err != nil {
		return nil, err
	}
	a.warn(result.Warnings)
	if len(result.Assets) == 1 {
		return c.options().Plan(result.Assets[0])
	}
	made := mapSlice(result.Assets, func(asset *gen.Asset) string { return asset.Name })
	return nil, problem.New(problem.InvalidValue, "that table makes %d assets", len(made)).
		WithFix("name one of %s", strings.Join(made, ", "))
}

func (c *flashCmd) options() flash.Options {
	return flash.Options{
		Port:           c.Port,
		Baud:           c.Baud,
		Wait:           c.Wait,
		Force:          c.Force,
		Address:        c.Address,
		PIN:            c.PIN,
		Scan:           c.Scan,
		Service:        c.Service,
		Characteristic: c.Characteristic,
	}
}

// listPackets prints what a job would send, for --dry-run.
func listPackets(w io.Writer, job *flash.Job) {
	route, packets := job.Describe()
	fmt.Fprintln(w, "#", route)
	const maxWidth = 64 // hex digits; a longer packet pushes its meaning to the right
	width := 0
	for _, p := range packets {
		width = max(width, min(hex.EncodedLen(len(p.Data)), maxWidth))
	}
	for _, p := range packets {
		fmt.Fprintf(w, "%-*x  %s\n", width, p.Data, p.Meaning)
	}
	fmt.Fprintln(w, "# a dry run: nothing was opened or sent")
}
