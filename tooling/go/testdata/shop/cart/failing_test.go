package cart

import "testing"

func TestPasses(t *testing.T) { t.Parallel() }

func TestFails(t *testing.T) {
	t.Parallel()
	t.Errorf("got <%d> & more", Total(10))
}

func TestExplains(t *testing.T) {
	t.Errorf("\n\tError Trace:\there\n\tError:      \ttesting is %t\n", testing.Testing())
}

func TestMain(m *testing.M) { m.Run() }
