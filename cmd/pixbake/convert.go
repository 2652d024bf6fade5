package main

import (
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

// convertFlags are the flags that the three commands have besides the keys of their tables.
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
	m := &manifest.Manifest{
		Assets:  []manifest.Asset{asset},
		Outputs: shareOptions(c.Options, asset.Target().Out),
	}
	return c.run(a, "", func() (*manifest.Manifest, error) { return m, nil })
}

// shareOptions gives each option to the outputs that can use it, so that "-o a.h -o a.go --package fw" works.
// An option that no output can use goes to the first output, whose writer then says why it has no effect.
func shareOptions(options manifest.Output, paths []string) map[string]manifest.Output {
	takePackage := withExtensionOrFirst(paths, ".go")
	takeAttribute := withExtensionOrFirst(paths, ".h", ".hpp", ".c", ".cpp", ".rs", gen.Stdout)
	takeDraw := withExtensionOrFirst(paths, ".h", ".hpp", ".c", ".cpp", gen.Stdout)
	takesTemplate := paths[0]
	if i := slices.IndexFunc(paths, func(path string) bool { return !gen.HasWriter(path) }); i >= 0 {
		takesTemplate = paths[i]
	}

	outputs := map[string]manifest.Output{}
	for _, path := range paths {
		var own manifest.Output
		if slices.Contains(takePackage, path) {
			own.Package = options.Package
			own.GoType = options.GoType
		}
		if slices.Contains(takeAttribute, path) {
			own.Attribute = options.Attribute
		}
		if slices.Contains(takeDraw, path) {
			own.Draw = options.Draw
		}
		if path == takesTemplate {
			own.Template = options.Template
		}
		if own != (manifest.Output{}) {
			outputs[path] = own
		}
	}
	return outputs
}

// withExtensionOrFirst returns the paths that have one of the extensions, or else only the first path.
// [gen.Stdout] counts as an extension.
func withExtensionOrFirst(paths []string, extensions ...string) []string {
	var found []string
	for _, path := range paths {
		extension := strings.ToLower(filepath.Ext(path))
		if path == gen.Stdout {
			extension = gen.Stdout
		}
		if slices.Contains(extensions, extension) {
			found = append(found, path)
		}
	}
	if len(found) == 0 {
		return paths[:1]
	}
	return found
}
