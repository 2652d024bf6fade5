package main

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// The image, font and osd commands build a manifest of one asset, whose keys are their flags.

type imageCmd struct {
	manifest.Image
	convertFlags
}

func (c *imageCmd) Validate() error {
	if c.Source == "" && c.Pixels == "" && c.Text == "" {
		return errors.New("name a picture, or give --text or --pixels")
	}
	return requireOut(c.Target)
}

func (c *imageCmd) Run(a *app, call *kong.Context) error {
	return c.convert(a, call, manifest.Asset{Image: &c.Image})
}

type fontCmd struct {
	manifest.Font
	convertFlags
}

func (c *fontCmd) Validate() error { return requireOut(c.Target) }

func (c *fontCmd) Run(a *app, call *kong.Context) error {
	return c.convert(a, call, manifest.Asset{Font: &c.Font})
}

type osdCmd struct {
	manifest.OSD
	convertFlags
}

func (c *osdCmd) Validate() error { return requireOut(c.Target) }

func (c *osdCmd) Run(a *app, call *kong.Context) error {
	return c.convert(a, call, manifest.Asset{OSD: &c.OSD})
}

func requireOut(target manifest.Target) error {
	if len(target.Out) == 0 {
		return errors.New("name a file to write with -o, or standard output with -o -")
	}
	return nil
}

type convertFlags struct {
	Name    string          `group:"Output" placeholder:"NAME" help:"The asset's identifier. Default: after the source."`
	Options manifest.Output `embed:""`
	runFlags
}

func (c *convertFlags) convert(a *app, call *kong.Context, asset manifest.Asset) error {
	if err := refuseZeros(call); err != nil {
		return err
	}
	asset.Name = c.Name
	m := &manifest.Manifest{Assets: []manifest.Asset{asset}, Outputs: shareOptions(c.Options, asset.Target().Out)}
	return c.run(a, "", func() (*manifest.Manifest, error) { return m, nil })
}

// shareOptions gives each option to the outputs that have a use for it, so that
// -o a.h -o a.go --package fw works. One that has no taker goes to the first
// output, whose writer says why it means nothing.
func shareOptions(options manifest.Output, paths []string) map[string]manifest.Output {
	takers := func(extensions ...string) []string {
		found := slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
			return !slices.Contains(extensions, strings.ToLower(cmp.Or(filepath.Ext(path), path)))
		})
		if len(found) == 0 {
			return paths[:1]
		}
		return found
	}
	templated := max(slices.IndexFunc(paths, func(path string) bool { return !gen.HasWriter(path) }), 0)
	outputs := map[string]manifest.Output{}
	for _, path := range paths {
		var own manifest.Output
		if slices.Contains(takers(".go"), path) {
			own.Package, own.GoType = options.Package, options.GoType
		}
		if slices.Contains(takers(".h", ".hpp", ".c", ".cpp", ".rs", "-"), path) {
			own.Attribute = options.Attribute
		}
		if slices.Contains(takers(".h", ".hpp", ".c", ".cpp", "-"), path) {
			own.Draw = options.Draw
		}
		if path == paths[templated] {
			own.Template = options.Template
		}
		if own != (manifest.Output{}) {
			outputs[path] = own
		}
	}
	return outputs
}
