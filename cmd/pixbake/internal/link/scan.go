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

var errPoweredOff = errors.New( //nolint:staticcheck // Bluetooth is a proper noun
	`Bluetooth is powered off; switch it on (on Linux, "bluetoothctl power on")`)

type radio struct {
	adapter *bluetooth.Adapter

	mu      sync.Mutex // guards both maps, which are indexed by Advert.Address
	adverts map[string]Advert
	// addresses keeps the library's own values, because the library parses some addresses wrongly from text.
	addresses map[string]bluetooth.Address
}

// OpenRadio returns the computer's first Bluetooth adapter.
func OpenRadio(ctx context.Context) (Radio, error) {
	adapter := bluetooth.DefaultAdapter
	if err := runWithTimeout(ctx, callTimeout, adapter.Enable); err != nil {
		return nil, explainRadio("no Bluetooth", err,
			"plug in an adapter, switch it on, and start the system's Bluetooth service")
	}
	return &radio{adapter: adapter, adverts: map[string]Advert{}, addresses: map[string]bluetooth.Address{}}, nil
}

// systemSays reports whether an error from the Bluetooth library or the system contains a phrase.
// Matching text is the only way to tell these errors apart: the library exports no error values,
// and BlueZ gives many different failures the same name, org.bluez.Error.Failed.
func systemSays(err error, phrase string) bool { return strings.Contains(err.Error(), phrase) }

// explainRadio turns an adapter's error into a message. It uses the given cause and fix
// unless the error points to a more specific problem.
func explainRadio(cause string, err error, fix string) error {
	switch {
	case errors.Is(err, errPoweredOff), systemSays(err, "not powered"), systemSays(err, "powered off"):
		return errPoweredOff
	case systemSays(err, "not authorized for this app"):
		return errors.New("no permission to use Bluetooth; " +
			"allow it to your terminal in System Settings, under Privacy & Security")
	}
	return fmt.Errorf("%s (%w); %s", cause, err, fix)
}

// An advertHandler receives each advertisement, on any goroutine. It returns true to end the scan.
type advertHandler func(address bluetooth.Address, name string, services []string) (done bool)

func (r *radio) Scan(ctx context.Context, duration time.Duration, done func(Advert) bool) ([]Advert, error) {
	err := scan(ctx, r.adapter, duration, func(address bluetooth.Address, name string, services []string) bool {
		return done(r.record(address, name, services))
	})
	if ctx.Err() != nil {
		err = ctx.Err()
	}
	if err != nil {
		return nil, explainRadio("the Bluetooth scan failed", err, "switch Bluetooth off and on, and try again")
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	byAddress := func(a, b Advert) int { return cmp.Compare(a.Address, b.Address) }
	return slices.SortedFunc(maps.Values(r.adverts), byAddress), nil
}

// record merges an advertisement into what is known about a device, and returns the result.
// A device's name and its services may arrive in separate advertisements.
func (r *radio) record(address bluetooth.Address, name string, services []string) Advert {
	r.mu.Lock()
	defer r.mu.Unlock()
	addressText := strings.ToUpper(address.String())
	advert := r.adverts[addressText]
	advert.Address = addressText
	if name = printable(name); name != "" {
		advert.Name = name
	}
	for _, service := range services {
		if uuid, err := ParseUUID(service); err == nil && !advert.Offers(uuid) {
			advert.services = append(advert.services, reliablePrefix(uuid, runtime.GOOS))
		}
	}
	r.adverts[addressText] = advert
	r.addresses[addressText] = address
	return advert
}
