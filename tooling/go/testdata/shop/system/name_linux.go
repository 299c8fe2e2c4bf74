package system

const Name = "linux"
