package link

import (
	"context"
	"slices"
	"strings"

	"github.com/godbus/dbus/v5"
	"tinygo.org/x/bluetooth"
)

// D-Bus names of BlueZ and its interfaces.
const (
	bluez                   = "org.bluez"
	adapterInterface        = "org.bluez.Adapter1"
	deviceInterface         = "org.bluez.Device1"
	characteristicInterface = "org.bluez.GattCharacteristic1"
)

// adapterPath is the adapter that the Bluetooth library uses by default.
const adapterPath dbus.ObjectPath = "/org/bluez/hci0"

// properties holds the properties of one interface of a D-Bus object, by name.
type properties = map[string]dbus.Variant

// property returns the named property, or the zero value if BlueZ left it out.
func property[T any](all properties, name string) T {
	value, _ := all[name].Value().(T)
	return value
}

func devicePath(address bluetooth.Address) dbus.ObjectPath {
	return adapterPath + dbus.ObjectPath("/dev_"+strings.ReplaceAll(address.String(), ":", "_"))
}

func isBelow(path, parent dbus.ObjectPath) bool {
	return strings.HasPrefix(string(path), string(parent)+"/")
}

// objects returns the properties of each object below parent that has the named interface.
func objects(bus *dbus.Conn, parent dbus.ObjectPath, name string) (map[dbus.ObjectPath]properties, error) {
	var all map[dbus.ObjectPath]map[string]properties
	err := bus.Object(bluez, "/").Call("org.freedesktop.DBus.ObjectManager.GetManagedObjects", 0).Store(&all)
	found := map[dbus.ObjectPath]properties{}
	for path, interfaces := range all {
		if isBelow(path, parent) && interfaces[name] != nil {
			found[path] = interfaces[name]
		}
	}
	return found, err
}

// cleanUp calls a BlueZ method that releases something, even after Ctrl-C.
// A failure is ignored, because it does not affect the result of the work.
func cleanUp(bus *dbus.Conn, path dbus.ObjectPath, method string) {
	_ = runWithTimeout(context.Background(), closeTimeout, func() error {
		return bus.Object(bluez, path).Call(method, 0).Err
	})
}

// connect connects through BlueZ directly, and then gives the connected device to the library.
// The library's own way of connecting cannot be cancelled. It also panics, on a goroutine that
// we cannot guard, if BlueZ signals the connection twice.
func connect(ctx context.Context, adapter *bluetooth.Adapter, address bluetooth.Address) (bluetooth.Device, error) {
	bus, err := dbus.SystemBus()
	if err != nil {
		return bluetooth.Device{}, err
	}
	object := bus.Object(bluez, devicePath(address))
	device, err := withTimeout(ctx, connectTimeout, func() (bluetooth.Device, error) {
		var connected bool
		err := object.StoreProperty(deviceInterface+".Connected", &connected)
		if err == nil && !connected {
			err = object.Call(deviceInterface+".Connect", 0).Err
		}
		if err != nil {
			return bluetooth.Device{}, err
		}
		return adapter.Connect(address, bluetooth.ConnectionParams{})
	})
	if err != nil {
		// Disconnect also cancels an attempt that is still in progress.
		cleanUp(bus, object.Path(), deviceInterface+".Disconnect")
	}
	return device, err
}

// writeKinds returns the kinds of write that a characteristic declares, or both kinds if its flags are unknown.
// The flags matter because BlueZ sends either kind to any characteristic, and an unsupported write without
// response is silently dropped.
func writeKinds(ctx context.Context, address bluetooth.Address, uuid string) (withResponse, withoutResponse bool) {
	characteristics, _ := withTimeout(ctx, callTimeout, func() (map[dbus.ObjectPath]properties, error) {
		bus, err := dbus.SystemBus()
		if err != nil {
			return nil, err
		}
		return objects(bus, devicePath(address), characteristicInterface)
	})
	var flags []string
	for _, characteristic := range characteristics {
		if property[string](characteristic, "UUID") == uuid {
			flags = append(flags, property[[]string](characteristic, "Flags")...)
		}
	}
	if flags == nil {
		return true, true
	}
	return slices.Contains(flags, "write"), slices.Contains(flags, "write-without-response")
}
