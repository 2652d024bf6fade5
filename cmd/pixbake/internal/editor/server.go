package editor

import (
	"crypto/rand"
	"crypto/subtle"
	"embed"
	"encoding/json"
	"io"
	"net"
	"net/http"
	"path"
	"strings"
	"time"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/preview"
)

//go:embed web
var web embed.FS

// A Server gives an editor to the user's own browser, and to nobody else.
type Server struct {
	editor      *Editor
	http        *http.Server
	host, token string
}

// Serve starts to listen at a port of 127.0.0.1, or at any that is free for 0.
func Serve(e *Editor, port uint16) (*Server, error) {
	listener, err := net.ListenTCP("tcp4", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: int(port)})
	if err != nil {
		return nil, err
	}
	// Browsers leave out the usual port.
	s := &Server{editor: e, host: strings.TrimSuffix(listener.Addr().String(), ":80"), token: rand.Text()}
	s.http = &http.Server{Handler: http.HandlerFunc(s.answer), ReadTimeout: time.Minute}
	go s.http.Serve(listener) //nolint:errcheck // it ends only at Close
	return s, nil
}

// URL returns the page's address. The token is a folder, so that all the page's own addresses have it.
func (s *Server) URL() string { return "http://" + s.host + "/" + s.token + "/" }

// Close stops listening, and ends all connections.
func (s *Server) Close() error { return s.http.Close() }

func (s *Server) answer(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Cache-Control", "no-store")
	header.Set("Content-Security-Policy", "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("Referrer-Policy", "same-origin")
	header.Set("X-Content-Type-Options", "nosniff")

	token, name, inFolder := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	switch {
	case r.Host != s.host, !inFolder, subtle.ConstantTimeCompare([]byte(token), []byte(s.token)) != 1:
		http.Error(w, `Open the whole address that "pixbake edit" printed. It is new each time.`, http.StatusForbidden)
	case r.Method == http.MethodGet:
		servePage(w, name)
	case r.Method != http.MethodPost, r.Header.Get("Origin") != "http://"+s.host:
		http.Error(w, "Only the editor's own page may do this.", http.StatusForbidden)
	default:
		s.serveCall(w, r, name)
	}
}

// servePage gives a part of the page. All of them are in the program: none comes from the disk.
func servePage(w http.ResponseWriter, name string) {
	if name == "" {
		name = "index.html"
	}
	content, err := web.ReadFile("web/" + name)
	text := string(content)
	switch {
	case name == "index.html":
		text = strings.Replace(text, "{{templates}}", preview.Templates(), 1)
	case name == "preview.css":
		text = preview.Style()
	case name == "preview.js":
		text = preview.Module()
	case err != nil:
		http.Error(w, "The editor has no such page.", http.StatusNotFound)
		return
	}
	// Package mime would ask Windows, which often has .js as plain text.
	mediaType := map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript"}[path.Ext(name)]
	w.Header().Set("Content-Type", mediaType+"; charset=utf-8")
	_, _ = io.WriteString(w, text)
}

func (s *Server) serveCall(w http.ResponseWriter, r *http.Request, action string) {
	var answer any
	var err error
	if action == "upload" {
		answer, err = s.editor.upload(r.URL.Query().Get("name"), r.ContentLength, r.Body)
	} else {
		var c call
		if err = json.NewDecoder(http.MaxBytesReader(w, r.Body, maxManifest)).Decode(&c); err == nil {
			answer, err = s.editor.do(action, &c)
		}
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(answer) // the page has gone
}
