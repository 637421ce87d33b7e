dnl Finds compilers and libraries, and writes config.mk, config.h and the pkg-config files.
dnl Only autoconf itself is needed to turn this into a script.
AC_PREREQ([2.69])
AC_INIT([hprale],
        m4_esyscmd_s([awk '/define HPR_VERSION_[MP]/ { printf "%s%s", dot, $3; dot = "." }' \
                          include/hpr/version.h]))
AC_CONFIG_SRCDIR([include/hpr/hpr.h])

dnl HPR_FIND_MODULE(PREFIX, MODULES, IF-NOT-FOUND)
dnl Sets PREFIX_CFLAGS and PREFIX_LIBS from the first of MODULES that pkg-config knows, and
dnl PREFIX_MODULE to its name. A PREFIX_LIBS given by the user wins.
AC_DEFUN([HPR_FIND_MODULE], [
AC_ARG_VAR([$1_CFLAGS], [compiler flags for $1, in place of pkg-config's])
AC_ARG_VAR([$1_LIBS], [linker flags for $1, in place of pkg-config's])
AC_MSG_CHECKING([for $1])
$1_MODULE=
AS_IF([test -z "$$1_LIBS"], [
    for module in $2; do
        if $PKG_CONFIG --exists "$module" 2>/dev/null; then
            $1_MODULE=$module
            $1_CFLAGS=`$PKG_CONFIG --cflags "$module" | sed 's/^-I/-isystem /; s/ -I/ -isystem /g'`
            $1_LIBS=`$PKG_CONFIG --libs "$module"`
            break
        fi
    done])
AS_IF([test -n "$$1_LIBS"], [AC_MSG_RESULT([$$1_LIBS])], [AC_MSG_RESULT([no]); $3])])

dnl HPR_TRY_FLAGS(FLAGS, PROLOGUE, IF-ACCEPTED, IF-NOT)
AC_DEFUN([HPR_TRY_FLAGS], [
AC_MSG_CHECKING([whether $CC accepts $1])
saved_CFLAGS=$CFLAGS
CFLAGS="$CFLAGS -Werror $1"
AC_COMPILE_IFELSE([AC_LANG_SOURCE([$2
int probe(void);])], [accepted=yes], [accepted=no])
CFLAGS=$saved_CFLAGS
AC_MSG_RESULT([$accepted])
AS_IF([test $accepted = yes], [$3], [$4])])

dnl HPR_TRY_LINK(CPPFLAGS, LIBS, PROLOGUE, BODY): sets `linked` to yes or no.
AC_DEFUN([HPR_TRY_LINK], [
saved_CPPFLAGS=$CPPFLAGS saved_LIBS=$LIBS
CPPFLAGS="$CPPFLAGS $1" LIBS="$2 $LIBS"
AC_LINK_IFELSE([AC_LANG_PROGRAM([$3], [$4])], [linked=yes], [linked=no])
CPPFLAGS=$saved_CPPFLAGS LIBS=$saved_LIBS])

dnl HPR_CHECK_LINK(PREFIX, PROLOGUE, BODY, IF-NOT): tries a library that was found.
AC_DEFUN([HPR_CHECK_LINK], [
AS_IF([test -n "$$1_LIBS"], [
    AC_MSG_CHECKING([whether a program links with $1])
    HPR_TRY_LINK([$$1_CFLAGS], [$$1_LIBS -lm], [$2], [$3])
    AC_MSG_RESULT([$linked])
    AS_IF([test $linked = no], [$4])])])

dnl HPR_MISSING(CHOICE, MESSAGE): an optional part is left out, unless the user asked for it.
AC_DEFUN([HPR_MISSING], [AS_IF([test "$$1" = yes], [AC_MSG_ERROR([$2])], [$1=no])])

AC_ARG_WITH([isa],
    [AS_HELP_STRING([--with-isa=LIST],
        [build kernels for these instruction sets only, from baseline,avx2,avx512
         @<:@all that the compiler can target@:>@])], [], [with_isa=auto])
AC_ARG_WITH([blas],
    [AS_HELP_STRING([--with-blas=MODULE],
        [the pkg-config module of BLAS, such as blas-netlib @<:@openblas, or else blas@:>@])],
    [], [with_blas="openblas blas"])
AC_ARG_ENABLE([program],
    [AS_HELP_STRING([--disable-program], [leave out the hprale program, and so Lua and HDF5])],
    [], [enable_program=auto])
AC_ARG_ENABLE([fortran],
    [AS_HELP_STRING([--disable-fortran], [install the Fortran module as source only])],
    [], [enable_fortran=auto])
AC_ARG_ENABLE([mpi],
    [AS_HELP_STRING([--disable-mpi], [leave out libhprale-mpi, and so MPI and METIS])],
    [], [enable_mpi=auto])
AC_ARG_ENABLE([werror],
    [AS_HELP_STRING([--enable-werror], [treat warnings as errors])], [], [enable_werror=no])
AC_ARG_VAR([PYTHON], [a Python with matplotlib, meshio and VTK, for plots and tests])
AC_ARG_VAR([PKG_CONFIG], [the pkg-config program])

# Compilers. Debugging information would double the time that the kernels take to compile.
: "${CFLAGS=-O2}" "${FCFLAGS=-O2}"
AC_PROG_CC
AC_CHECK_TOOL([AR], [ar])
AC_CHECK_TOOL([PKG_CONFIG], [pkg-config], [false])
AC_OPENMP
HPR_TRY_FLAGS([-fno-semantic-interposition], [], [PIC_FLAGS="-fPIC -fno-semantic-interposition"],
              [PIC_FLAGS=-fPIC])
AS_IF([test "$enable_werror" = yes], [WERROR=-Werror])

AS_IF([test "$enable_fortran" != no], [AC_PROG_FC])
AS_IF([test -z "$FC"], [HPR_MISSING([enable_fortran], [no Fortran compiler was found])])
dnl For want of a cross compiler autoconf takes the native one, whose objects are of no use.
AS_IF([test "$enable_fortran" != no && test "$cross_compiling" = yes], [
    AC_MSG_CHECKING([whether $FC compiles for the same machine as $CC])
    printf 'subroutine probe\nend subroutine\n' >conftest.f90
    AS_IF([$FC $FCFLAGS -c -o conftest_fortran.o conftest.f90 >&AS_MESSAGE_LOG_FD 2>&1],
          [HPR_TRY_LINK([], [conftest_fortran.o], [], [])], [linked=no])
    rm -f conftest.f90 conftest_fortran.o
    AC_MSG_RESULT([$linked])
    AS_IF([test $linked = no], [
        HPR_MISSING([enable_fortran], [$FC does not compile for $host_alias: set FC])
        FC=])])
AS_IF([test "$enable_fortran" != no], [enable_fortran=yes])

# Distributions install their Python modules for their own interpreter.
AC_PATH_PROG([PYTHON], [python3], [python3], [/usr/bin$PATH_SEPARATOR$PATH])

# Instruction sets.
AVX2_FLAGS="-mavx2 -mfma"
AVX512_FLAGS="-mavx512f -mavx512dq -mavx512vl -mfma"
m4_define([HPR_ON_X86_64], [
@%:@ifndef __x86_64__
@%:@error not x86-64
@%:@endif])
possible=baseline
HPR_TRY_FLAGS([$AVX2_FLAGS], [HPR_ON_X86_64], [possible="$possible avx2"])
HPR_TRY_FLAGS([$AVX512_FLAGS], [HPR_ON_X86_64], [possible="$possible avx512"])
AS_IF([test "$with_isa" = auto], [ISAS=$possible], [ISAS=`echo "$with_isa" | tr , ' '`])
AS_IF([test -z "$ISAS"], [AC_MSG_ERROR([--with-isa needs some of: $possible])])
have_baseline=0 have_avx2=0 have_avx512=0
for isa in $ISAS; do
    AS_CASE([" $possible "], [*" $isa "*], [eval "have_$isa=1"],
            [AC_MSG_ERROR([--with-isa: $isa is not among those that $CC can target: $possible])])
done
AC_DEFINE_UNQUOTED([HPRI_HAVE_BASELINE], [$have_baseline])
AC_DEFINE_UNQUOTED([HPRI_HAVE_AVX2], [$have_avx2])
AC_DEFINE_UNQUOTED([HPRI_HAVE_AVX512], [$have_avx512])

# The library's dependencies.
HPR_FIND_MODULE([LAPACKE], [lapacke],
    [AC_MSG_ERROR([LAPACKE was not found: install it (liblapacke-dev), or set LAPACKE_LIBS])])
HPR_FIND_MODULE([BLAS], [$with_blas],
    [AC_MSG_ERROR([BLAS was not found: install it (libopenblas-dev), or set BLAS_LIBS])])
AC_MSG_CHECKING([whether a program links with LAPACKE])
HPR_TRY_LINK([$LAPACKE_CFLAGS], [$LAPACKE_LIBS $BLAS_LIBS -lm], [@%:@include <lapacke.h>],
             [return LAPACKE_dlamch('e') > 1;])
AC_MSG_RESULT([$linked])
AS_IF([test $linked = no], [AC_MSG_FAILURE([cannot link with $LAPACKE_LIBS $BLAS_LIBS])])

# What a host needs to link statically. It is spelt out, because the pkg-config files of LAPACK omit
# libquadmath, which must come after their libgfortran.
static_libs() {
    AS_IF([test -n "$[]1"], [$PKG_CONFIG --static --libs "$[]1"], [echo "$[]2"])
}
PRIVATE_LIBS="`static_libs "$LAPACKE_MODULE" "$LAPACKE_LIBS"`"
PRIVATE_LIBS="$OPENMP_CFLAGS $PRIVATE_LIBS `static_libs "$BLAS_MODULE" "$BLAS_LIBS"`"
AS_CASE([$PRIVATE_LIBS], [*-lgfortran*],
    [AC_CHECK_LIB([quadmath], [quadmath_snprintf], [PRIVATE_LIBS="$PRIVATE_LIBS -lquadmath"])])
PRIVATE_LIBS="$PRIVATE_LIBS -lm"

# The program only inverts a few small matrices. OpenBLAS would start threads as it is loaded, map
# 128 MB for each, and retry for ever under `ulimit -v`. So the program takes the archives of the
# reference implementations where the system keeps them apart, as Debian does.
AC_MSG_CHECKING([for the reference LAPACK, for the program])
PROGRAM_LAPACK_LIBS=
for archive in liblapacke.a lapack/liblapack.a blas/libblas.a; do
    PROGRAM_LAPACK_LIBS="$PROGRAM_LAPACK_LIBS `$CC -print-file-name=$archive`"
done
HPR_TRY_LINK([$LAPACKE_CFLAGS], [$PROGRAM_LAPACK_LIBS -lgfortran -lm], [@%:@include <lapacke.h>],
             [return LAPACKE_dlamch('e') > 1;])
AC_MSG_RESULT([$linked])
AS_IF([test $linked = yes], [PROGRAM_LAPACK_LIBS="$PROGRAM_LAPACK_LIBS -lgfortran"],
      [PROGRAM_LAPACK_LIBS="$LAPACKE_LIBS $BLAS_LIBS"])

# libhprale-mpi's dependencies. The MPI is that of mpicc, whose mpirun the user will have too.
# Outside the system's folders it gets a run path, so that no other MPI is loaded in its place.
AC_ARG_VAR([MPICC], [the compiler wrapper of the MPI to use, in place of mpicc])
take_flags_of_mpicc() {
    for word in `$MPICC -show 2>/dev/null`; do
        AS_CASE([$word],
            [-I?*], [MPI_CFLAGS="$MPI_CFLAGS -isystem ${word@%:@-I}"],
            [-L/usr/lib* | -L/lib* | -l?* | -Wl,* | -pthread],
                [MPI_LIBS="${MPI_LIBS:+$MPI_LIBS }$word"],
            [-L?*], [MPI_LIBS="${MPI_LIBS:+$MPI_LIBS }$word -Wl,-rpath,${word@%:@-L}"],
            [*], [test "$previous" = -Xlinker && MPI_LIBS="$MPI_LIBS -Wl,$word"])
        previous=$word
    done
}
AS_IF([test "$enable_mpi" != no && test -z "$MPI_LIBS"], [
    AS_IF([test -n "$MPICC"], [
        take_flags_of_mpicc
        AS_IF([test -z "$MPI_LIBS"], [AC_MSG_ERROR([$MPICC -show names no library: set MPI_LIBS])])
    ], [
        AS_IF([test "$cross_compiling" = yes], [wrapper=${ac_tool_prefix}mpicc], [wrapper=mpicc])
        AC_CHECK_PROGS([MPICC], [$wrapper], [false])
        take_flags_of_mpicc])])
AS_IF([test "$enable_mpi" != no], [
    HPR_FIND_MODULE([MPI], [mpi-c ompi-c mpich],
        [HPR_MISSING([enable_mpi], [MPI was not found: install it (libopenmpi-dev)])])
    HPR_CHECK_LINK([MPI], [@%:@include <mpi.h>], [return MPI_Finalize();],
        [HPR_MISSING([enable_mpi], [cannot link with MPI: set MPICC, or MPI_CFLAGS and MPI_LIBS])])])

# METIS has no pkg-config file. Some builds of it leave libm and GKlib for the program to link.
AC_ARG_VAR([METIS_CFLAGS], [compiler flags for METIS])
AC_ARG_VAR([METIS_LIBS], [linker flags for METIS, in place of -lmetis])
AS_IF([test "$enable_mpi" != no], [
    AC_MSG_CHECKING([for METIS])
    for libraries in "${METIS_LIBS:--lmetis}" "${METIS_LIBS:--lmetis} -lGKlib"; do
        HPR_TRY_LINK([$METIS_CFLAGS], [$libraries -lm], [@%:@include <metis.h>],
                     [return METIS_NodeND(0, 0, 0, 0, 0, 0, 0);])
        test $linked = yes && METIS_LIBS="$libraries -lm" && break
    done
    AC_MSG_RESULT([$linked])
    AS_IF([test $linked = no],
          [HPR_MISSING([enable_mpi], [METIS was not found: install it (libmetis-dev)])])])

# The program's and the tests' dependencies.
AS_IF([test "$enable_program" != no], [
    HPR_FIND_MODULE([LUA], [lua5.4 lua-5.4 lua54 "lua >= 5.4 lua < 5.5"],
        [HPR_MISSING([enable_program], [the program needs Lua 5.4 (liblua5.4-dev)])])
    HPR_CHECK_LINK([LUA], [@%:@include <lua.h>],
        [_Static_assert(LUA_VERSION_NUM == 504, "not Lua 5.4"); return lua_gettop(0);],
        [HPR_MISSING([enable_program], [the program needs Lua 5.4, and no other release])])
    HPR_FIND_MODULE([HDF5], [hdf5-serial hdf5],
        [HPR_MISSING([enable_program], [the program needs HDF5 (libhdf5-dev)])])
    HPR_CHECK_LINK([HDF5], [@%:@include <hdf5.h>], [return H5open();],
        [HPR_MISSING([enable_program], [cannot link with HDF5, which must be a serial build])])])
AS_IF([test "$enable_program" != no], [enable_program=yes])
dnl An MPI's folder, such as a conda environment's, may hide the libraries that HDF5 was built with.
AS_IF([test "$enable_program" = yes && test "$enable_mpi" != no], [
    AC_MSG_CHECKING([whether a program links with both HDF5 and MPI])
    HPR_TRY_LINK([$HDF5_CFLAGS $MPI_CFLAGS], [$HDF5_LIBS $MPI_LIBS -lm], [@%:@include <hdf5.h>
@%:@include <mpi.h>], [return H5open() + MPI_Finalize();])
    AC_MSG_RESULT([$linked])
    AS_IF([test $linked = no], [HPR_MISSING([enable_mpi],
        [HDF5 and MPI do not link together: take both from one place, with HDF5_LIBS or MPICC])])])
AS_IF([test "$enable_mpi" != no], [enable_mpi=yes])
HPR_FIND_MODULE([CHECK], [check], [:])

m4_foreach_w([name], [ISAS AVX2_FLAGS AVX512_FLAGS PIC_FLAGS WERROR PRIVATE_LIBS PROGRAM_LAPACK_LIBS
                      enable_program enable_fortran enable_mpi], [AC_SUBST(name)])

AC_CONFIG_HEADERS([build/config.h:mk/config.h.in])
AC_CONFIG_FILES([config.mk:mk/config.mk.in
                 build/hprale.pc:mk/hprale.pc.in
                 build/hprale-mpi.pc:mk/hprale-mpi.pc.in
                 build/hprale-fortran.pc:mk/hprale-fortran.pc.in])
AC_CONFIG_COMMANDS([makefile],
    [test "$srcdir" = . || echo "include $srcdir/Makefile" >Makefile])
AC_OUTPUT

AC_MSG_NOTICE([hprale $PACKAGE_VERSION
    prefix            $prefix
    instruction sets  $ISAS
    OpenMP            ${OPENMP_CFLAGS:-no}
    hprale program    $enable_program
    MPI library       $enable_mpi
    Fortran library   $enable_fortran])
