"""The folders of the lowering include each other in the order that lowering.h lists."""
import re
import unittest
from pathlib import Path

LOWER = Path(__file__).resolve().parents[2] / "checker" / "c" / "lower"
ORDER = re.findall(r"^ \*   (\w+)/ ", (LOWER / "lowering.h").read_text(), re.MULTILINE)


class Folders(unittest.TestCase):
    def test_each_folder_is_listed(self):
        self.assertCountEqual(ORDER, [path.name for path in LOWER.iterdir() if path.is_dir()])

    def test_no_folder_includes_a_later_one(self):
        for file in LOWER.glob("*/*.[ch]"):
            allowed = ORDER[:ORDER.index(file.parent.name) + 1]
            for folder in re.findall(r'#include "c/lower/(\w+)/', file.read_text()):
                self.assertIn(folder, allowed, file)

    def test_only_the_reader_sees_libclang(self):
        hidden = re.compile(r'#include "c/(cursors|syntax|lower/source/(read|origin))\.h"')
        tree = [LOWER / "source" / name for name in ("tree.h", "ctypes.h", "spec_tree.h")]
        others = [file for file in LOWER.glob("*/*.[ch]") if file.parent.name != "source"]
        for file in tree + others:
            self.assertNotRegex(file.read_text(), hidden, file)


if __name__ == "__main__":
    unittest.main()
