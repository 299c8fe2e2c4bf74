package main

import (
	"fmt"

	"example.org/shop/scale"
)

func main() { fmt.Println(scale.Weigh(1234)) }
