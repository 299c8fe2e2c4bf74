package price

import (
	"os"
	"testing"
)

var TaxPercent = taxPercent

var table, _ = os.ReadFile("testdata/tables/tax.txt")

func TestTable(t *testing.T) {
	if string(table) != "20\n" {
		t.Fatalf("the table is %q", table)
	}
}

func TestWithTax(t *testing.T) {
	t.Run("whole", func(t *testing.T) {
		if got := WithTax(100); got != 120 {
			t.Error(got)
		}
	})
	t.Run("later", func(t *testing.T) { t.Skip("not yet") })
}

func TestMain(m *testing.M) { os.Exit(m.Run()) }
