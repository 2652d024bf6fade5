package link

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"syscall"
	"time"

	"go.bug.st/serial"
)

// A PortInfo is what the system knows about a serial port without opening it.
type PortInfo struct {
	Name string
	// USB is the vendor and product IDs, such as 0483:5740. It may be empty.
	USB string
	// Description is the USB manufacturer and product names. It may be empty.
	Description string
}

// A Port is an open serial port with 8 data bits, no parity and 1 stop bit.
type Port struct {
	port   serial.Port
	baud   int
	unlock func()
}

const readTimeout = 50 * time.Millisecond

var errBusy = errors.New("the port is busy; close the configurator, serial monitor or other program that has it open")

// OpenPort opens a serial port for exclusive use.
func OpenPort(ctx context.Context, name string, baud int) (*Port, error) {
	p, err := withTimeout(ctx, callTimeout, func() (*Port, error) {
		unlock, err := lockPort(name)
		if err != nil {
			return nil, err
		}
		port, err := serial.Open(name, &serial.Mode{BaudRate: baud})
		if err != nil {
			unlock()
			return nil, err
		}
		return &Port{port: port, baud: baud, unlock: unlock}, nil
	})
	if err != nil {
		return nil, explainOpen(err, baud)
	}
	if err := p.port.SetReadTimeout(readTimeout); err != nil {
		p.Close()
		return nil, explainOpen(err, baud)
	}
	return p, nil
}

// explainOpen turns an error from opening a port into a cause and a fix.
func explainOpen(err error, baud int) error {
	hasCode := func(code serial.PortErrorCode) bool {
		portErr, ok := errors.AsType[*serial.PortError](err)
		return ok && portErr.Code() == code
	}
	switch {
	case hasCode(serial.PortNotFound), errors.Is(err, fs.ErrNotExist):
		return errors.New(`no such port; plug the device in with a data cable, and see "pixbake devices" for its name`)
	case hasCode(serial.PermissionDenied), errors.Is(err, fs.ErrPermission):
		return errors.New("no permission to open the port; " +
			"join the group that owns it (dialout or uucp on Linux), and log in again")
	case hasCode(serial.PortBusy), errors.Is(err, syscall.EBUSY), errors.Is(err, errBusy):
		return errBusy
	case hasCode(serial.InvalidSerialPort), hasCode(serial.InvalidSpeed), errors.Is(err, syscall.EISDIR):
		return fmt.Errorf(`not a serial port, or not one that runs at %d baud; `+
			`see "pixbake devices" for the ports`, baud)
	}
	return fmt.Errorf("the port does not open: %w; unplug the device and plug it in again", err)
}

// Baud returns the port's speed.
func (p *Port) Baud() int { return p.baud }

// Write returns once all of data has left the computer.
func (p *Port) Write(ctx context.Context, data []byte) error {
	err := runWithTimeout(ctx, callTimeout, func() error {
		for len(data) > 0 {
			n, err := p.port.Write(data)
			if err != nil && !errors.Is(err, syscall.EINTR) {
				return err
			}
			data = data[n:]
		}
		return p.drain()
	})
	if errors.Is(err, errTimeout) {
		return fmt.Errorf("a write did not finish within %v; unplug the device and plug it in again", callTimeout)
	}
	return explainUnplugged(err)
}

// drain waits until the system has transmitted everything that was written.
func (p *Port) drain() error {
	for {
		if err := p.port.Drain(); !errors.Is(err, syscall.EINTR) {
			return err
		}
	}
}

// Read waits briefly for input. If none arrives, it returns no bytes and no error.
func (p *Port) Read(ctx context.Context) ([]byte, error) {
	data, err := withTimeout(ctx, callTimeout, func() ([]byte, error) {
		buffer := make([]byte, 1024)
		n, err := p.port.Read(buffer)
		return buffer[:n], err
	})
	return data, explainUnplugged(err)
}

func explainUnplugged(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the device disconnected (%w); check its cable and its power", err)
}

// Close closes the port. It returns no error, for two reasons: everything that [Port.Write] accepted
// has already been transmitted, and the port of a board that is restarting disappears anyway.
func (p *Port) Close() {
	ctx := context.Background()
	// Give a write that Ctrl-C interrupted a moment to finish. If the write is stuck, discard its bytes,
	// or the system would wait half a minute before closing the port.
	if errors.Is(runWithTimeout(ctx, closeTimeout/2, p.drain), errTimeout) {
		_ = p.port.ResetOutputBuffer()
	}
	_ = runWithTimeout(ctx, closeTimeout/2, func() error {
		defer p.unlock()
		return p.port.Close()
	})
}
