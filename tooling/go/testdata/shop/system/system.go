package system

import "embed"

//go:embed motto.txt
var Motto string

//go:embed pages
var Pages embed.FS
