package mixed

import base.Numbers

class Greeter(val name: String) {
    fun greet() = "hello, ${Names.shout(this)} ${Numbers.clamp(99)}"

    internal fun secret() = "secret"
}

inline fun twice(action: () -> String) = action() + "; " + action()
