//go:build linux

package sim

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"
)

// A BlueZ simulates Linux's Bluetooth service, with one adapter and the devices in its range.
type BlueZ struct {
	PoweredOff bool
	// Busy makes StopDiscovery fail, as it does while a scan is still starting.
	Busy    bool
	Devices []*Device
	// Scanning, if set, is called when a scan starts.
	Scanning func()

	tb      testing.TB
	conn    *dbus.Conn
	mu      sync.Mutex // guards objects, the devices and their firmware
	objects map[dbus.ObjectPath]interfaces
}

// A Device is a Bluetooth device in range of the adapter.
type Device struct {
	Address, Name string
	// Services lists the advertised UUIDs. If it is nil, the property is left out.
	Services []string
	Firmware Firmware
	// LateName sends the name after the other properties, as happens when it comes in a scan response.
	LateName bool
	// Known makes BlueZ remember the device from an earlier scan. A new scan then signals only a change of RSSI.
	Known bool
	// Gone stops a known device from advertising.
	Gone bool
	// Flags lists the flags of every characteristic. If it is nil, the property is left out,
	// which imitates the systems that do not report flags.
	Flags []string
	// MTU is left out if it is 0, as in old versions of BlueZ.
	MTU uint16
	// Connecting, if set, returns the fate of each attempt to connect.
	Connecting func() Fate
	// Fates applies to the writes.
	Fates Fates

	// Writes holds every write that the firmware accepted.
	Writes [][]byte
	// Connections counts the successful connections.
	Connections int

	connected, subscribed bool
}

// A Firmware implements a device's only GATT service.
type Firmware interface {
	// profile returns the UUIDs. Notifications come from the last characteristic.
	profile() (service string, characteristics []string)
	// write handles a write to the characteristic with the given index in the profile.
	write(characteristic int, withResponse bool, data []byte, notify func([]byte)) *dbus.Error
}

// UUID returns the full form of a 16-bit UUID.
func UUID(short string) string { return "0000" + short + "-0000-1000-8000-00805f9b34fb" }

type (
	properties = map[string]dbus.Variant
	interfaces = map[string]properties
)

const adapterPath = "/org/bluez/hci0"

// The D-Bus interfaces that BlueZ exports.
const (
	adapterInterface        = "org.bluez.Adapter1"
	deviceInterface         = "org.bluez.Device1"
	serviceInterface        = "org.bluez.GattService1"
	characteristicInterface = "org.bluez.GattCharacteristic1"
	objectManagerInterface  = "org.freedesktop.DBus.ObjectManager"
	propertiesInterface     = "org.freedesktop.DBus.Properties"
)

// Sizes in bytes, from Bluetooth's Attribute Protocol (ATT).
const (
	minMTU        = 23
	attHeaderSize = 3
)

// Start puts z on a new bus, and returns the bus's address.
func (z *BlueZ) Start(tb testing.TB) string {
	tb.Helper()
	address := NewBus(tb)
	conn, err := dbus.Connect(address)
	must(tb, err)
	z.mu.Lock()
	defer z.mu.Unlock()
	z.tb = tb
	z.conn = conn
	z.objects = map[dbus.ObjectPath]interfaces{}
	tb.Cleanup(z.Stop)

	z.addObject("/", objectManagerInterface, nil, map[string]any{"GetManagedObjects": z.managedObjects})
	adapter := map[string]any{"Address": "00:11:22:33:44:55", "Powered": !z.PoweredOff}
	z.addObject(adapterPath, adapterInterface, adapter, map[string]any{
		"SetDiscoveryFilter": func(properties) *dbus.Error { return nil },
		"StartDiscovery":     z.startDiscovery,
		"StopDiscovery":      z.stopDiscovery,
	})
	for _, d := range z.Devices {
		if d.Known {
			z.addDevice(d)
		}
	}
	_, err = conn.RequestName("org.bluez", dbus.NameFlagDoNotQueue)
	must(tb, err)
	return address
}

// Stop takes z off the bus. Call it before looking at the devices.
func (z *BlueZ) Stop() {
	z.mu.Lock()
	defer z.mu.Unlock()
	_ = z.conn.Close()
}

// Disconnects reports whether every device is disconnected. It waits up to 20 seconds, because on
// a busy machine the program under test may exit before its last call is served.
func (z *BlueZ) Disconnects() bool {
	for range 1000 {
		z.mu.Lock()
		anyConnected := slices.ContainsFunc(z.Devices, func(d *Device) bool { return d.connected })
		z.mu.Unlock()
		if !anyConnected {
			return true
		}
		time.Sleep(20 * time.Millisecond)
	}
	return false
}

// addObject exports an object with one interface. The caller must hold z.mu.
func (z *BlueZ) addObject(path dbus.ObjectPath, iface string, values, methods map[string]any) {
	z.objects[path] = interfaces{iface: {}}
	for name, value := range values {
		z.objects[path][iface][name] = dbus.MakeVariant(value)
	}
	get := func(iface, name string) (dbus.Variant, *dbus.Error) {
		z.mu.Lock()
		defer z.mu.Unlock()
		value, ok := z.objects[path][iface][name]
		if !ok {
			message := "No such property '" + name + "'"
			return value, dbus.NewError("org.freedesktop.DBus.Error.InvalidArgs", []any{message})
		}
		return value, nil
	}
	if err := z.conn.ExportMethodTable(methods, path, iface); err != nil {
		z.tb.Error(err)
	}
	if err := z.conn.ExportMethodTable(map[string]any{"Get": get}, path, propertiesInterface); err != nil {
		z.tb.Error(err)
	}
}

