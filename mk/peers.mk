# The benchmarks against other codes, and the profile of a step.
#
# ROWS names some of the groups in bench/peers.py, and only their peers are fetched and built. MFEM
# is installed from conda-forge into build/, unless MFEM names a prefix that has it.

ROWS =
PICTURE =
MFEM = $(CURDIR)/build/peers/mfem
MFEM_HEADER = $(MFEM)/include/mfem.hpp
MFEM_LIBS = -lmfem -lHYPRE -lmpi

# The files $2, if any of the groups $1 is to be measured.
for_rows = $(if $(filter $1,$(or $(ROWS),$1)),$2)

.PHONY: bench-peers bench-shares

$(MFEM_HEADER):
	@command -v $(MICROMAMBA) >/dev/null || { echo "MFEM 4.8 is not in $(MFEM). Install" \
	    "micromamba, which then fetches it, or name its prefix: make bench-peers MFEM=DIR"; false; }
	$(MICROMAMBA) create --yes --quiet --prefix '$(MFEM)' --override-channels \
	    --channel conda-forge 'mfem=4.8=mpi_mpich*'

build/peers/mfem_vortex: $(srcdir)/bench/peers/mfem_vortex.cpp | $(MFEM_HEADER)
	$(call step,CXX)$(CXX) -std=c++17 -O3 -march=native -Wall -Wextra -isystem '$(MFEM)/include' $< \
	    -L'$(MFEM)/lib' -Wl,-rpath,'$(MFEM)/lib' $(MFEM_LIBS) -o $@

build/peers/probe.so: $(srcdir)/bench/peers/probe.c
	$(call step,CC)$(CC) $(CFLAGS) $(WARNINGS) -shared -fPIC $< -o $@

bench-peers: build/hprale build/peers/probe.so \
        $(call for_rows,vortex picture,build/peers/mfem_vortex) \
        $(call for_rows,processes,$(if $(filter yes,$(enable_mpi)),build/bench/mpi/steps))
	@$(TEST_ENVIRONMENT) PICTURE='$(PICTURE)' $(PYTHON) $(srcdir)/bench/peers.py $(ROWS)

bench-shares: build/hprale build/peers/probe.so build/bench/kernels
	@$(TEST_ENVIRONMENT) $(PYTHON) $(srcdir)/bench/shares.py

# clang-tidy reads the driver only where MFEM is installed already.
ifeq ($(wildcard $(MFEM_HEADER)),)
tidy/bench/peers/mfem_vortex.cpp: ;
else
tidy/bench/peers/mfem_vortex.cpp: TIDY_FLAGS += -isystem '$(MFEM)/include'
endif
