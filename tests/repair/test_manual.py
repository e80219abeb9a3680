"""The examples of docs/repair.md are what the program writes."""
import re
import unittest

from repair.patches import TESTS, apply, gamut, repair, repository

PAGE = (TESTS.parent / "docs/repair.md").read_text()


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.S | re.M)


def side_of(diff, dropped):
    return "".join(line[1:] for line in diff.splitlines(keepends=True) if line[0] != dropped)


class Manual(unittest.TestCase):
    def test_each_diff_is_the_patch_of_its_old_side(self):
        head = '#include <gamut.h>\n#include <stdlib.h>\n#include <string.h>\n#include "tree.h"\n'
        self.assertGreaterEqual(len(blocks("diff")), 3)
        for diff in blocks("diff"):
            with self.subTest(diff=diff), repository() as folder:
                (folder / "tree.h").write_bytes((TESTS / "cases/paper/tree.h").read_bytes())
                (folder / "example.c").write_text(head + side_of(diff, "+"))
                apply(folder, repair(folder, "example.c").diff)
                self.assertEqual((folder / "example.c").read_text(), head + side_of(diff, "-"))
                self.assertEqual(gamut(folder, "check", "example.c").returncode, 0)


if __name__ == "__main__":
    unittest.main()
