# The linters. `make tidy/lib/core/context.c` runs clang-tidy on one file.

LINT_FOLDERS = bench examples include lib man mk python tests tools validation
lintable = $(sort $(shell cd $(srcdir) && find $(call sources,$(LINT_FOLDERS)) -type f \( $1 \)))

C_FILES = $(call lintable,-name '*.[ch]' -o -name '*.cpp')
PYTHON_FILES = $(call lintable,-name '*.py' -o -name hprale-plot -o -name hprale-convert)
SHELL_FILES = bootstrap .ci/run $(call lintable,-name '*.sh')

.PHONY: lint lint-format lint-tidy lint-python lint-shell lint-man lint-layers format

lint: lint-format lint-layers lint-shell lint-man lint-python lint-tidy

format:
	@cd $(srcdir) && clang-format -i $(C_FILES)

lint-format:
	@cd $(srcdir) && clang-format --dry-run --Werror $(C_FILES)

lint-layers:
	$(PYTHON) -B $(srcdir)/mk/check_layers.py $(srcdir)

lint-shell:
	cd $(srcdir) && shellcheck $(SHELL_FILES)

lint-man: build/man3.stamp
	@mandoc -T lint -W warning build/man3/*.3 $(foreach section,1 5 7,$(call man_pages,$(section)))

# Each folder of scripts is its own import root. Tests need no annotations.
TYPED_FILES = $(filter-out tests/% tools/hprale-convert,$(PYTHON_FILES)) tests/support/run_tests.py

lint-python:
	@cd $(srcdir) && $(PYTHON) -m flake8 $(PYTHON_FILES)
	@cd $(srcdir) && $(foreach folder,$(sort $(dir $(TYPED_FILES))), \
	    MYPYPATH=python $(PYTHON) -m mypy --cache-dir '$(CURDIR)/build/mypy' --no-error-summary \
	        --disallow-untyped-defs --disallow-incomplete-defs --ignore-missing-imports \
	        $(foreach file,$(TYPED_FILES),$(if $(filter $(folder),$(dir $(file))),$(file))) &&) true

# Kernels are read in one configuration: baseline vectors, two dimensions, third order.
TIDY_FLAGS = $(INCLUDES) $(LANGUAGE) $(WARNINGS)
tidy/lib/%: TIDY_FLAGS += $(if $(findstring /per_,$@),$(ISA_FLAGS_baseline) -DHPRI_DIM=2) \
                          $(if $(findstring /per_degree/,$@),-DHPRI_DEGREE=2)
tidy/tools/%: TIDY_FLAGS += $(PROGRAM_CFLAGS)
tidy/tests/%: TIDY_FLAGS += $(TEST_CFLAGS)
tidy/%.cpp: TIDY_FLAGS = -I$(srcdir)/include -std=c++17

# preCICE's adapter needs its headers, so CI checks it along with `make precice`.
lint-tidy: $(addprefix tidy/,$(filter-out %.h examples/precice/participant.c,$(C_FILES)))

# A law's file is compiled in two ways.
tidy/lib/physics/laws/%: always | build/config.h
	@for half in '' '$(ISA_FLAGS_baseline) -DHPRI_DIM=2'; do \
	    clang-tidy --quiet $(srcdir)/lib/physics/laws/$* -- $(TIDY_FLAGS) $$half \
	        -fno-caret-diagnostics || exit; done

tidy/%: always | build/config.h
	@clang-tidy --quiet $(srcdir)/$* -- $(TIDY_FLAGS) -fno-caret-diagnostics
