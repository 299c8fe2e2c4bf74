package mixed

import kotlin.test.Test
import kotlin.test.assertEquals

class GreeterTest {
    @Test
    fun `sees what is internal`() = assertEquals("secret", Greeter("x").secret())
}
