package link

import (
	"context"
	"maps"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"
	"tinygo.org/x/bluetooth"
)

// signalBuffer is large because the D-Bus library keeps signals in order only while their channel has room.
const signalBuffer = 1024

// scan passes each advertisement to handle, until the duration has passed or handle returns true.
//
// It talks to BlueZ directly. The Bluetooth library's scan handles signals out of order, so it can lose
// a device's name. That scan also panics if any device in range lacks a property.
func scan(ctx context.Context, _ *bluetooth.Adapter, duration time.Duration, handle advertHandler) error {
	bus, err := dbus.SystemBus()
	if err != nil {
		return err
	}
	signals := make(chan *dbus.Signal, signalBuffer)
	bus.Signal(signals)
	defer bus.RemoveSignal(signals)
	defer cleanUp(bus, adapterPath, adapterInterface+".StopDiscovery")
	devices, err := withTimeout(ctx, callTimeout, func() (map[dbus.ObjectPath]properties, error) {
		return startScan(bus)
	})
	if err != nil {
		return err
	}
	for _, device := range devices {
		// A connected device does not advertise, so report it now. Other known devices may have left long ago.
		if property[bool](device, "Connected") && report(device, handle) {
			return nil
		}
	}
	timeout := time.After(duration)
	for {
		select {
		case signal, open := <-signals:
			if !open {
				return dbus.ErrClosed
			}
			path, iface, changed := parseSignal(signal)
			if path == adapterPath && iface == adapterInterface && changed["Powered"].Value() == false {
				return errPoweredOff
			}
			if iface != deviceInterface || !isBelow(path, adapterPath) {
				continue
			}
			if devices[path] == nil {
				devices[path] = properties{}
			}
			maps.Copy(devices[path], changed)
			if report(devices[path], handle) {
				return nil
			}
		case <-timeout:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// startScan starts discovery, and returns the devices that BlueZ already knows.
// For those devices, BlueZ signals only the properties that change.
func startScan(bus *dbus.Conn) (map[dbus.ObjectPath]properties, error) {
	adapter := bus.Object(bluez, adapterPath)
	var powered bool
	if err := adapter.StoreProperty(adapterInterface+".Powered", &powered); err != nil {
		return nil, err
	}
	if !powered {
		return nil, errPoweredOff
	}
	if err := bus.AddMatchSignal(dbus.WithMatchSender(bluez)); err != nil {
		return nil, err
	}
	lowEnergyOnly := properties{"Transport": dbus.MakeVariant("le")}
	if err := adapter.Call(adapterInterface+".SetDiscoveryFilter", 0, lowEnergyOnly).Err; err != nil {
		return nil, err
	}
	known, err := objects(bus, adapterPath, deviceInterface)
	if err != nil {
		return nil, err
	}
	return known, adapter.Call(adapterInterface+".StartDiscovery", 0).Err
}

// parseSignal returns the object, the interface and the new property values that a signal announces.
// It returns zero values for any other kind of signal.
func parseSignal(signal *dbus.Signal) (path dbus.ObjectPath, iface string, changed properties) {
	switch {
	case strings.HasSuffix(signal.Name, ".InterfacesAdded"):
		var added map[string]properties
		err := dbus.Store(signal.Body, &path, &added)
		if err == nil && added[deviceInterface] != nil {
			return path, deviceInterface, added[deviceInterface]
		}
	case strings.HasSuffix(signal.Name, ".PropertiesChanged"):
		var invalidated []string
		err := dbus.Store(signal.Body, &iface, &changed, &invalidated)
		if err == nil && len(changed) > 0 {
			return signal.Path, iface, changed
		}
	}
	return "", "", nil
}

// report passes a device to handle, unless the device has no valid address yet.
func report(device properties, handle advertHandler) (done bool) {
	mac, err := bluetooth.ParseMAC(property[string](device, "Address"))
	if err != nil {
		return false
	}
	address := bluetooth.Address{MACAddress: bluetooth.MACAddress{MAC: mac}}
	return handle(address, property[string](device, "Name"), property[[]string](device, "UUIDs"))
}
