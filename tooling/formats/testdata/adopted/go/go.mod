module example.org/shop

go 1.21.5
