# Installation, and the release archive.

.PHONY: install install-strip uninstall dist distcheck

directories_under = prefix='$1' exec_prefix='$1' bindir='$1/bin' libdir='$1/lib' \
    includedir='$1/include' datadir='$1/share' mandir='$1/share/man' docdir='$1/share/doc/hprale'

# The files below a folder of the source tree, relative to that folder.
files_below = $(sort $(shell cd $(srcdir)/$1 2>/dev/null && \
    find . -type f ! -name '.*' ! -name '*.pyc' | cut -c 3-))
man_pages = $(wildcard $(srcdir)/man/*.$1 $(srcdir)/man/man$1/*.$1)

relative_path = $(shell realpath --canonicalize-missing --no-symlinks --relative-to='$1' '$2')

# Where the Python packages go, unless make is given another pythondir.
pythondir := $(or $(shell $(PYTHON) -B $(srcdir)/mk/python_folder.py '$(prefix)' 2>/dev/null), \
                  $(prefix)/lib/python3/site-packages)
PYTHON_PACKAGES = hprale hprale_convert $(if $(PROGRAM),hprale_plot)

TOP_DOCUMENTS = README.md CITATION.cff CONTRIBUTING.md ChangeLog LICENSE

# All that is installed, once for both directions. $1 is `put` or `remove`, which take a mode,
# a folder and files. Their `_filled` forms take a mode, the installed path, a sed script and its
# input: such files depend on the prefix, so they are never kept in the build tree.
define each_installed
$(call $1,644,$(includedir)/hpr,$(HEADERS) $(FORTRAN_SOURCES))
$(call $1,644,$(libdir),build/libhprale.a $(FORTRAN_LIBRARY))
$(call $1,755,$(libdir),build/$(SHARED_LIBRARY))
$(foreach file,hprale.pc $(if $(FORTRAN_LIBRARY),hprale-fortran.pc), \
    $(newline)$(call $1_filled,644,$(libdir)/pkgconfig/$(file),$(FILL_PC),build/$(file)))
$(if $(FORTRAN_LIBRARY),$(call $1,644,$(libdir)/hprale/fortran,$(FORTRAN_OBJECTS:.o=.mod)))
$(call $1,755,$(bindir),$(PROGRAM))
$(foreach file,hprale-convert $(if $(PROGRAM),hprale-plot), \
    $(newline)$(call $1_filled,755,$(bindir)/$(file),$(FILL_SCRIPT),$(srcdir)/tools/$(file)))
$(call $1,644,$(mandir)/man1,$(srcdir)/man/hprale-convert.1)
$(foreach file,hprale-config.cmake hprale-config-version.cmake,$(newline)$(call \
    $1_filled,644,$(libdir)/cmake/hprale/$(file),$(FILL_CMAKE),$(srcdir)/mk/$(file).in))
$(foreach package,$(PYTHON_PACKAGES),$(newline)$(call $1,644,$(pythondir)/$(package), \
    $(wildcard $(addprefix $(srcdir)/python/$(package)/,*.py py.typed))))
$(foreach library,$(SONAME) $(if $(filter yes,$(enable_mpi)),$(MPI_SONAME)), \
    $(newline)$(call $1_python_link,$(library)))
$(foreach section,$(if $(PROGRAM),1 5) 7, \
    $(newline)$(call $1,644,$(mandir)/man$(section),$(call man_pages,$(section))))
$(call $1,644,$(mandir)/man3,$(if $(MAN3),$(shell ls $(MAN3)/*.3)))
$(call $1,644,$(docdir),$(addprefix $(srcdir)/,$(TOP_DOCUMENTS)))
$(call each_installed_of_mpi,$1)
$(call each_below,$1,docs,$(docdir)/docs)
$(call each_below,$1,examples,$(datadir)/hprale/examples)
endef
each_below = $(foreach file,$(call files_below,$2), \
    $(newline)$(call $1,644,$3/$(filter-out ./,$(dir $(file))),$(srcdir)/$2/$(file)))

put = $(if $(strip $3),@install -d '$(DESTDIR)$2' && install -m $1 $3 '$(DESTDIR)$2')
remove = $(if $(strip $3),@rm -f $(foreach file,$(notdir $3),'$(DESTDIR)$2/$(file)'))
put_filled = @install -d "$$(dirname '$(DESTDIR)$2')" && rm -f '$(DESTDIR)$2' && \
    sed $3 $4 >'$(DESTDIR)$2' && chmod $1 '$(DESTDIR)$2'
remove_filled = @rm -f '$(DESTDIR)$2'

# The Python package finds the libraries through relative links, which survive a move of the prefix.
put_python_link = @ln -sf '$(call relative_path,$(pythondir)/hprale,$(libdir))/$1' \
    '$(DESTDIR)$(pythondir)/hprale/$1'
remove_python_link = $(call remove,,$(pythondir)/hprale,$1)

# The pkg-config files follow a prefix given to make. Outside the loader's own folders they add a
# run path, so that a host starts without LD_LIBRARY_PATH.
RPATH = $(if $(filter /lib% /usr/lib%,$(libdir)),, -Wl,-rpath,$${libdir})
under_prefix = $(patsubst $(prefix)/%,$${prefix}/%,$1)

FILL_PC = -e 's|^prefix=.*|prefix=$(prefix)|' \
    -e 's|^libdir=.*|libdir=$(call under_prefix,$(libdir))|' \
    -e 's|^includedir=.*|includedir=$(call under_prefix,$(includedir))|' \
    -e 's|^pythondir=.*|pythondir=$(call under_prefix,$(pythondir))|' \
    -e 's| -lhprale |$(RPATH)&|'

FILL_CMAKE = -e 's|@MAJOR@|$(firstword $(subst ., ,$(VERSION)))|g' \
    -e 's|@lib_to_include@|$(call relative_path,$(libdir),$(includedir))|' \
    -e 's|@STATIC_LIBS@|$(OPENMP_CFLAGS) $(CORE_LIBS)|' \
    $(foreach name,VERSION enable_fortran enable_mpi MPI_CFLAGS MPI_LIBS, \
        -e 's|@$(name)@|$($(name))|g')

# The scripts run with the Python that configure found.
FILL_SCRIPT = -e '1s|^\#!.*|\#!$(if $(filter /%,$(PYTHON)),,/usr/bin/env )$(PYTHON)|' \
    -e 's|"../python".*|"$(call relative_path,$(bindir),$(pythondir))"|'

# Made with the rest, so that `sudo make install` leaves nothing of root's in the tree.
all: build/hprale.pc build/hprale-fortran.pc

install: all
	$(call each_installed,put)
	@ln -sf $(SHARED_LIBRARY) '$(DESTDIR)$(libdir)/$(SONAME)'
	@ln -sf $(SONAME) '$(DESTDIR)$(libdir)/libhprale.so'
	$(if $(MAN3),,@echo "Without Python, the man pages of section 3 were left out.")
	$(if $(findstring s,$(firstword -$(MAKEFLAGS))),,@echo "Installed in $(DESTDIR)$(prefix)")

# The compiler knows the strip for its own target.
STRIP ?= $(shell $(CC) -print-prog-name=strip)
installed = $(foreach file,$(notdir $2),'$(DESTDIR)$1/$(file)')

install-strip: install
	$(STRIP) --strip-unneeded $(call installed,$(bindir),$(PROGRAM) $(MPI_PROGRAM)) \
	    $(call installed,$(libdir),$(SHARED_LIBRARY) \
	        $(if $(filter yes,$(enable_mpi)),$(MPI_SHARED_LIBRARY)))

uninstall: $(if $(filter build/%,$(MAN3)),build/man3.stamp)
	$(call each_installed,remove)
	$(call remove,,$(libdir),$(SONAME) libhprale.so)
	@rm -rf $(foreach package,$(PYTHON_PACKAGES),'$(DESTDIR)$(pythondir)/$(package)/__pycache__')
	@for folder in '$(includedir)/hpr' '$(libdir)/hprale' '$(libdir)/cmake/hprale' \
	        $(PYTHON_PACKAGES:%='$(pythondir)/%') '$(datadir)/hprale' '$(docdir)'; do \
	    test ! -d '$(DESTDIR)'"$$folder" || find '$(DESTDIR)'"$$folder" -type d -empty -delete; \
	done

DIST = hprale-$(VERSION)
DIST_CONTENT = .ci .clang-format .clang-tidy .flake8 CITATION.cff CONTRIBUTING.md ChangeLog LICENSE \
    Makefile README.md bench bootstrap configure configure.ac docs examples include lib man mk \
    pyproject.toml python tests tools validation

dist: $(if $(filter build/%,$(MAN3)),build/man3.stamp) $(srcdir)/configure
	$(if $(MAN3),,$(error The archive needs the man pages, and they need Python))
	rm -rf build/dist && mkdir -p build/dist/$(DIST)/man/man3
	cp -pR $(wildcard $(DIST_CONTENT:%=$(srcdir)/%)) build/dist/$(DIST)
	cp $(MAN3)/*.3 build/dist/$(DIST)/man/man3
	tar -C build/dist --exclude=__pycache__ --exclude=.mypy_cache --exclude='libhprale.so.*' \
	    --owner=0 --group=0 -czf $(DIST).tar.gz $(DIST)

distcheck: dist
	+$(srcdir)/mk/distcheck.sh $(DIST).tar.gz $(DISTCHECK_FLAGS)
