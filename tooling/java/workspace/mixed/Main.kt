package mixed

fun main() = println(twice { Greeter("kotlin").greet() })
