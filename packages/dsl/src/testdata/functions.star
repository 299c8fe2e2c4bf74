# Parameters.
def f(a, b = 2, *args, c, d = 4, **kwargs):
    return a, b, args, c, d, kwargs

eq(f(1, c = 3), (1, 2, (), 3, 4, {}))
eq(f(1, None, 5, d = None, c = 3, args = 6), (1, None, (5,), 3, None, {"args": 6}))
eq(f(*[1, 2, 3], c = 0, **{"z": 1}), (1, 2, (3,), 0, 4, {"z": 1}))
eq((str(f), type(f), str(len), str([].append)), ("<function f>", "function", "<built-in function len>", "<built-in method append of list value>"))
order = []
f(order.append(1), c = order.append(2), *[order.append(3)], **{"z": order.append(4)})
eq(order, [1, 2, 3, 4])
---
def f(name, *, srcs = []):
    pass

f("a", scrs = [])  ### unexpected keyword argument `scrs`.*did you mean `srcs`
---
(lambda a, *, b = 1: 0)(1, 2)  ### takes 1 positional argument, but got 2
---
(lambda a, *, b: 0)(1)  ### missing the argument `b`
---
(lambda a: 0)(1, a = 2)  ### multiple values for the argument `a`
---
(lambda **k: 0)(a = 1, **{"a": 2})  ### multiple values for the argument `a`
---
dict(**{1: 2})  ### keyword must be a string
---
None()  ### NoneType is not callable
---
# Closures share variables, not values.
def outer(x):
    def middle():
        return lambda y = 1: x + y + late

    inner = middle()
    late = 100
    x = 10
    return inner

eq(outer(1)(), 111)
eq([f() for f in [lambda: i for i in range(3)]], [2, 2, 2])
eq([f() for f in [lambda i = i: i for i in range(3)]], [0, 1, 2])
eq([fs[0]() for fs in [[lambda: j for j in [i]] for i in range(2)]], [0, 1])
x = [1, 2]
eq(([x for x in x], x), ([1, 2], [1, 2]))
---
x = 1

def f():
    x += 1  ### local variable `x` is referenced before assignment.*hides the outer

f()
---
def f():
    g = lambda: y  ### `y` is referenced before assignment
    g()
    y = 1

f()
---
def ping(n):
    return pong(n)

def pong(n):
    return ping(n)  ### `ping` is called recursively

ping(1)
---
def f(x):
    return sorted([x], key = f)  ### `f` is called recursively

f(1)
---
def unused(length):
    return lenght  ### `lenght` is not defined.*did you mean `length`
---
x = true  ### did you mean `True`
---
# Control flow and rebinding at top level.
total = 0
for i in range(10):
    if i == 1:
        continue
    elif i == 4:
        break
    else:
        total += i
eq((total, i), (5, 4))
(a, [b, c]), d = (1, (2, 3)), 4; a, d = d, a
eq([a, b, c, d], [4, 2, 3, 1])
---
a, b = [1, 2, 3]  ### too many values to unpack
---
fail("no", 1, sep = "-")  ### ^no-1$
