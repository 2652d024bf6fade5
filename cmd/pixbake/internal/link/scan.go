//go:build !darwin || cgo

package link

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"tinygo.org/x/bluetooth"
)

type radio struct {
	adapter *bluetooth.Adapter

	mu      sync.Mutex
	adverts map[string]Advert
	// addresses keeps the library's own values, as it misreads some when given text.
	addresses map[string]bluetooth.Address
}

// OpenRadio returns the computer's first Bluetooth adapter.
func OpenRadio(ctx context.Context) (Radio, error) {
	adapter := bluetooth.DefaultAdapter
	if err := within(ctx, callLimit, adapter.Enable); err != nil {
		return nil, explainRadio("no Bluetooth", err, "plug in an adapter, switch it on, and start the system's Bluetooth service")
	}
	return &radio{adapter: adapter, adverts: map[string]Advert{}, addresses: map[string]bluetooth.Address{}}, nil
}

// explainRadio goes by an error's text, since the library exports none of them.
func explainRadio(what string, err error, fix string) error {
	switch text := err.Error(); {
	case strings.Contains(text, "not authorized for this app"):
		return errors.New("no permission to use Bluetooth; allow it to your terminal in System Settings, under Privacy & Security")
	case strings.Contains(text, "not powered"), strings.Contains(text, "powered off"):
		return errors.New(`Bluetooth is powered off; switch it on (on Linux, "bluetoothctl power on")`) //nolint:staticcheck // a proper noun
	}
	return fmt.Errorf("%s (%w); %s", what, err, fix)
}

// A listener is told, on any goroutine, of each report of a device. It ends the scan by returning true.
type listener func(address bluetooth.Address, name string, services []string) (enough bool)

func (r *radio) Scan(ctx context.Context, limit time.Duration, enough func(Advert) bool) ([]Advert, error) {
	err := listen(ctx, r.adapter, limit, func(address bluetooth.Address, name string, services []string) bool {
		return enough(r.note(address, name, services))
	})
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, explainRadio("the Bluetooth scan failed", err, "switch Bluetooth off and on, and try again")
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.SortedFunc(maps.Values(r.adverts), func(a, b Advert) int { return cmp.Compare(a.Address, b.Address) }), nil
}

// note adds to what is known of a device, whose name and services may come in separate reports.
func (r *radio) note(address bluetooth.Address, name string, services []string) Advert {
	r.mu.Lock()
	defer r.mu.Unlock()
	text := strings.ToUpper(address.String())
	advert := r.adverts[text]
	advert.Address, advert.Name = text, cmp.Or(printable(name), advert.Name)
	for _, service := range services {
		if uuid, err := ParseUUID(service); err == nil && !advert.Offers(uuid) {
			advert.services = append(advert.services, knownPart(uuid, runtime.GOOS))
		}
	}
	r.adverts[text], r.addresses[text] = advert, address
	return advert
}
