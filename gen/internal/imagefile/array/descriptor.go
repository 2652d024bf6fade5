package array

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource"
)

// A Descriptor is the struct by which LVGL knows an array as a picture.
type Descriptor struct {
	Name string
	// Format is the constant, such as LV_COLOR_FORMAT_I4.
	Format string
	// Width, Height and Stride are 0 if they are missing or cannot be evaluated.
	Width, Height, Stride     int
	Compressed, Premultiplied bool
}

// The struct's type, and the prefix of its format constants, in LVGL 8 and 9.
const (
	descriptorType8 = "lv_img_dsc_t"
	descriptorType9 = "lv_image_dsc_t"
	formatPrefix8   = "LV_IMG_CF_"
	formatPrefix9   = "LV_COLOR_FORMAT_"
)

// The bits of the flags member in LVGL 9.
const (
	premultipliedFlag = 1
	compressedFlag    = 8
)

// MayDescribe reports whether text names the type of a [Descriptor].
func MayDescribe(text string) bool {
	return strings.Contains(text, descriptorType8) || strings.Contains(text, descriptorType9)
}

func isDescriptor(v *csource.Variable) bool {
	return len(v.Lengths) == 0 && (v.HasType(descriptorType8) || v.HasType(descriptorType9))
}

// addDescriptor ties a descriptor to the array that it points to.
func (r *cReader) addDescriptor(v *csource.Variable) {
	d, pointers := readDescriptor(v)
	var target *csource.Variable
	for _, name := range pointers {
		if found := r.source.Resolve(name, v); r.arrays[found] != nil {
			target = found
		}
	}
	if target == nil {
		return
	}
	r.isC = true
	if a := r.arrays[target]; a.Descriptor == nil || a.Descriptor.Name == "" || v.IsActive() {
		a.Descriptor = d
	}

	// The array's other definitions have the same layout. They are chosen by number, so they get no name.
	const maxOthers = 64
	definitions := r.source.Definitions(target.Name)
	after, _ := slices.BinarySearchFunc(definitions, v.Span.Start, func(other *csource.Variable, start int) int {
		return other.Span.Start - start
	})
	nameless := *d
	nameless.Name = ""
	for _, other := range definitions[max(after-maxOthers, 0):after] {
		if a := r.arrays[other]; a != nil && a.Descriptor == nil {
			a.Descriptor = &nameless
		}
	}
}

// readDescriptor also returns the names that may be the descriptor's array. Without a format, it returns nothing.
func readDescriptor(v *csource.Variable) (d *Descriptor, pointers []string) {
	members := membersOf(v)
	formatAt := slices.IndexFunc(members, func(item csource.Item) bool { return formatOf(item) != "" })
	if formatAt < 0 {
		return nil, nil
	}
	d = &Descriptor{Name: v.Name, Format: formatOf(members[formatAt])}
	// C++ had no designators before C++20, so its members come in order, starting from the format.
	order := []string{"cf", "flags", "w", "h", "stride"}
	if strings.HasPrefix(d.Format, formatPrefix8) {
		order = []string{"cf", "always_zero", "reserved", "w", "h"}
	}
	for i, member := range members {
		name := member.Field()
		if position := i - formatAt; name == "" && position >= 0 && position < len(order) {
			name = order[position]
		}
		value := int(min(max(member.Number, 0), maxCount))
		switch name {
		case "w":
			d.Width = value
		case "h":
			d.Height = value
		case "stride":
			d.Stride = value
		case "flags":
			d.Compressed = value&compressedFlag != 0 || strings.Contains(member.Text, "COMPRESSED")
			d.Premultiplied = value&premultipliedFlag != 0 || strings.Contains(member.Text, "PREMULTIPLIED")
		case "data", "":
			pointers = append(pointers, member.Names()...)
		}
	}
	return d, pointers
}

// membersOf returns the first values of a struct, with those of its inner structs in their places.
func membersOf(v *csource.Variable) []csource.Item {
	const maxMembers = 32
	var members []csource.Item
	for item := range v.Items() {
		if item.Kind != csource.Open && item.Kind != csource.Close {
			members = append(members, item)
		}
		if len(members) == maxMembers {
			break
		}
	}
	return members
}

// formatOf returns the format constant that a member is set to, with or without a cast, or "".
func formatOf(member csource.Item) string {
	formats := slices.DeleteFunc(member.Names(), func(name string) bool {
		return !strings.HasPrefix(name, formatPrefix8) && !strings.HasPrefix(name, formatPrefix9)
	})
	if len(formats) != 1 || formats[0] != member.Target() {
		return ""
	}
	return formats[0]
}
