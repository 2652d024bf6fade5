//go:build !linux && (!darwin || cgo)

package link

import (
	"context"
	"errors"
	"time"

	"tinygo.org/x/bluetooth"
)

// scan passes each advertisement to handle, until the duration has passed or handle returns true.
func scan(ctx context.Context, adapter *bluetooth.Adapter, duration time.Duration, handle advertHandler) error {
	scanning, stop := context.WithTimeout(ctx, duration)
	defer stop()
	ended := make(chan error, 1)
	go func() {
		var err error
		defer func() { ended <- err }()
		defer recoverAsError(&err)
		err = adapter.Scan(func(_ *bluetooth.Adapter, result bluetooth.ScanResult) {
			if result.AdvertisementPayload == nil {
				return
			}
			var services []string
			for _, uuid := range result.ServiceUUIDs() {
				services = append(services, uuid.String())
			}
			if handle(result.Address, result.LocalName(), services) {
				stop()
			}
		})
	}()
	select {
	case err := <-ended:
		return err
	case <-scanning.Done():
		return stopScan(ctx, adapter, ended)
	}
}

// stopScan retries, because the library's StopScan fails until the scan has begun.
func stopScan(ctx context.Context, adapter *bluetooth.Adapter, ended <-chan error) error {
	return runWithTimeout(ctx, callTimeout, func() error {
		for adapter.StopScan() != nil {
			select {
			case err := <-ended:
				return err
			case <-time.After(10 * time.Millisecond):
			}
		}
		<-ended // The advertisements are still valid if the scan ends with an error now.
		return nil
	})
}

func connect(ctx context.Context, adapter *bluetooth.Adapter, address bluetooth.Address) (bluetooth.Device, error) {
	device, err := withTimeout(ctx, connectTimeout, func() (bluetooth.Device, error) {
		return adapter.Connect(address, bluetooth.ConnectionParams{})
	})
	if err == nil && device.Address != address { // On macOS a failed attempt gives no device, and no error.
		err = errors.New("the attempt failed")
	}
	return device, err
}

// writeKinds reports both kinds, because the library does not expose a characteristic's flags on every system.
// The caller learns from its first write which kind works.
func writeKinds(context.Context, bluetooth.Address, string) (withResponse, withoutResponse bool) {
	return true, true
}
