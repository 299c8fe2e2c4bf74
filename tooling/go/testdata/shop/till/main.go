package main

import (
	"fmt"
	"io/fs"

	"example.org/shop/cart"
	"example.org/shop/system"
)

var version, owner = "unstamped", "nobody's"

func main() {
	pages, _ := fs.Glob(system.Pages, "pages/*")
	fmt.Println(cart.Total(100, 50), cart.Currency, version, owner)
	fmt.Println(system.Name, system.Edition, system.Add(2, 3), system.Motto, system.Code, pages)
}
