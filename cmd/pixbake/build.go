package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
)

const defaultManifest = "pixbake.toml"

// manifestFlag is the -f flag of the commands that read a manifest.
type manifestFlag struct {
	File string `short:"f" default:"pixbake.toml" placeholder:"FILE" help:"The manifest, or its folder."`
}

// path returns the path of the manifest, even if the flag names its folder.
func (f manifestFlag) path() string {
	file := f.File
	typed := filepath.ToSlash(file)
	if stored := vfs.StoredName(vfs.Disk{}, "", typed); stored != typed {
		file = filepath.FromSlash(stored)
	}
	if info, err := os.Stat(file); err == nil && info.IsDir() {
		return filepath.Join(file, defaultManifest)
	}
	return file
}

// load returns the manifest even if it has problems. The build reports them together with the problems it finds.
func (f manifestFlag) load() (*manifest.Manifest, error) {
	m, err := manifest.Load(f.path())
	switch {
	case m != nil:
		return m, nil
	case errors.Is(err, fs.ErrNotExist) && f.File == defaultManifest:
		return nil, problem.New(problem.FileNotFound, "there is no pixbake.toml here").
			WithFix(`write one with "pixbake init", name another with -f, or see "pixbake --help"`)
	}
	return nil, err
}

// runFlags say what to do with the result of a build. The build, image, font and osd commands all have them.
type runFlags struct {
	Check   bool   `xor:"check-watch,check-force,check-depfile,check-stamp" help:"Write nothing; fail if an output is stale or missing."`
	Watch   bool   `xor:"check-watch" help:"Build again whenever an input changes."`
	Depfile string `xor:"check-depfile" placeholder:"FILE" help:"Write the inputs as a rule for Make or Ninja."`
	Stamp   string `xor:"check-stamp" placeholder:"FILE" help:"Touch this file after the build, and make it the depfile's target."`
	Force   bool   `xor:"check-force" help:"Replace files that pixbake cannot have written."`
	JSON    bool   `help:"Print the result as JSON."`
	Quiet   bool   `short:"q" help:"Print only warnings and errors."`
}

type buildCmd struct {
	manifestFlag
	runFlags
}

func (c *buildCmd) Run(a *app) error { return c.run(a, c.path(), c.load) }

// run builds the manifest that load returns: once, or at each change with --watch.
// path is the manifest's file, and is empty for a manifest that is made from flags.
func (f *runFlags) run(a *app, path string, load func() (*manifest.Manifest, error)) error {
	build := func() (*gen.Result, error) {
		m, err := load()
		if err != nil {
			return &gen.Result{Inputs: []string{path}}, err
		}
		return a.await(func() (*gen.Result, error) { return gen.Build(a.ctx, m) })
	}
	finish := func(result *gen.Result, err error) error {
		var changes []gen.Change
		if err == nil {
			changes, err = f.apply(result)
		}
		a.warn(result.Warnings)
		return errors.Join(err, f.print(a, result, changes, err))
	}
	if f.Watch {
		return watch(a, build, finish)
	}
	return finish(build())
}

// apply writes or checks the outputs of a successful build. It may add to the result's warnings.
func (f *runFlags) apply(result *gen.Result) ([]gen.Change, error) {
	usesStdout := stdoutHeader(result) != nil
	if f.JSON && usesStdout {
		return nil, problem.New(problem.OutputConflict, "the header and the JSON cannot share standard output").
			WithFix("write the header to a file")
	}
	if !f.Check {
		return f.write(result)
	}
	if usesStdout && len(result.Files) == 1 {
		const cause = "the header goes to standard output, so there is no file to check"
		return nil, problem.New(problem.ConflictingKeys, cause).WithFix("name the file that holds it")
	}
	changes, err := result.Check()
	return changes, errors.Join(err, staleError(changes))
}

// write writes the depfile and the stamp in one batch with the outputs, so that they cannot overwrite an input either.
func (f *runFlags) write(result *gen.Result) ([]gen.Change, error) {
	extras, warnings, err := f.buildSystemFiles(result)
	if err != nil {
		return nil, err
	}
	result.Warnings = append(result.Warnings, warnings...)
	batch := *result
	batch.Files = slices.Concat(extras, result.Files)
	changes, err := batch.Write(gen.WriteOptions{Force: f.Force})
	if err != nil {
		return nil, err
	}
	return changes, touch(f.Stamp)
}

// staleError joins an error for each output that --check found out of date. It is nil if there are none.
func staleError(changes []gen.Change) error {
	var errs []error
	for _, change := range changes {
		stale := problem.New(problem.StaleOutput, "%s is %s", change.Path, checkStatus(change))
		errs = append(errs, stale.WithFix("run pixbake without --check"))
	}
	return errors.Join(errs...)
}

// stdoutHeader returns the C header that goes to standard output, or nil.
func stdoutHeader(result *gen.Result) []byte {
	for _, file := range result.Files {
		if file.Path == gen.Stdout {
			return file.Data
		}
	}
	return nil
}
