"""The examples in docs/ocaml.md, run as they stand there."""
import re
import shutil

from running import HERE, SUPPORT, InFolder, needs_qcheck

MANUAL = (HERE.parents[1] / "docs" / "ocaml.md").read_text()
GENERATOR, MAIN = re.findall(r"```ocaml\n(.*?)```", MANUAL, re.DOTALL)
[COMMANDS] = re.findall(r"```sh\n(.*?)```", MANUAL, re.DOTALL)


class Manual(InFolder):
    def test_the_first_example_is_refuted_and_repaired(self):
        path = self.write(GENERATOR)
        [entry] = self.gamut("repair", path, "--write")
        self.assertEqual(entry["missing"]["example"], {"count": "1", "v": "[9]"})
        self.assertEqual(path.read_text(), GENERATOR.replace("0 8", "0 9"))

    def test_each_name_in_the_prelude_tables_is_defined(self):
        section = MANUAL[MANUAL.index("| Type | Predicates"):MANUAL.index("The prelude's gen")]
        cells = [cell for row in section.splitlines()[2:] for cell in row.split("|")[2:]]
        listed = {name for cell in cells for names in re.findall("`(.*?)`", cell)
                  for name in names.split()}
        defined = re.findall(r"^let (?:rec )?(\w+)", (SUPPORT / "gamut.ml").read_text(), re.M)
        self.assertGreater(len(listed), 40)
        self.assertEqual(listed - set(defined), set())

    @needs_qcheck
    def test_the_commands_build_and_run_a_qcheck_test(self):
        self.write(GENERATOR, "digits.ml")
        self.write(MAIN, "main.ml")
        for name in ("gamut.ml", "gamut_ppx.ml"):
            shutil.copy(SUPPORT / name, self.folder)
        self.shell("sh", "-ec", COMMANDS)
