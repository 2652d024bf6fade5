package flash

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/link"
	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/codec/badge"
)

// The GATT service of the 12x48 BLE badge, and its characteristics.
const (
	badgeService  = "0000fee9-0000-1000-8000-00805f9b34fb"
	badgeCommands = "d44bc439-abfd-45a2-b575-925416129600"
	badgeReplies  = "d44bc439-abfd-45a2-b575-925416129601"
	badgeData     = "d44bc439-abfd-45a2-b575-92541612960a"
)

const (
	badgeReplyTimeout = 5 * time.Second
	// badgeErrorWait is how long to listen for an ERROR after the settings, which the badge does not acknowledge.
	badgeErrorWait = 200 * time.Millisecond
	// badgeReplyBuffer is how many replies may wait unread. Further replies are dropped.
	badgeReplyBuffer = 16
)

var errBadgeFailed = errors.New(
	"the badge answered ERROR; switch it off and on, and if it does so again, shorten the message")

type badgeUpload struct {
	*badge.Upload
	show codec.Show
}

// Badge returns the upload of a show to the 12x48 BLE badge.
func Badge(show codec.Show) (BLEUpload, error) {
	packets, err := badge.EncodeUpload(show)
	if err != nil {
		return nil, err
	}
	return &badgeUpload{packets, show}, nil
}

// size returns the length of the picture in bytes.
func (u *badgeUpload) size() int { return badge.Size(u.show.Slots[0].Picture.Width) }

func (u *badgeUpload) Packets() []Packet {
	slot := u.show.Slots[0]
	packets := []Packet{{u.Start[:], fmt.Sprintf("DATS: %d bytes follow; wait for %s", u.size(), badge.Ready)}}
	for i := range u.Data {
		packets = append(packets, Packet{u.Data[i][:], fmt.Sprintf("data %d of %d", i+1, len(u.Data))})
	}
	return append(packets,
		Packet{u.End[:], fmt.Sprintf("DATCP: that is all; wait for %s", badge.Stored)},
		Packet{u.Mode[:], fmt.Sprintf("MODE %s", slot.Motion)},
		Packet{u.Brightness[:], fmt.Sprintf("LIGHT %d", u.show.Brightness)},
		Packet{u.Speed[:], fmt.Sprintf("SPEED %d", slot.Speed)},
	)
}

func (u *badgeUpload) UUIDs() (string, []string) {
	return badgeService, []string{badgeCommands, badgeReplies, badgeData}
}

func (u *badgeUpload) Send(ctx context.Context, device link.Peripheral, progress Progress) (Outcome, error) {
	const mayBeBroken = "the badge may be blank or show a broken message; flash it again"
	total := len(u.Data)
	session := &badgeSession{device: device, replies: make(chan badge.Reply, badgeReplyBuffer)}
	if err := device.Subscribe(ctx, badgeReplies, session.onNotification); err != nil {
		return "", deviceUnchanged(ctx, err)
	}
	if err := session.command(ctx, u.Start, badge.Ready); err != nil {
		return "", withDeviceState(ctx, err,
			"stopped before the first of %d packets: the badge lacks the new message; flash it again", total)
	}
	for i, packet := range u.Data {
		progress(i, total)
		if err := session.writeData(ctx, packet); err != nil {
			return "", withDeviceState(ctx, err, "stopped after %d of %d packets: %s", i, total, mayBeBroken)
		}
	}
	if err := session.command(ctx, u.End, badge.Stored); err != nil {
		return "", withDeviceState(ctx, err, "the whole message was sent, but not confirmed: %s", mayBeBroken)
	}
	if err := session.writeSettings(ctx, u.Mode, u.Brightness, u.Speed); err != nil {
		return "", withDeviceState(ctx, err,
			"the badge has the new message, but perhaps its old motion, brightness and speed; flash it again")
	}
	progress(total, total)
	return Outcome(fmt.Sprintf("%d bytes sent and confirmed", u.size())), nil
}

// A badgeSession is a connected badge and the queue of its unread replies.
type badgeSession struct {
	device  link.Peripheral
	replies chan badge.Reply
}

func (s *badgeSession) onNotification(notification []byte) {
	if reply, ok := badge.DecodeReply(notification); ok {
		select {
		case s.replies <- reply:
		default: // Blocking would stall the system's Bluetooth thread.
		}
	}
}

// command sends a command and waits for its acknowledgement, want.
func (s *badgeSession) command(ctx context.Context, packet badge.Packet, want badge.Reply) error {
	if err := s.device.Write(ctx, badgeCommands, packet[:]); err != nil {
		return err
	}
	if received, err := s.awaitReply(ctx, want, badgeReplyTimeout); received || err != nil {
		return err
	}
	if err := s.device.CheckConnected(ctx); err != nil {
		return err
	}
	return fmt.Errorf("no acknowledgement (%s) within %v; switch the badge off and on, and bring it closer",
		want, badgeReplyTimeout)
}

func (s *badgeSession) writeData(ctx context.Context, packet badge.Packet) error {
	if err := s.device.WriteWithoutResponse(ctx, badgeData, packet[:]); err != nil {
		return err
	}
	return s.watchForError(ctx, writeGap)
}

func (s *badgeSession) writeSettings(ctx context.Context, settings ...badge.Packet) error {
	for _, packet := range settings {
		if err := s.device.Write(ctx, badgeCommands, packet[:]); err != nil {
			return err
		}
	}
	return s.watchForError(ctx, badgeErrorWait)
}

// watchForError waits for the given time, and fails if the badge answers ERROR meanwhile.
func (s *badgeSession) watchForError(ctx context.Context, wait time.Duration) error {
	_, err := s.awaitReply(ctx, "", wait)
	return err
}

// awaitReply reports whether the reply want arrives in time. It fails if the badge answers ERROR.
func (s *badgeSession) awaitReply(ctx context.Context, want badge.Reply, wait time.Duration) (bool, error) {
	timeout := time.After(wait)
	for {
		select {
		case reply := <-s.replies:
			switch reply {
			case want:
				return true, nil
			case badge.Failed:
				return false, errBadgeFailed
			}
		case <-timeout:
			return false, nil
		case <-ctx.Done():
			return false, ctx.Err()
		}
	}
}
