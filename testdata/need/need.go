// Package need finds the tools and files that a test needs besides Go. If one is missing,
// the test is skipped with the reason. If CI is set, the test fails instead.
package need

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Tool returns the path of a program, which Debian's package pkg installs.
func Tool(tb testing.TB, name, pkg string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(tb, name, pkg)
	}
	return path
}

// File returns path once it is known to exist. Debian's package pkg installs it.
func File(tb testing.TB, path, pkg string) string {
	tb.Helper()
	if _, err := os.Stat(path); err != nil {
		missing(tb, path, pkg)
	}
	return path
}

// Python returns the system's Python, once it is known to have a module.
func Python(tb testing.TB, module, pkg string) string {
	tb.Helper()
	const python = "/usr/bin/python3" // Debian's modules are installed for this one only
	if exec.CommandContext(tb.Context(), python, "-c", "import "+module).Run() != nil {
		missing(tb, "Python's "+module, pkg)
	}
	return python
}

// Corpus returns a path in the folder of real files that PIXBAKE_CORPUS names.
// Those files belong to other people and are not in the repository, so even CI may lack them.
func Corpus(tb testing.TB, elem ...string) string {
	tb.Helper()
	dir := os.Getenv("PIXBAKE_CORPUS")
	if dir == "" {
		tb.Skip("needs the folder of real files that PIXBAKE_CORPUS names")
	}
	return filepath.Join(dir, filepath.Join(elem...))
}

func missing(tb testing.TB, what, pkg string) {
	tb.Helper()
	if os.Getenv("CI") != "" {
		tb.Fatalf("needs %s; install %s", what, pkg)
	}
	tb.Skipf("needs %s; install %s", what, pkg)
}
