#include "output/heading.h"

#include <string.h>

/* RFC 4180 has the quotes. An apostrophe keeps a spreadsheet from taking a cell for a formula. */
void heading_add(struct text *line, const char *name)
{
    const bool is_quoted = name[0] == ' ' || strpbrk(name, ",;\t\"") != NULL;
    text_printf(line, "%s%s", is_quoted ? "\"" : "", strspn(name, "=+-@\t'") > 0 ? "'" : "");
    for (const char *c = name; *c != '\0'; c++)
        text_append(line, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
    text_printf(line, "%s", is_quoted ? "\"" : "");
}

/* The tables beside a checkpoint of format 2 have an underscore for what would need quotes. */
static void add_underscored(struct text *line, const char *name)
{
    for (const char *c = name; *c != '\0'; c++)
        text_append(line, (unsigned char)*c < ' ' || strchr(",\"", *c) != NULL ? "_" : c, 1);
}

static bool accept_spelling(const char **cursor, const char *name,
                            void (*spell)(struct text *, const char *))
{
    struct text cell = {0};
    text_extend(&cell, 0);
    spell(&cell, name);
    const bool matches =
        strncmp(*cursor, cell.bytes, cell.size) == 0 && strcspn(*cursor + cell.size, ",") == 0;
    if (matches)
        *cursor += cell.size + ((*cursor)[cell.size] == ',');
    text_free(&cell);
    return matches;
}

bool heading_accept(const char **cursor, const char *name)
{
    return accept_spelling(cursor, name, heading_add) ||
           accept_spelling(cursor, name, add_underscored);
}
