for i in range(1 << 50):  ### more than 2,000,000 steps
    pass
---
all(range(1, 1 << 50))  ### steps
---
# Work on big values counts by its size.
for i in range(1000):
    x = [0] * 1000000  ### steps
---
[0] * (1 << 40)  ### more than 16,000,000 elements
---
list(range(1 << 40))  ### more than 16,000,000 elements
---
"ab" * (1 << 100)  ### longer than 128,000,000 characters
---
s = "a"
for i in range(100):
    s += s  ### longer than 128,000,000 characters
---
("a" * 100000).replace("a", "b" * 100000)  ### longer than|too large
---
n = 3
for i in range(100):
    n *= n  ### more than 65,536 bits
---
a, b = [], []
a.append(a)
b.append(b)
a == b  ### nested more than 1,000 levels
---
d = {}
d["self"] = d
eq(str(d), '{"self": {...}}')
json.encode(d)  ### nested more than 1,000 levels
---
json.decode("[" * 100000, default = None)  ### nested more than 1,000 levels
---
t = ()
for i in range(100000):
    t = (t,)
{t: 1}  ### nested more than 1,000 levels
---
x = []
for i in range(100000):
    x = [x]
str(x)  ### nested more than 1,000 levels
---
# Freezing copes with any depth, and visits shared values once.
deep, wide = [], ()
for i in range(100000):
    deep = [{"k": struct(f = deep)}]
    wide = (wide, wide)
---
a, b = (), ()
for i in range(100):
    a, b = (a, a), (b, b)
a == b  ### steps
---
a = ()
for i in range(100):
    a = (a, a)
repr(a)  ### steps
---
# Data just inside the limit works.
a, b = [], []
for i in range(990):
    a, b = [a], [b]
eq((a == b, a < b, len(str(a)), json.decode(json.encode(a)) == a), (True, False, 1982, True))
