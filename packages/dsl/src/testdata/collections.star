# Sets.
s = set([3, 1, 1, 2])
eq((str(s), str(set()), type(s), len(s), list(s), 1 in s), ("set([3, 1, 2])", "set()", "set", 3, [3, 1, 2], True))
eq(s, set([1, 2, 3]))
t = set([2, 4, 3])
eq([list(x) for x in [s | t, s & t, s - t, s ^ t]], [[3, 1, 2, 4], [3, 2], [1], [1, 4]])
eq((s.union([5], {6: 0}), s.intersection([1, 2], [2]), s.difference([1], [2])), (set([1, 2, 3, 5, 6]), set([2]), set([3])))
eq(s.symmetric_difference([1, 7, 7]), set([2, 3, 7]))
eq((s.isdisjoint([9]), s.issubset(range(4)), s.issuperset([1, 9])), (True, True, False))
alias = s
s |= t
s -= set([3])
s &= set([1, 2, 4, 8])
s ^= set([1, 9])
eq(list(alias), [2, 4, 9])
s.add((1, 2))
s.discard(100)
s.remove((1, 2))
s.update([5], [6])
s.difference_update([6])
s.intersection_update([2, 4, 5])
s.symmetric_difference_update([4, 7])
eq((s.pop(), list(s)), (2, [5, 7]))
s ^= s
eq(s, set())
---
set([[1]])  ### unhashable type: list
---
{set(): 1}  ### unhashable type: set
---
set([1]) | [2]  ### set \| list
---
set([1]) < set([1, 2])  ### cannot compare set with set
---
set().pop()  ### empty set
---
set().remove(1)  ### not found in set
---
# Dicts.
a = {"x": 1, "y": 2}
eq((a | {"z": 3, "x": 0}).items(), [("x", 0), ("y", 2), ("z", 3)])
alias = a
a |= {"w": None}
eq((alias.get("w", 5), alias.pop("w", 5), dict(pairs = 1)), (None, None, {"pairs": 1}))
eq(len({("a", "b"): 1, ("a,b",): 2, ('a1"b',): 3, (("a", "b"),): 4, (1,): 5, ("1",): 6, (True,): 7, "1;": 8}), 8)
eq(a.popitem(), ("x", 1))
a.clear()
a["again"] = 1
eq(a.popitem(), ("again", 1))
a["more"] = 2
eq((a.popitem(), {}), (("more", 2), a))
---
{"a": 1} + {}  ### merge dicts with `\|`
---
{
    "a": 1,
    "a": 2,  ### duplicate key "a"
}
---
{"name": 1}["nmae"]  ### did you mean `"name"`
---
# Order and look-up hold as a dict grows, shrinks and gains other kinds of key.
for size in range(1, 12):
    for extra in [{}, {1: 0}, {(1,): 0}]:
        names = ["k%d" % i for i in range(size)]
        d = {name: name for name in names} | extra
        copy = dict(d)
        d["k0"] = None
        eq((d.keys(), d.pop("k0"), "k0" in d, 2.0 in d, (2,) in d), (names + extra.keys(), None, False, False, False))
        d["k0"] = 1
        d.update(d)
        eq([d.popitem()[0] for _ in range(len(d))], names[1:] + extra.keys() + ["k0"])
        eq(copy.values(), names + extra.values())
---
[] in {}  ### unhashable type: list
---
# Lists, ranges and order.
x = [1]
alias = x
x += (2,)
x += x
eq(alias, [1, 2, 1, 2])
eq((range(10)[::-3], range(10)[2:8:2][1], len(range(1 << 50))), (range(9, -1, -3), 4, 1 << 50))
eq(sorted(["bb", "a", "cc", "d"], key = len, reverse = True), ["bb", "cc", "a", "d"])
eq(sorted([(2, "a"), (1, "b"), (1, "a"), (1,), (1.5, None)]), [(1,), (1, "a"), (1, "b"), (1.5, None), (2, "a")])
eq(sorted([i * 37 % 101 for i in range(101)]), list(range(101)))
eq((max("a", "b", key = len), min([2, 1], key = None), zip(range(1 << 50), [7])), ("a", 1, [(0, 7)]))
x.append(x)
eq(str(x), "[1, 2, 1, 2, [...]]")
---
sorted([1, "a"])  ### cannot compare
---
"a" in range(3)  ### must be a number
---
[].sort()  ### use `sorted
---
# A collection is locked during a loop, and free again however the loop ends.
def first(items):
    for item in items:
        return item

x = [1]
first(x)
for _ in x:
    break
x.append(2)
for item in x:
    x[0] = item  ### cannot change a list during iteration
---
d = {"a": 1}
[d.pop(k) for k in d]  ### cannot change a dict during iteration
---
s = set([1])
for item in s:
    s.add(item)  ### cannot change a set during iteration
---
x = [1]
sorted(x, key = lambda _: x.clear())  ### during iteration
---
# Structs.
s = struct(b = [1], a = None)
eq((s.a, str(s), dir(s), type(s)), (None, "struct(a = None, b = [1])", ["a", "b"], "struct"))
eq((s == struct(a = None, b = [1]), s == struct(a = None), getattr(s, "a", 1), hasattr(s, "c")), (True, False, None, False))
eq({struct(a = 1, b = 2): 3}[struct(b = 2, a = 1)], 3)
eq(struct(get = lambda: 1).get(), 1)
s.a = 1  ### cannot set the field `a`
---
struct(count = 1).cuont  ### did you mean `count`
---
{struct(a = []): 1}  ### unhashable type: list
