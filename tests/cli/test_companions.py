"""Which files make up the rest of a generator's program, and how the cache follows them."""
from cli.workspace import NO_SPEC, Workspace, die

HELPER = "int sides(void)\n{\n    return COUNT;\n}\n"


class Companions(Workspace):
    def setUp(self):
        super().setUp()
        self.write("die.c", die(sides="sides()", prefix="int sides(void);\n"))
        self.write("lib/sides.c", HELPER)

    def status(self, *arguments):
        [(_, status)] = self.verdicts(*arguments)
        return status

    def test_each_way_to_name_them(self):
        self.assertEqual(self.status("die.c", "--", "-DCOUNT=5"), "unsupported")
        for words in (["die.c", "lib/sides.c"], ["."], ["die.c", "--with", "lib"],
                      ["die.c", "--with=lib/sides.c"]):
            self.assertEqual(self.status(*words, "--", "-DCOUNT=5"), "incomplete")
        self.assertIn("cannot read lob", self.gamut("check", "--with=lob", code=2).stdout)

    def test_each_has_its_own_flags_and_is_not_checked(self):
        self.write("lib/old.c", die("old", 5))
        for count, status in ((6, "complete"), (5, "incomplete")):
            self.write_database("build", ("die.c", "-DCOUNT=9"), ("lib/old.c", ""),
                                ("lib/sides.c", f"-DCOUNT={count}"))
            self.assertEqual(self.status("die.c", "-p", "build"), status)

    def test_the_cache_follows_those_that_bear_on_the_verdict(self):
        words = ("check", "--", "-DCOUNT=6")
        self.gamut(*words)
        self.write("other.c", NO_SPEC)
        self.assertEqual(self.libraries(*words), set())
        self.write("lib/sides.c", HELPER.replace("COUNT", "5"))
        self.gamut(*words, code=1)
        self.write("lib/sides.c", HELPER)
        self.gamut(*words)
        self.write("other.c", "int rand(void) { return 4; }\n")
        self.assertNotEqual(self.status(*words[1:]), "complete")

    def test_the_depfile_and_the_advice_name_them(self):
        output = self.gamut("check", "die.c", "lib", "--depfile=d", "--depfile-target=t", "--",
                            "-DCOUNT=5", code=1).stdout
        self.assertIn("gamut repair die.c lib ", output)
        self.assertIn("lib/sides.c", (self.folder / "d").read_text())
