# libhprale-mpi, the hprale-mpi program that hprale becomes under mpirun, and their benchmarks.

MPI_OBJECTS := $(call objects,lib/mpi/*.c)
MPI_SONAME = $(SONAME:libhprale%=libhprale-mpi%)
MPI_SHARED_LIBRARY = libhprale-mpi.so.$(VERSION)
MPI_DEPENDENCIES = $(METIS_LIBS) $(MPI_LIBS) $(CORE_LIBS)

build/lib/mpi/%.o: PART_FLAGS = $(PIC_FLAGS) $(MPI_CFLAGS) $(METIS_CFLAGS)

build/libhprale-mpi.a: $(MPI_OBJECTS)
	$(if $(filter yes,$(enable_mpi)),,$(error configure left out MPI, or did not find it and METIS))
	$(call step,AR)rm -f $@ && $(AR) qcs $@ $^

# libhprale exports no internal function, so this takes hidden copies of the few that it needs from
# the static library. They have no global state.
build/$(MPI_SHARED_LIBRARY): $(MPI_OBJECTS) build/libhprale.so build/libhprale.a \
        $(srcdir)/mk/libhprale-mpi.map
	$(call step,LD)$(LINK) -shared -Wl,-soname,$(MPI_SONAME) -Wl,-rpath,'$$ORIGIN' \
	    -Wl,--version-script,$(lastword $^) $(filter-out %.map,$^) $(METIS_LIBS) $(MPI_LIBS) -lm

build/libhprale-mpi.so: build/$(MPI_SHARED_LIBRARY)
	$(call step,LN)ln -sf $(MPI_SHARED_LIBRARY) build/$(MPI_SONAME) && ln -sf $(MPI_SONAME) $@

build/hprale-mpi.pc:
	./config.status --quiet $@

build/tools/hprale/mpi/%.o: PART_FLAGS = -I$(srcdir)/tools/hprale $(MPI_CFLAGS)
build/bench/mpi/%.o build/abi/mpi/%.o: PART_FLAGS = $(MPI_CFLAGS) $(METIS_CFLAGS)
tidy/lib/mpi/% tidy/bench/mpi/% tidy/tests/mpi/% tidy/examples/mpi% tidy/man/examples/mpi%: \
    TIDY_FLAGS += $(MPI_CFLAGS) $(METIS_CFLAGS)
tidy/tools/hprale/mpi/% tidy/tests/support/mocks/%: TIDY_FLAGS += $(MPI_CFLAGS)

build/hprale-mpi: $(filter-out %/transport.o,$(PROGRAM_OBJECTS)) \
        $(call objects,tools/hprale/mpi/*.c) build/libhprale-mpi.a build/libhprale.a
	$(call step,LD)$(LINK) $^ $(METIS_LIBS) $(MPI_LIBS) $(PROGRAM_LIBS)

build/bench/mpi/steps: build/bench/mpi/steps.o build/libhprale-mpi.a build/libhprale.a
	$(call step,LD)$(LINK) $^ $(MPI_DEPENDENCIES)

# The baseline has Open MPI's type of communicator.
build/abi/libhprale-mpi.abi: $(MPI_OBJECTS:build/lib/%=build/abi/%) $(srcdir)/mk/libhprale-mpi.map
	$(call step,ABI)$(CC) -o $(@:.abi=.so) -shared -Wl,-soname,$(MPI_SONAME) \
	    -Wl,--version-script,$(lastword $^) $(filter %.o,$^)
	@$(ABIDW) --out-file $@ $(@:.abi=.so)

.PHONY: abi-check-mpi bench-mpi bench-mpi-counts

abi-check-mpi: build/abi/libhprale-mpi.abi
	abidiff --no-added-syms $(ABI_BASELINE)/libhprale-mpi.abi $<

bench-mpi: build/bench/mpi/steps
	@$(PYTHON) $(srcdir)/bench/mpi/scaling.py $< speedup

bench-mpi-counts: build/bench/mpi/steps
	@$(PYTHON) $(srcdir)/bench/mpi/scaling.py $< counts

ifeq ($(enable_mpi),yes)
MPI_PROGRAM = $(if $(PROGRAM),build/hprale-mpi)
all: build/libhprale-mpi.a build/libhprale-mpi.so build/hprale-mpi.pc $(MPI_PROGRAM)

abi-baseline: build/abi/libhprale-mpi.abi
abi-check: abi-check-mpi

# Its part of each_installed.
define each_installed_of_mpi
$(call $1,644,$(libdir),build/libhprale-mpi.a)
$(call $1,755,$(libdir),build/$(MPI_SHARED_LIBRARY))
$(call $1_link,$(MPI_SHARED_LIBRARY),$(MPI_SONAME))
$(call $1_link,$(MPI_SONAME),libhprale-mpi.so)
$(call $1_filled,644,$(libdir)/pkgconfig/hprale-mpi.pc,$(FILL_PC),build/hprale-mpi.pc)
$(call $1,755,$(bindir),$(MPI_PROGRAM))
endef
put_link = @ln -sf $1 '$(DESTDIR)$(libdir)/$2'
remove_link = $(call remove,,$(libdir),$2)
endif
