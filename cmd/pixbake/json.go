package main

import (
	"encoding/json"
	"io"
	"path/filepath"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A report is what --json prints. Its lists are empty, never null. docs/integration.md describes the fields.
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
	Status status `json:"status"`
}

type problemReport struct {
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Table   string `json:"table,omitempty"`
	Message string `json:"message"`
	Code    string `json:"code"`
	Cause   string `json:"cause"`
	Fix     string `json:"fix"`
}

func newReport(result *gen.Result, statuses map[string]status, failure error) report {
	newOutputReport := func(f gen.File) outputReport {
		return outputReport{Path: filepath.ToSlash(f.Path), Bytes: f.Size, Status: statuses[f.Path]}
	}
	return report{
		OK:       failure == nil,
		Assets:   mapSlice(result.Assets, newAssetReport),
		Outputs:  mapSlice(result.Files, newOutputReport),
		Inputs:   mapSlice(result.Inputs, filepath.ToSlash),
		Warnings: mapSlice(result.Warnings, newProblemReport),
		Errors:   mapSlice(problem.List(failure), newProblemReport),
	}
}

func newAssetReport(a *gen.Asset) assetReport {
	return assetReport{
		Name:     a.Name,
		Kind:     a.Kind,
		Format:   a.Format,
		Source:   a.Source,
		Width:    a.Width,
		Height:   a.Height,
		Count:    a.Count,
		Bytes:    a.Size,
		MaxBytes: a.Spec.Target().MaxBytes,
		DrawCall: a.DrawCall,
	}
}

func newProblemReport(p manifest.Problem) problemReport {
	// A table that is in no file was made from flags.
	if p.File == "" && p.Table != "" {
		p = p.ForFlags()
	}
	return problemReport{
		File:    p.File,
		Line:    p.Line,
		Column:  p.Column,
		Table:   p.Table,
		Message: p.Message,
		Code:    p.Code,
		Cause:   p.Cause,
		Fix:     p.Fix,
	}
}

func (r report) print(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r)
}
