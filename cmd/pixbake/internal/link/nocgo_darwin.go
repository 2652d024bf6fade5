//go:build !cgo

package link

import (
	"context"
	"errors"
	"path/filepath"
)

// Ports lists the serial ports under root. It gives only their names, because reading USB details needs cgo.
func Ports(root string) ([]PortInfo, error) {
	names, err := filepath.Glob(filepath.Join(root, "dev/cu.*"))
	var ports []PortInfo
	for _, name := range names {
		ports = append(ports, PortInfo{Name: name})
	}
	return ports, err
}

// OpenRadio fails, since the Bluetooth library reaches macOS through cgo.
func OpenRadio(context.Context) (Radio, error) {
	return nil, errors.New(`this pixbake was built without cgo, which Bluetooth needs on macOS; ` +
		`in a clone, run "CGO_ENABLED=1 go install ./cmd/pixbake"`)
}
