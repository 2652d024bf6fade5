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

const (
	badgeService  = "0000fee9-0000-1000-8000-00805f9b34fb"
	badgeCommands = "d44bc439-abfd-45a2-b575-925416129600"
	badgeReplies  = "d44bc439-abfd-45a2-b575-925416129601"
	badgeData     = "d44bc439-abfd-45a2-b575-92541612960a"

	badgeReplyWait = 5 * time.Second
	// badgeErrorWait is for an ERROR after the settings, which are not acknowledged.
	badgeErrorWait = 200 * time.Millisecond
)

var errBadgeFailed = errors.New("the badge answered ERROR; switch it off and on, and if it does so again, shorten the message")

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

func (u *badgeUpload) Packets() []Packet {
	slot := u.show.Slots[0]
	packets := []Packet{{u.Start[:], fmt.Sprintf("DATS: %d bytes follow; wait for %s", badge.Size(slot.Picture.Width), badge.Ready)}}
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

func (u *badgeUpload) Needs() (string, []string) {
	return badgeService, []string{badgeCommands, badgeReplies, badgeData}
}

func (u *badgeUpload) Send(ctx context.Context, device link.Peripheral, progress Progress) (Outcome, error) {
	const again = "the badge may be blank or show a broken message; flash it again"
	talk := &badgeTalk{device, make(chan badge.Reply, 16)}
	if err := device.Subscribe(ctx, badgeReplies, talk.notified); err != nil {
		return "", untouched(ctx, err)
	}
	if err := talk.ask(ctx, u.Start, badge.Ready); err != nil {
		return "", halted(ctx, err, "stopped before the first of %d packets: the badge lacks the new message; flash it again", len(u.Data))
	}
	for i, packet := range u.Data {
		progress(i, len(u.Data))
		if err := talk.data(ctx, packet); err != nil {
			return "", halted(ctx, err, "stopped after %d of %d packets: "+again, i, len(u.Data))
		}
	}
	if err := talk.ask(ctx, u.End, badge.Stored); err != nil {
		return "", halted(ctx, err, "the whole message was sent, but not confirmed: "+again)
	}
	if err := talk.set(ctx, u.Mode, u.Brightness, u.Speed); err != nil {
		return "", halted(ctx, err, "the badge has the new message, but perhaps its old motion, brightness and speed; flash it again")
	}
	progress(len(u.Data), len(u.Data))
	return Outcome(fmt.Sprintf("%d bytes sent and confirmed", badge.Size(u.show.Slots[0].Picture.Width))), nil
}

// A badgeTalk is a badge and what it has said that is not yet heard.
type badgeTalk struct {
	device  link.Peripheral
	replies chan badge.Reply
}

func (t *badgeTalk) notified(notification []byte) {
	if reply, ok := badge.DecodeReply(notification); ok {
		select {
		case t.replies <- reply:
		default: // Blocking would stall the system's Bluetooth thread.
		}
	}
}

func (t *badgeTalk) ask(ctx context.Context, command badge.Packet, want badge.Reply) error {
	if err := t.device.Write(ctx, badgeCommands, command[:]); err != nil {
		return err
	}
	if heard, err := t.listen(ctx, want, badgeReplyWait); heard || err != nil {
		return err
	}
	if err := t.device.Check(ctx); err != nil {
		return err
	}
	return fmt.Errorf("no acknowledgement (%s) within %v; switch the badge off and on, and bring it closer", want, badgeReplyWait)
}

func (t *badgeTalk) data(ctx context.Context, packet badge.Packet) error {
	if err := t.device.WriteWithoutResponse(ctx, badgeData, packet[:]); err != nil {
		return err
	}
	_, err := t.listen(ctx, "", writeGap)
	return err
}

func (t *badgeTalk) set(ctx context.Context, settings ...badge.Packet) error {
	for _, packet := range settings {
		if err := t.device.Write(ctx, badgeCommands, packet[:]); err != nil {
			return err
		}
	}
	_, err := t.listen(ctx, "", badgeErrorWait)
	return err
}

// listen returns when want is heard, the badge reports a failure, or the time is up.
func (t *badgeTalk) listen(ctx context.Context, want badge.Reply, wait time.Duration) (heard bool, err error) {
	timeUp := time.After(wait)
	for {
		select {
		case reply := <-t.replies:
			switch reply {
			case want:
				return true, nil
			case badge.Failed:
				return false, errBadgeFailed
			}
		case <-timeUp:
			return false, nil
		case <-ctx.Done():
			return false, ctx.Err()
		}
	}
}
