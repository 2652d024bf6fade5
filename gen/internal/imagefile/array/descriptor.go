package array

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// A Descriptor is the struct by which LVGL knows an array as a picture.
type Descriptor struct {
	Name string
	// Format is the constant, such as LV_COLOR_FORMAT_I4.
	Format string
	// Width, Height, Stride and DataSize are 0 if they are missing or cannot be evaluated.
	Width, Height, Stride, DataSize int
	Compressed, Premultiplied       bool
	// Offset is the byte of the array at which the picture starts. End is where the next picture starts, or 0.
	Offset, End int
	// UnknownPointer is the expression that points into the array, if its offset cannot be evaluated.
	UnknownPointer string
	// Doubt is nil, or warns of an undefined macro that chooses the struct's values. It reads as [Array.Doubts] do.
	Doubt *message.Problem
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
	var pointer csource.Item
	for _, item := range pointers {
		if found := r.firstArrayIn(item, v); found != nil {
			target, pointer = found, item
		}
	}
	if target == nil {
		return
	}
	r.isC = true
	a := r.arrays[target]
	if offset, ok := r.source.ByteOffset(pointer, target, a.Size); ok {
		d.Offset = offset
	} else {
		d.UnknownPointer = pointer.Text
	}
	if a.Descriptor == nil || a.Descriptor.Name == "" || v.IsActive() {
		a.Descriptor = d
	}
	r.descriptors[a] = append(r.descriptors[a], d)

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

// firstArrayIn returns the first array that a member of a struct names, or nil.
func (r *cReader) firstArrayIn(member csource.Item, user *csource.Variable) *csource.Variable {
	for _, name := range member.Names() {
		if found := r.source.Resolve(name, user); r.arrays[found] != nil {
			return found
		}
	}
	return nil
}

// splitSharedArrays makes an array for each descriptor, named after it, where several describe one array.
// If they point to different parts of that array, the parts replace it in the list of pictures.
func (r *cReader) splitSharedArrays() {
	whole := r.file.Arrays
	r.file.Arrays = nil
	for _, a := range whole {
		descriptors := r.descriptors[a]
		var offsets []int
		var isShared, hasParts bool
		for _, d := range descriptors {
			offsets = append(offsets, d.Offset)
			if d.Name != a.Descriptor.Name {
				isShared = true
				pointsElsewhere := d.Offset != a.Descriptor.Offset || d.UnknownPointer != a.Descriptor.UnknownPointer
				hasParts = hasParts || pointsElsewhere
			}
		}
		if hasParts {
			a.Descriptor = nil
		} else {
			r.file.Arrays = append(r.file.Arrays, a)
		}
		if !isShared {
			continue
		}
		slices.Sort(offsets)
		for _, d := range descriptors {
			if next, _ := slices.BinarySearch(offsets, d.Offset+1); next < len(offsets) && d.UnknownPointer == "" {
				d.End = offsets[next]
			}
			part := *a
			part.Name, part.Descriptor = d.Name, d
			if hasParts {
				r.file.addArray(&part)
			} else {
				r.file.unlisted = append(r.file.unlisted, &part)
			}
		}
	}
}

// readDescriptor also returns the members that may point to its array. Without a format, it returns nothing.
func readDescriptor(v *csource.Variable) (d *Descriptor, pointers []csource.Item) {
	members := membersOf(v)
	formatAt := slices.IndexFunc(members, func(item csource.Item) bool { return formatOf(item) != "" })
	if formatAt < 0 {
		return nil, nil
	}
	d = &Descriptor{Name: v.Name, Format: formatOf(members[formatAt]), Doubt: assumptionWarning(v)}
	// C++ had no designators before C++20, so its members come in order, starting from the format.
	order := []string{"cf", "flags", "w", "h", "stride"}
	if strings.HasPrefix(d.Format, formatPrefix8) {
		order = []string{"cf", "always_zero", "reserved", "w", "h"}
	}
	start := formatAt // the member that order starts with
	for i, member := range members {
		if member.Kind == csource.Close && start == formatAt && i > start { // the header may leave out its last members
			order, start = []string{"data_size"}, i+1
		}
		name := member.Field()
		if position := i - start; name == "" && position >= 0 && position < len(order) {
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
		case "data_size":
			d.DataSize = value
		case "flags":
			d.Compressed = value&compressedFlag != 0 || strings.Contains(member.Text, "COMPRESSED")
			d.Premultiplied = value&premultipliedFlag != 0 || strings.Contains(member.Text, "PREMULTIPLIED")
		case "data", "":
			pointers = append(pointers, member)
		}
	}
	return d, pointers
}

// membersOf returns the first values of a struct, with those of its inner structs in their places.
// It keeps the closing braces.
func membersOf(v *csource.Variable) []csource.Item {
	const maxMembers = 32
	var members []csource.Item
	for item := range v.Items() {
		if item.Kind != csource.Open {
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
