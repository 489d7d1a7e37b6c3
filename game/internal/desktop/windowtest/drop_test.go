//go:build window

package windowtest

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// drop plays a file manager's side of the XDND protocol.
func (w *window) drop(path string) {
	x, err := xgb.NewConn()
	if err != nil {
		w.Fatal(err)
	}
	w.Cleanup(x.Close)
	atom := func(name string) xproto.Atom {
		reply, err := xproto.InternAtom(x, false, uint16(len(name)), name).Reply()
		if err != nil {
			w.Fatal(err)
		}
		return reply.Atom
	}
	id, _ := strconv.Atoi(w.id)
	target := xproto.Window(id)
	source, _ := xproto.NewWindowId(x)
	xproto.CreateWindow(x, 0, source, xproto.Setup(x).DefaultScreen(x).Root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0, 0, nil)
	xproto.SetSelectionOwner(x, source, atom("XdndSelection"), xproto.TimeCurrentTime)
	send := func(name string, a, b uint32) {
		data := xproto.ClientMessageDataUnionData32New([]uint32{uint32(source), a, b, 0, 0})
		xproto.SendEvent(x, false, target, 0, string(xproto.ClientMessageEvent{Format: 32, Window: target, Type: atom(name), Data: data}.Bytes()))
	}
	const version = 5
	send("XdndEnter", version<<24, uint32(atom("text/uri-list")))
	send("XdndDrop", 0, 0)
	w.until("the window asks for what was dropped", func() bool {
		event, _ := x.PollForEvent()
		request, asked := event.(xproto.SelectionRequestEvent)
		if asked {
			uri := "file://" + path + "\r\n"
			xproto.ChangeProperty(x, xproto.PropModeReplace, request.Requestor, request.Property, request.Target, 8, uint32(len(uri)), []byte(uri))
			answer := xproto.SelectionNotifyEvent{Requestor: request.Requestor, Selection: request.Selection, Target: request.Target, Property: request.Property}
			xproto.SendEvent(x, false, request.Requestor, 0, string(answer.Bytes()))
		}
		return asked
	})
}

func TestOpensADroppedFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "dropped.lanes")
	if err := os.WriteFile(path, []byte("A: 6 events"), 0o600); err != nil {
		t.Fatal(err)
	}
	w := start(t)
	w.drop(path)
	w.expect("dropped.lanes - step 0 of 6")
}
