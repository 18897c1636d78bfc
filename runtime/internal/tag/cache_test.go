package tag

import (
	"strconv"
	"testing"
)

func TestRareWordsDoNotPushOutCommonOnes(t *testing.T) {
	c, common := new(cache), &Word{key: "the"}
	c.add(common)
	const rareWords = 10 * cacheSets * cacheWays
	for i := range rareWords {
		rare := &Word{key: strconv.Itoa(i)}
		c.add(rare)
		if i%1000 == 0 && c.find(common.key) != common {
			t.Fatalf("the common word was dropped after %d rare ones", i)
		}
		if i%7 == 0 && c.find(rare.key) != rare {
			t.Fatalf("the word %s is not found just after it was added", rare.key)
		}
	}
	kept := 0
	for i := range rareWords {
		if word := c.find(strconv.Itoa(i)); word != nil {
			kept++
			if word.key != strconv.Itoa(i) {
				t.Fatalf("looking up %d found %s", i, word.key)
			}
		}
	}
	if want := cacheSets*cacheWays - 1; kept != want {
		t.Errorf("the cache kept %d rare words; want %d, which fill it", kept, want)
	}
}
