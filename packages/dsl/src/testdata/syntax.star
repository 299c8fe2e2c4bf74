x = f"{1}"  ### no f-strings
---
x = 1 is None  ### compare with `==`
---
x = 2 ** 3  ### no power operator
---
x = "a" "b"  ### put `\+` between
---
x = [
    "a"
    "b",  ### put `,` or `\+` between
]
---
f(
    a = 1
    b = 2,  ### comma missing
)
---
import os  ### use `load
---
class A: pass  ### no classes
---
while True: pass  ### for _ in range
---
f(from = 1)  ### choose another name
---
x = 1 < 2 < 3  ### cannot be chained
---
x = {1, 2}  ### no set literals
---
any(x for x in [])  ### no generator expressions
---
def f(x: int): pass  ### no type annotations
---
x = 1 && 2  ### use `and`
---
x = !1  ### use `not`
---
x = “a”  ### straight quotes
---
x = [
<<<<<<< HEAD  ### merge conflict
    1,
]
---
x = 0755  ### `0o755`
---
x = 1_000  ### `1_000` is not a number
---
x = 1e999  ### too large for a float
---
x = "\d"  ### `\\d` is not valid
---
x = "\xff"  ### not ASCII
---
x = "\ud83d"  ### not a valid Unicode code point
---
x = "\u12"  ### needs 4 hexadecimal digits
---
x = b"\400"  ### more than one byte
---
x = "abc  ### never closed
---
x = """abc  ### never closed
more
---
f(1,  ### `\(` is never closed
  2
---
x = [1)  ### does not match the `\[` on line 1
---
x = 1,  ### cannot end with a comma
---
x = 1
  y = 2  ### unexpected indentation
---
if 1:
    x = 1
  y = 2  ### matches no enclosing block
---
if 1:
	x = 1  ### indented with a tab
---
if 1:
x = 1  ### expected an indented block
---
if 1  ### expected `:`, but found the end of the line
    pass
---
return  ### not inside a function
---
for x in []:
    def f():
        break  ### not inside a loop
---
f() = 1  ### cannot assign to a call
---
a, b += 1, 2  ### on a tuple of targets
---
def f(a, a): pass  ### duplicate parameter
---
def f(a = 1, b): pass  ### cannot follow an optional
---
def f(*): pass  ### bare `\*`
---
def f(**k, a): pass  ### can follow `\*\*kwargs`
---
len(a = 1, 2)  ### positional argument cannot follow a keyword
---
len(**{}, a = 1)  ### cannot follow `\*\*kwargs`
---
len(*[], a = 1, *[])  ### cannot follow `\*args`
---
len(a = 1, a = 2)  ### is repeated
---
def f(x):
    if x:
        if x > 1:
            return 2
# A comment's indentation does not count.

    return 1 + \
  2
eq([f(0), f(2), 1if f else 2, not 1 in [2], -2 * 3, 1 if 0 else 2 if 0 else 3], [3, 2, 1, True, -6, 3])
