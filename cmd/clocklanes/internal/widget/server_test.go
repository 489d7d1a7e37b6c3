package widget

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"
)

func TestServerGivesOnlyTheWidgetAndTheNamedFile(t *testing.T) {
	content := "first"
	scenario := &Scenario{Name: "my run.lanes", Read: func() ([]byte, error) { return []byte(content), nil }}
	server := httptest.NewServer(Handler(Files{"index.html": []byte("page"), Module: []byte("module")}, scenario))
	defer server.Close()
	get := func(method, path, host string) (*http.Response, string) {
		request, _ := http.NewRequest(method, server.URL+path, nil)
		request.Host = host
		response, err := server.Client().Do(request)
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		body, _ := io.ReadAll(response.Body)
		return response, string(body)
	}

	if r, body := get("GET", "/"+Module, ""); body != "module" || !r.Uncompressed || r.Header.Get("Content-Type") != "application/wasm" {
		t.Errorf("the module came as %q, gzipped: %v, with %v", body, r.Uncompressed, r.Header)
	}
	content = "saved again"
	if r, body := get("GET", "/scenario/my%20run.lanes", ""); body != content || r.Header.Get("Access-Control-Allow-Origin") != "" {
		t.Errorf("the scenario came as %q with %v", body, r.Header)
	}
	for _, c := range []struct {
		method, path, host string
		want               int
	}{
		{"GET", "/", "", 200}, {"GET", "/scenario/my%20run.lanes", "localhost:1", 200},
		{"GET", "/server.go", "", 404}, {"GET", "/scenario/", "", 404}, {"GET", "/scenario/../server.go", "", 404},
		{"POST", "/", "", 405}, {"GET", "/scenario/my%20run.lanes", "rebound.example", 403},
	} {
		if r, _ := get(c.method, c.path, c.host); r.StatusCode != c.want {
			t.Errorf("%+v gave %d", c, r.StatusCode)
		}
	}
}
