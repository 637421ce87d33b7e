# The hprale program and the benchmarks. They link with the static library, so they run in place.

# Of the library's insides the program has only its own copy of lib/common.
PROGRAM_OBJECTS := $(filter-out build/tools/hprale/mpi/%, \
                       $(call objects,tools/hprale/*/*.c lib/common/*.c))
PROGRAM_CFLAGS = -I$(srcdir)/tools/hprale $(LUA_CFLAGS) $(HDF5_CFLAGS)
PROGRAM_LIBS = $(LUA_LIBS) $(HDF5_LIBS) $(PROGRAM_LAPACK_LIBS) -lm $(LIBS)
PROGRAM := $(and $(filter yes,$(enable_program)),$(PROGRAM_OBJECTS),build/hprale)
BENCHMARKS := $(patsubst %.c,build/%,$(call sources,bench/*.c))

all: $(PROGRAM)

build/tools/%.o: PART_FLAGS = $(PROGRAM_CFLAGS)

# The program holds scan.lua as a list of bytes.
build/scan.inc: $(srcdir)/tools/hprale/script/scan.lua
	$(call step,GEN)od -An -v -td1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

build/tools/hprale/script/review.o tidy/tools/hprale/script/review.c: build/scan.inc

build/hprale: $(PROGRAM_OBJECTS) build/libhprale.a
	$(if $(PROGRAM),,$(error configure left out the program, which needs Lua 5.4 and HDF5))
	$(call step,LD)$(LINK) $^ $(PROGRAM_LIBS)

$(BENCHMARKS): %: %.o build/libhprale.a
	$(call step,LD)$(LINK) $^ $(CORE_LIBS)

.PHONY: demo bench bench-python

demo: build/hprale
	build/hprale run $(srcdir)/examples/cases/flows/vortex.lua -o build/demo
	$(PYTHON) $(srcdir)/tools/hprale-plot build/demo
	@echo "The results are in $(CURDIR)/build/demo: open solution.pvd in ParaView, or look at"
	@for picture in build/demo/*.png; do echo "  $(CURDIR)/$$picture"; done

bench: build/bench/kernels
	build/bench/kernels

# Without `static`, the C host's loop can be called from outside.
bench-python: build/libhprale.so
	@mkdir -p build/bench
	$(CC) $(CFLAGS) -shared -fPIC -Dstatic= -I$(srcdir)/include $(srcdir)/examples/time_loop.c $< \
	    -lm -o build/bench/time_loop.so
	LD_LIBRARY_PATH=build PYTHONPATH=$(srcdir)/python \
	    $(PYTHON) -B $(srcdir)/bench/python_loop.py build/bench/time_loop.so
