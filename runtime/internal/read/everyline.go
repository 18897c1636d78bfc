package read

import (
	"fmt"
	"strings"
)

// CheckEveryLine returns an error unless the format of that name, if there is one, has a sentence a line.
func CheckEveryLine(name string) error {
	if f := formatNamed(name); name != "" && (f == nil || !f.oneLine) {
		return fmt.Errorf("a reply to every line needs a format with a sentence a line, such as lines, wordtag or json; %s is not one", name)
	}
	return nil
}

// recogniseLine is recognise for a caller who waits for the reply to each line, and so will not send more to settle a doubt.
// A line that cannot be read gets a layout that holds the reason, and leaves the recogniser as it was.
func (r *recogniser) recogniseLine(line string, number int) *layout {
	if strings.TrimSpace(line) == "" {
		return &layout{format: wordTagFormat, tagset: noRules()}
	}
	trial := *r
	found, err := trial.recognise(line, number, true)
	if err == nil && !found.format.oneLine {
		err = lines{name: r.options.Name}.errorAt(number, "found %.60q; expected a sentence a line, as in The/DT dog/NN, or JSON", strings.TrimSpace(line))
	}
	if err != nil {
		return &layout{format: wordTagFormat, tagset: noRules(), refusal: err}
	}
	*r = trial
	return found
}
