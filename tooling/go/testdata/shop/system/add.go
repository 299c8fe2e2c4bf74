package system

func Add(a, b int64) int64
