"""The library leaves the host's process alone: its exit, its streams, its locale and its data."""

import re

from installed import PREFIX, SOURCE, InstalledTest

ARCHIVE = PREFIX / "lib/libhprale.a"

FORBIDDEN = re.compile(
    r"""_?_?(
        exit|Exit|quick_exit|abort|assert_fail|raise|signal|sigaction|atexit|longjmp|system|fork
      | stdin|stdout|stderr|v?printf|puts|putchar|perror|errx?|warnx?|syslog
      | setlocale|setenv|putenv|chdir|umask
      | fesetround|fesetenv|feenableexcept|fedisableexcept
      | s?rand|s?random|drand48|strtok|localtime|gmtime
      | omp_set_\w+|openblas_set_\w+
    )(_chk)?""",
    re.VERBOSE,
)

TRIANGLE = """$MeshFormat
2.2 0 8
$EndMeshFormat
$Nodes
3
1 0 0 0
2 1.5 0 0
3 0 0.5 0
$EndNodes
$Elements
1
1 2 0 1 2 3
$EndElements
"""


class Process(InstalledTest):
    def imports(self):
        """Pairs of an object file and a symbol that it uses."""
        table = self.call("nm", "--print-file-name", "--undefined-only", ARCHIVE)
        pairs = re.findall(r":([^:]+\.o): +U (\S+)$", table, re.MULTILINE)
        self.assertIn(("memory.o", "aligned_alloc"), pairs)
        return pairs

    def test_it_never_exits_prints_or_changes_a_setting(self):
        self.assertEqual([pair for pair in self.imports() if FORBIDDEN.fullmatch(pair[1])], [])

    def test_all_memory_comes_through_the_context(self):
        """LAPACKE's routines allocate, and print on failure, unless their names end in _work."""
        allocating = r"(m|c|re)alloc|aligned_alloc|posix_memalign|strn?dup|LAPACKE_[a-z0-9]+"
        users = [(file, name) for file, name in self.imports()
                 if re.fullmatch(allocating, name) and file not in ("context.o", "memory.o")]
        self.assertEqual(users, [])

    def test_kernels_call_no_blas(self):
        kernels = [pair for pair in self.imports() if re.search(r"\.[23]d\.", pair[0])]
        self.assertTrue(kernels)
        self.assertEqual([pair for pair in kernels if re.match("cblas_|LAPACKE_", pair[1])], [])

    def test_it_has_no_mutable_globals(self):
        table = self.call("objdump", "--syms", ARCHIVE)
        variables = re.findall(r" O (\S+)\s+\S+ (?:\.hidden )?(\S+)$", table, re.MULTILINE)
        self.assertTrue(variables)
        constant = re.compile(r"\.rodata|\.data\.rel\.ro")
        self.assertEqual([name for section, name in variables if not constant.match(section)], [])
        self.assertNotRegex(table, r"\.t(bss|data)")

    def test_a_decimal_comma_changes_nothing_and_stays(self):
        self.call("localedef", "-i", "de_DE", "-f", "UTF-8", self.folder / "de_DE.UTF-8")
        (self.folder / "in.msh").write_text(TRIANGLE)
        program = self.build(SOURCE / "tests/guest/hosts/comma.c")
        plain = self.call(program, "in.msh", "plain.vtu", LC_ALL="C").splitlines()
        german = self.call(program, "in.msh", "german.vtu", LC_ALL="de_DE.UTF-8",
                           LOCPATH=self.folder).splitlines()
        self.assertEqual((plain[0], german[0]), ("0.375", "0,375"))
        self.assertIn("0.75", german[1])
        self.assertEqual((self.folder / "german.vtu").read_bytes(),
                         (self.folder / "plain.vtu").read_bytes())
