/* The message of the latest failure. */
#include "core/context.h"

#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* uselocale() affects this thread alone, so the host never sees the switch. */
__attribute__((format(printf, 2, 0))) static void
format_message(char text[HPRI_MESSAGE_SIZE], const char *format, va_list arguments)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    const locale_t previous = uselocale(plain);
    if (vsnprintf(text, HPRI_MESSAGE_SIZE, format, arguments) < 0)
        text[0] = '\0';
    uselocale(previous);
    if (plain != (locale_t)0)
        freelocale(plain);
}

void hpri_set_message(hpr_context *context, const char *format, ...)
{
    char text[HPRI_MESSAGE_SIZE]; /* an argument may be the old message */
    va_list arguments;
    va_start(arguments, format);
    format_message(text, format, arguments);
    va_end(arguments);
    memcpy(context->message, text, strlen(text) + 1);
    context->blame.verdict = 0;
}

void hpri_prefix_message(hpr_context *context, const char *format, ...)
{
    char prefix[HPRI_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_message(prefix, format, arguments);
    va_end(arguments);
    hpri_set_message(context, "%s%s", prefix, context->message);
}

const char *hpr_context_message(const hpr_context *context)
{
    if (context == NULL)
        return "there is no context; if none could be created, HPR_ISA may name an instruction set "
               "that this build or processor lacks";
    return context->message;
}
