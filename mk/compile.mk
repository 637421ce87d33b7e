# How C is compiled. The flags that the code needs are kept apart from the user's CFLAGS.

INCLUDES = -Ibuild -I$(srcdir)/include -I$(srcdir)/lib $(LAPACKE_CFLAGS) $(BLAS_CFLAGS)
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -fno-math-errno $(or $(OPENMP_CFLAGS),-Wno-unknown-pragmas)
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes

# Only kernels fuse multiplications and additions, so that set-up rounds alike on every processor.
CONTRACT = -ffp-contract=off

# PART_FLAGS is what one part of the tree adds.
COMPILE = $(CC) $(INCLUDES) $(CPPFLAGS) $(LANGUAGE) $(CONTRACT) $(WARNINGS) $(WERROR) \
          $(PART_FLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# musl gives threads 128 kB of stack, too little for the kernels, unless a loaded file asks for more.
STACK_FLAGS = -Wl,-z,stack-size=2097152
LINK = $(CC) $(OPENMP_CFLAGS) $(STACK_FLAGS) $(CFLAGS) $(LDFLAGS) -o $@
CORE_LIBS = $(LAPACKE_LIBS) $(BLAS_LIBS) -lm $(LIBS)

# Rewrites file $1 only if its text is not $2, so that what depends on it follows the text.
record = @mkdir -p $(dir $1); printf '%s\n' '$(subst ','\'',$2)' >$1.new; \
         if cmp -s $1.new $1; then rm $1.new; else mv $1.new $1; fi

.PHONY: always
build/flags: always
	$(call record,$@,$(CC) $(CPPFLAGS) $(LANGUAGE) $(WERROR) $(CFLAGS) $(LDFLAGS))

build/%.o: $(srcdir)/%.c build/flags | build/config.h
	$(call step,CC)$(COMPILE)

# The compiler's lists of dependencies lie beside its objects; other things in build/ end in .d too.
-include $(wildcard $(patsubst %.o,%.d,$(wildcard build/*/*.o build/*/*/*.o build/*/*/*/*.o)))
