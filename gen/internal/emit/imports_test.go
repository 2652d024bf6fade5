package emit

import (
	"go/build"
	"strings"
	"testing"
)

// A writer that could look up a format would soon treat one specially. Writers ask the asset instead.
func TestWritersDoNotImportTheFormats(t *testing.T) {
	pkg, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range pkg.Imports {
		if strings.HasSuffix(path, "/internal/format") {
			t.Errorf("%s imports %s", pkg.ImportPos[path][0], path)
		}
	}
}
