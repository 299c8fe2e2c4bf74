"""One run of a tool, as the rules describe it in pairs of `--name value`."""

import json
import os
import re


class Job:
    def __init__(self, words, further, scratch):
        self._values = {}
        for name, value in zip(words[::2], words[1::2]):
            self._values.setdefault(name[2:], []).append(value)
        self._pairs = list(zip(words[::2], words[1::2]))
        self.further = further
        self.scratch = scratch
        self.start = os.getcwd()
        self.step = self.one("step")

    def all(self, name):
        return self._values.get(name, [])

    def one(self, name):
        return next(iter(self.all(name)), None)

    def paths(self, name):
        return [os.path.normpath(os.path.join(self.start, path)) for path in self.all(name)]

    def path(self, name):
        return self.paths(name)[0]

    def followed(self, name):
        """The path of each `--name`, with the value of the pair after it."""
        neighbours = zip(self._pairs, self._pairs[1:])
        return [(os.path.join(self.start, path), value) for (key, path), (_, value) in neighbours if key == "--" + name]

    def files(self, name):
        """As `followed`, with the files of each folder in its place."""
        for path, at in self.followed(name):
            if not os.path.isdir(path):
                yield path, at
            for folder, _, names in sorted(os.walk(path)):
                for file in sorted(names):
                    yield os.path.join(folder, file), at + folder[len(path) :] + "/" + file

    def packages(self):
        """The import roots of the external packages."""
        return [os.path.normpath(os.path.join(*pair)) for pair in self.followed("addition")] + self.paths("package")

    def sources(self):
        """The files to check, as arguments that cannot be taken for options."""
        return ["./" + path if path.startswith("-") else path for path in self.all("src")]

    def rename(self, names):
        """Notes the workspace path of each file that the tool knows by another. The fork's parent reads this."""
        with open(os.path.join(self.scratch, "names.json"), "w", encoding="utf-8") as file:
            json.dump({seen: real for seen, real in names.items() if seen != real}, file)

    def with_workspace_paths(self, text):
        for folder in [self.scratch + "/view", self.start]:
            text = text.replace(folder + "/", "")
        try:
            with open(os.path.join(self.scratch, "names.json"), encoding="utf-8") as file:
                names = json.load(file)
        except FileNotFoundError:
            return text
        return re.sub(r'(?m)(^|(?<="))[^":\n]+\.pyi?(?=[":])', lambda found: names.get(found[0], found[0]), text)
