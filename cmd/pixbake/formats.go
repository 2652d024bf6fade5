package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"image/png"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
)

type formatsCmd struct {
	Name string `arg:"" optional:"" help:"A format to explain, or a library whose formats to explain."`
}

func (c *formatsCmd) Run(a *app) error {
	w := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	if c.Name == "" {
		listFormats(w)
		return w.Flush()
	}
	found := findFormats(c.Name)
	if len(found) == 0 {
		return problem.New(problem.InvalidValue, "%q is not a format or a library", c.Name).
			WithFix(`"pixbake formats" lists them`)
	}
	for i, f := range found {
		if i > 0 {
			fmt.Fprintln(w)
		}
		explainFormat(a.ctx, w, f)
	}
	return w.Flush()
}

func listFormats(w io.Writer) {
	const (
		picturesWidth = 36
		pageWidth     = 96
	)
	libraries := gen.Libraries()
	slices.SortStableFunc(libraries, compareLibraries)
	fmt.Fprintln(w, "LIBRARY\tPICTURES\tFONTS\tOUT")
	for _, l := range libraries {
		lines := wrap(l.Pictures, picturesWidth)
		fmt.Fprintf(w, "%s\t%s\t%s\t%s\n", l.Name, lines[0], strings.Join(l.Fonts, " "), l.Extension)
		for _, more := range lines[1:] {
			fmt.Fprintf(w, "\t%s\t\t\n", more)
		}
	}
	others := wrap(otherNames(libraries), pageWidth)
	fmt.Fprintf(w, "\nOther orders and names:\n  %s\n", strings.Join(others, "\n  "))
	fmt.Fprintf(w, "\nAn osd asset is a MAX7456 font (max7456), written as .mcm.\n")
	fmt.Fprintf(w, "A badge asset is the payload of its model: %s, %s, %s or %s.\n",
		manifest.M18, manifest.BLE12x48, manifest.LSLED11x44, manifest.LSLED12x48)
	fmt.Fprintln(w, `A library's first format is its usual one. "pixbake formats NAME" explains a format.`)
}

// compareLibraries orders libraries by name. An entry without signs is a device and not a library, and comes last.
func compareLibraries(a, b gen.Library) int {
	rank := func(l gen.Library) int {
		if len(l.Signs) == 0 {
			return 1
		}
		return 0
	}
	return cmp.Or(rank(a)-rank(b), strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)))
}

// otherNames returns the formats that no library takes, and the aliases of all the formats.
func otherNames(libraries []gen.Library) []string {
	var names []string
	for _, f := range gen.Formats() {
		if len(takenBy(f, libraries)) == 0 {
			names = append(names, f.Name)
		}
		for _, alias := range f.Aliases {
			if !slices.Contains(names, alias) {
				names = append(names, alias)
			}
		}
	}
	return names
}

// wrap joins words into lines of at most width bytes. It always returns at least one line.
func wrap(words []string, width int) []string {
	lines := []string{""}
	for _, word := range words {
		last := len(lines) - 1
		if len(lines[last])+len(word) < width {
			lines[last] = strings.TrimSpace(lines[last] + " " + word)
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// takenBy returns the names of the libraries that take a format.
func takenBy(f gen.Format, libraries []gen.Library) []string {
	var names []string
	for _, l := range libraries {
		takesPicture := f.Kind == manifest.KindImage && slices.Contains(l.Pictures, f.Name)
		takesFont := f.Kind == manifest.KindFont && slices.Contains(l.Fonts, f.Name)
		if takesPicture || takesFont {
			names = append(names, l.Name)
		}
	}
	return names
}

// findFormats returns the formats whose name or alias matches name.
// If there are none, it returns the formats of the libraries whose names start that way.
func findFormats(name string) []gen.Format {
	name = foldName(name)
	matches := func(other string) bool { return foldName(other) == name }
	var found []gen.Format
	for _, f := range gen.Formats() {
		if matches(f.Name) || slices.ContainsFunc(f.Aliases, matches) {
			found = append(found, f)
		}
	}
	if len(found) > 0 {
		return found
	}
	libraries := slices.DeleteFunc(gen.Libraries(), func(l gen.Library) bool {
		return !strings.HasPrefix(foldName(l.Name), name)
	})
	return slices.DeleteFunc(gen.Formats(), func(f gen.Format) bool { return len(takenBy(f, libraries)) == 0 })
}

// foldName makes names equal that differ only in case, or in what separates their words.
func foldName(name string) string {
	return strings.ToLower(strings.NewReplacer("_", "-", " ", "-").Replace(name))
}

func explainFormat(ctx context.Context, w io.Writer, f gen.Format) {
	kind := "pictures"
	if f.Kind == manifest.KindFont {
		kind = "fonts"
	}
	var compressions []string
	for _, compression := range f.Compressions {
		compressions = append(compressions, string(compression))
	}
	printRow := func(label, text string) {
		if text != "" {
			fmt.Fprintf(w, "  %s\t%s\n", label, text)
		}
	}
	fmt.Fprintf(w, "%s, for %s: %s\n", f.Name, kind, f.Title)
	printRow("for", f.For)
	printRow("taken by", strings.Join(takenBy(f, gen.Libraries()), "; "))
	printRow("also named", strings.Join(f.Aliases, ", "))
	printRow("written in", strings.Join(f.Languages, ", "))
	printRow("compress", strings.Join(compressions, ", "))
	printRow("call", sampleDrawCall(ctx, f))
}

// sampleDrawCall builds a small asset in a format, and returns the call that draws it. It is "" if the build fails.
func sampleDrawCall(ctx context.Context, f gen.Format) string {
	// The picture is a file, because one format holds a file's own bytes. Neither step can fail in memory.
	var file bytes.Buffer
	_ = png.Encode(&file, codec.MustParseBitmap("#."))
	files := new(vfs.Memory)
	_ = files.WriteFiles(vfs.File{Path: "logo.png", Data: file.Bytes()})

	picture := manifest.Picture{Source: "logo.png"}
	sample := manifest.Asset{Name: "logo", Image: &manifest.Image{Format: f.Name, Picture: picture}}
	if f.Kind == manifest.KindFont {
		sample = manifest.Asset{Name: "body", Font: &manifest.Font{Format: f.Name, Source: "5x7"}}
	}
	result, err := gen.Assets(ctx, &manifest.Manifest{FS: files, Assets: []manifest.Asset{sample}})
	if err != nil {
		return ""
	}
	return result.Assets[0].DrawCall
}
