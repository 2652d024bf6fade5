//go:build !darwin || cgo

package link

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"

	"tinygo.org/x/bluetooth"
)

// connectTimeout applies once to connecting, and once more to service discovery.
const connectTimeout = 10 * time.Second

var errDisconnected = errors.New("the device disconnected; charge it and bring it closer")

// characteristicSet holds the characteristics of one service, by UUID.
type characteristicSet map[string]*bluetooth.DeviceCharacteristic

// A connection implements [Connection] with the Bluetooth library.
type connection struct {
	device          bluetooth.Device
	characteristics characteristicSet
	// lost is closed when the library reports a disconnection. On Windows the library has
	// released the device's objects by then, so any further call would use freed memory.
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

// whileConnected is [withTimeout] for a call into the library. It skips the call if the connection is lost.
func whileConnected[T any](
	ctx context.Context, c *connection, timeout time.Duration, call func() (T, error),
) (T, error) {
	return withTimeout(ctx, timeout, func() (T, error) {
		if c.isLost() {
			var none T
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
	markLost := sync.OnceFunc(func() { close(c.lost) })
	r.adapter.SetConnectHandler(func(device bluetooth.Device, connected bool) {
		if !connected && device.Address.String() == target.String() {
			markLost()
		}
	})
	device, err := connect(ctx, r.adapter, target)
	if err != nil {
		return nil, explainRadio("the device does not connect", err, fix)
	}
	c.device = device
	c.characteristics, err = whileConnected(ctx, c, connectTimeout, func() (characteristicSet, error) {
		return c.discover(service)
	})
	if err != nil {
		c.Close()
		return nil, explainRadio("the device does not list its services", err, fix)
	}
	for _, uuid := range characteristics {
		if c.characteristics[uuid] == nil {
			c.Close()
			return nil, fmt.Errorf("the device has no characteristic %s in a service %s; "+
				"check the address, and the model or the UUIDs", uuid, service)
		}
	}
	return c, nil
}

// discover returns the characteristics of a service. The set is empty if the device lacks the service.
func (c *connection) discover(uuid string) (characteristicSet, error) {
	services, err := c.device.DiscoverServices(nil)
	if err != nil {
		return nil, err
	}
	found := characteristicSet{}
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
	_, err := whileConnected(ctx, c, callTimeout, func() (int, error) {
		return c.characteristics[uuid].Write(data)
	})
	return c.explain(ctx, "a write", err)
}

func (c *connection) WriteWithoutResponse(ctx context.Context, uuid string, data []byte) error {
	_, err := whileConnected(ctx, c, callTimeout, func() (int, error) {
		return c.characteristics[uuid].WriteWithoutResponse(data)
	})
	return c.explain(ctx, "a write", err)
}

func (c *connection) Subscribe(ctx context.Context, uuid string, onNotification func([]byte)) error {
	_, err := whileConnected(ctx, c, callTimeout, func() (struct{}, error) {
		return struct{}{}, c.characteristics[uuid].EnableNotifications(onNotification)
	})
	return c.explain(ctx, "a subscription", err)
}

func (c *connection) WriteSupport(ctx context.Context, uuid string) WriteSupport {
	withResponse, withoutResponse := writeKinds(ctx, c.device.Address, uuid)
	return WriteSupport{
		MaxSize:         c.maxWriteSize(ctx, uuid),
		WithResponse:    withResponse,
		WithoutResponse: withoutResponse,
	}
}

func (c *connection) maxWriteSize(ctx context.Context, uuid string) int {
	// Sizes in bytes, from Bluetooth's Attribute Protocol (ATT).
	const (
		attHeaderSize = 3
		maxValueSize  = 512
	)
	mtu, err := whileConnected(ctx, c, callTimeout, func() (uint16, error) {
		return c.characteristics[uuid].GetMTU()
	})
	if err != nil {
		return MinWriteSize // BlueZ reports the MTU only from version 5.62 on.
	}
	size := int(mtu)
	if runtime.GOOS != "darwin" { // On macOS the library has already subtracted the header.
		size -= attHeaderSize
	}
	return min(max(size, MinWriteSize), maxValueSize)
}

func (c *connection) CheckConnected(ctx context.Context) error {
	if c.isLost() {
		return errDisconnected
	}
	if runtime.GOOS == "windows" {
		return nil // It is not safe to ask: the library may be releasing the device at this moment.
	}
	// BlueZ forgets an unpaired device that has gone, so an error also means a disconnection.
	connected, err := whileConnected(ctx, c, callTimeout, c.device.Connected)
	if err != nil || !connected {
		return errDisconnected
	}
	return nil
}

// hasDisconnected reports whether a disconnection explains a call that has just failed.
// On Windows the library may report the disconnection after the failure, so it waits for that report.
func (c *connection) hasDisconnected(ctx context.Context) bool {
	if runtime.GOOS == "windows" {
		select {
		case <-c.lost:
		case <-ctx.Done():
		case <-time.After(closeTimeout):
		}
	}
	return c.CheckConnected(ctx) != nil
}

// explain turns the error of an operation, such as "a write", into a cause and a fix.
func (c *connection) explain(ctx context.Context, operation string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errTimeout):
		return fmt.Errorf("%s did not finish within %v; switch the device off and on, and bring it closer",
			operation, callTimeout)
	case errors.Is(err, errDisconnected), systemSays(err, "Not connected"), c.hasDisconnected(ctx):
		return errDisconnected
	case systemSays(err, "not supported"), systemSays(err, "not permitted"):
		return fmt.Errorf("%s to that characteristic is an %w; check the model or --characteristic",
			operation, errors.ErrUnsupported)
	}
	return fmt.Errorf("%w %s (%w); switch it off and on", ErrRefused, operation, err)
}

// Close disconnects. Otherwise BlueZ would stay connected after pixbake exits, and the device would not advertise.
func (c *connection) Close() {
	if runtime.GOOS == "windows" {
		// The connection ends with the process, and a second Disconnect would release the device's objects twice.
		return
	}
	_, _ = whileConnected(context.Background(), c, closeTimeout, func() (struct{}, error) {
		return struct{}{}, c.device.Disconnect()
	})
}
