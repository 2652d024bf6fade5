package vfs

import (
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestRenameOverAnOpenFile(t *testing.T) {
	held := &os.LinkError{Op: "rename", Err: syscall.Errno(32)} // ERROR_SHARING_VIOLATION
	for _, tt := range []struct {
		system          string
		refusals, calls int
	}{{"windows", 0, 1}, {"windows", 2, 3}, {"windows", 99, 6}, {"linux", 99, 1}} {
		calls := 0
		err := retry(func() error {
			if calls++; calls <= tt.refusals {
				return held
			}
			return nil
		}, tt.system)
		if calls != tt.calls || (err == nil) != (tt.refusals < tt.calls) {
			t.Errorf("%+v: %d calls, and %v", tt, calls, err)
		}
	}
	for system, err := range map[string]error{"windows": held, "darwin": os.ErrPermission} {
		got := renameFailure("a.h", err, system).Error()
		if !strings.Contains(got, "open in another program") || strings.Contains(got, "folder") {
			t.Errorf("%s: %s", system, got)
		}
	}
}
