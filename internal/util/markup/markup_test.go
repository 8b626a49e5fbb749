package markup

import (
	"strings"
	"testing"
)

func TestPrintfEscapesStrings(t *testing.T) {
	var d Document
	d.Printf(`<p id="%d" title="%s">%s</p>`, 7, `"it's"`, "a<b && c>d\t\x01\xff é")
	var got strings.Builder
	if _, err := d.WriteTo(&got); err != nil {
		t.Fatal(err)
	}
	want := "<p id=\"7\" title=\"&#34;it&#39;s&#34;\">a&lt;b &amp;&amp; c&gt;d\t\uFFFD\uFFFD é</p>"
	if got.String() != want {
		t.Errorf("got  %s\nwant %s", &got, want)
	}
}
