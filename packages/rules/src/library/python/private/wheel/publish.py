"""Uploads the wheel in its runfiles with twine, which gets its arguments."""

import os
import runpy
import shutil
import sys
import tempfile


def main():
    source = os.path.join(os.environ["RUNFILES_DIR"], "_wheel")
    with open(os.path.join(source, "name"), encoding="utf-8") as file:
        name = file.read()
    with tempfile.TemporaryDirectory() as folder:
        # An index goes by the file's name, which must have the stamps.
        wheel = shutil.copyfile(os.path.join(source, "wheel"), os.path.join(folder, name))
        os.chdir(os.environ.get("BUILD_WORKING_DIRECTORY", "."))
        sys.argv = ["twine", "upload", wheel, *sys.argv[1:]]
        runpy.run_module("twine", run_name="__main__")


if __name__ == "__main__":
    main()
