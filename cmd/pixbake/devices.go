//go:build !noflash

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/flash"
	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
)

// systemRoot is the folder that holds sys and dev. Tests set another folder
// through the linker, so that they can never be offered a real port.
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

	duration := flash.DefaultScan
	if c.Scan != nil {
		duration = *c.Scan
	}
	if duration <= 0 {
		return nil
	}
	adverts, err := scanBluetooth(a.ctx, duration)
	switch {
	case a.ctx.Err() != nil:
		return errors.New("interrupted")
	case err != nil:
		// Many computers have no Bluetooth, and the list of serial ports is still useful.
		fmt.Fprintf(a.stderr, "pixbake: warning: %v\n", err)
		return nil
	}
	heading := "Bluetooth devices:\n"
	if !c.All {
		heading = "Bluetooth badges:\n"
		adverts = slices.DeleteFunc(adverts, func(advert link.Advert) bool { return flash.Models(advert) == nil })
	}
	fmt.Fprint(a.stdout, heading, cmp.Or(flash.AdvertTable(adverts), "  none\n"))
	return nil
}

// scanBluetooth returns the advertisements of all the devices that it hears within the duration.
func scanBluetooth(ctx context.Context, duration time.Duration) ([]link.Advert, error) {
	radio, err := link.OpenRadio(ctx)
	if err != nil {
		return nil, err
	}
	neverStop := func(link.Advert) bool { return false }
	return radio.Scan(ctx, duration, neverStop)
}
