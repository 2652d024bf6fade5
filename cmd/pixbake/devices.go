//go:build !noflash

package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/flash"
	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
)

// systemRoot holds the sys and dev folders. Tests link in another, so that
// they can never be offered a real port.
var systemRoot = "/"

type devicesCmd struct {
	Scan *time.Duration `placeholder:"TIME" help:"How long to scan for Bluetooth devices; 0 lists only serial ports. Default: 5s."`
	All  bool           `help:"List every Bluetooth device, not only badges."`
}

func (c *devicesCmd) Run(a *app) error {
	ports, err := link.Ports(systemRoot)
	if err != nil {
		return fmt.Errorf("the serial ports cannot be listed: %w", err)
	}
	fmt.Fprint(a.stdout, "Serial ports:\n", cmp.Or(flash.PortTable(ports), "  none\n"))

	scan := *cmp.Or(c.Scan, new(flash.DefaultScan))
	if scan <= 0 {
		return nil
	}
	var heard []link.Advert
	radio, err := link.OpenRadio(a.ctx)
	if err == nil {
		heard, err = radio.Scan(a.ctx, scan, func(link.Advert) bool { return false })
	}
	switch {
	case a.ctx.Err() != nil:
		return errors.New("interrupted")
	case err != nil: // Many a computer has no Bluetooth, and its ports are still worth listing.
		fmt.Fprintf(a.stderr, "pixbake: warning: %v\n", err)
		return nil
	}
	heading := "Bluetooth devices:\n"
	if !c.All {
		heading = "Bluetooth badges:\n"
		heard = slices.DeleteFunc(heard, func(advert link.Advert) bool { return flash.Models(advert) == nil })
	}
	fmt.Fprint(a.stdout, heading, cmp.Or(flash.AdvertTable(heard), "  none\n"))
	return nil
}
