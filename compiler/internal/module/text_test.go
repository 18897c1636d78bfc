package module

import (
	"os"
	"strings"
	"testing"
)

func TestUsersGetOurOwnVersionOfText(t *testing.T) {
	for file, wanted := range map[string][]string{"go.mod": {textModule + " " + textVersion, "go " + goVersion}, "go.sum": textSums} {
		text, err := os.ReadFile("../../../" + file)
		for _, line := range wanted {
			if !strings.Contains(string(text), line+"\n") {
				t.Errorf("%s lacks %q (%v)", file, line, err)
			}
		}
	}
}
