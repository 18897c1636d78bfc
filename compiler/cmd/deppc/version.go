package main

import (
	"runtime/debug"

	"github.com/deppc/deppc/compiler/internal/module"
)

// version returns the release, and the commit if the build recorded one.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return module.Release + " (" + setting.Value[:min(12, len(setting.Value))] + ")"
			}
		}
	}
	return module.Release
}
