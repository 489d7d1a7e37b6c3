package widget

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"html"
	"maps"
	"net"
	"net/http"
	"net/url"
	"path"
	"strings"
	"sync"
	"time"
)

// The system's own table is not used: on some machines it has these wrong.
var mediaTypes = map[string]string{
	".html": "text/html; charset=utf-8", ".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8",
	".svg": "image/svg+xml", ".wasm": "application/wasm",
}

// Scenario is the one file of the user's that a server gives out. It is read
// anew for each request, so reloading the page shows the latest save.
type Scenario struct {
	Name string
	Read func() ([]byte, error)
}

// Address returns the page settings that open the scenario.
func (s *Scenario) Address() string {
	return "src=" + url.QueryEscape("scenario/"+url.PathEscape(s.Name))
}

// OpeningWith returns the files with a page that uses an address when it is given none.
func (f Files) OpeningWith(address string) Files {
	const tag = `<meta name="clocklanes-address" content="%s">`
	files := maps.Clone(f)
	files["index.html"] = bytes.Replace(f["index.html"], fmt.Appendf(nil, tag, ""), fmt.Appendf(nil, tag, html.EscapeString(address)), 1)
	return files
}

// Handler serves the files and the scenario, which may be nil, and nothing else.
func Handler(files Files, scenario *Scenario) http.Handler {
	assets := map[string]*asset{}
	for name, content := range files {
		assets["/"+name] = newAsset(content, mediaTypes[path.Ext(name)])
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := r.URL.Path
		if strings.HasSuffix(name, "/") {
			name += "index.html"
		}
		switch {
		case r.Method != http.MethodGet && r.Method != http.MethodHead:
			w.Header().Set("Allow", "GET, HEAD")
			http.Error(w, "method not allowed", http.StatusMethodNotAllowed)
		case assets[name] != nil:
			w.Header().Set("Access-Control-Allow-Origin", "*")
			assets[name].serve(w, r)
		case scenario == nil || name != "/scenario/"+scenario.Name:
			http.NotFound(w, r)
		case isRebound(r):
			http.Error(w, "ask for this file by the address that the server printed", http.StatusForbidden)
		default:
			content, err := scenario.Read()
			if err != nil {
				http.NotFound(w, r)
				return
			}
			newAsset(content, "text/plain").serve(w, r)
		}
	})
}

// isRebound spots another site that has pointed its own name at this machine's loopback to read the user's file.
func isRebound(r *http.Request) bool {
	local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	host := (&url.URL{Host: r.Host}).Hostname()
	return local != nil && local.IP.IsLoopback() && net.ParseIP(host) == nil && host != "localhost" && !strings.HasSuffix(host, ".localhost")
}

type asset struct {
	mediaType, tag string
	plain          []byte
	gzipped        func() []byte
}

func newAsset(content []byte, mediaType string) *asset {
	if mediaType == "" {
		mediaType = "text/plain; charset=utf-8"
	}
	return &asset{mediaType: mediaType, tag: fmt.Sprintf("%.10x", sha256.Sum256(content)), plain: content, gzipped: sync.OnceValue(func() []byte { return Gzip(content) })}
}

// Gzip compresses content.
func Gzip(content []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(content) // a buffer cannot fail
	_ = w.Close()
	return packed.Bytes()
}

func (a *asset) serve(w http.ResponseWriter, r *http.Request) {
	header, content, tag := w.Header(), a.plain, a.tag
	if acceptsGzip(r) {
		header.Set("Content-Encoding", "gzip")
		content, tag = a.gzipped(), tag+"-gzip"
	}
	header.Set("Content-Type", a.mediaType)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Cache-Control", "no-cache")
	header.Set("Vary", "Accept-Encoding")
	header.Set("ETag", `"`+tag+`"`)
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
}

func acceptsGzip(r *http.Request) bool {
	for offer := range strings.SplitSeq(strings.ReplaceAll(r.Header.Get("Accept-Encoding"), " ", ""), ",") {
		if coding, weight, weighted := strings.Cut(offer, ";q="); coding == "gzip" {
			return !weighted || strings.Trim(weight, "0.") != ""
		}
	}
	return false
}
