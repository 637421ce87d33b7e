/* How the program reports what went wrong. Its functions return an exit status: 0 for success. */
#ifndef HPRALE_FAILURE_H
#define HPRALE_FAILURE_H

#include <hpr/context.h>

enum {
    EXIT_DONE = 0,
    EXIT_INPUT = 2,       /* bad arguments, case, mesh or checkpoint */
    EXIT_COMPUTATION = 3, /* the run cannot go on */
    EXIT_OUTPUT = 4,      /* a file could not be written */
    EXIT_SIGNAL = 128     /* plus the number of the signal that interrupted the run */
};

enum { MESSAGE_SIZE = 4096 };

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Prints a message on standard error, unless this process is not the leader, and returns
 * `exit_status`. */
PRINTF_LIKE(2) int fail(int exit_status, const char *format, ...);

/* Reports a library call's failure with the library's message, after `subject` unless that is NULL.
 * Returns 0 for HPR_OK, EXIT_INPUT if a function of the case was at fault, else `exit_status`. */
int check_library(const hpr_context *context, hpr_status status, int exit_status,
                  const char *subject);

/* Returns the message of the first failure, or "". */
const char *first_failure(void);
const char *latest_failure(void);

/* Notes that a function of the case has failed here, which the other processes cannot know. */
void note_case_failure(void);

#endif
