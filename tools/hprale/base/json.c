#include "base/json.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* A path can have any bytes, but JSON is UTF-8: one that is not becomes U+FFFD. */
static struct text as_utf8(const char *string)
{
    struct text valid = {0};
    for (;;) {
        const size_t before = valid.size;
        if (text_decode(&valid, "UTF-8", string, strlen(string)) == 0 || *string == '\0')
            return valid;
        string += valid.size - before + 1;
        text_printf(&valid, "\xef\xbf\xbd");
    }
}

static void quote(struct text *text, const char *string)
{
    struct text valid = as_utf8(string);
    text_printf(text, "\"");
    for (size_t i = 0; i < valid.size; i++) {
        const unsigned char byte = (unsigned char)valid.bytes[i];
        if (byte < ' ')
            text_printf(text, "\\u%04x", byte);
        else
            text_printf(text, "%s%c", byte == '"' || byte == '\\' ? "\\" : "", byte);
    }
    text_printf(text, "\"");
    text_free(&valid);
}

static void begin_member(struct json *json, const char *key)
{
    text_printf(&json->text, "%s\n%*s", json->has_members ? "," : "", 2 * json->depth, "");
    quote(&json->text, key);
    text_printf(&json->text, ": ");
    json->has_members = true;
}

static void number_or_null(struct text *text, double value)
{
    if (isfinite(value))
        text_number(text, value);
    else
        text_printf(text, "null");
}

void json_open(struct json *json, const char *key)
{
    if (key != NULL)
        begin_member(json, key);
    text_printf(&json->text, "{");
    json->depth++;
    json->has_members = false;
}

void json_close(struct json *json)
{
    json->depth--;
    if (json->has_members)
        text_printf(&json->text, "\n%*s", 2 * json->depth, "");
    text_printf(&json->text, "}%s", json->depth == 0 ? "\n" : "");
    json->has_members = true;
}

void json_string(struct json *json, const char *key, const char *value)
{
    begin_member(json, key);
    quote(&json->text, value);
}

void json_strings(struct json *json, const char *key, const char *const *values, size_t count)
{
    begin_member(json, key);
    text_printf(&json->text, "[");
    for (size_t i = 0; i < count; i++) {
        text_printf(&json->text, "%s", i > 0 ? ", " : "");
        quote(&json->text, values[i]);
    }
    text_printf(&json->text, "]");
}

void json_integer(struct json *json, const char *key, int64_t value)
{
    begin_member(json, key);
    text_printf(&json->text, "%" PRId64, value);
}

void json_number(struct json *json, const char *key, double value)
{
    begin_member(json, key);
    number_or_null(&json->text, value);
}

void json_point(struct json *json, const char *key, const double point[3])
{
    begin_member(json, key);
    for (int i = 0; i < 3; i++) {
        text_printf(&json->text, "%s", i == 0 ? "[" : ", ");
        number_or_null(&json->text, point[i]);
    }
    text_printf(&json->text, "]");
}