// setProperty changes a property and signals the change. The caller must hold z.mu.
func (z *BlueZ) setProperty(path dbus.ObjectPath, iface, name string, value any) {
	variant := dbus.MakeVariant(value)
	z.objects[path][iface][name] = variant
	_ = z.conn.Emit(path, propertiesInterface+".PropertiesChanged", iface, properties{name: variant}, []string{})
}

func (z *BlueZ) managedObjects() (map[dbus.ObjectPath]interfaces, *dbus.Error) {
	z.mu.Lock()
	defer z.mu.Unlock()
	all := map[dbus.ObjectPath]interfaces{}
	for path, object := range z.objects {
		for iface, values := range object {
			all[path] = interfaces{iface: maps.Clone(values)}
		}
	}
	return all, nil
}

func (z *BlueZ) startDiscovery() *dbus.Error {
	if z.Scanning != nil {
		z.Scanning()
	}
	z.mu.Lock()
	defer z.mu.Unlock()
	for _, d := range z.Devices {
		switch {
		case d.Gone:
			// No signal.
		case d.Known:
			z.setProperty(d.path(), deviceInterface, "RSSI", int16(-60))
		default:
			z.addDevice(d)
			_ = z.conn.Emit("/", objectManagerInterface+".InterfacesAdded", d.path(), z.objects[d.path()])
		}
		if d.LateName {
			z.setProperty(d.path(), deviceInterface, "Name", d.Name)
		}
	}
	return nil
}

func (z *BlueZ) addDevice(d *Device) {
	values := map[string]any{
		"Address":          d.Address,
		"AddressType":      "public",
		"Connected":        false,
		"ServicesResolved": false,
	}
	if !d.LateName {
		values["Name"] = d.Name
	}
	if d.Services != nil {
		values["UUIDs"] = d.Services
	}
	z.addObject(d.path(), deviceInterface, values, map[string]any{
		"Connect":    func() *dbus.Error { return z.connect(d) },
		"Disconnect": func() *dbus.Error { return z.disconnect(d) },
	})
}

func (z *BlueZ) stopDiscovery() *dbus.Error {
	if z.Busy {
		return dbus.NewError("org.bluez.Error.InProgress", []any{"Operation already in progress"})
	}
	return nil
}

func (d *Device) path() dbus.ObjectPath {
	return dbus.ObjectPath(adapterPath + "/dev_" + strings.ReplaceAll(d.Address, ":", "_"))
}

func (d *Device) characteristicPath(i int) dbus.ObjectPath {
	return d.path() + dbus.ObjectPath(fmt.Sprintf("/service0010/char%04x", 0x11+i))
}

func (z *BlueZ) connect(d *Device) *dbus.Error {
	if d.Connecting != nil {
		if fate := d.Connecting(); fate != Arrives {
			return z.fail(d, fate, "le-connection-abort-by-local")
		}
	}
	z.mu.Lock()
	defer z.mu.Unlock()
	service, characteristics := d.Firmware.profile()
	z.addObject(d.path()+"/service0010", serviceInterface, map[string]any{"UUID": service}, nil)
	for i, uuid := range characteristics {
		values := map[string]any{"UUID": uuid}
		if d.Flags != nil {
			values["Flags"] = d.Flags
		}
		if d.MTU != 0 {
			values["MTU"] = d.MTU
		}
		z.addObject(d.characteristicPath(i), characteristicInterface, values, map[string]any{
			"WriteValue": func(data []byte, options properties) *dbus.Error {
				return z.write(d, i, options["type"].Value() == "request", data)
			},
			"StartNotify": func() *dbus.Error {
				z.mu.Lock()
				defer z.mu.Unlock()
				d.subscribed = i == len(characteristics)-1
				return nil
			},
		})
	}
	d.connected = true
	d.Connections++
	// Signal the connection twice. This crashes a program that lets the Bluetooth library connect.
	z.setProperty(d.path(), deviceInterface, "Connected", true)
	z.setProperty(d.path(), deviceInterface, "Connected", true)
	z.setProperty(d.path(), deviceInterface, "ServicesResolved", true)
	return nil
}

func (z *BlueZ) disconnect(d *Device) *dbus.Error {
	z.mu.Lock()
	defer z.mu.Unlock()
	d.connected = false
	z.setProperty(d.path(), deviceInterface, "Connected", false)
	return nil
}

func (z *BlueZ) write(d *Device, i int, withResponse bool, data []byte) *dbus.Error {
	z.mu.Lock()
	n := len(d.Writes)
	z.mu.Unlock()
	if fate := d.Fates.of(n); fate != Arrives {
		return z.fail(d, fate, "Operation failed")
	}

	z.mu.Lock()
	defer z.mu.Unlock()
	if len(data) > int(max(d.MTU, minMTU))-attHeaderSize {
		return dbus.NewError("org.bluez.Error.InvalidArguments", []any{"Invalid Length"})
	}
	notify := func(value []byte) {
		if d.subscribed {
			_, characteristics := d.Firmware.profile()
			z.setProperty(d.characteristicPath(len(characteristics)-1), characteristicInterface, "Value", value)
		}
	}
	err := d.Firmware.write(i, withResponse, data, notify)
	if err == nil {
		d.Writes = append(d.Writes, data)
	}
	return err
}

// fail returns the error of a call that did not arrive. A lost call blocks until the test ends.
// Any other fate disconnects the device.
func (z *BlueZ) fail(d *Device, fate Fate, message string) *dbus.Error {
	if fate == Lost {
		<-z.tb.Context().Done()
	} else {
		_ = z.disconnect(d)
	}
	return failed(message)
}

func failed(message string) *dbus.Error {
	return dbus.NewError("org.bluez.Error.Failed", []any{message})
}
