# Strings are UTF-16.
eq((len("é😀"), "\u00e9\U0001F600", "\x41\101\0", "\119"), (3, "é😀", "AA\x00", "\t9"))
eq(repr("é\n\x01\"\\" + "😀"[:1]), '"é\\n\\x01\\"\\\\\\ud83d"')
eq((r"a\nb", r"\"", "a\
b"), ("a\\nb", '\\"', "ab"))
eq((list("a😀".codepoints()), list("a😀".codepoint_ords()), list("ab".elem_ords())), (["a", "😀"], [97, 128512], [97, 98]))
eq((type("a".elems()), str("a".elems()), ord("😀"), chr(233)), ("string.elems", '"a".elems()', 128512, "é"))
eq(("😀a😁".strip("😀"), "a😀".replace("", "-"), "a😀".count("")), ("a😁", "-a-😀-", 3))
eq(("é".isalpha(), "É".lower(), "ǆa ßb".title(), "\u2003a\u00a0b".split()), (True, "é", "ǅa Ssb", ["a", "b"]))
eq((" a b  c ".split(None, 1), " a b  c ".rsplit(None, 1), "aaa".rsplit("aa")), (["a", "b  c "], [" a b", "c"], ["a", ""]))
eq("a\rb\r\nc\n".splitlines(True), ["a\r", "b\r\n", "c\n"])
eq(("a.b".replace(".", "$&"), "ab".removesuffix(""), "ab".removeprefix("a")), ("a$&b", "ab", "b"))
eq(("a b c".split(" ", maxsplit = 1), "-".join([str(i) for i in range(10)])), (["a", "b c"], "0-1-2-3-4-5-6-7-8-9"))
eq(("{!r}{x!s}{{}}".format("a", x = None), "%(a)s%%%(b)r" % {"a": None, "b": "c"}, "%c" % 65), ('"a"None{}', 'None%"c"', "A"))
eq((hash("hello"), hash("😀")), (99162322, 1772899))
é = 1
eq(é, 1)
---
"%5d" % 1  ### no flags, widths or precisions
---
"{:>4}".format(1)  ### invalid field
---
"{nmae}".format(name = 1)  ### did you mean `name`
---
"{a}".format(a = 1, **{"a": 2})  ### multiple values for the argument `a`
---
"%d" % True  ### must be a number, not bool
---
[c for c in "abc"]  ### string is not iterable.*elems
---
# Bytes.
b = b"a\xff\377é\u00e9"
eq((type(b), len(b), b[1], b[-1], b[:1], b[::-2]), ("bytes", 7, 255, 169, b"a", b"\xa9\xa9\xffa"))
eq(repr(b'\\u00"\n\x80\xff'), r'b"\\u00\"\n\x80\xff"')
eq((str(b"\xffa"), bytes("é"), bytes([65, 66]), bytes("😀"[:1])), ("\ufffda", b"\xc3\xa9", b"AB", b"\xef\xbf\xbd"))
eq((b"a" + b"b", b"ab" * 2, 0 * b"a", rb"\n", br"\n"), (b"ab", b"abab", b"", b"\\n", b"\\n"))
eq((b"as" in b"nasty", 97 in b"abc", b"a" < b"b", b"a" == "a", bool(b"")), (True, True, True, False, False))
eq((list(b"AB".elems()), type(b"".elems()), str(b"A".elems())), ([65, 66], "bytes.elems", 'b"A".elems()'))
eq(({b"a": 1, "a": 2}[b"a"], hash(b""), hash(b"a")), (1, 2166136261, 3826002220))
---
bytes([256])  ### out of range for a byte
---
bytes(65)  ### must be a string, bytes or an iterable
---
b"a" + "a"  ### bytes \+ string
---
list(b"a")  ### bytes is not iterable
