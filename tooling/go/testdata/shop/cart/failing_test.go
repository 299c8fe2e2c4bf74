package cart

import "testing"

func TestPasses(t *testing.T) { t.Parallel() }

func TestFails(t *testing.T) {
	t.Parallel()
	t.Errorf("got <%d> & more", Total(10))
}

func TestMain(m *testing.M) { m.Run() }
