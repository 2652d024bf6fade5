package link

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/sys/unix"
)

// Ports lists the serial ports, from the sys and dev folders under root. The
// serial library's own list would open every ttyS port and change its speed.
func Ports(root string) ([]PortInfo, error) {
	class := filepath.Join(root, "sys/class/tty")
	entries, err := os.ReadDir(class)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var ports []PortInfo
	for _, entry := range entries {
		dir := filepath.Join(class, entry.Name())
		device, err := filepath.EvalSymlinks(filepath.Join(dir, "device"))
		if err != nil || attribute(dir, "type") == "0" {
			continue // A virtual terminal, or a placeholder for a UART that does not exist.
		}
		port := PortInfo{Name: filepath.Join(root, "dev", entry.Name())}
		// The USB device's folder is one level up for a CDC ACM port, and two for a USB-to-serial converter.
		for _, usb := range []string{filepath.Dir(device), filepath.Dir(filepath.Dir(device))} {
			if vendor := attribute(usb, "idVendor"); vendor != "" {
				port.USB = vendor + ":" + attribute(usb, "idProduct")
				port.Description = printable(attribute(usb, "manufacturer") + " " + attribute(usb, "product"))
				break
			}
		}
		ports = append(ports, port)
	}
	return ports, nil
}

// attribute reads a sysfs attribute. It returns "" if the device lacks the attribute.
func attribute(dir, name string) string {
	text, _ := os.ReadFile(filepath.Join(dir, name))
	return strings.TrimSpace(string(text))
}

// lockPort locks a port, and returns errBusy if another program is using it. The serial library relies only
// on the kernel's exclusive mode, which does not apply to root, and ignores the flock that many tools take.
func lockPort(name string) (unlock func(), err error) {
	fd, err := unix.Open(name, unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	unlock = func() { _ = unix.Close(fd) }
	exclusive, _ := unix.IoctlGetUint32(fd, unix.TIOCGEXCL)
	if exclusive != 0 || errors.Is(unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK) {
		unlock()
		return nil, errBusy
	}
	return unlock, nil
}
