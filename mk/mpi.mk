# libhprale-mpi, the hprale-mpi program that hprale becomes under mpirun, and their benchmarks.

MPI_OBJECTS := $(call objects,lib/mpi/*.c)
MPI_SONAME = $(SONAME:libhprale%=libhprale-mpi%)
MPI_SHARED_LIBRARY = libhprale-mpi.so.$(VERSION)
MPI_STATIC_LIBS = build/libhprale-mpi.a build/libhprale.a $(METIS_LIBS) $(MPI_LIBS) $(CORE_LIBS)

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

ifeq ($(enable_mpi),yes)
all: build/libhprale-mpi.a build/libhprale-mpi.so build/install/hprale-mpi.pc
endif
