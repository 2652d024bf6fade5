package problem

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/gen/manifest"
)

func TestListSplitsJoinedErrorsAndNotLines(t *testing.T) {
	own := New(StaleOutput, "%s is stale", "a;\nb.h").WithFix("build it")
	placed := manifest.Problem{File: "pixbake.toml", Line: 3, Message: "bad", Code: "syntax", Cause: "bad"}
	got := List(errors.Join(errors.Join(own, manifest.Problems{placed}), errors.New("no code")))
	want := manifest.Problems{
		{Message: "a;\nb.h is stale; build it", Code: "stale-output", Cause: "a;\nb.h is stale", Fix: "build it"},
		placed,
		{Message: "no code", Code: "other", Cause: "no code"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func TestCodeOfLooksThroughWrappers(t *testing.T) {
	_, missing := manifest.Load(filepath.Join(t.TempDir(), "pixbake.toml"))
	_, syntax := manifest.Parse("pixbake.toml", []byte("["))
	for want, err := range map[Code]error{
		FileNotFound: errors.Join(missing, syntax),
		Syntax:       syntax,
		WriteFailed:  New(WriteFailed, "cannot write: %w", fs.ErrPermission),
		Other:        fs.ErrPermission,
	} {
		if got := CodeOf(fmt.Errorf("nothing was saved: %w", err)); got != want {
			t.Errorf("%v has the code %s, want %s", err, got, want)
		}
	}
}
