// Release builds pixbake's archives and their checksums. Run it at the top of a clone:
//
//	go run ./cmd/internal/release [-o dist] [-version v1.2.3] [OS/ARCH ...]
//
// The same commit and Go version give the same archives.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

const mainPackage = "./cmd/pixbake"

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	dir := flag.String("o", "dist", "the `folder` to write to")
	version := flag.String("version", "", "the version (default: what git describe says)")
	flag.Parse()
	targets := flag.Args()
	if len(targets) == 0 {
		targets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}
	}
	if err := release(*dir, *version, targets); err != nil {
		log.Fatal(err)
	}
}

func release(dir, version string, targets []string) error {
	manual, err := readManual()
	if err != nil {
		return fmt.Errorf("%w; run this at the top of the clone", err)
	}
	if version == "" {
		if version, err = output(nil, "git", "describe", "--tags", "--always", "--dirty"); err != nil {
			return fmt.Errorf("%w; give -version", err)
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, target := range targets {
		goos, goarch, _ := strings.Cut(target, "/")
		members, err := compile(version, goos, goarch)
		if err != nil {
			return err
		}
		folder := fmt.Sprintf("pixbake_%s_%s_%s", version, goos, goarch)
		name, archive, err := pack(folder, goos, append(members, manual...))
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, name), archive, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(dir, name))
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), sums.Bytes(), 0o666)
}

// readManual returns the documents that go into every archive.
func readManual() ([]member, error) {
	var members []member
	for _, root := range []string{"LICENSE", "README.md", "docs"} {
		err := fs.WalkDir(os.DirFS("."), root, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := os.ReadFile(name)
			members = append(members, member{name, 0o644, data})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return members, nil
}

// compile returns the binary for a system, and the licences of every module that is linked into the binary.
func compile(version, goos, goarch string) ([]member, error) {
	scratch, err := os.MkdirTemp("", "pixbake-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch) //nolint:errcheck // the system clears its temporary folder
	name := "pixbake"
	if goos == "windows" {
		name += ".exe"
	}
	env := []string{"CGO_ENABLED=0", "GOOS=" + goos, "GOARCH=" + goarch}
	path := filepath.Join(scratch, name)
	ldflags := "-ldflags=-s -w -X main.version=" + version
	if _, err := output(env, "go", "build", "-trimpath", ldflags, "-o", path, mainPackage); err != nil {
		return nil, err
	}
	binary, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	notices, err := licences(env)
	return []member{{name, 0o755, binary}, {"THIRD-PARTY.txt", 0o644, notices}}, err
}

// licences joins the licence files of Go itself and of every module that pixbake depends on.
func licences(env []string) ([]byte, error) {
	// For each package outside pixbake, this prints the name and the folder of the package's module.
	const format = `{{if .Standard}}Go {{.Root}}{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Dir}}{{end}}`
	list, err := output(env, "go", "list", "-deps", "-f", format, mainPackage)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(list, "\n")
	slices.Sort(lines)
	var notices bytes.Buffer
	for _, line := range slices.Compact(lines) {
		module, dir, _ := strings.Cut(line, " ")
		names, _ := doublestar.Glob(os.DirFS(dir), "{LICEN[CS]E,COPYING,NOTICE}*", doublestar.WithFilesOnly())
		for _, name := range names {
			text, err := os.ReadFile(filepath.Join(dir, name))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&notices, "==== %s ====\n\n%s\n", module, text)
		}
	}
	return notices.Bytes(), nil
}

// output runs a program with extra environment variables, and returns its trimmed standard output.
func output(env []string, name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Env = append(os.Environ(), env...)
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s %s: %s", name, args[0], bytes.TrimSpace(exit.Stderr))
	}
	return strings.TrimSpace(string(out)), err
}
