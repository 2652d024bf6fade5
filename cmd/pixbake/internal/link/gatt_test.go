//go:build !darwin || cgo

package link

import (
	"errors"
	"testing"
	"time"
)

func TestNoCallAfterALoss(t *testing.T) {
	c := &connection{lost: make(chan struct{})}
	ctx := t.Context()
	close(c.lost)
	_, guarded := whileConnected(ctx, c, time.Second, func() (int, error) {
		t.Error("the library was called")
		return 0, nil
	})
	_, listed := whileConnected(ctx, c, time.Second, c.device.Connected)
	for i, err := range []error{
		guarded,
		listed,
		c.CheckConnected(ctx),
		c.Write(ctx, "", nil),
		c.WriteWithoutResponse(ctx, "", nil),
		c.Subscribe(ctx, "", nil),
	} {
		if !errors.Is(err, errDisconnected) {
			t.Errorf("call %d: got %v, want a disconnection", i, err)
		}
	}
}

func TestAdvertisedUUIDs(t *testing.T) {
	const (
		lsled   = "0000fee0-0000-1000-8000-00805f9b34fb"
		garbled = "0000fee0-0000-1000-40a1-0c00c0000000"
	)
	for _, tt := range []struct {
		system, heard string
		want          bool
	}{
		{"windows", garbled, true},
		{"windows", "0000fee9-0000-1000-8000-00805f9b34fb", false},
		{"linux", garbled, false},
		{"linux", lsled, true},
	} {
		advert := Advert{services: []string{reliablePrefix(tt.heard, tt.system)}}
		if got := advert.Offers(lsled); got != tt.want {
			t.Errorf("%s on %s: got %v", tt.heard, tt.system, got)
		}
	}
}
