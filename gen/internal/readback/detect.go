package readback

import (
	"path"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/gen/internal/marker"
)

// IsArray reports whether a file is to be read as a display's bytes, and not as a picture file.
func (r Reader) IsArray(file *imagefile.File) bool {
	// The keys ask for an array if they describe one. A badge's slot has no such keys.
	isAskedFor := r.Format != nil || r.Spec.SourceSymbol != "" || r.Spec.SourceWidth != 0
	switch kind := imagefile.Kind(file.Data); {
	case file.IsDamagedGzip() && strings.EqualFold(path.Ext(file.Name), gzipExtension):
		return false // the name says that these are not raw bytes which start like a gzip file by chance
	case kind == imagefile.XBM:
		return r.overridesXBM(file.Name)
	case kind != "" && isBin(file.Name) && isAskedFor:
		// Raw bytes may start like a picture file by chance.
		_, err := file.OpenRaster()
		return err != nil
	case kind != "":
		return false
	case imagefile.IsOther(file.Data) && !isBin(file.Name):
		return false
	case isAskedFor && len(file.Data) > 0:
		return true
	}
	isGenerated := marker.In(file.Data) || array.IsExport(file.Data)
	return isGenerated || hasContainerHeader(file.Data) || hasContainerStruct(file.Data)
}

// overridesXBM reports whether the keys ask for one array of a file that looks like an XBM.
// Sketches keep arrays of other formats under the names that an XBM has.
func (r Reader) overridesXBM(name string) bool {
	switch {
	case r.Spec.SourceSymbol != "":
		return true
	case r.Format == nil:
		return false
	}
	return r.Format == format.XBM() || !hasExtension(name, ".xbm")
}

func isBin(name string) bool { return hasExtension(name, ".bin") }

const gzipExtension = ".gz"

// hasExtension reports whether a file has an extension, in any letter case. The extension of logo.bin.gz is .bin.
func hasExtension(name, extension string) bool {
	return path.Ext(strings.TrimSuffix(strings.ToLower(name), gzipExtension)) == extension
}
