#include "failure.h"

#include "progress.h"
#include "team.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static char first_message[MESSAGE_SIZE], latest_message[MESSAGE_SIZE];
static bool case_has_failed;

int fail(int exit_status, const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    progress_erase();
    if (team_leads())
        fprintf(stderr, "hprale: %s\n", message);
    memcpy(latest_message, message, strlen(message) + 1);
    if (first_message[0] == '\0')
        memcpy(first_message, message, strlen(message) + 1);
    return exit_status;
}

int check_library(const hpr_context *context, hpr_status status, int exit_status,
                  const char *subject)
{
    if (status == HPR_OK)
        return EXIT_DONE;
    /* A function of the case reports its own error, and knows more about it than the library. */
    if (status == HPR_ERROR_CALLBACK && team_settle(case_has_failed ? EXIT_INPUT : EXIT_DONE)) {
        case_has_failed = false;
        return EXIT_INPUT;
    }
    if (subject == NULL)
        return fail(exit_status, "%s", hpr_context_message(context));
    return fail(exit_status, "%s: %s", subject, hpr_context_message(context));
}

const char *first_failure(void)
{
    return first_message;
}

const char *latest_failure(void)
{
    return latest_message;
}

void note_case_failure(void)
{
    case_has_failed = true;
}
