package coq

import "strings"

// stem returns the name in Coq for a claim's id.
var stem = strings.NewReplacer(".", "_", "-", "_", "/", "_").Replace

func capital(s string) string { return strings.ToUpper(s[:1]) + s[1:] }
