//go:build !darwin || cgo

package link

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"tinygo.org/x/bluetooth"
)

const connectLimit = 10 * time.Second // for connecting, and again for listing the services

var errDisconnected = errors.New("the device disconnected; charge it and bring it closer")

type connection struct {
	device          bluetooth.Device
	characteristics map[string]*bluetooth.DeviceCharacteristic
	// lost is closed when the library tells of a disconnection. On Windows it has
	// by then released the device's objects, and a call would use freed memory.
	lost chan struct{}
}

func (c *connection) isLost() bool {
	select {
	case <-c.lost:
		return true
	default:
		return false
	}
}

// whileLinked is [bounded] for a call into the library, which it makes only before a loss.
func whileLinked[T any](ctx context.Context, c *connection, limit time.Duration, call func() (T, error)) (T, error) {
	return bounded(ctx, limit, func() (none T, _ error) {
		if c.isLost() {
			return none, errDisconnected
		}
		return call()
	})
}

func (r *radio) Connect(ctx context.Context, address, service string, characteristics []string) (Connection, error) {
	const fix = "bring it closer, and close any phone app that is connected to it"
	r.mu.Lock()
	target := r.addresses[address]
	r.mu.Unlock()
	c := &connection{lost: make(chan struct{})}
	lose := sync.OnceFunc(func() { close(c.lost) })
	r.adapter.SetConnectHandler(func(device bluetooth.Device, connected bool) {
		if !connected && device.Address.String() == target.String() {
			lose()
		}
	})
	device, err := connect(ctx, r.adapter, target)
	if err != nil {
		return nil, explainRadio("the device does not connect", err, fix)
	}
	c.device = device
	c.characteristics, err = whileLinked(ctx, c, connectLimit, func() (map[string]*bluetooth.DeviceCharacteristic, error) {
		return c.discover(service)
	})
	missing := slices.IndexFunc(characteristics, func(uuid string) bool { return c.characteristics[uuid] == nil })
	switch {
	case err != nil:
		err = explainRadio("the device does not list its services", err, fix)
	case missing >= 0:
		err = fmt.Errorf("the device has no characteristic %s in a service %s; check the address, and the model or the UUIDs", characteristics[missing], service)
	default:
		return c, nil
	}
	c.Close()
	return nil, err
}

// discover returns a service's characteristics; none if the device lacks it.
func (c *connection) discover(uuid string) (map[string]*bluetooth.DeviceCharacteristic, error) {
	services, err := c.device.DiscoverServices(nil)
	if err != nil {
		return nil, err
	}
	found := map[string]*bluetooth.DeviceCharacteristic{}
	for _, service := range services {
		if service.UUID().String() != uuid {
			continue
		}
		if c.isLost() {
			return nil, errDisconnected
		}
		characteristics, err := service.DiscoverCharacteristics(nil)
		if err != nil {
			return nil, err
		}
		for i, characteristic := range characteristics {
			found[characteristic.UUID().String()] = &characteristics[i]
		}
	}
	return found, nil
}

func (c *connection) Write(ctx context.Context, uuid string, data []byte) error {
	_, err := whileLinked(ctx, c, callLimit, func() (int, error) { return c.characteristics[uuid].Write(data) })
	return c.explain(ctx, "a write", err)
}

func (c *connection) WriteWithoutResponse(ctx context.Context, uuid string, data []byte) error {
	_, err := whileLinked(ctx, c, callLimit, func() (int, error) { return c.characteristics[uuid].WriteWithoutResponse(data) })
	return c.explain(ctx, "a write", err)
}

func (c *connection) Subscribe(ctx context.Context, uuid string, notified func([]byte)) error {
	_, err := whileLinked(ctx, c, callLimit, func() (int, error) { return 0, c.characteristics[uuid].EnableNotifications(notified) })
	return c.explain(ctx, "a subscription", err)
}

func (c *connection) Writes(ctx context.Context, uuid string) Writes {
	withResponse, without := writeKinds(ctx, c.device.Address, uuid)
	return Writes{Size: c.maxWrite(ctx, uuid), WithResponse: withResponse, WithoutResponse: without}
}

func (c *connection) maxWrite(ctx context.Context, uuid string) int {
	const attHeader, longestValue = 3, 512
	mtu, err := whileLinked(ctx, c, callLimit, func() (uint16, error) { return c.characteristics[uuid].GetMTU() })
	if err != nil {
		return MinWrite // BlueZ tells the MTU only from 5.62 on.
	}
	size := int(mtu)
	if runtime.GOOS != "darwin" { // There the library has taken the header off already.
		size -= attHeader
	}
	return min(max(size, MinWrite), longestValue)
}

func (c *connection) Check(ctx context.Context) error {
	switch {
	case c.isLost():
		return errDisconnected
	case runtime.GOOS == "windows": // There the library may be releasing the device at this moment.
		return nil
	}
	// BlueZ forgets an unpaired device that has gone, so an error means the same.
	if connected, err := whileLinked(ctx, c, callLimit, c.device.Connected); err != nil || !connected {
		return errDisconnected
	}
	return nil
}

// hasDropped reports whether a call failed for a disconnection, whose news may come after it.
func (c *connection) hasDropped(ctx context.Context) bool {
	if runtime.GOOS == "windows" {
		select {
		case <-c.lost:
		case <-ctx.Done():
		case <-time.After(closeLimit):
		}
	}
	return c.Check(ctx) != nil
}

func (c *connection) explain(ctx context.Context, what string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errStuck):
		return fmt.Errorf("%s did not finish within %v; switch the device off and on, and bring it closer", what, callLimit)
	case strings.Contains(err.Error(), "Not connected"), c.hasDropped(ctx):
		return errDisconnected
	case strings.Contains(err.Error(), "not supported"), strings.Contains(err.Error(), "not permitted"):
		return fmt.Errorf("%s to that characteristic is an %w; check the model or --characteristic", what, errors.ErrUnsupported)
	}
	return fmt.Errorf("%w %s (%w); switch it off and on", ErrRefused, what, err)
}

// Close disconnects, since BlueZ would stay connected and the device would stop advertising.
func (c *connection) Close() {
	if runtime.GOOS == "windows" {
		return // The link ends with the process, and a second Disconnect would release its objects twice.
	}
	_, _ = whileLinked(context.Background(), c, closeLimit, func() (int, error) { return 0, c.device.Disconnect() })
}
