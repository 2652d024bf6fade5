//go:build noflash

package main

import "github.com/pixbake/pixbake/cmd/pixbake/internal/problem"

// A leftOutCmd stands in for a command that this build lacks. It takes any
// arguments, so that the user reads about the build tag and not about an unknown flag.
type leftOutCmd struct {
	Ignored []string `arg:"" optional:"" passthrough:"all" help:"This pixbake was built with -tags noflash, which leaves the command out."`
}

type (
	flashCmd   = leftOutCmd
	devicesCmd = leftOutCmd
)

func (*leftOutCmd) Run(*app) error {
	return problem.New(problem.Other, "this pixbake was built with -tags noflash, which leaves out flash and devices").
		WithFix(`in a clone, run "go install ./cmd/pixbake" without the tag`)
}
