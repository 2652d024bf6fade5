package readback

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

func hasContainerHeader(data []byte) bool {
	return slices.ContainsFunc(format.Containers(), func(c *format.Container) bool { return c.IsFile(data) })
}

func hasContainerStruct(data []byte) bool {
	if !imagefile.IsText(data) {
		return false
	}
	text := string(textfile.Decode(data))
	return slices.ContainsFunc(format.Containers(), func(c *format.Container) bool { return c.IsCode(text) })
}

// containers returns the container of the array's format, or every container if the format is unknown.
func (a *Array) containers() []*format.Container {
	switch {
	case a.format == nil:
		return format.Containers()
	case a.format.Container == nil:
		return nil
	}
	return []*format.Container{a.format.Container}
}

// openContainer tries each container that the array may come in, until one finds its header or struct.
func (a *Array) openContainer(open func(*format.Container, format.Found) (*format.Contained, error)) error {
	found := format.Found{Name: a.name, Data: a.data, Format: a.format, Size: a.given}
	for _, container := range a.containers() {
		contained, err := open(container, found)
		if err != nil {
			return a.env.Blame("source", err)
		}
		if contained != nil {
			a.contained = contained
			a.library = container.Library
			break
		}
	}
	return nil
}

// describerOf returns the container whose struct describes an array, and the size in that struct.
// The container is nil if no struct describes the array.
func describerOf(chosen *array.Array) (*format.Container, image.Point) {
	for _, container := range format.Containers() {
		if size, ok := container.SizeOf(chosen); ok {
			return container, size
		}
	}
	return nil, image.Point{}
}

// macroSets returns the sets of macros to parse the code with. Code for a library may
// depend on that library's settings. Any other code is parsed once, with no macros.
func (a *Array) macroSets(data []byte) [][]string {
	for _, container := range a.containers() {
		if container.IsCode(string(textfile.Decode(data))) {
			return container.MacroSets()
		}
	}
	return [][]string{nil}
}
