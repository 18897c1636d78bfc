package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"
)

// Neovim starts with the very lines that docs/editors.md gives.
func TestLanguageServerInNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		skipOrFail(t, "needs Neovim 0.11 or later, which is nvim on conda-forge")
	}
	t.Parallel()
	setup := regexp.MustCompile("(?s)```lua\n(.*?)```").FindStringSubmatch(readPage(t, "../../../docs/editors.md"))
	dir := t.TempDir()
	for name, text := range map[string]string{
		"init.lua": setup[1], "test.lua": readPage(t, "testdata/neovim.lua"),
		"grammar.dp":           "Include: nouns.dp\n",
		"nouns.dp":             "# Nouns.\nSpecL : DT<token:é😀> NUON<lemma:$Drink>\n%\n",
		"lexical_classes.conf": "Include: drinks.conf\n",
		"drinks.conf":          "\n$Drink = tea café\n",
	} {
		mustWrite(t, filepath.Join(dir, name), []byte(text))
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	nvim := exec.CommandContext(ctx, "nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-l", "test.lua")
	nvim.Dir, nvim.Env = dir, append(os.Environ(), "XDG_STATE_HOME="+dir, "XDG_CACHE_HOME="+dir, "XDG_CONFIG_HOME="+dir)
	if output, err := nvim.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}
