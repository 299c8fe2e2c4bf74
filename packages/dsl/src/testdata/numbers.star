# Ints of any size.
big = 1 << 64
eq(big, 18446744073709551616)
eq(type(big), "int")
eq(9007199254740991 + 1, 9007199254740992)
eq(9007199254740992 + 1 - 2, 9007199254740991)
eq(-9007199254740991 - 2, -9007199254740993)
eq(111111111 * 111111111, 12345678987654321)
eq((big // 3, big % 3, -big // 3, -big % 3, big % -3), (6148914691236517205, 1, -6148914691236517206, 2, -2))
eq({big - big + 1: "x"}[1], "x")
eq({big: "x"}[1 << 64], "x")
eq((0xffffffffffffffffff, 0o2000000000000000000000, 0b11), ((1 << 72) - 1, big, 3))
eq((int("-18446744073709551616"), int("zz", 36), int("0b0", 16), int("0x10", 0)), (-big, 1295, 176, 16))
eq("%d %x %o %X" % (big, -255, 8, 255), "18446744073709551616 -ff 10 FF")
eq((abs(-big), ~big, ~9007199254740991), (big, -big - 1, -9007199254740992))
eq(sorted([big, -big, 0, 1.5]), [-big, 0, 1.5, big])
eq([1, 2][:big], [1, 2])
eq(enumerate(["a"], big), [(big, "a")])
---
# Floored division, and no negative zero among ints.
eq([-7 // 2, 7 // -2, -7 % 2, 7 % -2, -7 % -2], [-4, -4, 1, -1, -1])
eq([str(float(x)) for x in [0 * -1, -0, -4 % 2, 0 // -1, int(-0.5), int("-0")]], ["0.0"] * 6)
---
# Bits, across the 32-bit and 53-bit borders.
eq((1 << 31, 1 << 32, 1 << 53, -1 << 21), (2147483648, 4294967296, 9007199254740992, -2097152))
eq((0xffffffff & -1, 0x80000000 | 1, 0xffffffff ^ 1), (4294967295, 2147483649, 4294967294))
eq((-1 >> 100, 1 >> 32, (1 << 100) >> 98, -5 >> 1, 1 >> (1 << 100)), (-1, 0, 4, -3, 0))
eq(1 | 2 ^ 3 & 4 << 1, 3)
x = 6
x &= 3
x |= 8
x ^= 1
x <<= 2
x >>= 1
eq(x, 22)
---
1 << -1  ### negative shift count
---
1 << 600  ### shift count 600 is too large
---
(1 << 70) // 0  ### division by zero
---
1 % 0  ### modulo by zero
---
True + 1  ### bool \+ int
---
# Floats.
eq((1.5 + 1, 3 / 2, 4 / 2, 3.0 // 2, -7.5 % 2, 7.5 % -2, .5, 1., 1e3), (2.5, 1.5, 2.0, 1.0, 0.5, -0.5, 0.5, 1.0, 1000.0))
eq([str(x) for x in [0.0, -0.0, 1e15, 1e16, 1.5e-7, 0.1 + 0.2]], ["0.0", "-0.0", "1000000000000000.0", "1e+16", "1.5e-07", "0.30000000000000004"])
inf, nan = float("Infinity"), float("nan")
eq(str([inf, -inf, nan]), "[+inf, -inf, nan]")
eq(sorted([nan, inf, 1, -inf]), [-inf, 1, inf, nan])
eq((nan == float("NaN"), 0.0 == -0.0, 1 == 1.0, True == 1.0, bool(nan), bool(-0.0)), (True, True, True, False, True, False))
odd = (1 << 53) + 1
eq((odd + 0.0 == odd, odd + 0.0 < odd, odd + 0.0 - odd), (False, True, 0.0))
eq((int(2.9), int(-2.9), int(1e20), float(True), float(), float("-1e2"), abs(-1.5)), (2, -2, 100000000000000000000, 1.0, 0.0, -100.0, 1.5))
eq("%e %f %g %G %d" % (1230000000000.0, 1, 1200, 1.2e45, 3.9), "1.230000e+12 1.000000 1200.0 1.2E+45 3")
eq("%f %f %f" % (0.0078125, -0.0, 1e22), "0.007812 -0.000000 10000000000000000000000.000000")
eq((2.0 in range(3), 2.5 in range(3)), (True, False))
---
# Equal numbers are one key, and the first spelling stays.
d = {1.0: "a", 2: "b", float("nan"): "c", 1e20: "d"}
d[1] = "A"
d[2.0] = "B"
eq(str(d), '{1.0: "A", 2: "B", nan: "c", 1e+20: "d"}')
eq((d[float("nan")], d[100000000000000000000], True in d, "1" in d), ("c", "d", False, False))
eq((d.pop(1), 1.0 in d), ("A", False))
eq({(1, 2.0): 3}[(1.0, 2)], 3)
---
1.0 / 0  ### division by zero
---
1.0 & 1  ### float & int
---
int(float("inf"))  ### cannot convert \+inf
---
float("1e999")  ### too large
---
float("0x10")  ### not a valid float
---
float((1 << 500) * (1 << 500) * (1 << 500))  ### too large to convert
---
[1][0.0]  ### must be an int, not float
