package main

import "runtime/debug"

// release is the version of this source.
const release = "0.1.0"

// version returns the release, and the commit if the build recorded one.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return release + " (" + setting.Value[:min(12, len(setting.Value))] + ")"
			}
		}
	}
	return release
}
