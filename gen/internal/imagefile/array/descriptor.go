package array

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/lex"
)

// A Descriptor is the struct by which LVGL knows an array as a picture.
type Descriptor struct {
	Name string
	// Format is the constant, such as LV_COLOR_FORMAT_I4.
	Format string
	// These are 0 where they are missing, or no constant.
	Width, Height, Stride     int
	Compressed, Premultiplied bool
}

// The names of the struct in LVGL 8 and 9.
const descriptor8, descriptor9 = "lv_img_dsc_t", "lv_image_dsc_t"

// MayDescribe reports whether text names the type of a [Descriptor].
func MayDescribe(text string) bool {
	return strings.Contains(text, descriptor8) || strings.Contains(text, descriptor9)
}

type field struct{ name, value string }

// descriptor reads the initializer of one, and ties it to its array.
func (p *parser) descriptor(name string) {
	const mostDefinitions = 64 // of one array, that are looked at
	fields := p.fields()
	at := slices.IndexFunc(fields, func(f field) bool {
		return strings.HasPrefix(f.value, "LV_IMG_CF_") || strings.HasPrefix(f.value, "LV_COLOR_FORMAT_")
	})
	if at < 0 {
		return
	}
	d := &Descriptor{Name: name, Format: strings.TrimSpace(fields[at].value)}
	order := []string{"cf", "flags", "w", "h", "stride"} // for C++, which long had no designators
	if strings.HasPrefix(d.Format, "LV_IMG_CF_") {
		order = []string{"cf", "always_zero", "reserved", "w", "h"}
	}
	var definitions []*Array
	for i, f := range fields {
		if f.name == "" && i >= at && i-at < len(order) {
			f.name = order[i-at]
		}
		value, _ := p.macros.Evaluate(f.value)
		switch n := int(min(max(value, 0), 1<<30)); f.name {
		case "w":
			d.Width = n
		case "h":
			d.Height = n
		case "stride":
			d.Stride = n
		case "flags":
			const premultiplied, compressed = 1, 8
			d.Compressed = n&compressed != 0 || strings.Contains(f.value, "COMPRESSED")
			d.Premultiplied = n&premultiplied != 0 || strings.Contains(f.value, "PREMULTIPLIED")
		case "data", "":
			for word := range strings.FieldsSeq(f.value) {
				if alike := p.file.named[Fold(word)]; len(alike) > 0 {
					definitions = alike[max(len(alike)-mostDefinitions, 0):]
				}
			}
		}
	}
	// Its name leads to the last definition that is not switched off without it. The others can still be chosen by number.
	var described *Array
	skippedAt := p.macros.SkippedAt()
	for _, a := range definitions {
		if described == nil || a.skippedAt <= skippedAt || described.skippedAt > skippedAt {
			described = a
		}
	}
	nameless := *d
	nameless.Name = ""
	for _, a := range definitions {
		switch {
		case a == described && (a.Descriptor == nil || a.Descriptor.Name == "" || skippedAt == 0):
			a.Descriptor = d
		case a.Descriptor == nil && a.Name == described.Name:
			a.Descriptor = &nameless
		}
	}
}

// fields reads the values in braces, flattened, each with the last part of its designator if it has one.
func (p *parser) fields() []field {
	const mostFields, mostText = 32, 256
	var fields []field
	var f field
	var last lex.Token
	few := p.macros.Depth()
	for depth := 0; p.next.Kind != lex.End; {
		skipped := p.macros.Skips(few)
		t := p.take()
		switch {
		case skipped:
			continue
		case t.Is("="):
			f = field{name: last.Text}
		case t.Is("{"):
			f, depth = field{}, depth+1
		case t.Is(",}"):
			if f.value != "" && len(fields) < mostFields {
				fields = append(fields, f)
			}
			f = field{}
			if t.Is("}") {
				depth--
			}
		case len(f.value) < mostText:
			f.value += spaced(t)
		}
		last = t
		if depth == 0 {
			break
		}
	}
	return fields
}
