package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// print puts the result of a build on standard output, in the form that the flags ask for.
func (f *runFlags) print(a *app, result *gen.Result, changes []gen.Change, failure error) error {
	out := bufio.NewWriter(a.stdout)
	switch status := f.statuses(changes, failure); {
	case f.JSON:
		encoder := json.NewEncoder(out)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(newReport(result, status, failure)); err != nil {
			return err
		}
	case failure != nil:
	case piped(result) != nil && !f.Check:
		_, _ = out.Write(piped(result)) // Flush has the error
	case !f.Quiet:
		printSizes(out, result.Assets)
		printFiles(out, result.Files, status)
	}
	return out.Flush()
}

// statuses returns the function that says what became of an output.
func (f *runFlags) statuses(changes []gen.Change, failure error) func(path string) string {
	changed := map[string]string{}
	for _, change := range changes {
		switch {
		case !f.Check:
			changed[change.Path] = "written"
		case change.Missing:
			changed[change.Path] = "missing"
		default:
			changed[change.Path] = "stale"
		}
	}
	rest := "unchanged"
	if failure != nil && !f.Check {
		rest = "failed"
	}
	return func(path string) string { return cmp.Or(changed[path], rest) }
}

func printSizes(w io.Writer, assets []*gen.Asset) {
	rows := [][]string{{"ASSET", "SIZE", "FORMAT", "BYTES"}}
	total := 0
	for _, a := range assets {
		bytes := "-"
		if a.Format != "" {
			bytes = strconv.Itoa(a.Size)
		}
		row := []string{a.Name, dimensions(a), cmp.Or(a.Format, "-"), bytes}
		if budget := a.Spec.Target().MaxBytes; budget > 0 {
			row = append(row, fmt.Sprintf("%d%% of %d", a.Size*100/budget, budget))
		}
		if a.Note != "" {
			row = append(row, a.Note)
		}
		rows, total = append(rows, row), total+a.Size
	}
	if len(assets) > 1 && total > 0 {
		rows = append(rows, []string{"total", "", "", strconv.Itoa(total)})
	}
	var widths [4]int
	for _, row := range rows {
		for i := range widths {
			widths[i] = max(widths[i], len(row[i]))
		}
	}
	for _, row := range rows {
		fmt.Fprintf(w, "%-*s  %-*s  %-*s  %*s", widths[0], row[0], widths[1], row[1], widths[2], row[2], widths[3], row[3])
		if len(row) > len(widths) {
			fmt.Fprint(w, "  ", strings.Join(row[len(widths):], "; "))
		}
		fmt.Fprintln(w)
	}
}

func dimensions(a *gen.Asset) string {
	size := fmt.Sprintf("%dx%d", a.Width, a.Height)
	unit := map[manifest.Kind]string{
		manifest.KindImage: "frame", manifest.KindFont: "glyph", manifest.KindOSD: "char", manifest.KindBadge: "slot",
	}[a.Kind]
	switch {
	case a.Count != 1:
		return fmt.Sprintf("%s, %d %ss", size, a.Count, unit)
	case a.Kind != manifest.KindImage:
		return fmt.Sprintf("%s, 1 %s", size, unit)
	}
	return size
}

func printFiles(w io.Writer, files []gen.File, status func(string) string) {
	if len(files) > 0 {
		fmt.Fprintln(w)
	}
	for _, file := range files {
		fmt.Fprintf(w, "%-9s  %s\n", status(file.Path), file.Path)
	}
}

// A report is what --json prints. Its lists are empty, never null.
type report struct {
	OK       bool            `json:"ok"`
	Assets   []assetReport   `json:"assets"`
	Outputs  []outputReport  `json:"outputs"`
	Inputs   []string        `json:"inputs"`
	Warnings []problemReport `json:"warnings"`
	Errors   []problemReport `json:"errors"`
}

type assetReport struct {
	Name     string        `json:"name"`
	Kind     manifest.Kind `json:"kind"`
	Format   string        `json:"format"`
	Source   string        `json:"source"`
	Width    int           `json:"width"`
	Height   int           `json:"height"`
	Count    int           `json:"count"`
	Bytes    int           `json:"bytes"`
	MaxBytes int           `json:"max_bytes,omitempty"`
	DrawCall string        `json:"draw_call"`
}

type outputReport struct {
	Path   string `json:"path"`
	Bytes  int    `json:"bytes"`
	Status string `json:"status"`
}

type problemReport struct {
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Table   string `json:"table,omitempty"`
	Message string `json:"message"`
}

func newReport(result *gen.Result, status func(string) string, failure error) report {
	problems, ok := errors.AsType[manifest.Problems](failure)
	if failure != nil && !ok {
		for line := range strings.SplitSeq(failure.Error(), "\n") {
			problems = append(problems, manifest.Problem{Message: line})
		}
	}
	problem := func(p manifest.Problem) problemReport {
		if p.File == "" && p.Table != "" {
			p.Message = p.InFlags()
		}
		return problemReport{p.File, p.Line, p.Column, p.Table, p.Message}
	}
	return report{
		OK: failure == nil,
		Assets: each(result.Assets, func(a *gen.Asset) assetReport {
			return assetReport{a.Name, a.Kind, a.Format, a.Source, a.Width, a.Height, a.Count, a.Size, a.Spec.Target().MaxBytes, a.DrawCall}
		}),
		Outputs: each(result.Files, func(f gen.File) outputReport {
			return outputReport{filepath.ToSlash(f.Path), f.Size, status(f.Path)}
		}),
		Inputs:   each(result.Inputs, filepath.ToSlash),
		Warnings: each(result.Warnings, problem),
		Errors:   each(problems, problem),
	}
}

func each[In, Out any](items []In, convert func(In) Out) []Out {
	converted := make([]Out, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
