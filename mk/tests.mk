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
