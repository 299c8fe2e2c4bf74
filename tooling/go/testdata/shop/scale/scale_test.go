package scale

import "testing"

func TestWeigh(t *testing.T) {
	if digits, _, _ := Weigh(12); digits != 2 {
		t.Error(digits)
	}
}
