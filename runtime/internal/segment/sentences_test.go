package segment

import "testing"

func TestPostMarks(t *testing.T) {
	for text, want := range map[string]bool{
		"#goats": true, "@ana": true, "http://a.org": true, "https://a.org": true,
		"#": false, "@": false, "http": false, "httpd": false,
	} {
		if got := isPostMark(text); got != want {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}
