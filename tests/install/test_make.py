"""Installing, uninstalling, and the user's choices for configure."""

import subprocess

from installed import BUILD, SOURCE, InstalledTest


class Make(InstalledTest):
    def files(self):
        return [path for path in self.folder.rglob("*") if path.is_symlink() or path.is_file()]

    def test_destdir_is_not_recorded_and_uninstall_removes_only_its_own(self):
        make = ["make", "-C", BUILD.parent, f"DESTDIR={self.folder}/a b", "prefix=/usr",
                "libdir=/usr/lib64"]
        self.call(*make, "install")
        library = self.folder / "a b/usr/lib64"
        self.assertTrue((library / "libhprale.so").is_file())
        flags = self.call("pkg-config", "--cflags", "--libs", "--keep-system-libs", "hprale",
                          PKG_CONFIG_PATH=library / "pkgconfig")
        self.assertIn("-L/usr/lib64", flags)
        self.assertNotIn(str(self.folder), flags)
        self.assertNotIn("rpath", flags)

        foreign = library / "libother.a"
        foreign.touch()
        self.call(*make, "uninstall")
        self.assertEqual(self.files(), [foreign])

    def test_required_flags_survive_the_users_flags_and_compiler_name(self):
        compiler = self.folder / "site-compiler"
        compiler.write_text('#!/bin/sh\nexec cc "$@"\n')
        compiler.chmod(0o755)
        self.call(SOURCE / "configure", f"CC={compiler}", "--disable-program", "--disable-fortran")
        plan = self.call("make", "--dry-run", "CFLAGS=-Os", "CPPFLAGS=", "build/libhprale.so",
                         MAKEFLAGS="")
        commands = [line for line in plan.splitlines() if " -c " in line]
        self.assertGreater(len(commands), 10)
        for command in commands:
            self.assertLessEqual({"-fPIC", "-std=c11", "-Os"}, set(command.split()))
            self.assertNotRegex(command, "-march|-ffast-math")
            self.assertEqual("-mfma" in command, "-DHPRI_ISA=avx" in command)

    def test_configure_names_what_it_cannot_do(self):
        for argument, message in [("--with-isa=neon", "neon is not among"),
                                  ("--with-blas=absent", "BLAS was not found")]:
            process = subprocess.run([SOURCE / "configure", argument], cwd=self.folder,
                                     capture_output=True, text=True)
            self.assertNotEqual(process.returncode, 0)
            self.assertIn(message, process.stderr)
