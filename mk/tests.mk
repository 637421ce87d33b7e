# The tests: tests/DIR/test_NAME.c are Check programs, and tests/DIR/test_NAME.py unittest modules.

TEST_PROGRAMS := $(patsubst %.c,build/%,$(call sources,tests/*/test_*.c))
TEST_CFLAGS = -I$(srcdir)/tests -I$(srcdir)/tests/support $(CHECK_CFLAGS)

# The objects that the test programs of some folders share.
test_helpers = $(foreach object,$(call objects,$(1:%=%/*.c)), \
                   $(if $(filter test_%,$(notdir $(object))),,$(object)))

build/tests/%.o: PART_FLAGS = $(TEST_CFLAGS)
build/tests/%.o: WARNINGS = -Wall -Wextra

$(TEST_PROGRAMS): build/%: build/%.o \
        $$(call test_helpers,tests/support tests/fixtures $$(*D)) build/libhprale.a
	$(if $(CHECK_LIBS),,$(error The tests need Check: install it, and configure again))
	$(call step,LD)$(LINK) $^ $(CHECK_LIBS) $(CORE_LIBS)

# TESTS="mesh guest/test_threads" keeps the tests whose paths below tests/ start so.
TESTS =
TEST_JOBS = 2
TEST_LAUNCHER =
chosen = $(if $(TESTS),$(filter $(foreach start,$(TESTS),$1/tests/$(start)%),$2),$2)
CHOSEN_PROGRAMS = $(call chosen,build,$(TEST_PROGRAMS))
CHOSEN_MODULES = $(call chosen,$(srcdir),$(sort $(wildcard $(srcdir)/tests/*/test_*.py)))

# Hosts are tested against a copy installed here.
STAGE = $(CURDIR)/build/stage

# Some tests read files of other projects, which are not in this tree, and skip without them.
HPR_SHARED_DIR ?= $(realpath $(srcdir)/../shared)

TEST_ENVIRONMENT = HPRALE='$(CURDIR)/build/hprale' HPR_SOURCE_DIR='$(abspath $(srcdir))' \
    HPR_BUILD_DIR='$(CURDIR)/build' HPR_PREFIX='$(STAGE)' PYTHONDONTWRITEBYTECODE=1 \
    $(if $(HPR_SHARED_DIR),HPR_SHARED_DIR='$(HPR_SHARED_DIR)')
RUN_TESTS = $(TEST_ENVIRONMENT) CC='$(CC)' FC='$(FC)' \
    PYTHONPATH='$(abspath $(srcdir))/tests/support:$(abspath $(srcdir))/mk/interface' \
    $(PYTHON) $(srcdir)/tests/support/run_tests.py --jobs $(TEST_JOBS) \
    --launcher '$(TEST_LAUNCHER)'

.PHONY: check check-unit stage validate fuzz

check: stage $(CHOSEN_PROGRAMS)
	@$(RUN_TESTS) $(CHOSEN_MODULES) $(CHOSEN_PROGRAMS)

check-unit: $(CHOSEN_PROGRAMS)
	@$(RUN_TESTS) $(CHOSEN_PROGRAMS)

stage: all
	@rm -rf '$(STAGE)'
	@$(MAKE) --silent install DESTDIR= $(call directories_under,$(STAGE))

validate: build/hprale
	$(TEST_ENVIRONMENT) $(PYTHON) $(srcdir)/validation/validate.py $(PROBLEMS)

FUZZ_SECONDS = 1200

fuzz:
	+$(srcdir)/tests/fuzz/run.sh $(FUZZ_SECONDS)
