package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// alwaysRuns is a prerequisite that never exists, so a rule that has it runs every time.
const alwaysRuns = "pixbake-always-runs"

// buildSystemFiles returns the stamp and the depfile, if the flags ask for them.
func (f *runFlags) buildSystemFiles(result *gen.Result) (files []gen.File, warnings manifest.Problems, err error) {
	var outputs []string
	for _, file := range result.Files {
		if file.Path != gen.Stdout {
			outputs = append(outputs, relative(file.Path))
		}
	}
	targets := outputs
	if f.Stamp != "" {
		if info, err := os.Stat(f.Stamp); err == nil && info.Size() > 0 {
			return nil, nil, problem.New(problem.NotGenerated, "%s is not empty, so it cannot be a stamp file", f.Stamp).
				WithFix("name another file")
		}
		targets = []string{relative(f.Stamp)}
		files = append(files, gen.File{Path: f.Stamp})
	}
	if f.Depfile != "" {
		if !f.Force && !isDepfileOrEmpty(f.Depfile) {
			return nil, nil, problem.New(problem.NotGenerated, "%s is not a depfile", f.Depfile).
				WithFix("name another file, or replace it with --force")
		}
		if err := checkTargets(targets); err != nil {
			return nil, nil, err
		}
		var prerequisites []string
		prerequisites, warnings = prerequisitesOf(result)
		files = append(files, gen.File{Path: f.Depfile, Data: []byte(makeRule(targets, prerequisites))})
	}
	for _, file := range files {
		path := relative(file.Path)
		if slices.Contains(outputs, path) {
			return nil, nil, problem.New(problem.OutputConflict, "%s would be written twice", file.Path).
				WithFix("give --depfile and --stamp files of their own")
		}
		outputs = append(outputs, path)
	}
	return files, warnings, nil
}

// isDepfileOrEmpty reports whether a depfile may replace the file at path. Ninja allows no comment in a
// depfile, so there is no "generated" comment to look for. The shape of the first line has to do instead.
func isDepfileOrEmpty(path string) bool {
	line := firstLine(path)
	return line == "" || strings.HasSuffix(line, `: \`) || strings.HasSuffix(line, ":")
}

// firstLine returns the first non-blank line of a file, or "" if the file cannot be read.
func firstLine(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	content, _ := os.ReadFile(path)
	line, _, _ := strings.Cut(strings.TrimSpace(string(content)), "\n")
	return strings.TrimSpace(line)
}

// checkTargets returns an error unless a rule can have these targets.
func checkTargets(targets []string) error {
	if len(targets) == 0 {
		return problem.New(problem.MissingKey, "the depfile would have no target").
			WithFix("write to a file, or add --stamp")
	}
	for _, target := range targets {
		if !canEscape(target) {
			return problem.New(problem.InvalidValue, "%s has a character that a depfile cannot hold", target).
				WithFix("rename it, or add --stamp")
		}
	}
	return nil
}

// prerequisitesOf returns the files that a build read, and the folders that it searched.
// A folder counts because its time changes when a file is added or removed.
func prerequisitesOf(result *gen.Result) (paths []string, warnings manifest.Problems) {
	paths = mapSlice(result.Inputs, relative)
	for _, folder := range result.Folders {
		// Without the dot, Make would try to link a folder named icons from icons.c.
		paths = append(paths, relative(folder)+"/.")
	}
	for i, path := range paths {
		if canEscape(path) {
			continue
		}
		const cause = "%s has a character that a depfile cannot hold, so pixbake will run in every build"
		warning := problem.New(problem.Compatibility, cause, path).WithFix("rename it")
		warnings = append(warnings, problem.List(warning)...)
		paths[i] = alwaysRuns
	}
	return paths, warnings
}

// makeRule returns the rule that the targets depend on the prerequisites. Each prerequisite also
// gets an empty rule, so that deleting its file runs the recipe instead of stopping Make.
func makeRule(targets, prerequisites []string) string {
	escape := strings.NewReplacer(" ", `\ `, "#", `\#`, "$", "$$", ":", `\:`).Replace
	escaped := mapSlice(prerequisites, escape)

	var rule strings.Builder
	rule.WriteString(strings.Join(mapSlice(targets, escape), " ") + ":")
	for _, path := range escaped {
		rule.WriteString(" \\\n  " + path)
	}
	rule.WriteString("\n\n")
	for _, path := range escaped {
		rule.WriteString(path + ":\n")
	}
	return rule.String()
}

// canEscape reports whether path can be written in a way that both Make and Ninja understand.
// Make takes a leading ~ for a home folder, and a trailing ) for a member of an archive.
func canEscape(path string) bool {
	return !strings.ContainsAny(path, "%;=|\\\t\r\n") && !strings.HasPrefix(path, "~") && !strings.HasSuffix(path, ")")
}

// relative returns path as seen from the working folder, with forward slashes.
func relative(path string) string {
	if filepath.IsAbs(path) {
		path = fromWorkingFolder(path)
	}
	return filepath.ToSlash(filepath.Clean(path))
}

// fromWorkingFolder makes an absolute path relative. If that is not possible, it returns the path as it is.
func fromWorkingFolder(path string) string {
	here, err := os.Getwd()
	if err != nil {
		return path
	}
	if rel, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(rel) {
		return rel
	}
	// The system follows ".." from the real folder, and not from a symbolic link to it.
	resolved, err := filepath.EvalSymlinks(here)
	if err != nil {
		return path
	}
	if rel, err := filepath.Rel(resolved, path); err == nil {
		return rel
	}
	return path
}

// touch makes the stamp, if there is one, newer than every file that the build wrote.
func touch(stamp string) error {
	if stamp == "" {
		return nil
	}
	// A write gets its time from the file system, which may lag behind the clock. If the
	// stamp had the clock's time, a source that is saved just after it could look older.
	if err := os.WriteFile(stamp, nil, 0o666); err != nil {
		return problem.New(problem.WriteFailed, "cannot touch %s: %w", stamp, errors.Unwrap(err)).
			WithFix("check its permissions")
	}
	return nil
}
