//go:build linux

package sim

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/pixbake/pixbake/testdata/need"
)

const busConfig = `<busconfig>
  <listen>unix:path=bus</listen>
  <auth>EXTERNAL</auth>
  <policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy>
</busconfig>`

// NewBus starts a private D-Bus daemon with no services, and returns its address.
func NewBus(tb testing.TB) string {
	tb.Helper()
	daemon := need.Tool(tb, "dbus-daemon", "dbus")
	dir, err := os.MkdirTemp("", "bus") //nolint:usetesting // tb.TempDir is too long for a socket's path
	must(tb, err)
	tb.Cleanup(func() { _ = os.RemoveAll(dir) })
	must(tb, os.WriteFile(filepath.Join(dir, "config"), []byte(busConfig), 0o600))

	cmd := exec.CommandContext(tb.Context(), daemon, "--config-file=config", "--nofork", "--print-address")
	cmd.Dir = dir
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	stdout, err := cmd.StdoutPipe()
	must(tb, err)
	must(tb, cmd.Start())
	tb.Cleanup(func() { _ = cmd.Wait() })
	if ready, err := bufio.NewReader(stdout).ReadString('\n'); !strings.HasPrefix(ready, "unix:") {
		tb.Fatalf("dbus-daemon printed %q: %v", ready, err)
	}
	return "unix:path=" + filepath.Join(dir, "bus")
}
