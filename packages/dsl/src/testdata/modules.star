load("library", "ITEMS", "fresh", renamed = "NESTED")

eq((ITEMS, renamed.table["key"]), ([1], ([2],)))
copy = ITEMS + fresh()
copy.append(3)
eq([item for item in ITEMS], [1])
ITEMS.append(2)  ### cannot change a frozen list
---
load("library", "NESTED")

NESTED.table["key"][0].clear()  ### frozen list
---
load("library", "NESTED")

NESTED.table["other"] = 1  ### frozen dict
---
load("library", "NESTED")

NESTED.members.discard(9)  ### frozen set
---
load("library", "ITEMS")

ITEMS += [1]  ### frozen list
---
load("library", "default_value")

default_value().append(1)  ### frozen list
---
load("library", "captured_value")

captured_value().append(1)  ### frozen list
---
load("library", "bound_append")

bound_append(1)  ### frozen list
---
load("library", "ITMES")  ### does not define `ITMES`.*did you mean `ITEMS`
---
load("library", "_hidden")  ### private
---
load("library", "ITEMS", ITEMS = "fresh")  ### binds `ITEMS` twice
---
load("library")  ### at least one name
---
load("library", ITEMS)  ### must be in quotes
---
def f():
    load("library", "ITEMS")  ### cannot be inside
