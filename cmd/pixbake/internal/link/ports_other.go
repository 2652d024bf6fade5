//go:build !linux && (!darwin || cgo)

package link

import (
	"strings"

	"go.bug.st/serial/enumerator"
)

// Ports lists the serial ports. The root folder is not needed on this system, and is ignored.
func Ports(string) ([]PortInfo, error) {
	details, err := enumerator.GetDetailedPortsList()
	if err != nil {
		return nil, err
	}
	var ports []PortInfo
	for _, d := range details {
		port := PortInfo{Name: d.Name, Description: printable(d.Manufacturer + " " + d.Product)}
		if d.IsUSB {
			port.USB = strings.ToLower(d.VID + ":" + d.PID)
		}
		ports = append(ports, port)
	}
	return ports, nil
}
