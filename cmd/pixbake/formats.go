package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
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
		return fmt.Errorf(`%q is no format or library; "pixbake formats" lists them`, c.Name)
	}
	for i, f := range found {
		if i > 0 {
			fmt.Fprintln(w)
		}
		explainFormat(a, w, f)
	}
	return w.Flush()
}

func listFormats(w io.Writer) {
	const column, line = 36, 96
	libraries := gen.Libraries()
	// Those without signs are devices, and come last.
	slices.SortStableFunc(libraries, func(a, b gen.Library) int {
		return cmp.Or(min(len(b.Signs), 1)-min(len(a.Signs), 1), strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)))
	})
	fmt.Fprintln(w, "LIBRARY\tPICTURES\tFONTS\tOUT")
	for _, l := range libraries {
		lines := wrap(l.Pictures, column)
		fmt.Fprintf(w, "%s\t%s\t%s\t%s\n", l.Name, lines[0], strings.Join(l.Fonts, " "), l.Extension)
		for _, more := range lines[1:] {
			fmt.Fprintf(w, "\t%s\t\t\n", more)
		}
	}
	var others []string
	for _, f := range gen.Formats() {
		if len(takenBy(f, libraries)) == 0 {
			others = append(others, f.Name)
		}
		others = append(others, slices.DeleteFunc(f.Aliases, func(alias string) bool { return slices.Contains(others, alias) })...)
	}
	fmt.Fprintf(w, "\nOther orders and names:\n  %s\n", strings.Join(wrap(others, line), "\n  "))
	fmt.Fprintf(w, "\nAn osd asset is a MAX7456 font (max7456), written as .mcm.\n")
	fmt.Fprintf(w, "A badge asset is the payload of its model: %s, %s, %s or %s.\n",
		manifest.M18, manifest.BLE12x48, manifest.LSLED11x44, manifest.LSLED12x48)
	fmt.Fprintln(w, `A library's first format is its usual one. "pixbake formats NAME" explains a format.`)
}

func wrap(words []string, width int) []string {
	lines := []string{""}
	for _, word := range words {
		if last := &lines[len(lines)-1]; len(*last)+len(word) < width {
			*last = strings.TrimSpace(*last + " " + word)
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// takenBy returns the names of those libraries that take a format.
func takenBy(f gen.Format, libraries []gen.Library) (names []string) {
	for _, l := range libraries {
		if f.Kind == manifest.KindImage && slices.Contains(l.Pictures, f.Name) || f.Kind == manifest.KindFont && slices.Contains(l.Fonts, f.Name) {
			names = append(names, l.Name)
		}
	}
	return names
}

// findFormats returns those that go by a name, or else those of the libraries that start with it.
func findFormats(name string) []gen.Format {
	fold := func(s string) string { return strings.ToLower(strings.NewReplacer("_", "-", " ", "-").Replace(s)) }
	found := slices.DeleteFunc(gen.Formats(), func(f gen.Format) bool {
		return !slices.ContainsFunc(append(f.Aliases, f.Name), func(own string) bool { return fold(own) == fold(name) })
	})
	if len(found) > 0 {
		return found
	}
	libraries := slices.DeleteFunc(gen.Libraries(), func(l gen.Library) bool { return !strings.HasPrefix(fold(l.Name), fold(name)) })
	return slices.DeleteFunc(gen.Formats(), func(f gen.Format) bool { return takenBy(f, libraries) == nil })
}

func explainFormat(a *app, w io.Writer, f gen.Format) {
	kind := "pictures"
	sample := manifest.Asset{Name: "logo", Image: &manifest.Image{Format: f.Name, Picture: manifest.Picture{Pixels: "#."}}}
	if f.Kind == manifest.KindFont {
		kind, sample = "fonts", manifest.Asset{Name: "body", Font: &manifest.Font{Format: f.Name, Source: "5x7"}}
	}
	var call string
	if result, err := gen.Assets(a.ctx, &manifest.Manifest{Assets: []manifest.Asset{sample}}); err == nil {
		call = result.Assets[0].DrawCall
	}
	var compressions []string
	for _, compression := range f.Compressions {
		compressions = append(compressions, string(compression))
	}
	fmt.Fprintf(w, "%s, for %s: %s\n", f.Name, kind, f.Title)
	for _, row := range [][2]string{
		{"for", f.For},
		{"taken by", strings.Join(takenBy(f, gen.Libraries()), "; ")},
		{"also named", strings.Join(f.Aliases, ", ")},
		{"written in", strings.Join(f.Languages, ", ")},
		{"compress", strings.Join(compressions, ", ")},
		{"call", call},
	} {
		if row[1] != "" {
			fmt.Fprintf(w, "  %s\t%s\n", row[0], row[1])
		}
	}
}
