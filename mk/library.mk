# libhprale. One set of objects serves the static and the shared library.
#
#   lib/MODULE/*.c              compiled once, as are those in its other folders
#   lib/MODULE/per_dim/*.c      once for each instruction set and dimension
#   lib/MODULE/per_degree/*.c   and for each polynomial degree as well
#   lib/physics/laws/*.c        both ways: once for the constructor, and per_dim for the kernel

SONAME = libhprale.so.$(firstword $(subst ., ,$(VERSION)))
SHARED_LIBRARY = libhprale.so.$(VERSION)
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME) -Wl,--version-script,$(srcdir)/mk/libhprale.map

DEGREES_2 = 0 1 2 3 4
DEGREES_3 = 0 1 2 3
ISA_FLAGS_baseline = -DHPRI_ISA=baseline -DHPRI_LANES=2
ISA_FLAGS_avx2 = -DHPRI_ISA=avx2 -DHPRI_LANES=4 $(AVX2_FLAGS)
ISA_FLAGS_avx512 = -DHPRI_ISA=avx512 -DHPRI_LANES=8 $(AVX512_FLAGS)

PER_DIM_SOURCES := $(call sources,lib/*/per_dim/*.c)
PER_DEGREE_SOURCES := $(call sources,lib/*/per_degree/*.c)
PLAIN_SOURCES := $(filter-out lib/mpi/% $(PER_DIM_SOURCES) $(PER_DEGREE_SOURCES), \
                     $(call sources,lib/*/*.c lib/*/*/*.c))
PER_DIM_SOURCES += $(call sources,lib/physics/laws/*.c)
LIBRARY_OBJECTS := $(PLAIN_SOURCES:%.c=build/%.o)

build/lib/%.o: PART_FLAGS = $(PIC_FLAGS)

# $(call kernel_variant,SOURCES,SUFFIX,FLAGS) compiles each NAME.c to NAME.SUFFIX.o.
define kernel_variant
LIBRARY_OBJECTS += $(1:%.c=build/%.$2.o)
build/lib/%.$2.o: CONTRACT = -ffp-contract=fast
build/lib/%.$2.o: $(srcdir)/lib/%.c build/flags | build/config.h
	$$(call step,CC)$$(COMPILE) $3
endef

$(foreach isa,$(ISAS),$(foreach dim,2 3, \
    $(eval $(call kernel_variant,$(PER_DIM_SOURCES),$(isa).$(dim)d, \
        $(ISA_FLAGS_$(isa)) -DHPRI_DIM=$(dim))) \
    $(foreach degree,$(DEGREES_$(dim)), \
        $(eval $(call kernel_variant,$(PER_DEGREE_SOURCES),$(isa).$(dim)d.p$(degree), \
            $(ISA_FLAGS_$(isa)) -DHPRI_DIM=$(dim) -DHPRI_DEGREE=$(degree))))))

all: build/libhprale.a build/libhprale.so

# Relinks the libraries when a source file goes away.
build/objects: always
	$(call record,$@,$(LIBRARY_OBJECTS))

# Appending keeps objects of different modules that have the same name.
build/libhprale.a: $(LIBRARY_OBJECTS) build/objects
	$(call step,AR)rm -f $@ && $(AR) qcs $@ $(LIBRARY_OBJECTS)

build/$(SHARED_LIBRARY): $(LIBRARY_OBJECTS) build/objects $(srcdir)/mk/libhprale.map
	$(call step,LD)$(LINK) $(SHARED_FLAGS) $(LIBRARY_OBJECTS) $(CORE_LIBS)

build/libhprale.so: build/$(SHARED_LIBRARY)
	$(call step,LN)ln -sf $(SHARED_LIBRARY) build/$(SONAME) && ln -sf $(SONAME) $@
