eq(json.encode({"b": [1, 2.0, None, True], "a": (struct(y = "\n", x = 1 << 70), range(2))}), '{"a":[{"x":1180591620717411303424,"y":"\\n"},[0,1]],"b":[1,2.0,null,true]}')
eq(str(json.decode(' {"b": [1, 1.0, 1e2, -0, 12345678901234567890], "a": {"\\u00e9": null}, "__proto__": false} ')), '{"b": [1, 1.0, 100.0, 0, 12345678901234567890], "a": {"é": None}, "__proto__": False}')
eq([json.decode(text, default = None) for text in ["", "01", "[1,]", "{'a': 1}", '"\n"', '"a', "1 2", "nul", "1e999"]], [None] * 9)
eq(json.decode("1", 2), 1)
eq(json.indent('{"b":[ ],"a":[1.50,{}, "[,\\""]}', prefix = ">", indent = " "), '{\n> "b": [],\n> "a": [\n>  1.50,\n>  {},\n>  "[,\\""\n> ]\n>}')
eq(json.encode_indent({"a": 1}), '{\n\t"a": 1\n}')
eq(dir(json), ["decode", "encode", "encode_indent", "indent"])
---
json.decode('{\n  "a" 1}')  ### line 2, column 7: expected `:`
---
json.decode(1, default = None)  ### must be a string
---
json.indent("[")  ### invalid JSON
---
json.encode({1: 2})  ### key in JSON must be a string
---
json.encode(float("nan"))  ### cannot encode nan
---
json.encode([len])  ### cannot encode a value of type builtin
