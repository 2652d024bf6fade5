package format

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
)

// A Container is a library's own description of a picture, which comes with the
// picture's bytes: a header at the start of a file, or a struct beside the array.
// It gives the size and the pixel layout, so reading such a picture back needs no keys.
//
// A picture in a container keeps any palette among its own bytes, and stores
// a pixel of several bytes with the low byte first.
type Container struct {
	// Library is the library's name, for messages.
	Library string

	// IsFile reports whether a binary file starts with the magic number of the header.
	IsFile func(data []byte) bool
	// OpenFile reads the header of a binary file. It returns nil if the file has none.
	OpenFile func(Found) (*Contained, error)
	// GuessHeaders returns the headers that some bytes may start with, for advice when their length does not fit.
	GuessHeaders func(data []byte) []Header

	// IsCode reports whether source code may have the struct.
	IsCode func(text string) bool
	// MacroSets is for code that holds several variants of a picture under #if. It returns the sets of
	// macro definitions to try, such as "LV_COLOR_DEPTH 16", with the set for the best variant first.
	MacroSets func() [][]string
	// SizeOf returns the size in an array's struct, with 0 for a side that is not known.
	// ok is false if there is no struct.
	SizeOf func(*array.Array) (size image.Point, ok bool)
	// OpenArray reads an array's struct. It returns nil if the struct does not describe the bytes as pixels.
	OpenArray func(found Found, a *array.Array, macros []string) (*Contained, error)
}

// Found is some bytes that are being read back, and what the keys and the file say about them.
type Found struct {
	// Name is what messages call the bytes.
	Name string
	Data []byte
	// Format is nil unless a key or a comment names it.
	Format *Picture
	// Size has 0 for a side that is not given.
	Size image.Point
}

// Contained is a picture whose container has been read.
type Contained struct {
	Size image.Point
	// OtherByteOrder is the row that reads RGB565 pixels with their bytes in the other order, or nil.
	OtherByteOrder *Picture
	Decode         func() (image.Image, error)
}

// A Header is some bytes before a picture's pixels that give its size.
type Header struct {
	Length int
	Size   image.Point
}

// Containers returns the containers of all the picture formats, each once.
func Containers() []*Container {
	var all []*Container
	for _, row := range Pictures() {
		if row.Container != nil && !slices.Contains(all, row.Container) {
			all = append(all, row.Container)
		}
	}
	return all
}
