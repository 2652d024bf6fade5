// Package manifest holds the keys of pixbake.toml as Go types, and loads it.
//
// A key is declared once, as a struct field. Its tags drive the TOML key, the
// flag, the JSON Schema and the reference page:
//
//	toml    the key's name
//	help    what it does
//	group   the heading that it is listed under
//	unset   what holds when it is left out
//	values  the words that it takes
//	range   the least and the most for its numbers
//	parts   the names of the numbers in a list of fixed length
//	example a value to show in messages
//	paths   present where its text names files
//
// A field's zero value always means that the key is left out.
package manifest

import (
	"reflect"
	"strconv"

	"github.com/pixbake/pixbake/gen/vfs"
)

// A Manifest says which assets to build and where to write them.
type Manifest struct {
	// Path is the manifest's file. Other paths are relative to its folder, or
	// to the working folder when Path is empty.
	Path string
	// FS is the file system that a build of the manifest reads and writes. Nil means the disk.
	FS vfs.FS
	// Assets is in the order of the file, which outputs keep.
	Assets []Asset
	// Outputs holds the options of output files, by path.
	Outputs map[string]Output

	origins  map[string]origin // by table
	problems Problems          // of parsing
}

// An Asset is one named table. Exactly one of its pointers is set.
type Asset struct {
	// Name is an identifier. Left empty, it is made from the source's name.
	// A loaded table's lines, and which of its keys are defaults, are kept under it.
	Name  string
	Image *Image
	Font  *Font
	OSD   *OSD
	Badge *Badge
}

// Kind is the first word of an asset's table.
type Kind string

// The kinds of asset.
const (
	KindImage Kind = "image"
	KindFont  Kind = "font"
	KindOSD   Kind = "osd"
	KindBadge Kind = "badge"
)

func kindNames() []string {
	return []string{string(KindImage), string(KindFont), string(KindOSD), string(KindBadge)}
}

func newAsset(kind Kind, name string) (a Asset, ok bool) {
	a.Name = name
	switch kind {
	case KindImage:
		a.Image = new(Image)
	case KindFont:
		a.Font = new(Font)
	case KindOSD:
		a.OSD = new(OSD)
	case KindBadge:
		a.Badge = new(Badge)
	}
	return a, a.Kind() != ""
}

// Kind says which of a's pointers is set. It is empty unless exactly one is.
func (a Asset) Kind() Kind {
	var kind Kind
	for i, set := range []bool{a.Image != nil, a.Font != nil, a.OSD != nil, a.Badge != nil} {
		if set && kind != "" {
			return ""
		} else if set {
			kind = Kind(kindNames()[i])
		}
	}
	return kind
}

// Target returns the keys that a shares with assets of all kinds.
func (a Asset) Target() Target {
	if a.Kind() == "" {
		return Target{}
	}
	return a.keys().FieldByName("Target").Interface().(Target)
}

// Table returns the name of a's table, such as "image.splash".
func (a Asset) Table() string { return string(a.Kind()) + "." + a.Name }

// OutputTable returns the name of the table that holds a file's options.
func OutputTable(path string) string { return outputTable + "." + strconv.Quote(path) }

// keys returns the struct that holds a's keys.
func (a Asset) keys() reflect.Value {
	switch {
	case a.Image != nil:
		return reflect.ValueOf(a.Image).Elem()
	case a.Font != nil:
		return reflect.ValueOf(a.Font).Elem()
	case a.OSD != nil:
		return reflect.ValueOf(a.OSD).Elem()
	}
	return reflect.ValueOf(a.Badge).Elem()
}
