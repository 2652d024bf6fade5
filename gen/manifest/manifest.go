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
// Package gen/internal/rules declares when each key has an effect.
package manifest

import (
	"reflect"
	"strconv"

	"github.com/pixbake/pixbake/gen/vfs"
)

// A Manifest says which assets to build and where to write them.
type Manifest struct {
	// Path is the manifest's file. Other paths are relative to that file's folder,
	// or to the working folder if Path is empty.
	Path string
	// FS is the file system that a build of the manifest reads and writes. Nil means the disk.
	FS vfs.FS
	// Assets is in the order of the file. Each output declares its assets in this order.
	Assets []Asset
	// Outputs holds the options of output files, by path.
	Outputs map[string]Output

	// positions says where each key is written, by table.
	positions map[string]positions
	// problems holds what parsing found.
	problems Problems
}

// An Asset is one named table. Exactly one of its pointers is set.
type Asset struct {
	// Name is an identifier. If it is empty, the build names the asset after its source.
	// A loaded manifest remembers by this name where each key is written, and which keys are defaults.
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
	count := 0
	if a.Image != nil {
		kind = KindImage
		count++
	}
	if a.Font != nil {
		kind = KindFont
		count++
	}
	if a.OSD != nil {
		kind = KindOSD
		count++
	}
	if a.Badge != nil {
		kind = KindBadge
		count++
	}
	if count != 1 {
		return ""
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
