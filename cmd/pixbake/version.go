package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
)

// version is set by the linker in a release archive. Any other build has the module's version in its build info.
var version string

type versionCmd struct{}

func (versionCmd) Run(a *app) error {
	var built string
	if info, ok := debug.ReadBuildInfo(); ok {
		built = info.Main.Version
	}
	_, err := fmt.Fprintf(a.stdout, "pixbake %s %s %s/%s\n",
		cmp.Or(version, built, "(devel)"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return err
}
