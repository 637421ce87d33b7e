"""The CMake package and the Python package, in a prefix that has been moved; and pip."""

import shutil
import sys
from pathlib import Path

from installed import BUILD, EXAMPLES, PREFIX, SOURCE, InstalledTest

PROJECT = """
cmake_minimum_required(VERSION 3.19)
project(hosts {languages})
find_package(hprale REQUIRED COMPONENTS {components})
find_package(hprale REQUIRED)
foreach(kind hprale static)
    add_executable(${{kind}} {examples}/eos_calculator.c)
    target_link_libraries(${{kind}} hprale::${{kind}})
endforeach()
if(TARGET hprale::fortran)
    add_executable(fortran {source}/tests/install/hosts/bindings.f90)
    target_link_libraries(fortran hprale::fortran)
endif()
if(TARGET hprale::mpi)
    add_executable(mpi {examples}/mpi_slabs.c)
    target_link_libraries(mpi hprale::mpi)
endif()
"""
VERSIONS = """
cmake_minimum_required(VERSION 3.19)
project(versions NONE)
foreach(request "1" "1.0" "{0};EXACT" "0.5...2" "2" "0.9" "1.999" "0.5...<1" "COMPONENTS;Ada")
    find_package(hprale ${{request}} QUIET)
    message(STATUS "found ${{hprale_FOUND}}")
    unset(hprale_DIR CACHE)
endforeach()
"""
SQUARE = "NDIME= 2\nNELEM= 1\n9 0 1 2 3\nNPOIN= 4\n0 0\n2 0\n2 1\n0 1\n"
READ_SQUARE = ("import hprale; print(hprale.Mesh.read_gmsh('a.msh').get_measure());"
               "print(*{s[s.find('/'):-1] for s in open('/proc/self/maps') if 'libhprale' in s})")


class Packages(InstalledTest):
    def install_and_move(self, target="install"):
        first, moved = self.folder / "first", self.folder / "moved here"
        self.call("make", "-C", BUILD.parent, target, "DESTDIR=", f"prefix={first}",
                  f"exec_prefix={first}", f"bindir={first}/bin", f"libdir={first}/lib",
                  f"includedir={first}/include/v1", f"datadir={first}/share",
                  f"mandir={first}/man", f"docdir={first}/doc")
        return first.rename(moved)

    def check_python(self, python, scripts, **environment):
        """Converts and reads a mesh, and returns the library that Python has loaded."""
        (self.folder / "a.su2").write_text(SQUARE)
        self.call(scripts / "hprale-convert", "a.su2", "a.msh", PYTHONPATH="")
        area, library = self.call(python, "-c", READ_SQUARE, **environment).splitlines()
        self.assertEqual(float(area), 2)
        return Path(library)

    def test_a_moved_and_stripped_prefix_serves_cmake_and_python(self):
        prefix = self.install_and_move("install-strip")
        self.assertNotIn(".symtab", self.call("readelf", "-S", prefix / "lib/libhprale.so"))
        has_fortran = (prefix / "lib/libhprale_fortran.a").exists()
        has_mpi = (prefix / "lib/libhprale-mpi.so").exists()
        (self.folder / "CMakeLists.txt").write_text(PROJECT.format(
            languages="C" + " Fortran" * has_fortran, examples=EXAMPLES, source=SOURCE,
            components="C" + " Fortran" * has_fortran + " MPI" * has_mpi))
        self.call("cmake", "-B", "b", f"-DCMAKE_PREFIX_PATH={prefix}", PKG_CONFIG_PATH="")
        self.call("cmake", "--build", "b", MAKEFLAGS="")
        for program in ("b/hprale", "b/static"):
            self.assertLess(self.last_number(program), 1e-10)
        self.assertNotIn("libhprale", self.call("ldd", "b/static"))
        if has_fortran:
            self.assertEqual(self.call("b/fortran").split(), ["ok"])
        if has_mpi:
            self.assertIn(f"{prefix}/lib/libhprale-mpi.so", self.call("ldd", "b/mpi"))
        packages = next(prefix.glob("lib/python*/site-packages"))
        self.assertIn(prefix, self.check_python(sys.executable, prefix / "bin",
                                                PYTHONPATH=packages).parents)

    def test_cmake_accepts_earlier_versions_of_the_same_major_number(self):
        [version] = self.pkg_config("--modversion", "hprale")
        (self.folder / "CMakeLists.txt").write_text(VERSIONS.format(version))
        lines = self.call("cmake", "-B", "b", f"-DCMAKE_PREFIX_PATH={PREFIX}").splitlines()
        self.assertEqual([line.split()[-1] in ("1", "TRUE") for line in lines if "found" in line],
                         [True] * 4 + [False] * 5)

    def pip_install(self, *arguments):
        """It reuses this build's objects; the stage `wheel` of .ci/run starts from none.

        Returns the environment's folder, and the library that its Python loads."""
        venv = self.folder / "venv"
        self.call(sys.executable, "-m", "venv", "--without-pip", "--system-site-packages", venv)
        self.call(venv / "bin/python", "-m", "pip", "--isolated", "install", "--no-index",
                  "--no-build-isolation", *arguments, PYTHONPATH="", HPRALE_BUILD=BUILD.parent)
        return venv, self.check_python(venv / "bin/python", venv / "bin", PYTHONPATH="")

    def test_pip_installs_the_package_with_its_own_library(self):
        venv, library = self.pip_install(SOURCE)
        self.assertIn(venv, library.parents)
        self.assertTrue(list(venv.rglob("hprale/py.typed")))
        [version] = self.pkg_config("--modversion", "hprale")
        self.assertTrue(list(venv.rglob(f"hprale-{version}.dist-info")))

    def test_an_editable_install_follows_its_source(self):
        source = self.folder / "source"
        for folder in ("include", "mk/wheel", "python"):
            shutil.copytree(SOURCE / folder, source / folder, copy_function=shutil.copyfile)
        shutil.copyfile(SOURCE / "pyproject.toml", source / "pyproject.toml")
        venv, library = self.pip_install("--editable", source)
        self.assertIn(source, library.parents)
        (source / "python/hprale/added.py").write_text("print(7)")
        self.assertEqual(self.call(venv / "bin/python", "-m", "hprale.added", PYTHONPATH=""), "7\n")
