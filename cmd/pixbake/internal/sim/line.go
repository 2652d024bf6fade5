//go:build linux

package sim

import (
	"fmt"
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

// A Line simulates a serial cable. It is a pseudo-terminal with a device on its far end.
type Line struct {
	// Name is the port that the program under test opens.
	Name string

	tb       testing.TB
	far      *os.File // the device's end, which is the master
	near     *os.File // the program's end
	received []byte
	ended    chan struct{} // closed when serve returns
}

// NewLine returns a line that records what it is sent, and passes each byte to device unless that is nil.
func NewLine(tb testing.TB, device func(*Line, byte)) *Line {
	tb.Helper()
	// This avoids creack/pty, which passes a pointer as a uintptr. If the stack moves during that call,
	// its Open returns /dev/pts/0, which is someone else's terminal.
	far, err := unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	must(tb, err)
	must(tb, unix.IoctlSetPointerInt(far, unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetUint32(far, unix.TIOCGPTN)
	must(tb, err)
	near, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	must(tb, err)
	l := &Line{
		Name:  near.Name(),
		tb:    tb,
		far:   os.NewFile(uintptr(far), "far end"),
		near:  near,
		ended: make(chan struct{}),
	}
	go l.serve(device)
	tb.Cleanup(func() {
		l.Unplug()
		l.Received()
	})
	return l
}

func (l *Line) serve(device func(*Line, byte)) {
	defer close(l.ended)
	buffer := make([]byte, 4096)
	for {
		n, err := l.far.Read(buffer)
		if err != nil {
			return
		}
		l.received = append(l.received, buffer[:n]...)
		if device != nil {
			for _, c := range buffer[:n] {
				device(l, c)
			}
		}
	}
}

// Received returns everything that the program sent. Call it after the program has ended,
// and before reading the state of the line's device.
func (l *Line) Received() []byte {
	_ = l.near.Close() // Once the near end is closed, serve reads the remaining bytes and then gets an error.
	<-l.ended
	return l.received
}

// Near returns the end that the program opens. A test can lock it, to act as another program.
func (l *Line) Near() *os.File { return l.near }

// Baud returns the speed that the line is set to, or 0 if it is not 8N1.
func (l *Line) Baud() int {
	settings, err := unix.IoctlGetTermios(int(l.near.Fd()), unix.TCGETS2)
	must(l.tb, err)
	if settings.Cflag&(unix.CSIZE|unix.PARENB|unix.CSTOPB) != unix.CS8 {
		return 0
	}
	return int(settings.Ospeed)
}

// Stall makes every write to the line block.
func (l *Line) Stall() { must(l.tb, unix.IoctlSetInt(int(l.near.Fd()), unix.TCXONC, unix.TCOOFF)) }

// Unplug closes the device's end, as if the cable were pulled out.
func (l *Line) Unplug() { _ = l.far.Close() }
